#include "courbe/simplify/form/fold.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "courbe/approximate/move_ends.hpp"
#include "courbe/geometry/area.hpp"
#include "courbe/geometry/centroid.hpp"
#include "courbe/geometry/evaluators.hpp"

namespace courbe::detail {
namespace {

constexpr int most_starts = 2;          ///< places on the axis from which a loop is tried
constexpr double on_axis_share = 0.16;  ///< of the tolerance: a node this near lies on the axis

/// The four axes through a point, each an eighth of a turn on from the one before.
std::array<Mirror, 4> mirrors_through(Point c) {
  constexpr double r = std::numbers::sqrt2 / 2;
  return {{{{-1, 0, 0, 1, 2 * c.x, 0}, {1, 0}},
           {{0, -1, -1, 0, c.x + c.y, c.x + c.y}, {r, r}},
           {{1, 0, 0, -1, 0, 2 * c.y}, {0, 1}},
           {{0, 1, 1, 0, c.x - c.y, c.y - c.x}, {-r, r}}}};
}

/// Newton's method, kept between a parameter on the given side of the axis and one on the other.
Jet crossing_between(const SegmentEvaluator& curve, const Mirror& mirror, double low, double high,
                     double side) {
  constexpr int most_steps = 30;
  constexpr double least_step = 1e-12;
  Jet here = curve.at((low + high) / 2);
  for (int k = 0; k < most_steps; ++k) {
    const double offset = mirror.offset(here.point);
    const double t = here.t - offset / dot(here.velocity, mirror.normal);
    if (std::abs(t - here.t) < least_step) {
      break;
    }
    (offset * side > 0 ? low : high) = here.t;
    here = curve.at(low < t && t < high ? t : (low + high) / 2);
  }
  return here;
}

/// Where a segment first crosses the axis, away from its ends.
std::optional<Jet> crossing_inside(const Segment& segment, const Mirror& mirror, double margin) {
  const int steps = std::holds_alternative<Line>(segment) ? 1 : 4;
  const SegmentEvaluator curve(segment);
  double off_axis = 0;  // The last parameter that is clear of it.
  double side = 0;
  for (int i = 0; i <= steps; ++i) {
    const double t = static_cast<double>(i) / steps;
    const double here = mirror.offset(curve.at(t).point);
    if (std::abs(here) <= margin) {
      continue;
    }
    if (here * side < 0) {
      return crossing_between(curve, mirror, off_axis, t, side);
    }
    off_axis = t;
    side = here;
  }
  return std::nullopt;
}

/// Whether a curve that passes the axis like this could be its own mirror image there.
bool is_mirrored_passage(Point in, Point out, const Mirror& mirror) {
  constexpr double most_miss = 0.2;
  return in == Point{} || out == Point{} || distance(mirror.onward(in), out) <= most_miss;
}

/// The first place after segment `from`'s start at which the run passes the axis symmetrically.
std::optional<RunPlace> next_passage(Run run, std::size_t from, const Mirror& mirror,
                                     double tolerance) {
  const double margin = on_axis_share * tolerance;
  for (std::size_t i = from; i < run.size(); ++i) {
    if (const auto crossing = crossing_inside(run[i], mirror, margin)) {
      if (const Point heading = unit(crossing->velocity);
          is_mirrored_passage(heading, heading, mirror)) {
        return RunPlace{i, crossing->t};
      }
    }
    if (std::abs(mirror.offset(end_point(run[i]))) <= margin &&
        distance(start_point(run[i]), end_point(run[i])) > margin &&
        is_mirrored_passage(end_tangent(run[i], margin),
                            start_tangent(run[(i + 1) % run.size()], margin), mirror)) {
      return RunPlace{i, 1};
    }
  }
  return std::nullopt;
}

/// Completes a fold that lacks its part, if the run is what unfolding that gives.
std::optional<Fold> with_part(Fold fold, Run run, double tolerance) {
  const std::optional<RunPlace> end = next_passage(run, 0, fold.end, tolerance);
  if (!end) {
    return std::nullopt;
  }
  fold.part = run_up_to(run, *end);
  Segment& first = fold.part.front();
  Segment& last = fold.part.back();
  if (fold.start) {
    const Point on_axis = fold.start->onto_axis(start_point(first), start_tangent(first));
    first = with_moved_ends(first, on_axis, end_point(first)).segment;
  }
  const Point on_axis = fold.end.onto_axis(end_point(last), end_tangent(last));
  last = with_moved_ends(last, start_point(last), on_axis).segment;
  const auto mismatch = mismatch_of(run, fold.unfold({}, fold.part, {}), tolerance);
  fold.mismatch = mismatch.value_or(0);
  return mismatch ? std::optional(std::move(fold)) : std::nullopt;
}

std::optional<Fold> fold_loop(Run loop, const Mirror& start, const Mirror& end, int copies,
                              double tolerance) {
  std::size_t from = 0;
  // A loop that does not cross itself passes an axis twice, and either place will do.
  for (int tried = 0; tried < most_starts; ++tried) {
    const std::optional<RunPlace> place = next_passage(loop, from, start, tolerance);
    if (!place) {
      break;
    }
    if (auto fold = with_part({{}, start, end, copies}, started_at(loop, *place), tolerance)) {
      return fold;
    }
    from = place->segment + 1;
  }
  return std::nullopt;
}

std::optional<Fold> find_fold_of_loop(const PieceTask& task, const Summary& summary) {
  const double tolerance = task.constraints.tolerance;
  const std::array mirrors =
      mirrors_through(shortest_near(2 * summary.box.centre(), shift_share * tolerance) / 2);
  const bool is_square =
      std::abs(summary.box.width() - summary.box.height()) <= 2 * likeness_share * tolerance;
  const auto may_be_axis = [&](std::size_t i) {
    return (i % 2 == 0 || is_square) && std::abs(mirrors[i].offset(summary.centroid)) <= tolerance;
  };
  struct Group {
    std::size_t start, end;
    int copies;
  };
  constexpr std::array<Group, 7> groups{
      {{0, 1, 8}, {0, 2, 4}, {1, 3, 4}, {0, 0, 2}, {2, 2, 2}, {1, 1, 2}, {3, 3, 2}}};
  std::vector<Segment> loop;
  for (const auto [start, end, copies] : groups) {
    if (!may_be_axis(start) || !may_be_axis(end)) {
      continue;
    }
    if (loop.empty()) {
      loop = task.segments();
    }
    // With eight copies, the loop comes next to one diagonal or the other, by its direction.
    for (std::size_t next = end; next <= (copies == 8 ? 3 : end); next += 2) {
      if (auto fold = fold_loop(loop, mirrors[start], mirrors[next], copies, tolerance)) {
        return fold;
      }
    }
  }
  return std::nullopt;
}

/// The axis of an open piece lies half-way between its ends.
std::optional<Fold> find_fold_between_ends(const PieceTask& task, const Summary& summary) {
  const Piece& piece = task.piece;
  const double tolerance = task.constraints.tolerance;
  const Point start = piece.start ? piece.start->at : start_point(piece.segments.front());
  const Point end = piece.end ? piece.end->at : end_point(piece.segments.back());
  const double slack = piece.start ? finest_grid(tolerance).step() / 2 : likeness_share * tolerance;
  const Point twice_centre =
      piece.start ? start + end : shortest_near(start + end, shift_share * tolerance);
  for (const Mirror& mirror : mirrors_through(twice_centre / 2)) {
    if (distance(mirror.map(start), end) <= slack &&
        std::abs(mirror.offset(summary.box.centre())) <= tolerance) {
      if (auto fold = with_part({.end = mirror}, piece.segments, tolerance)) {
        return fold;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Point Mirror::onto_axis(Point point, Point heading) const {
  const Point image = map(point);
  if (map.a != 0) {
    return midpoint(point, image);
  }
  return std::abs(heading.x) > std::abs(heading.y) ? Point{image.x, point.y}
                                                   : Point{point.x, image.y};
}

Summary summary_of(const Piece& piece) {
  const Path path{Contour(piece.segments, Closure::open)};
  const Box box = bounds(path);
  return {box, centroid(path, box).value_or(box.centre()), signed_area(path)};
}

std::vector<Segment> Fold::unfold(const std::optional<Segment>& first_crossing, Run body,
                                  const std::optional<Segment>& last_crossing) const {
  std::vector<Segment> all;
  std::vector<Segment> copy(body.begin(), body.end());
  std::optional<Segment> behind = first_crossing;
  std::optional<Segment> ahead = last_crossing;
  Affine near = start ? start->map : Affine{};
  Affine far = end.map;
  for (int i = 0; i < copies; ++i) {
    all.insert(all.end(), copy.begin(), copy.end());
    if (ahead) {
      all.push_back(*ahead);
    }
    copy = image_of(copy, far, true);
    behind = std::exchange(ahead,
                           behind ? std::optional(reversed(image_of(*behind, far))) : std::nullopt);
    near = std::exchange(far, far * near * far);
  }
  return all;
}

std::optional<Fold> find_fold(const PieceTask& task, const Summary& summary) {
  return task.is_loop() ? find_fold_of_loop(task, summary) : find_fold_between_ends(task, summary);
}

}  // namespace courbe::detail
