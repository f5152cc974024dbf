#!/usr/bin/env bash
# Usage: install_test.sh BUILD COMPILER [FLAGS]
# Installs into a scratch folder, and builds and runs the manual's example against that alone.
set -euo pipefail
source=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cmake --install "$1" --prefix "$scratch/prefix" >/dev/null
cmake -S "$scratch/prefix/share/doc/courbe/docs/example" -B "$scratch/build" \
  -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_CXX_COMPILER="$2" -DCMAKE_CXX_FLAGS="${3:-}" >/dev/null
cmake --build "$scratch/build"
echo '<svg viewBox="0 0 20 20"><path d="M.4 .3L4.2 .4L9.9 .2L10.3 7.7Z"/></svg>' |
  "$scratch/build/snap" | grep -iF 'h10v8z'

"$scratch/prefix/bin/courbe" simplify "$source/fixtures/dahlia.svg" | grep -c '</svg>'
zgrep -c '^\.SS simplify' "$scratch/prefix/share/man/man1/courbe.1.gz"
PKG_CONFIG_PATH=$(echo "$scratch"/prefix/lib*/pkgconfig "$scratch"/prefix/lib/*/pkgconfig | tr ' ' :) \
  pkg-config --libs courbe | grep -F -- -lcourbe_core

# shellcheck source=/dev/null
source "$scratch/prefix/share/bash-completion/completions/courbe"
COMP_WORDS=(courbe simplify --tol) COMP_CWORD=2
_courbe "$scratch/prefix/bin/courbe"
[[ "${COMPREPLY[*]}" == --tolerance ]]
