#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "courbe/drawing/page.hpp"

namespace courbe {

/// A positive distance on the page, such as a tolerance, before the page is known.
struct Distance {
  enum class Unit : std::uint8_t { page, share, pixel, automatic };

  double amount = 1;
  Unit unit = Unit::page;
  std::string_view stated_unit;  ///< for `Unit::pixel`: the one that it was given in, such as "mm"

  /// As a tolerance: the page's `automatic_tolerance`, and less where ink is thin or small.
  [[nodiscard]] static Distance automatic() { return {1, Unit::automatic}; }

  /// Reads `auto`, `0.05%`, a bare number of page units, or one with px, pt, pc, mm, cm or in.
  /// Throws `Error` for anything else.
  [[nodiscard]] static Distance parse(std::string_view text);

  /// In the units of `page`.
  [[nodiscard]] double on(const Page& page) const;
};

/// The same with a sign, as for a coordinate or a move.
struct Length {
  Distance size{0};
  bool is_negative = false;

  [[nodiscard]] static Length parse(std::string_view text);
  [[nodiscard]] double on(const Page& page) const { return (is_negative ? -1 : 1) * size.on(page); }
};

/// `tolerance` in the units of `page`, or the page's default if there is none.
[[nodiscard]] double tolerance_on(const Page& page, const std::optional<Distance>& tolerance);

/// An absolute unit of CSS.
struct AbsoluteUnit {
  std::string_view name;  ///< valid for ever
  double pixels;
};

/// Nothing unless `name` is px, pt, pc, mm, cm, q or in.
[[nodiscard]] std::optional<AbsoluteUnit> find_unit(std::string_view name);

/// The CSS pixels in an absolute unit such as "mm"; nothing for any other unit.
[[nodiscard]] std::optional<double> pixels_in(std::string_view unit);

}  // namespace courbe
