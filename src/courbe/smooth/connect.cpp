#include "courbe/smooth/connect.hpp"

#include "courbe/smooth/fairing.hpp"

namespace courbe {
namespace {

/// Open contours that have been joined so far.
struct Strand {
  std::size_t index = 0;  ///< in the result
  std::vector<Segment> segments;
  bool is_joined = false;
};

/// For ends that face away from each other: two transitions, by way of a point beside the gap.
std::vector<Segment> detour(const CurveEnd& from, const CurveEnd& to) {
  const Point chord = to.point - from.point;
  const double lean = cross(chord, from.tangent - to.tangent);
  const double side = lean < 0 ? -1 : 1;
  const CurveEnd middle{.point = midpoint(from.point, to.point) + side * perpendicular(chord),
                        .tangent = unit(chord),
                        .curvature = -side / norm(chord)};
  const auto first = transition(from, middle);
  const auto second = transition(middle, to);
  if (!first || !second) {
    return {};
  }
  std::vector<Segment> both(first->begin(), first->end());
  both.insert(both.end(), second->begin(), second->end());
  return both;
}

/// Carries `segments` on to the start of `next`, if it can.
bool bridge(std::vector<Segment>& segments, const Segment& next, double gap, Connected& result) {
  const CurveEnd from = end_at(segments.back(), 1);
  const CurveEnd to = end_at(next, 0);
  const double width = distance(from.point, to.point);
  if (width > gap) {
    return false;
  }
  if (width <= 1e-9 * bounds(next).longer_side() + 64 * epsilon * norm(to.point)) {
    segments.back() = with_ends(segments.back(), start_point(segments.back()), to.point);
    return true;
  }
  const Line straight{from.point, to.point};
  if (is_g2(segments.back(), straight, exact_g2) && is_g2(straight, next, exact_g2)) {
    segments.emplace_back(straight);
    return true;
  }
  constexpr double facing_away = -0.9;
  const Point along = unit(to.point - from.point);
  const bool turns_back = std::max(dot(from.tangent, along), dot(to.tangent, along)) < facing_away;
  const auto direct = turns_back ? std::nullopt : transition(from, to);
  const std::vector<Segment> link =
      direct ? std::vector<Segment>(direct->begin(), direct->end()) : detour(from, to);
  if (link.empty()) {
    ++result.gaps_left;
    return false;
  }
  result.g1_ends += (from.curvature ? 0U : 1U) + (to.curvature ? 0U : 1U);
  segments.insert(segments.end(), link.begin(), link.end());
  return true;
}

void finish(Strand& strand, const ConnectOptions& options, Connected& result) {
  const Segment first = strand.segments.front();
  const bool closes = options.close.value_or(!strand.is_joined) &&
                      bridge(strand.segments, first, options.gap, result);
  if (closes || strand.is_joined) {
    result.path[strand.index] = {strand.segments, closes ? Closure::closed : Closure::open};
  }
}

}  // namespace

Connected connect(const Path& path, const ConnectOptions& options) {
  Connected result;
  std::optional<Strand> strand;
  for (const Contour& contour : path) {
    std::vector<Segment> own =
        contour.closed() ? std::vector<Segment>{} : without_specks(contour.segments());
    if (own.empty()) {
      result.path.push_back(contour);
      continue;
    }
    if (strand) {
      const Point end = end_point(strand->segments.back());
      const bool turns = options.reverse &&
                         distance(end, contour.end_point()) < distance(end, contour.start_point());
      const std::vector<Segment> next =
          turns ? reversed(Contour(own, Closure::open)).segments() : own;
      if (bridge(strand->segments, next.front(), options.gap, result)) {
        strand->segments.insert(strand->segments.end(), next.begin(), next.end());
        strand->is_joined = true;
        continue;
      }
      finish(*strand, options, result);
    }
    strand = {result.path.size(), std::move(own)};
    result.path.push_back(contour);
  }
  if (strand) {
    finish(*strand, options, result);
  }
  return result;
}

}  // namespace courbe
