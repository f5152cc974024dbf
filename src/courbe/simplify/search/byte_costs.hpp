#pragma once

#include <array>
#include <initializer_list>

#include "courbe/numeric/nearest.hpp"
#include "courbe/pathdata/number_text.hpp"

// The search works in steps of the coarsest decimal grid that the tolerance allows: whole numbers
// are that grid, and multiples of ten are spelled with one digit less.
namespace courbe::detail {

/// The search may use this many decimals more than its grid has.
inline constexpr int spare_decimals = 3;

/// Beyond this many steps, doubles are too coarse for the search.
inline constexpr double max_steps = 1e10;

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
    // The low bits of this sum are the nearest whole number.
    const double shifted = steps + (rounding_shift + reach);
    const std::uint64_t index =
        std::bit_cast<std::uint64_t>(shifted) - std::bit_cast<std::uint64_t>(rounding_shift);
    if (index < table_->size() &&
        std::bit_cast<std::uint64_t>(shifted - (rounding_shift + reach)) ==
            std::bit_cast<std::uint64_t>(steps + 0.0)) [[likely]] {
      return (*table_)[static_cast<std::size_t>(index)];
    }
    return rare_shape(steps);
  }

  /// The bytes of a number, with the separator that it most often needs.
  [[nodiscard]] int size(double steps) const {
    const NumberShape s = shape(steps);
    return s.size + static_cast<int>(!s.negative) - static_cast<int>(s.leading_point);
  }
  [[nodiscard]] int size(Point p) const { return size(p.x) + size(p.y); }
  /// Whether a point that is reached by this step may be shorter by itself than the step is.
  [[nodiscard]] bool may_be_absolute(Point to, Point step) const {
    constexpr double most_ratio = 10;  // Below 1, a smaller number has no fewer digits.
    return only_points_ || std::abs(to.x) + std::abs(to.y) <
                               most_ratio * (std::abs(step.x) + std::abs(step.y)) + 2 * one_;
  }

  /// The nearest number that is spelled with a digit less. On a grid of whole numbers that is the
  /// largest with fewer digits, or else zero, which makes a line upright.
  [[nodiscard]] double shorter_near(double steps) const {
    if (decimals_ != 0) {
      return nearest_multiple(steps, 10);
    }
    const double size = std::abs(steps);
    return std::copysign(size > 999 ? 999 : size > 99 ? 99 : size > 9 ? 9 : 0, steps);
  }

  /// What a number saves by losing its last digit, and with the last decimal its point.
  [[nodiscard]] double digit_bytes() const { return decimals_ == 1 ? 2 : 1; }

  [[nodiscard]] int decimals() const { return decimals_; }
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
