#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "courbe/render/picture.hpp"

namespace courbe::render {

struct Colour {
  double red = 0, green = 0, blue = 0, alpha = 1;

  [[nodiscard]] constexpr Colour faded(double share) const {
    return {red, green, blue, alpha * share};
  }
};

[[nodiscard]] constexpr Colour rgb(std::uint32_t code) {
  return {(code >> 16U) / 255.0, (code >> 8U & 255U) / 255.0, (code & 255U) / 255.0};
}

/// The hues are Okabe and Ito's, which stay apart in the common kinds of colour blindness. Marks
/// differ in shape as well, and the ramp changes steadily in lightness.
struct Palette {
  Colour paper, ink, muted, rule;
  Colour blue, green, orange, red, purple;
  std::array<Colour, 4> stops;

  /// From 0 to 1, ever stronger against the paper.
  [[nodiscard]] Colour ramp(double share) const {
    const double place = 3 * (share > 0 ? std::min(share, 1.0) : 0);
    const std::size_t i = std::min(static_cast<std::size_t>(place), std::size_t{2});
    const auto mix = [&](double Colour::*part) {
      return std::lerp(stops[i].*part, stops[i + 1].*part, place - static_cast<double>(i));
    };
    return {mix(&Colour::red), mix(&Colour::green), mix(&Colour::blue)};
  }

  [[nodiscard]] Colour of(Level level) const {
    return level == Level::error ? red : level == Level::warning ? orange : blue;
  }
};

inline constexpr Palette light_palette{
    rgb(0xffffff), rgb(0x1c2128),
    rgb(0x66707c), rgb(0xd5dae0),
    rgb(0x0072b2), rgb(0x009e73),
    rgb(0xe69f00), rgb(0xc8440a),
    rgb(0xb8569a), {rgb(0xf7c948), rgb(0xf0803c), rgb(0xc2367a), rgb(0x4b1d91)}};

inline constexpr Palette dark_palette{
    rgb(0x14171c), rgb(0xe8ebef),
    rgb(0x98a2ae), rgb(0x363d47),
    rgb(0x56b4e9), rgb(0x2fc79b),
    rgb(0xf0c442), rgb(0xff7440),
    rgb(0xe092c4), {rgb(0x6a55d0), rgb(0xcc4f9a), rgb(0xf58f4c), rgb(0xfbe97a)}};

}  // namespace courbe::render
