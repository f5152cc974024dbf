#include "courbe/simplify/search/candidates.hpp"

#include <algorithm>

#include "courbe/simplify/search/arc_fit.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t max_span = 256;  ///< nodes under one segment
constexpr int least_curve_bytes = 7;
/// A span is given up when its fit between the source's own nodes is off by this many tolerances.
/// Moving the ends can win back a little.
constexpr double line_limit = 1.7;
constexpr double curve_limit = 1.25;

/// What a control point is likely to cost at the least, beside an end point of these bytes.
double least_control_bytes(int end_bytes) { return std::max(3.5, 0.75 * end_bytes); }

/// The first handle that S would give a cubic after this way.
std::optional<Point> implied_handle(const Way& way) {
  if (const auto* cubic = std::get_if<Cubic>(&way.segment)) {
    return 2 * way.at - cubic->p2;
  }
  return std::holds_alternative<Quadratic>(way.segment) ? std::nullopt : std::optional(way.at);
}

}  // namespace

Candidates::Candidates(const Trace& trace, const Demands& demands, const Prices& prices,
                       const Tuning& tuning, Ways& ways, Scratch& scratch)
    : trace_(trace),
      demands_(demands),
      prices_(prices),
      tuning_(tuning),
      ways_(ways),
      leaps_(scratch.memory()) {}

Horizon Candidates::offer_all(Horizon horizon) {
  const std::size_t to = ways_.node();
  const Node& last = trace_.nodes()[to - 1];
  const std::size_t first = last.pinned ? to - 1 : to - std::min(to, max_span);
  const std::size_t first_curved = trace_.nodes()[to].straights > last.straights
                                       ? to
                                       : std::max(first, to - std::min(to, tuning_.curve_span));
  horizon = {std::max(horizon.line, first), std::max(horizon.arc, first_curved),
             std::max(horizon.bezier, first_curved)};
  if (trace_.nodes()[to].ends_hook) {
    offer_source(to - 1);
    return horizon;
  }
  offer_lines(horizon);
  if (!demands_.only_points) {
    offer_curves(horizon);
    offer_source(to - 1);
  }
  return horizon;
}

void Candidates::offer_lines(Horizon& horizon) {
  const Scratch::List<Node>& nodes = trace_.nodes();
  const std::size_t to = ways_.node();
  for (std::size_t from = horizon.line; from < to; ++from) {
    if (ways_.to(from).empty() || !ways_.wants(ways_.to(from).front(), ways_.closes() ? -1 : 1)) {
      continue;
    }
    // One sample shows most curves for what they are.
    const Point chord = nodes[to].source.at - nodes[from].source.at;
    const Point middle = trace_.samples()[(nodes[from].sample + nodes[to].sample) / 2].at;
    if (square(cross(chord, middle - nodes[from].source.at)) >
        square(line_limit * demands_.tolerance) * squared_norm(chord)) {
      horizon.line = from + 1;
      continue;
    }
    const bool is_one_line = nodes[to].segment == nodes[from].segment + 1 &&
                             std::holds_alternative<Line>(trace_.run(from, to).front());
    std::optional<Span> span;
    if (!is_one_line) {
      span.emplace(trace_, from, to, demands_.tolerance);
      if (!(kernels().line_error(span->samples(), span->chord()) <= line_limit)) {
        horizon.line = from + 1;
        continue;
      }
    }
    const bool is_horizontal = nodes[to].horizontals > nodes[from].horizontals;
    const bool is_vertical = nodes[to].verticals > nodes[from].verticals;
    for (const Way& way : ways_.to(from)) {
      for (const Point end : ways_.stations(way)) {
        const Tally tally = ways_.closes() ? way.tally : prices_.line(way.tally, way.at, end);
        if ((!is_horizontal || end.y == way.at.y) && (!is_vertical || end.x == way.at.x) &&
            ways_.wants(way, tally.bytes - way.tally.bytes) &&
            (!span || kernels().line_error(span->samples(),
                                           {span->local(way.at), span->local(end)}) <= 0.995)) {
          ways_.offer(way, Line{way.at, end}, tally);
        }
      }
    }
  }
}

