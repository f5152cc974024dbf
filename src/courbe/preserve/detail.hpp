#pragma once

#include <span>
#include <vector>

#include "courbe/drawing/drawing.hpp"

// A tolerance that suits the page may be more than the width of a letter's stem. The automatic
// tolerance therefore gives each contour a share of it, by how thick its ink is.
namespace courbe {

/// The shares of the tolerance that one contour may use, each in (0, 1].
struct Detail {
  double share = 1;
  /// For each segment, if the contour has a hairline that needs less than the rest; else empty.
  std::vector<float> segment_shares;

  /// The least of `count` segments from `first` on, which may wrap round the contour's start.
  [[nodiscard]] double least(std::size_t first, std::size_t count) const;
  [[nodiscard]] double least() const { return least(0, segment_shares.size()); }
};

/// One for each contour. Every share is 1 unless the drawing `keeps_detail`.
[[nodiscard]] std::vector<Detail> find_detail(const Drawing& drawing, const Outline& outline,
                                              double page_tolerance);

/// A quick guess at the share that a filled contour gets, from its mean thickness.
[[nodiscard]] double likely_detail_share(const Contour& contour, double tolerance);

[[nodiscard]] double least_share(std::span<const Detail> details);

}  // namespace courbe
