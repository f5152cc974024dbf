#pragma once

#include <bit>
#include <cstdint>

// Rounding without a call into the maths library. Halves go to the even neighbour. All of it
// requires a result under 2^51 in size.
namespace courbe::detail {

/// A double of this size has no fraction.
inline constexpr double rounding_shift = 0x1.8p52;

[[nodiscard]] inline double nearest_whole(double value) {
  return (value + rounding_shift) - rounding_shift;
}

[[nodiscard]] inline std::int64_t nearest_integer(double value) {
  return std::bit_cast<std::int64_t>(value + rounding_shift) -
         std::bit_cast<std::int64_t>(rounding_shift);
}

[[nodiscard]] inline double nearest_multiple(double value, double step) {
  return step * nearest_whole(value * (1 / step));
}

}  // namespace courbe::detail