const Candidates::Leaps& Candidates::leaps_from(std::size_t from) {
  const Point target = trace_.nodes()[ways_.node()].source.at;
  leaps_.clear();
  for (const Way& way : ways_.to(from)) {
    if (!ways_.wants(way, least_curve_bytes)) {
      continue;
    }
    // The whole part of a rank is the bytes, and the rest is for straying.
    const Ways::Stations places = ways_.stations(way);
    std::array<double, Ways::max_stations> ranks;
    for (std::size_t i = 0; i < places.size(); ++i) {
      ranks[i] = std::min(prices_.size(places[i] - way.at), prices_.size(places[i])) +
                 squared_norm(places[i] - target) / square(demands_.tolerance);
    }
    for (std::size_t taken = 0; taken < std::min(tuning_.stations, places.size()); ++taken) {
      std::size_t best = 0;
      for (std::size_t i = 1; i < places.size(); ++i) {
        best = ranks[i] < ranks[best] ? i : best;
      }
      leaps_.push_back(
          {&way, places[best], static_cast<int>(std::exchange(ranks[best], infinity))});
    }
  }
  return leaps_;
}

void Candidates::offer_curves(Horizon& horizon) {
  const std::size_t to = ways_.node();
  int spans = 0;
  for (std::size_t from = std::min(horizon.arc, horizon.bezier); from < to; ++from) {
    const bool is_spare = spans >= tuning_.spans && (from + 1 < to || ways_.has_offers());
    if (ways_.to(from).empty() || is_spare ||
        !ways_.wants(ways_.to(from).front(), least_curve_bytes)) {
      continue;
    }
    if (from + 1 == to && ways_.has_offers() &&
        std::holds_alternative<Line>(trace_.run(from, to).front())) {
      continue;
    }
    const Leaps& leaps = leaps_from(from);
    const auto is_wanted = [&](const Leap& leap) {
      return ways_.wants(*leap.way, leap.bytes + least_control_bytes(leap.bytes));
    };
    if (std::ranges::none_of(leaps, is_wanted)) {
      continue;
    }
    const Span span(trace_, from, to, demands_.tolerance);
    if (from >= horizon.arc) {
      if (is_round(span, curve_limit)) {
        offer_arcs(span, leaps);
      } else {
        horizon.arc = from + 1;
      }
    }
    if (from < horizon.bezier || std::ranges::none_of(leaps, is_wanted)) {
      continue;
    }
    BezierFit fit(span);
    if (!fit.improve(tuning_.iterations, curve_limit)) {
      horizon.bezier = from + 1;
      continue;
    }
    spans += fit.error() < 1 ? 1 : 0;
    if (tuning_.quadratics) {
      offer_quadratics(span, leaps, fit);
    }
    offer_cubics(span, leaps, fit);
  }
}

void Candidates::offer_arcs(const Span& span, const Leaps& leaps) {
  constexpr int least_head_bytes = 9;  // "1 1 0 0 0"
  for (const Leap& leap : leaps) {
    const Way& way = *leap.way;
    if (leap.to == way.at || !ways_.wants(way, leap.bytes + least_head_bytes)) {
      continue;
    }
    if (const auto arc =
            cheapest_arc(span, leap.ends(), ways_.start_aim(way, span.length()),
                         ways_.end_aim(way, span.length()), prices_, ways_.step(way.node))) {
      ways_.offer(way, *arc, prices_.arc(way.tally, way.at, arc->radii, 0, leap.to));
    }
  }
}

void Candidates::offer_quadratics(const Span& span, const Leaps& leaps, BezierFit fit) {
  if (!fit.make_quadratic() || !fit.improve(tuning_.iterations, curve_limit)) {
    return;
  }
  int done = 0;
  const Way* served = nullptr;
  for (const Leap& leap : leaps) {
    const Way& way = *leap.way;
    const auto* before = std::get_if<Quadratic>(&way.segment);
    if (before != nullptr && ways_.wants(way, leap.bytes)) {
      const Quadratic mirrored{way.at, 2 * way.at - before->p1, leap.to};
      if (fit.admits(to_cubic(mirrored))) {
        ways_.offer(way, mirrored, prices_.command(way.tally, 'T', way.at, {leap.to}));
      }
    }
    if (done < tuning_.fits && &way != served &&
        ways_.wants(way, leap.bytes + least_control_bytes(leap.bytes)) &&
        offer_bezier(span, leap, fit, 'Q')) {
      ++done;
      served = &way;
    }
  }
}

