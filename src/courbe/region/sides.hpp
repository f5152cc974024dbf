#pragma once

#include <span>
#include <vector>

#include "courbe/region/rings.hpp"

// What a path's normal sweeps on its right side, which is the -y side of a path along +x.
namespace courbe::regions {

/// A point of a path, and the unit normal on its right.
struct Spoke {
  Point at, normal;

  [[nodiscard]] Point tip(double reach) const { return at + reach * normal; }
};

/// A segment that has a length, with spokes from its start to its end. A line or a circular arc has
/// only those two; along any other, straight lines between the tips stand for the offset.
struct Leg {
  Curve curve;
  std::vector<Spoke> spokes;
};

/// Makes rings that wind once or more round all that spokes of length `reach` sweep, and round
/// nothing else. Only the outer edge of a side is drawn, as the path itself cancels: against the
/// other side of a stroke, or against the boundary of a shape that grows. Throws `Failure`.
class SideWriter {
 public:
  SideWriter(double reach, LineJoin join, double miter_limit, double tolerance);

  /// Leaves out the curves that have no length to speak of.
  [[nodiscard]] std::vector<Leg> legs_of(std::span<const Curve> curves);
  static void turn_round(std::vector<Leg>& legs);

  /// Adds the right side of `legs` to the current ring. Requires a leg.
  void side(std::span<const Leg> legs, bool closed);
  /// Goes from the tip of `end`, round the end of the path, to the other side.
  void cap(const Spoke& end, LineCap style);
  void close_ring();

  [[nodiscard]] Rings take() && { return std::move(rings_); }

 private:
  void add_spokes(const Segment& segment, std::vector<Spoke>& spokes);
  void join(const Leg& before, const Leg& after, bool may_cut_corner);
  void along(const Leg& leg);
  void along_arc(const Arc& arc, const Leg& leg);
  void along_curve(const Leg& leg);
  void fit(std::span<const Spoke> spokes, bool backwards, double moved, Ring& ring) const;
  /// For spokes that cross at `centres` before they reach their tips.
  void fold(const Spoke& first, std::span<const Point> centres, const Spoke& last, Ring far_edge);
  void line_to(Point to, double moved = 0);
  void add(const Segment& segment, double moved = 0);

  double reach_;
  LineJoin join_;
  double miter_limit_;
  double tolerance_, flatness_;
  std::size_t spokes_made_ = 0;
  Point pen_;
  Ring ring_;
  Rings rings_;
};

}  // namespace courbe::regions
