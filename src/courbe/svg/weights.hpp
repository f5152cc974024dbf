#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// What takes the room in the text of an SVG file.
namespace courbe::svg {

/// The bytes of its `data:` addresses and SVG fonts.
[[nodiscard]] std::size_t embedded_bytes(std::string_view text);

/// The bytes of its path data and lists of points. Throws `Error` if it is no SVG file.
[[nodiscard]] std::size_t outline_bytes(std::string text);

}  // namespace courbe::svg