void Candidates::offer_cubics(const Span& span, const Leaps& leaps, const BezierFit& fit) {
  const Way* served = nullptr;
  for (const Leap& leap : leaps) {
    const auto handle = implied_handle(*leap.way);
    if (handle && leap.way != served &&
        ways_.wants(*leap.way, leap.bytes + least_control_bytes(leap.bytes))) {
      BezierFit smooth = fit;
      if (!smooth.fix_first_handle(*handle) || offer_bezier(span, leap, smooth, 'S', *handle)) {
        served = leap.way;
      }
    }
  }
  int done = 0;
  for (const Leap& leap : leaps) {
    if (done < tuning_.fits &&
        ways_.wants(*leap.way, leap.bytes + 2 * least_control_bytes(leap.bytes)) &&
        offer_bezier(span, leap, fit, 'C')) {
      ++done;
    }
  }
}

bool Candidates::offer_bezier(const Span& span, const Leap& leap, BezierFit fit, char command,
                              Point first) {
  const Way& way = *leap.way;
  fit.move_ends(leap.ends());
  const Aim start = command == 'S' ? Aim{} : ways_.start_aim(way, span.length());
  if (!fit.improve(command == 'S' ? 3 : 2, 1.15, start, ways_.end_aim(way, span.length()))) {
    return false;
  }
  const auto take = [&](const Controls& controls) {
    const Tally tally =
        command == 'C'
            ? prices_.command(way.tally, 'C', way.at, {controls.first, controls.last, leap.to})
            : prices_.command(way.tally, command, way.at, {controls.last, leap.to});
    if (!ways_.wants(way, tally.bytes - way.tally.bytes)) {
      return true;  // The roundings that are left cost more still.
    }
    if (command == 'Q') {
      const Quadratic quadratic{way.at, controls.last, leap.to};
      return fit.admits(to_cubic(quadratic)) && ways_.offer(way, quadratic, tally);
    }
    const Cubic cubic{way.at, command == 'S' ? first : controls.first, controls.last, leap.to};
    return fit.admits(cubic) && ways_.offer(way, cubic, tally);
  };
  return fit.round(prices_, way.at, ways_.step(way.node), tuning_.roundings, std::cref(take));
}

// The fits know nothing of ellipses, and may fail at a cusp or a loop. The source's own segment,
// rounded, is proven directly.
void Candidates::offer_source(std::size_t from) {
  const Run run = trace_.run(from, ways_.node());
  const auto longest = std::ranges::max_element(run, {}, [](const Segment& segment) {
    return squared_norm(end_point(segment) - start_point(segment)) +
           (std::holds_alternative<Line>(segment) ? 0 : 1);
  });
  const auto* arc = std::get_if<Arc>(&*longest);
  const bool is_ellipse = arc != nullptr && arc->radii.x != arc->radii.y;
  if (std::holds_alternative<Line>(*longest) || (!is_ellipse && ways_.has_offers())) {
    return;
  }
  const double finest = ways_.step(from);
  for (const Leap& leap : leaps_from(from)) {
    const Way& way = *leap.way;
    for (const double step : {100 * finest, 10 * finest, finest}) {
      const auto on_grid = [step](Point p) {
        return Point{nearest_multiple(p.x, step), nearest_multiple(p.y, step)};
      };
      Segment segment;
      Tally tally;
      if (arc != nullptr) {
        const double rotation = nearest_multiple(
            arc->rotation, std::max(step > finest ? 1 : finest / 10, 1e-3 / prices_.one()));
        segment = arc_or_line(
            {way.at, leap.to, on_grid(arc->radii), rotation, arc->large, arc->positive});
        tally = prices_.arc(way.tally, way.at, on_grid(arc->radii), rotation, leap.to);
      } else if (step == finest) {
        const auto* quadratic = std::get_if<Quadratic>(&*longest);
        const Cubic source =
            quadratic == nullptr ? std::get<Cubic>(*longest) : to_cubic(*quadratic);
        const Cubic cubic{way.at, way.at + on_grid(source.p1 - source.p0),
                          leap.to + on_grid(source.p2 - source.p3), leap.to};
        segment = cubic;
        tally = prices_.command(way.tally, 'C', way.at, {cubic.p1, cubic.p2, cubic.p3});
      } else {
        continue;
      }
      if (!ways_.wants(way, tally.bytes - way.tally.bytes) ||
          (deviation_within(run, run_of(segment), demands_.tolerance, demands_.tolerance) &&
           ways_.offer(way, segment, tally))) {
        break;
      }
    }
  }
}

}  // namespace courbe::detail
