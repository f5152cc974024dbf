#include "courbe/svg/placement/markers.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "courbe/support/text.hpp"

namespace courbe::svg {
namespace {

/// Either direction is zero if the path has none on that side.
double degrees_between(Point in, Point out) {
  in = in == Point{} ? out : in;
  out = out == Point{} ? in : out;
  return (std::atan2(in.y, in.x) + turn_angle(in, out) / 2) * 180 / pi;
}

}  // namespace

std::vector<MarkedNode> marked_nodes(const Path& path) {
  std::vector<MarkedNode> nodes;
  for (const Contour& contour : path) {
    const bool wraps = contour.closed() && !contour.empty();
    Point in = wraps ? end_tangent(contour[contour.size() - 1]) : Point{};
    for (std::size_t i = 0; i <= contour.size(); ++i) {
      const bool is_last = i == contour.size();
      const Point out = is_last && !wraps ? Point{} : start_tangent(contour[is_last ? 0 : i]);
      nodes.push_back({MarkerKind::mid, contour.node(i), degrees_between(in, out)});
      if (!is_last && end_tangent(contour[i]) != Point{}) {
        in = end_tangent(contour[i]);
      }
    }
    if (contour.closure() == Closure::closed_after_return) {
      nodes.push_back(nodes.back());
    }
  }
  if (nodes.size() == 1) {
    nodes.push_back(nodes.back());
  }
  if (!nodes.empty()) {
    nodes.front().kind = MarkerKind::start;
    nodes.back().kind = MarkerKind::end;
  }
  return nodes;
}

double orientation_of(const Node& marker, const MarkedNode& node) {
  const std::string_view text = trim(marker["orient"]);
  if (text == "auto" || text == "auto-start-reverse") {
    return node.degrees + (text != "auto" && node.kind == MarkerKind::start ? 180 : 0);
  }
  constexpr std::array<std::pair<std::string_view, double>, 4> units{
      {{"deg", 1}, {"grad", 0.9}, {"rad", 180 / pi}, {"turn", 360}}};
  for (const auto& [unit, degrees] : units) {
    if (text.ends_with(unit)) {
      return degrees * parse_number(text.substr(0, text.size() - unit.size())).value_or(0);
    }
  }
  return parse_number(text).value_or(0);
}

}  // namespace courbe::svg
