#pragma once

#include <functional>
#include <string>
#include <vector>

#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/drawing.hpp"
#include "courbe/support/warning.hpp"

namespace courbe {

/// The part of a filter's tolerance that is left for rounding the numbers on output.
inline constexpr double rounding_share = 0.01;

/// What a filter knows of the current outline, and what it reports. Lengths are in the outline's
/// own units.
class Job {
 public:
  Job(const Page& page, const Outline& outline, double page_tolerance);

  [[nodiscard]] const Page& page() const { return page_; }
  [[nodiscard]] const Outline& outline() const { return outline_; }
  /// How far the filter may move the path, or the current contour.
  [[nodiscard]] double tolerance() const { return share_ * tolerance_; }
  /// From now on, the filter gets this share of its tolerance. See `find_detail`.
  void set_share(double share) { share_ = share; }
  /// The filter's whole tolerance, in the units of the page.
  [[nodiscard]] double page_tolerance() const { return page_tolerance_; }
  [[nodiscard]] double length(const Distance& on_page) const;

  /// Reports a proven bound for a part of the path. The largest counts.
  void moved_by(double bound);
  /// The outline's name is put in front, and repeats are dropped.
  void warn(Warning::Code code, std::string_view what);
  void warn(Warning warning);

  [[nodiscard]] double deviation() const { return deviation_; }
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  const Page& page_;
  const Outline& outline_;
  double page_tolerance_;
  double tolerance_;
  double share_ = 1;
  double deviation_ = 0;
  std::vector<Warning> warnings_;
};

using PathChange = std::function<Path(const Path&, Job&)>;
using ContourChange = std::function<Contour(const Contour&, Job&)>;
/// Appends what takes the segment's place: segments that run from its start to its end.
using SegmentChange = std::function<void(const Segment&, Job&, std::vector<Segment>&)>;

/// Applies `change` to each outline, on all threads. One that must be kept is left alone, and so,
/// with a warning, is one whose new path is not finite or does not fit its form.
void change_paths(Drawing& drawing, double tolerance, const PathChange& change);
/// `change` sees only contours that have segments.
void change_contours(Drawing& drawing, double tolerance, const ContourChange& change);
void change_segments(Drawing& drawing, double tolerance, const SegmentChange& change);

}  // namespace courbe
