// Each corner is cut out by a length along the contour on either side, and the gap is filled with a
// `transition`, which matches the direction and the curvature at both cuts. Where there is none,
// the cuts move nearer to the corner.
#include "courbe/smooth/blend.hpp"

#include <algorithm>

#include "courbe/approximate/greedy.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/smooth/fairing.hpp"

namespace courbe {
namespace {

/// No piece is left that is shorter than this share of the size: its curvature would be noise.
constexpr double sliver = 2e-3;
constexpr int max_halvings = 6;

/// Segments, addressed by the length along them.
class Route {
 public:
  explicit Route(std::vector<Segment> segments) : segments_(std::move(segments)) {
    for (const Segment& segment : segments_) {
      nodes_.push_back(nodes_.back() + length(segment));
    }
  }

  [[nodiscard]] double node(std::size_t index) const { return nodes_[index]; }
  [[nodiscard]] double total() const { return nodes_.back(); }

  /// The place itself, or a node that is within `reach` of it.
  [[nodiscard]] double snapped(double place, double reach) const {
    const auto near = std::ranges::lower_bound(nodes_, place - reach);
    return near != nodes_.end() && *near <= place + reach ? *near : place;
  }

  [[nodiscard]] CurveEnd arriving_at(double place) const { return end(before(place), place); }
  [[nodiscard]] CurveEnd leaving(double place) const { return end(after(place), place); }

  void append(double from, double to, std::vector<Segment>& out) const {
    for (std::size_t i = after(from); from < to && i <= before(to); ++i) {
      const bool is_whole = from <= nodes_[i] && to >= nodes_[i + 1];
      out.push_back(is_whole ? segments_[i]
                             : part(segments_[i], parameter(i, from), parameter(i, to)));
    }
  }

 private:
  [[nodiscard]] std::size_t before(double place) const {
    const auto next = std::lower_bound(nodes_.begin() + 1, nodes_.end() - 1, place);
    return static_cast<std::size_t>(next - nodes_.begin()) - 1;
  }
  [[nodiscard]] std::size_t after(double place) const {
    const auto next = std::upper_bound(nodes_.begin() + 1, nodes_.end() - 1, place);
    return static_cast<std::size_t>(next - nodes_.begin()) - 1;
  }
  [[nodiscard]] double parameter(std::size_t index, double place) const {
    return place >= nodes_[index + 1]
               ? 1
               : parameter_at_length(segments_[index], place - nodes_[index]);
  }
  [[nodiscard]] CurveEnd end(std::size_t index, double place) const {
    return end_at(segments_[index], parameter(index, place));
  }

  std::vector<Segment> segments_;
  std::vector<double> nodes_{0};
};

/// One of a corner's two sides: where the corner is on the route, and how far a cut may go.
struct Flank {
  double corner = 0, limit = 0;

  [[nodiscard]] double room() const { return std::abs(limit - corner); }

  [[nodiscard]] double cut(const Route& route, double size) const {
    return room() <= (1 + 2 * sliver) * size
               ? limit
               : route.snapped(corner + std::copysign(size, limit - corner), sliver * size);
  }
};

/// What takes the place of the route between two cuts.
struct Patch {
  double from = 0, to = 0;
  std::vector<Segment> segments;
};

Patch patch_for(const Route& route, const Flank& before, const Flank& after, double size) {
  size = std::min({size, before.room(), after.room()});
  for (int i = 0; i <= max_halvings; ++i, size /= 2) {
    const double from = before.cut(route, size);
    const double to = after.cut(route, size);
    const CurveEnd start = route.arriving_at(from);
    const CurveEnd end = route.leaving(to);
    const bool is_fold = distance(start.point, end.point) <= 1e-6 * size;
    if (const auto cubics = is_fold ? std::nullopt : transition(start, end)) {
      return {from, to, {cubics->begin(), cubics->end()}};
    }
  }
  return {before.corner, after.corner, {}};
}

std::vector<std::size_t> corners_of(Run run, bool closed, double corner) {
  std::vector<std::size_t> corners;
  for (std::size_t i = closed ? 0 : 1; i < run.size(); ++i) {
    const Segment& before = run[(i + run.size() - 1) % run.size()];
    if (corner > 0 ? std::abs(detail::turn_between(before, run[i])) > corner
                   : !is_g2(before, run[i], 1e-2)) {
      corners.push_back(i);
    }
  }
  return corners;
}

}  // namespace

Blended blend(const Contour& contour, double size, double corner) {
  const bool closed = contour.closed();
  std::vector<Segment> segments = without_specks(contour.segments());
  std::vector<std::size_t> corners = corners_of(segments, closed, corner);
  if (corners.empty()) {
    return {contour};
  }
  // A closed route runs from its first corner round to the same.
  const std::size_t shift = closed ? corners.front() : 0;
  std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(shift),
              segments.end());
  const Route route(std::move(segments));
  std::vector<double> places;
  for (const std::size_t index : corners) {
    places.push_back(route.node(index - shift));
  }
  if (closed) {
    places.push_back(route.total());
  }
  // Side i ends at place i, and its limit is the same for the corners at both its ends.
  std::vector<double> limits{0};
  for (std::size_t i = 1; i < places.size(); ++i) {
    const double half = (places[i] - places[i - 1]) / 2;
    limits.push_back(route.snapped(places[i] - half, sliver * std::min(half, size)));
  }
  limits.push_back(route.total());

  Blended result;
  std::vector<Patch> patches;
  for (std::size_t i = closed ? 1 : 0; i < places.size(); ++i) {
    const std::size_t next = closed && i + 1 == places.size() ? 0 : i;
    patches.push_back(
        patch_for(route, {places[i], limits[i]}, {places[next], limits[next + 1]}, size));
    result.corners_left += patches.back().segments.empty() ? 1U : 0U;
  }
  std::vector<Segment> out;
  double reached = closed ? patches.back().to : 0;
  for (const Patch& patch : patches) {
    route.append(reached, patch.from, out);
    out.insert(out.end(), patch.segments.begin(), patch.segments.end());
    reached = patch.to;
  }
  if (!closed) {
    route.append(reached, route.total(), out);
  } else if (const auto start = std::ranges::find(out, contour.start_point(), start_point);
             start != out.end()) {
    std::rotate(out.begin(), start, out.end());
  }
  out.back() = closed ? with_ends(out.back(), start_point(out.back()), start_point(out.front()))
                      : out.back();
  result.contour = result.corners_left == patches.size()
                       ? contour
                       : Contour(out, closed ? Closure::closed : Closure::open);
  return result;
}

}  // namespace courbe
