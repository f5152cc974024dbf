#pragma once

#include <span>

#include "courbe/geometry/segment.hpp"

namespace courbe::detail {

/// Whether both runs can be walked from start to end with a leash of this length. A yes is proven.
/// A no means that the leash needed is over 99% of this one, or that the work limit was reached.
[[nodiscard]] bool has_walk_within(std::span<const Segment> a, std::span<const Segment> b,
                                   double leash);

/// A quick test on rough polylines, to spare a call of `has_walk_within`. True means that the
/// leash is too short, or that the work limit was reached. False says nothing.
[[nodiscard]] bool is_far_from_a_walk(std::span<const Segment> a, std::span<const Segment> b,
                                      double leash);

}  // namespace courbe::detail
