// Lines and regions: what closed lines enclose, and what a region leaves of lines.

#include <algorithm>
#include <cmath>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/path_index.hpp"
#include "courbe/region/cuts.hpp"
#include "courbe/region/region.hpp"

namespace courbe {
namespace {

/// Cuts lines where they cross the edge of a shape, and keeps the pieces on one side.
class LineTrimmer {
 public:
  LineTrimmer(const Shape& shape, KeptSide side, double slack)
      : shape_(shape),
        side_(side),
        slack_(slack),
        edges_(edges_of(shape.path)),
        index_(boxes_of(edges_),
               [this](std::uint32_t i) { return detail::TurnedBox::round(edges_[i], 0); }),
        filled_(shape.path),
        noise_(1e-9 * bounds(shape.path).longer_side()) {}

  void trim(const Contour& contour, Path& kept) const {
    if (contour.empty()) {
      if (is_kept(contour.start_point(), slack_)) {
        kept.push_back(contour);
      }
      return;
    }
    Path runs;
    bool runs_on = false;
    bool strays = false;
    for (const Segment& segment : contour) {
      const std::vector<double> cuts = cuts_on(segment);
      for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
        const Segment piece = cuts.size() == 2 ? segment : part(segment, cuts[i], cuts[i + 1]);
        const bool stays = is_kept(point_at(piece, 0.5), noise_);
        if (stays) {
          (runs_on ? runs.back() : runs.emplace_back(start_point(piece))).append(piece);
        }
        for (const double t : {0.0, 0.25, 0.5, 0.75, 1.0}) {
          strays = strays || (!stays && !is_kept(point_at(piece, t), slack_));
        }
        runs_on = stays;
      }
    }
    if (!strays) {
      kept.push_back(contour);
      return;
    }
    if (runs.size() > 1 && runs.back().end_point() == runs.front().start_point()) {
      for (const Segment& segment : runs.front()) {
        runs.back().append(segment);
      }
      runs.erase(runs.begin());
    }
    std::ranges::copy_if(runs, std::back_inserter(kept),
                         [&](const Contour& run) { return bounds(run).longer_side() > noise_; });
  }

 private:
  static std::vector<Segment> edges_of(const Path& path) {
    std::vector<Segment> edges;
    for (const Contour& contour : path) {
      edges.insert(edges.end(), contour.begin(), contour.end());
      if (contour.end_point() != contour.start_point()) {
        edges.emplace_back(Line{contour.end_point(), contour.start_point()});
      }
    }
    return edges;
  }

  static std::vector<Box> boxes_of(const std::vector<Segment>& segments) {
    std::vector<Box> boxes;
    boxes.reserve(segments.size());
    for (const Segment& segment : segments) {
      boxes.push_back(bounds(segment));
    }
    return boxes;
  }

  /// The values of t at which it meets the edge, with 0 and 1, in order.
  [[nodiscard]] std::vector<double> cuts_on(const Segment& segment) const {
    std::vector<double> cuts{0, 1};
    index_.each_near(segment, noise_, [&](std::uint32_t i) {
      const Intersections met = intersect(segment, edges_[i]);
      for (const Intersection& point : met.points) {
        cuts.push_back(point.t);
      }
      for (const Overlap& overlap : met.overlaps) {
        cuts.insert(cuts.end(), {overlap.t0, overlap.t1});
      }
      return true;
    });
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    return cuts;
  }

  /// Whether the point is on the kept side, or within `reach` of it.
  [[nodiscard]] bool is_kept(Point point, double reach) const {
    const int winding = filled_.winding(point).number;
    const bool is_inside = shape_.even_odd ? winding % 2 != 0 : winding != 0;
    return is_inside == (side_ == KeptSide::inside) ||
           !index_.each_meeting(Box{point, point}.inflated(reach), [&](std::uint32_t i) {
             return nearest(edges_[i], point).distance > reach;
           });
  }

  const Shape& shape_;
  KeptSide side_;
  double slack_;
  std::vector<Segment> edges_;
  detail::BoxIndex index_;
  detail::PathIndex filled_;
  double noise_;
};

}  // namespace

Path trim_lines(const Path& lines, const Shape& shape, KeptSide side, double slack) {
  const LineTrimmer trimmer(shape, side, slack);
  Path kept;
  for (const Contour& contour : lines) {
    trimmer.trim(contour, kept);
  }
  return kept;
}

Region enclosed_by(const Path& lines, double tolerance) {
  if (!is_finite(lines)) {
    return {.failure = "it has numbers that are not finite"};
  }
  const auto firsts = find_repeats(lines, tolerance);
  Path distinct;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!firsts[i]) {
      distinct.push_back(lines[i]);
    }
  }
  const std::vector<std::size_t> depths = nesting_depths(distinct);
  std::vector<Shape> levels;
  for (std::size_t i = 0; i < distinct.size(); ++i) {
    levels.resize(std::max(levels.size(), depths[i] + 1));
    levels[depths[i]].path.push_back(signed_area(distinct[i]) < 0 ? reversed(distinct[i])
                                                                  : distinct[i]);
  }
  // Each level lies inside the one before it, so once its own overlaps are gone, their count
  // decides.
  Shape whole;
  double moved = 0;
  for (std::size_t depth = 0; depth < levels.size(); ++depth) {
    const Region level = unite({&levels[depth], 1}, tolerance / 2);
    if (!level.failure.empty()) {
      return level;
    }
    moved = std::max(moved, level.deviation);
    whole.path.insert(whole.path.end(), level.path.begin(), level.path.end());
  }
  whole.even_odd = true;
  Region region = unite({&whole, 1}, tolerance / 2);
  region.deviation += moved;
  return region;
}

}  // namespace courbe
