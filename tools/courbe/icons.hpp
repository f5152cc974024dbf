#pragma once

#include <optional>
#include <span>

#include "rewrite.hpp"

namespace courbe::cli {

/// Makes glyphs of the inputs if they are SVG files and the output is a UFO. Else it does nothing.
[[nodiscard]] std::optional<Status> make_icon_font(const Rewrite& rewrite,
                                                   std::span<const Setting> icon_settings);

}  // namespace courbe::cli
