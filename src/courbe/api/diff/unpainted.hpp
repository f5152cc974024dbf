#pragma once

#include <array>
#include <string>

#include "courbe/api/diff.hpp"

namespace courbe::api {

/// Compares, as text, what a browser shows and one picture by librsvg does not: animations,
/// scripts, HTML, styles that apply only sometimes, and the words and fonts of text, for which the
/// machine may have no glyphs. Adds to the result's `changes` and `unpainted`.
void compare_unpainted(const std::array<std::string, 2>& texts, DiffResult& result);

}  // namespace courbe::api
