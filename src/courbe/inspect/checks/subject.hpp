#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/inspect/finding.hpp"
#include "courbe/region/topology.hpp"

namespace courbe::checks {

using detail::index_of;
using detail::Topology;

/// Every threshold, in page units, their squares and degrees. `rules.cpp` has the defaults.
struct Limits {
  double unit = 1;              ///< a thousandth of the em or the page
  bool clockwise = false;       ///< which way a glyph's outer contours should run
  bool judges_as_font = false;  ///< SVG gets the levels of a static font
  double loop_area = 0, crossings = 0, direction_area = 0, duplicate_area = 0, redundant_area = 0;
  double shared_length = 0, tiny_area = 0, open_gap = 0, zero_length = 0, short_length = 0;
  double handle_length = 0, flatness = 0, collinearity = 0;
  double axis_offset = 0, axis_length = 0, axis_angle = 0, overshoot = 0;
  double kink_offset = 0, kink_angle = 0, spike_angle = 0, spike_wide_angle = 0, spike_side = 0;
  double misalignment = 0, inflection_depth = 0, cusp_radius = 0, curvature_ratio = 0;
  double interpolation_offset = 0, interpolation_angle = 0, empty_area = 0;
  double visible_size = 0, order_share = 0, start_share = 0, weight_share = 0, recut_length = 0;
};

/// A segment that has a length.
struct Edge {
  SegmentIndex index;
  Segment segment;
  Point start, end;
  Point after_start, before_end;  ///< the nearest distinct control points, along the tangents

  [[nodiscard]] bool is_line() const { return std::holds_alternative<Line>(segment); }
};

/// Where one edge leads into the next.
struct Join {
  const Edge* in;
  const Edge* out;
  bool implied;  ///< half-way between two quadratics' control points, so not a node of its own

  [[nodiscard]] Point at() const { return out->start; }
  [[nodiscard]] Point arriving() const { return in->end - in->before_end; }
  [[nodiscard]] Point leaving() const { return out->after_start - out->start; }
  /// In degrees, from 0 to 180.
  [[nodiscard]] double turn() const {
    return to_degrees(std::abs(turn_angle(arriving(), leaving())));
  }
  /// How far the node is from the line through the control points on either side.
  [[nodiscard]] double offset() const;
  [[nodiscard]] bool goes_on() const { return dot(arriving(), leaving()) > 0; }
  /// Whether the sine of the turn is at most a tenth.
  [[nodiscard]] bool is_smooth() const;
};

/// One outline under examination, laid out for the checks, and what they have found.
class Subject {
 public:
  /// `path` is the outline's on the page, or one of its masters. `vouched` marks the components
  /// whose own faults are reported on another glyph. `master` has the components, if it is a
  /// source's.
  Subject(const Drawing& drawing, const Outline& outline, const Path& path, const Limits& limits,
          const std::vector<bool>& vouched, const Master* master = nullptr);
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;

  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  /// Both are null unless it is a glyph.
  [[nodiscard]] const Glyph* glyph() const { return glyph_; }
  [[nodiscard]] const Typeface* typeface() const { return typeface_; }
  /// Null unless it is a master of a designspace.
  [[nodiscard]] const MasterSource* master_source() const { return master_source_; }
  [[nodiscard]] bool is_slanted() const {
    return typeface_ != nullptr && typeface_->italic_angle != 0;
  }
  [[nodiscard]] const Placement& paint() const { return paint_; }

  /// These leave out the vouched components.
  [[nodiscard]] std::span<const std::uint32_t> contours() const { return contours_; }
  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] std::span<const Join> joins() const { return joins_; }

  /// Worked out when first asked for.
  [[nodiscard]] const Topology& topology();
  /// False if a limit on the work was reached, so that a fault may have been missed.
  [[nodiscard]] bool is_complete() const { return !topology_ || topology_->complete(); }
  [[nodiscard]] std::span<const Component> components() const { return components_; }
  /// Null for the glyph's own contours.
  [[nodiscard]] const Component* component_of(std::size_t contour) const;

  /// The level for the kind of drawing that this is. Sources may overlap as variable fonts do.
  [[nodiscard]] Level level(Level in_static_font, Level in_variable_font, Level in_svg) const {
    return typeface_ == nullptr ? (limits_.judges_as_font ? in_static_font : in_svg)
           : typeface_->variable() || typeface_->is_source ? in_variable_font
                                                           : in_static_font;
  }

  /// Whether the source marks the node as smooth; nothing if there is no source to ask.
  [[nodiscard]] std::optional<bool> is_marked_smooth(const Join& join) const;
  /// Whether another master has as many contours, and as many segments in this one.
  [[nodiscard]] bool is_numbered_like(const Subject& master, std::size_t contour) const {
    return master.path_.size() == path_.size() &&
           master.path_[contour].size() == path_[contour].size();
  }
  /// The same segment in each of `masters` that has it.
  [[nodiscard]] std::vector<Segment> in_masters(SegmentIndex place) const;

  /// Gives a finding of this outline its `source`, unless it has one, and its `offset`.
  void locate(Finding& finding) const;

  /// Records a finding, unless it lies wholly within a vouched component.
  void report(Finding finding);

  std::vector<Finding> findings;
  std::span<Subject* const> masters;    ///< those of a variable glyph, which this may be one of
  const GlyphSource* source = nullptr;  ///< null unless the path is as a font source has it

 private:
  void add_contour(std::uint32_t number);
  [[nodiscard]] bool is_vouched(const Component* component) const;

  const Path& path_;
  const Limits& limits_;
  const std::vector<bool>& vouched_;
  const Glyph* glyph_;
  const Typeface* typeface_;
  const MasterSource* master_source_;
  std::span<const Component> components_;
  Placement paint_;
  std::vector<std::uint32_t> contours_;
  std::vector<Edge> edges_;
  std::vector<Join> joins_;
  std::optional<Topology> topology_;
  mutable std::optional<Point> corner_;
};

/// Null unless the outline's path is as a font source has it.
[[nodiscard]] const GlyphSource* source_of(const Outline& outline);

/// The least x and the least y of the nodes.
[[nodiscard]] Point least_corner(const Path& path);

/// The distance from `p` to the line through `a` and `b`, or to `a` if they coincide.
[[nodiscard]] double distance_to_line(Point p, Point a, Point b);

}  // namespace courbe::checks
