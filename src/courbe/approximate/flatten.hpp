#pragma once

#include <cstddef>
#include <optional>

#include "courbe/approximate/conversion.hpp"

// Polylines whose points lie on a segment. A line stays as it is.
namespace courbe {

inline constexpr std::size_t max_pieces_per_segment = 100'000;

/// Each chord is as long as `tolerance` allows, to 1%. Nothing past `max_pieces_per_segment`.
[[nodiscard]] std::optional<Conversion> flatten(const Segment& segment, double tolerance);

/// `count` equal steps of t, however far they stray.
[[nodiscard]] Conversion flatten_evenly(const Segment& segment, std::size_t count);

/// The fewest equal steps of t found within `tolerance`. Nothing past `max_pieces_per_segment`.
[[nodiscard]] std::optional<Conversion> flatten_evenly_within(const Segment& segment,
                                                              double tolerance);

}  // namespace courbe
