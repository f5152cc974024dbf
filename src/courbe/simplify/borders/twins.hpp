#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "courbe/geometry/path.hpp"
#include "courbe/preserve/detail.hpp"

namespace courbe::detail {

/// In place of an index, where there is nothing to point to.
inline constexpr std::uint32_t no_index = UINT32_MAX;

/// A contour as it lies on the page. The segments of all such contours are numbered in one row.
struct PlacedContour {
  const Contour* contour;
  Affine to_page;
  std::uint32_t first;  ///< the number of its first segment
  std::uint32_t outline;
  const Detail* detail;

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(contour->size()); }
};

/// The segment that stands for all that coincide with it.
struct Twin {
  std::uint32_t segment : 31;
  bool reversed : 1;
};

/// Numbered segments, and their order within contours.
class SegmentRow {
 public:
  explicit SegmentRow(std::span<const PlacedContour> contours) : contours_(contours) {}

  [[nodiscard]] std::span<const PlacedContour> contours() const { return contours_; }
  [[nodiscard]] std::uint32_t size() const {
    return contours_.empty() ? 0 : contours_.back().first + contours_.back().size();
  }
  [[nodiscard]] const PlacedContour& contour_of(std::uint32_t segment) const;

  /// The segment after or before this one of `contour`; `no_index` past an open end.
  [[nodiscard]] static std::uint32_t beside(const PlacedContour& contour, std::uint32_t segment,
                                            bool forwards);

 private:
  std::span<const PlacedContour> contours_;
};

/// For each segment, the one that stands for it: itself, or one that coincides with it on the page
/// as nearly as the rounding of a source explains. `tolerance` sets that scale. Takes linear time.
[[nodiscard]] std::vector<Twin> find_twins(const SegmentRow& row, double tolerance);

/// A proven bound on the distance of two segments that are twins, or infinity if it is over
/// `limit`.
[[nodiscard]] double mismatch(const Segment& a, const Segment& b, double limit);

}  // namespace courbe::detail
