#include "courbe/inspect/checks/axes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/inspect/checks/hidden.hpp"
#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {
namespace {

constexpr std::size_t most_searched_edges = 2000;  ///< in a larger outline no line has a partner
constexpr double most_partner_slope = 0.05;

/// The share of the shorter line that lies beside the other, if that runs back along the same axis.
double share_beside(const Edge& line, const Edge& other) {
  const Lean own(line.start, line.end);
  const Lean theirs(other.start, other.end);
  if (!other.is_line() || own.along != theirs.along ||
      dot(line.end - line.start, other.end - other.start) >= 0 ||
      std::abs(theirs.drift()) > most_partner_slope * theirs.length()) {
    return 0;
  }
  return (std::min(own.high.*own.along, theirs.high.*own.along) -
          std::max(own.low.*own.along, theirs.low.*own.along)) /
         std::min(own.length(), theirs.length());
}

/// A stem is meant to lean or to taper if its other side leans in mirror image, or clearly slopes.
bool is_shaped(const Subject& subject, const Edge& line) {
  const Edge* other = facing_line(subject, line);
  const double drift = other == nullptr ? 0 : Lean(other->start, other->end).drift();
  return drift * Lean(line.start, line.end).drift() < 0 ||
         std::abs(drift) > subject.limits().axis_offset;
}

/// A line that clearly slopes in another master is near the axis by chance.
bool slopes_elsewhere(const Subject& subject, const Edge& line) {
  return std::ranges::any_of(subject.in_masters(line.index), [&](const Segment& twin) {
    return std::abs(Lean(start_point(twin), end_point(twin)).drift()) >
           subject.limits().axis_offset;
  });
}

/// The finding, as `info`, for a line or handles that run almost along an axis. In a slanted font
/// the stems' own angle takes the place of the vertical; whole coordinates miss that by up to a
/// unit.
std::optional<Finding> off_axis(const Subject& subject, SegmentIndex place, Point from, Point to,
                                std::string_view what) {
  const Limits& limits = subject.limits();
  const Point run = to - from;
  const bool is_level = std::abs(run.x) > std::abs(run.y);
  const bool slants = !is_level && subject.is_slanted();
  const double lean = slants ? std::tan(to_radians(subject.typeface()->italic_angle)) : 0;
  const double offset = std::abs(is_level ? run.y : run.x + lean * run.y);
  const double rounding = slants ? 1 : limits.unit / 100;
  if (!(offset > rounding && offset <= limits.axis_offset && norm(run) >= limits.axis_length &&
        to_degrees(offset / norm(run)) <= limits.axis_angle)) {
    return std::nullopt;
  }
  return Finding{.level = Level::info,
                 .place = place,
                 .point = midpoint(from, to),
                 .value = offset,
                 .threshold = limits.axis_offset,
                 .size = offset,
                 .message = fmt::format("a {} of length {} is {} off {}", what, brief(norm(run)),
                                        brief(offset),
                                        is_level ? "horizontal"
                                        : slants ? "the italic angle"
                                                 : "vertical")};
}

Level level_of_line(const Subject& subject, const Edge& line) {
  const Level level = subject.level(Level::warning, Level::warning, Level::info);
  const bool is_stem_of_italic =
      subject.is_slanted() && Lean(line.start, line.end).along == &Point::y;
  return level == Level::info || is_stem_of_italic || slopes_elsewhere(subject, line) ||
                 is_shaped(subject, line)
             ? Level::info
             : unless_hidden(subject, line, level);
}

}  // namespace

Lean::Lean(Point from, Point to) : low(from), high(to) {
  if (std::abs(to.x - from.x) <= std::abs(to.y - from.y)) {
    std::swap(along, across);
  }
  if (low.*along > high.*along) {
    std::swap(low, high);
  }
}

const Edge* facing_line(const Subject& subject, const Edge& line) {
  constexpr double least_share = 0.5;
  if (subject.edges().size() > most_searched_edges) {
    return nullptr;
  }
  const Point inwards =
      (subject.limits().clockwise ? -1.0 : 1.0) * unit(perpendicular(line.end - line.start));
  const Edge* nearest = nullptr;
  double least = infinity;
  for (const Edge& other : subject.edges()) {
    const double ahead = dot(midpoint(other.start, other.end) - line.start, inwards);
    const double gap =
        subject.typeface() != nullptr ? ahead : std::abs(ahead);  // SVG has no inside
    if (gap > 0 && gap < least && share_beside(line, other) >= least_share) {
      nearest = &other;
      least = gap;
    }
  }
  return nearest;
}

void find_near_axes(Subject& subject) {
  for (const Edge& edge : subject.edges()) {
    if (auto finding = edge.is_line() ? off_axis(subject, edge.index, edge.start, edge.end, "line")
                                      : std::nullopt) {
      finding->level = level_of_line(subject, edge);
      subject.report(std::move(*finding));
    }
  }
  // A handle at a corner may point anywhere.
  for (const Join& join : subject.joins()) {
    if (join.in->is_line() || join.out->is_line() || join.implied || !join.goes_on() ||
        join.offset() > subject.limits().axis_offset) {
      continue;
    }
    if (auto finding = off_axis(subject, join.out->index, join.in->before_end,
                                join.out->after_start, "pair of handles")) {
      subject.report(std::move(*finding));
    }
  }
}

}  // namespace courbe::checks
