#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace courbe::svg {

struct Rgba {
  std::uint32_t rgb = 0;  ///< 0xRRGGBB
  double alpha = 1;
};

/// Reads a name, `#` with 3, 4, 6 or 8 digits, `rgb()` or `hsl()`. Nothing for any other text.
[[nodiscard]] std::optional<Rgba> parse_colour(std::string_view text);

}  // namespace courbe::svg
