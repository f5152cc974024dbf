#include "courbe/inspect/checks/hidden.hpp"

#include <algorithm>

#include "courbe/geometry/winding.hpp"

namespace courbe::checks {
namespace {

constexpr double side_step = 0.01;  ///< in `Limits::unit`: how far off the outline ink is sought
constexpr int edge_probes = 8;
constexpr std::size_t most_probed_nodes = 5000;  ///< in a larger glyph nothing counts as hidden

int winding_in(const Path& path, Point point) {
  int sum = 0;
  for (const Contour& contour : path) {
    sum += contour.closed() ? winding_number(contour, point) : 0;
  }
  return sum;
}

bool may_be_hidden(const Subject& subject, Level level) {
  return level > Level::info && subject.typeface() != nullptr &&
         count_nodes(subject.path()) <= most_probed_nodes;
}

bool is_hidden(const Subject& subject, const Segment& segment, double t) {
  const auto is_inked = [&](Point point) {
    const int beside =
        subject.source == nullptr ? 0 : winding_in(subject.source->component_ink, point);
    return winding_in(subject.path(), point) + beside != 0;
  };
  const Point at = point_at(segment, t);
  const Point step =
      side_step * subject.limits().unit * unit(perpendicular(derivative_at(segment, t)));
  return step != Point{} && is_inked(at + step) && is_inked(at - step);
}

}  // namespace

Level unless_hidden(const Subject& subject, const Segment& segment, double t, Level level) {
  return may_be_hidden(subject, level) && is_hidden(subject, segment, t) ? Level::info : level;
}

Level unless_hidden(const Subject& subject, const Edge& edge, Level level) {
  bool is_all_hidden = may_be_hidden(subject, level);
  for (int i = 0; i < edge_probes && is_all_hidden; ++i) {
    is_all_hidden = is_hidden(subject, edge.segment, (i + 0.5) / edge_probes);
  }
  return is_all_hidden ? Level::info : level;
}

Level unless_hidden(const Subject& subject, const Join& join, Level level) {
  const auto near_end = [&](const Edge& edge) {
    return std::min(0.5, subject.limits().unit / distance(edge.start, edge.end));
  };
  return may_be_hidden(subject, level) &&
                 is_hidden(subject, join.in->segment, 1 - near_end(*join.in)) &&
                 is_hidden(subject, join.out->segment, near_end(*join.out))
             ? Level::info
             : level;
}

}  // namespace courbe::checks
