#pragma once

#include "courbe/geometry/affine.hpp"
#include "courbe/geometry/stroke.hpp"

// A stroke with round joins and caps is the centre line widened by a disc, so its outline moves no
// more than the centre line does. Miters, bevels and flat caps add to that shape or cut it, and
// they turn with the tangents of however short a segment. They are checked here.
namespace courbe {

/// A node, with the unit directions of travel into and out of it. One is zero at an open end.
struct Joint {
  Point at, in, out;

  [[nodiscard]] bool is_end() const { return in == Point{} || out == Point{}; }
};

class StrokeGuard {
 public:
  /// A join that differs from a round one by less than this share of the tolerance may be dropped.
  static constexpr double minor_share = 0.25;

  /// The stroke's width and `tolerance` apply after `space`, a map of the path's plane.
  StrokeGuard(const Stroke& stroke, double tolerance, const Affine& space = {});

  /// Stands for markers that reach this far from every node and turn with it.
  [[nodiscard]] static StrokeGuard for_markers(double reach, double tolerance);

  /// The same guard for a path that is `factor` times as large.
  [[nodiscard]] StrokeGuard scaled(double factor) const;

  /// The same guard for a path that `map` takes to this one's.
  [[nodiscard]] StrokeGuard seen_through(const Affine& map) const;
  [[nodiscard]] StrokeGuard tightened(double factor) const;

  /// Half the width, in the path's units at the most.
  [[nodiscard]] double reach() const { return half_width_ / space_.min_stretch(); }
  [[nodiscard]] bool has_flat_caps() const { return cap_ != LineCap::round; }

  /// Whether the joint shows in the outline, and so must stay a node.
  [[nodiscard]] bool shows(const Joint& joint) const;

  /// Whether the tip and the corners drawn at `result` are within `share` of the tolerance of those
  /// drawn at `source`.
  [[nodiscard]] bool allows(const Joint& source, const Joint& result, double share = 1) const;

  /// Roughly the angle by which one of the joint's tangents may turn.
  [[nodiscard]] double slack(const Joint& joint) const;

  friend bool operator==(const StrokeGuard&, const StrokeGuard&) = default;

 private:
  [[nodiscard]] Joint in_space(const Joint& joint) const;
  [[nodiscard]] bool is_mitered(double cosine) const;
  [[nodiscard]] double excess(const Joint& joint) const;
  [[nodiscard]] bool allows_join(const Joint& source, const Joint& result, double limit) const;

  double half_width_;
  LineJoin join_;
  LineCap cap_;
  double miter_limit_;
  double tolerance_;
  Affine space_;
  bool marks_nodes_ = false;
};

}  // namespace courbe
