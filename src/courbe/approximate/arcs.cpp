// `recover_arcs` tries the circle through the ends and the middle of ever longer runs. `unarc` cuts
// an arc into equal parts, one cubic for each, until they are near enough.

#include "courbe/approximate/arcs.hpp"

#include "courbe/approximate/arc_spline.hpp"
#include "courbe/approximate/greedy.hpp"
#include "courbe/construct/circular.hpp"

namespace courbe {

Conversion recover_arcs(Run run, double tolerance, double corner) {
  constexpr double most_kink = 0.5;  // in degrees, on each side of a node that is no corner
  using detail::is_line_or_circular;
  const auto parts = [corner](const Segment& before, const Segment& after) {
    return is_line_or_circular(before) || is_line_or_circular(after) ||
           detail::turn_between(before, after) > corner;
  };
  const bool is_closed = start_point(run.front()) == end_point(run.back());
  // Whether the node before segment `i` stays as smooth as it is, if `was` becomes `is`.
  const auto stays_smooth = [&](std::size_t i, Point was, Point is) {
    return (i % run.size() == 0 && !is_closed) ||
           detail::turn_between(run[(i + run.size() - 1) % run.size()], run[i % run.size()]) >
               corner ||
           to_degrees(std::abs(turn_angle(was, is))) <= most_kink;
  };
  Conversion result;
  for (const Run smooth : detail::cut_where(run, parts)) {
    const auto first = static_cast<std::size_t>(smooth.data() - run.data());
    for (std::size_t from = 0; from < smooth.size();) {
      const auto attempt = [&](std::size_t to) {
        const Run part = smooth.subspan(from, to - from);
        const auto arc = detail::one_arc(part, tolerance);
        const auto [leaving, arriving] = detail::end_directions(part);
        return arc && stays_smooth(first + from, leaving, start_tangent(arc->segments[0])) &&
                       stays_smooth(first + to, arriving, end_tangent(arc->segments[0]))
                   ? arc
                   : std::nullopt;
      };
      auto reach = is_line_or_circular(smooth[from])
                       ? std::nullopt
                       : detail::farthest(from + 1, smooth.size(), attempt);
      const Run taken = smooth.subspan(from, reach ? reach->to - from : 1);
      const bool gains =
          reach && !detail::accepted(taken, {detail::chord_of(taken)}, tolerance / 16);
      result.append(gains ? reach->conversion : Conversion{{taken.begin(), taken.end()}});
      from += taken.size();
    }
  }
  return result;
}

std::optional<Conversion> unarc(const Arc& arc, double tolerance) {
  constexpr int max_count = 512;  // the error falls as its sixth power
  const ArcFrame f = frame(arc);
  const Segment source = arc;
  for (int count = f.angle > 1.001 * pi ? 2 : 1; count <= max_count; count += 1 + count / 16) {
    std::vector<Cubic> cubics = arc_cubics(f, count);
    cubics.back().p3 = arc.p1;
    if (auto result = detail::accepted(run_of(source), {cubics.begin(), cubics.end()}, tolerance)) {
      return result;
    }
  }
  return std::nullopt;
}

}  // namespace courbe
