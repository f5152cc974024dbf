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

# Every installed header, and the manual's snippets, through pkg-config. What a snippet prints must
# be what its comments say.
PKG_CONFIG_PATH=$(echo "$scratch"/prefix/lib*/pkgconfig "$scratch"/prefix/lib/*/pkgconfig | tr ' ' :)
export PKG_CONFIG_PATH
snippets=$(sed -n '/^```cpp$/,/^```$/{s/^```cpp$/{/;s/^```$/}/;p}' "$source/docs/library.md")
{
  find "$scratch/prefix/include" -name '*.hpp' -printf '#include "%P"\n'
  printf '#include <iostream>\nusing namespace courbe;\nint main() {\n%s\n}\n' "$snippets"
} >"$scratch/snippets.cpp"
# shellcheck disable=SC2046,SC2086
"$2" -std=c++20 ${3:-} "$scratch/snippets.cpp" -o "$scratch/snippets" $(pkg-config --cflags --libs courbe)
diff <(sed -n 's|.*// prints ||p' <<<"$snippets") <(cd "$source" && "$scratch/snippets")

# Each installed header compiles alone. The standard library is parsed once for all.
cd "$scratch"
grep -rh '^#include <' prefix/include | sort -u >standard.hpp
"$2" -std=c++20 -x c++-header standard.hpp
find prefix/include -name '*.hpp' |
  xargs -P 2 -n 8 "$2" -std=c++20 -fsyntax-only -w -Iprefix/include -include standard.hpp -x c++

# The libraries link into a shared object.
echo 'auto rewrite = courbe::api::rewrite; auto draw = courbe::api::draw;' >module.cpp
# shellcheck disable=SC2046,SC2086
"$2" -std=c++20 ${3:-} -shared -fPIC -include courbe/api/pictures.hpp module.cpp -o module.so \
  $(pkg-config --cflags --libs courbe)

# shellcheck source=/dev/null
source "$scratch/prefix/share/bash-completion/completions/courbe"
COMP_WORDS=(courbe simplify --tol) COMP_CWORD=2
_courbe "$scratch/prefix/bin/courbe"
[[ "${COMPREPLY[*]}" == --tolerance ]]
