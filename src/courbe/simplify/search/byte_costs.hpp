#pragma once

#include <array>
#include <initializer_list>

#include "courbe/pathdata/number_text.hpp"

// The search works in steps of the coarsest decimal grid that the tolerance allows: whole numbers
// are that grid, and multiples of ten are spelled with one digit less.
namespace courbe::detail {

/// The search may use this many decimals more than its grid has.
inline constexpr int spare_decimals = 3;

/// Beyond this many steps, doubles are too coarse for the search.
inline constexpr double max_steps = 1e10;

/// Rounds to a whole number without a call into the maths library. Requires |value| < 2^51.
[[nodiscard]] inline double nearest_whole(double value) {
  constexpr double shift = 0x1.8p52;
  return (value + shift) - shift;
}

[[nodiscard]] inline double nearest_multiple(double value, double step) {
  return step * nearest_whole(value * (1 / step));
}

/// The bytes of the path data so far, and what of it bears on the cost of the next command.
struct ByteCount {
  int bytes = 0;
  char repeats = 0;  ///< the command that bare numbers would mean
  bool after_point = false;
};

/// Counts the bytes that the path data writer would use, without writing.
class ByteCosts {
 public:
  /// The bytes of a number that is too large or not finite, as when a fit has run away.
  static constexpr std::uint8_t unwritable = 255;

  /// With `only_points`, commands cost what they do in a list of absolute points.
  ByteCosts(int decimals, bool only_points);

  [[nodiscard]] NumberShape shape(double steps) const {
    if (std::abs(steps) < reach) {
      const auto whole = static_cast<int>(steps);
      if (whole == steps) {
        return (*table_)[static_cast<std::size_t>(whole + reach)];
      }
    }
    return rare_shape(steps);
  }
  /// The bytes of a number, with the separator that it most often needs.
  [[nodiscard]] int size(double steps) const {
    const NumberShape s = shape(steps);
    return s.size + static_cast<int>(!s.negative) - static_cast<int>(s.leading_point);
  }
  [[nodiscard]] int size(Point p) const { return size(p.x) + size(p.y); }
  /// The number 1, in steps.
  [[nodiscard]] double one() const { return one_; }

  /// `before` plus the cheaper spelling of a command, named by its capital, that has these points.
  [[nodiscard]] ByteCount command(ByteCount before, char letter, Point from,
                                  std::initializer_list<Point> points) const;
  [[nodiscard]] ByteCount line(ByteCount before, Point from, Point to) const;
  [[nodiscard]] ByteCount arc(ByteCount before, Point from, Point radii, double rotation,
                              Point to) const;

 private:
  static constexpr int reach = 16384;
  using Table = std::array<NumberShape, 2 * reach + 1>;
  class Counter;

  [[nodiscard]] NumberShape rare_shape(double steps) const;
  [[nodiscard]] static const Table& table_for(int decimals);

  int decimals_;
  bool only_points_;
  double one_;
  const Table* table_;
};

}  // namespace courbe::detail
