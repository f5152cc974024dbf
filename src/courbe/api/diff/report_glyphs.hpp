#pragma once

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"

// A font as the page of `diff` needs it, to draw a glyph wherever its sliders stand.
namespace courbe::api {

/// Each with its `tag`, its `normal` value and the `stops` of its map. None for a static font.
[[nodiscard]] Json::Array axes_for_page(const Source& font);

/// Its `path` and `advance` after `map`, or in a variable font its `groups` of masters. Adds all
/// that it covers to `box`.
[[nodiscard]] Json glyph_for_page(const Source& font, std::size_t outline, const Affine& map,
                                  Box& box);

}  // namespace courbe::api
