#include "courbe/simplify/search/candidates.hpp"

#include <algorithm>

#include "courbe/simplify/search/arc_fit.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t max_span = 256;  ///< nodes under one segment
constexpr int refit_iterations = 3;    ///< once the ends are on the grid
constexpr double least_line_bytes = 2;
constexpr double least_curve_bytes = 7;
constexpr double least_handle_bytes = 3.5;
constexpr double least_arc_head_bytes = 11;  ///< "a1 1 0 0 0 "
/// A span is given up when its fit between the source's own nodes is off by this many tolerances.
/// Moving the ends can win back a little.
constexpr double line_limit = 2;
constexpr double arc_limit = 1;
constexpr double moved_curve_limit = 1.1;     ///< for a curve, once its ends are on the grid
constexpr double sampled_line_limit = 0.995;  ///< as `sampled_limit`; lines are sampled at nodes

constexpr double long_span = 40;  ///< in tolerances; see `Tuning::start_margin`
/// A guess that misses an aim by so many times its slack is not fitted.
constexpr double hopeless_slacks = 5;

}  // namespace

Candidates::Candidates(const SampledPiece& sampled, const Constraints& constraints,
                       const ByteCosts& costs, const Tuning& tuning, Beam& beam, Scratch& scratch)
    : sampled_(sampled),
      constraints_(constraints),
      costs_(costs),
      tuning_(tuning),
      beam_(beam),
      extensions_(scratch.memory()) {}

Horizon Candidates::offer_all(Horizon horizon) {
  const std::size_t to = beam_.node();
  const Node& here = sampled_.nodes()[to];
  const Node& last = sampled_.nodes()[to - 1];
  const std::size_t first = last.pinned ? to - 1 : to - std::min(to, max_span);
  const std::size_t first_curved =
      here.straights > last.straights ? to : std::max(first, to - std::min(to, tuning_.curve_span));
  horizon = {std::max(horizon.line, first), std::max(horizon.arc, first_curved),
             std::max(horizon.bezier, first_curved)};
  const bool is_circular = here.circulars > last.circulars;
  if (is_circular) {
    horizon.line = horizon.bezier = to;
  }
  if (here.ends_hook) {
    offer_source(to - 1);
    return horizon;
  }
  offer_lines(horizon);
  const bool is_served = here.is_cut && !tuning_.curves_to_cuts && beam_.has_offers();
  if (!constraints_.only_points && !is_served) {
    offer_curves(horizon);
    // A cubic stays near its circle only on a finer grid.
    if (!is_circular || beam_.refinement(to) > spare_decimals - 1) {
      offer_source(to - 1);
    }
  }
  return horizon;
}

void Candidates::offer_lines(Horizon& horizon) {
  const Scratch::List<Node>& nodes = sampled_.nodes();
  const std::size_t to = beam_.node();
  for (std::size_t from = horizon.line; from < to; ++from) {
    if (beam_.to(from).empty() ||
        !beam_.wants(beam_.to(from).front(), beam_.closes() ? -1 : least_line_bytes)) {
      continue;
    }
    // The middle sample alone rules out most curved spans.
    const Point chord = nodes[to].source.at - nodes[from].source.at;
    const Point middle = sampled_.samples()[(nodes[from].sample + nodes[to].sample) / 2].at;
    if (square(cross(chord, middle - nodes[from].source.at)) >
        square(line_limit * constraints_.tolerance) * squared_norm(chord)) {
      horizon.line = from + 1;
      continue;
    }
    if (nodes[to].segment == nodes[from].segment + 1 &&
        std::holds_alternative<Line>(sampled_.run(from, to).front())) {
      offer_lines_from(from, nullptr);
    } else if (const Span span(sampled_, from, to);
               kernels().line_error(span.samples(), span.chord()) <= line_limit) {
      offer_lines_from(from, &span);
    } else {
      horizon.line = from + 1;
    }
  }
}

void Candidates::offer_lines_from(std::size_t from, const Span* span) {
  const Node& here = sampled_.nodes()[beam_.node()];
  const bool is_horizontal = here.horizontals > sampled_.nodes()[from].horizontals;
  const bool is_vertical = here.verticals > sampled_.nodes()[from].verticals;
  for (const PartialPath& path : beam_.to(from)) {
    if (!beam_.wants(path, beam_.closes() ? -1 : least_line_bytes)) {
      break;
    }
    for (const Point end : beam_.endpoints(path)) {
      const ByteCount spelled =
          beam_.closes() ? path.spelled : costs_.line(path.spelled, path.at, end);
      if ((!is_horizontal || end.y == path.at.y) && (!is_vertical || end.x == path.at.x) &&
          beam_.wants(path, spelled.bytes - path.spelled.bytes) &&
          (span == nullptr ||
           kernels().line_error(span->samples(), {span->local(path.at), span->local(end)}) <=
               sampled_line_limit)) {
        beam_.offer(path, Line{path.at, end}, spelled);
      }
    }
  }
}

const Candidates::Extensions& Candidates::extensions_from(std::size_t from) {
  const Point target = sampled_.nodes()[beam_.node()].source.at;
  extensions_.clear();
  for (const PartialPath& path : beam_.to(from)) {
    if (!beam_.wants(path, least_curve_bytes)) {
      continue;
    }
    // The whole part of a rank is the bytes, and the rest is for the distance.
    const Beam::Endpoints& places = beam_.endpoints(path);
    const bool may_be_absolute = costs_.may_be_absolute(target, target - path.at);
    std::array<double, Beam::max_endpoints> ranks;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const int relative = costs_.size(places[i] - path.at);
      ranks[i] = (may_be_absolute ? std::min(relative, costs_.size(places[i])) : relative) +
                 beam_.offset2(places[i]);
    }
    for (std::size_t taken = 0; taken < std::min(tuning_.endpoints, places.size()); ++taken) {
      std::size_t best = 0;
      for (std::size_t i = 1; i < places.size(); ++i) {
        best = ranks[i] < ranks[best] ? i : best;
      }
      extensions_.push_back(
          {&path, places[best], static_cast<int>(std::exchange(ranks[best], infinity))});
    }
  }
  return extensions_;
}

// A shorter span is easier to fit, and has shorter numbers.
bool Candidates::has_better_start(std::size_t from) const {
  if (from + 1 == beam_.node() || beam_.to(from + 1).empty()) {
    return false;
  }
  const bool is_long = sampled_.apparent_length(from, beam_.node()) > long_span;
  return beam_.to(from + 1).front().score - beam_.to(from).front().score <
         (is_long ? 2 : 1) * tuning_.start_margin;
}

void Candidates::offer_curves(Horizon& horizon) {
  const std::size_t to = beam_.node();
  int spans = 0;
  for (std::size_t from = std::min(horizon.arc, horizon.bezier); from < to; ++from) {
    const bool is_spare = spans >= tuning_.spans && (from + 1 < to || beam_.has_offers());
    if (beam_.to(from).empty() || is_spare ||
        !beam_.wants(beam_.to(from).front(), least_curve_bytes) ||
        (from >= horizon.bezier && has_better_start(from))) {
      continue;
    }
    if (from + 1 == to && beam_.has_offers() &&
        std::holds_alternative<Line>(sampled_.run(from, to).front())) {
      continue;
    }
    const Extensions& extensions = extensions_from(from);
    const auto is_wanted = [&](const Extension& extension) {
      return beam_.wants(*extension.path, extension.bytes + least_control_bytes(extension.bytes));
    };
    const auto wants_arc = [&](const Extension& extension) {
      return beam_.wants(*extension.path, extension.bytes + least_arc_head_bytes);
    };
    if (std::ranges::none_of(extensions, is_wanted)) {
      continue;
    }
    const Span span(sampled_, from, to);
    bool has_fit = false;
    if (from >= horizon.bezier) {
      BezierFit fit(span);
      has_fit = fit.improve(tuning_.iterations, tuning_.curve_limit);
      if (has_fit) {
        spans += fit.error() < 1 ? 1 : 0;
        offer_quadratics(span, extensions, fit);
        offer_cubics(span, extensions, fit);
      } else {
        horizon.bezier = from + 1;
      }
    }
    // Arcs come last, as a Bézier that fits is most often shorter.
    if (from >= horizon.arc && (!has_fit || std::ranges::any_of(extensions, wants_arc)) &&
        !offer_arcs(span, extensions)) {
      horizon.arc = from + 1;
    }
  }
}

bool Candidates::offer_arcs(const Span& span, const Extensions& extensions) {
  if (!is_round(span, arc_limit)) {
    return false;
  }
  for (const Extension& extension : extensions) {
    const PartialPath& path = *extension.path;
    if (extension.to == path.at || !beam_.wants(path, extension.bytes + least_arc_head_bytes)) {
      continue;
    }
    if (const auto arc =
            cheapest_arc(span, extension.ends(), beam_.start_aim(path, span.length()),
                         beam_.end_aim(path, span.length()), costs_, beam_.step(path.node))) {
      beam_.offer(path, *arc, costs_.arc(path.spelled, path.at, arc->radii, 0, extension.to));
    }
  }
  return true;
}

void Candidates::offer_quadratics(const Span& span, const Extensions& extensions,
                                  const BezierFit& fit) {
  const std::optional<Guess> guess =
      tuning_.quadratics ? fit.as_quadratic(tuning_.caution) : std::nullopt;
  if (!guess) {
    return;
  }
  int done = 0;
  const PartialPath* served = nullptr;
  for (const Extension& extension : extensions) {
    const PartialPath& path = *extension.path;
    const auto* before = std::get_if<Quadratic>(&path.segment);
    if (before != nullptr && beam_.wants(path, extension.bytes)) {
      const Quadratic mirrored{path.at, 2 * path.at - before->p1, extension.to};
      if (const double error = fit.error_of(to_cubic(mirrored)); error <= sampled_limit) {
        beam_.offer(path, mirrored, costs_.command(path.spelled, 'T', path.at, {extension.to}),
                    error);
      }
    }
    if (done < tuning_.fits && &path != served &&
        beam_.wants(path, extension.bytes + least_control_bytes(extension.bytes)) &&
        offer_bezier(span, extension, fit, *guess)) {
      ++done;
      served = &path;
    }
  }
}

std::optional<Point> Candidates::implied_handle(const Span& span, const PartialPath& path) const {
  if (const auto* cubic = std::get_if<Cubic>(&path.segment)) {
    return 2 * path.at - cubic->p2;
  }
  if (std::holds_alternative<Quadratic>(path.segment) ||
      span.length() < tuning_.least_smooth_length) {
    return std::nullopt;
  }
  return path.at;
}

void Candidates::offer_cubics(const Span& span, const Extensions& extensions,
                              const BezierFit& fit) {
  const PartialPath* served = nullptr;
  for (const Extension& extension : extensions) {
    const auto handle = implied_handle(span, *extension.path);
    if (handle && extension.path != served &&
        beam_.wants(*extension.path, extension.bytes + least_control_bytes(extension.bytes))) {
      const std::optional<Guess> smooth = fit.with_first_handle(*handle, tuning_.caution);
      if (!smooth || offer_bezier(span, extension, fit, *smooth)) {
        served = extension.path;
      }
    }
  }
  int done = 0;
  for (const Extension& extension : extensions) {
    // A first handle is often upright, and so has a zero.
    if (done < tuning_.fits &&
        beam_.wants(*extension.path,
                    extension.bytes + least_control_bytes(extension.bytes) + least_handle_bytes) &&
        offer_bezier(span, extension, fit, fit.as_cubic())) {
      ++done;
    }
  }
}

// What a control point is likely to cost at the least, beside an end point of these bytes.
double Candidates::least_control_bytes(int end_bytes) const {
  return std::max(least_handle_bytes, tuning_.handle_share * end_bytes);
}

double Candidates::hoped_bytes(const Guess& guess, Point from) const {
  const auto size = [&](Point p) {
    return costs_.size(Point{nearest_whole(p.x - from.x), nearest_whole(p.y - from.y)});
  };
  const double last = size(guess.controls.last) - tuning_.luck;
  return guess.freedom == Freedom::both_handles
             ? last + size(guess.controls.first) - tuning_.luck / 2
             : last;
}

bool Candidates::offer_bezier(const Span& span, const Extension& extension,
                              const BezierFit& free_fit, const Guess& guess) {
  const PartialPath& path = *extension.path;
  if (beam_.has_offers() && !beam_.wants(path, extension.bytes + hoped_bytes(guess, path.at))) {
    return true;
  }
  const char command = guess.freedom == Freedom::both_handles  ? 'C'
                       : guess.freedom == Freedom::last_handle ? 'S'
                                                               : 'Q';
  Aim start = beam_.start_aim(path, span.length());
  if (command == 'S') {
    // The fit cannot turn its start. With no first handle, it leaves towards the last one.
    const Aim widened{start.direction, hopeless_slacks * start.slack};
    if (guess.controls.first == path.at && widened.is_missed_by(guess.controls.last - path.at)) {
      return false;
    }
    start = {};
  }
  BezierFit fit(free_fit, guess, extension.ends());
  const Aim end = beam_.end_aim(path, span.length());
  if (!fit.improve(refit_iterations, moved_curve_limit, start, end)) {
    return false;
  }
  Roundings roundings = fit.roundings(costs_, path.at, beam_.step(path.node), tuning_.roundings);
  while (const std::optional<Controls> offsets = roundings.next()) {
    const Cubic cubic{path.at, command == 'S' ? guess.controls.first : path.at + offsets->first,
                      path.at + offsets->last, extension.to};
    if (start.is_missed_by((command == 'Q' ? cubic.p2 : cubic.p1) - cubic.p0) ||
        end.is_missed_by(cubic.p3 - cubic.p2)) {
      roundings.allow_another();
      continue;
    }
    const ByteCount spelled =
        command == 'C' ? costs_.command(path.spelled, 'C', path.at, {cubic.p1, cubic.p2, cubic.p3})
                       : costs_.command(path.spelled, command, path.at, {cubic.p2, cubic.p3});
    if (!beam_.wants(path, spelled.bytes - path.spelled.bytes)) {
      return true;  // The roundings that are left seldom cost less.
    }
    const Quadratic quadratic{path.at, cubic.p2, extension.to};
    const double error = fit.error_of(command == 'Q' ? to_cubic(quadratic) : cubic);
    if (error <= sampled_limit &&
        beam_.offer(path, command == 'Q' ? Segment(quadratic) : cubic, spelled, error)) {
      return true;
    }
  }
  return false;
}

// The fits know nothing of ellipses, and may fail at a cusp or a loop. The source's own segment,
// rounded, is proven directly.
void Candidates::offer_source(std::size_t from) {
  const Run run = sampled_.run(from, beam_.node());
  const auto longest = std::ranges::max_element(run, {}, [](const Segment& segment) {
    return squared_norm(end_point(segment) - start_point(segment)) +
           (std::holds_alternative<Line>(segment) ? 0 : 1);
  });
  const auto* arc = std::get_if<Arc>(&*longest);
  const bool is_ellipse = arc != nullptr && arc->radii.x != arc->radii.y;
  if (std::holds_alternative<Line>(*longest) || (!is_ellipse && beam_.has_offers())) {
    return;
  }
  const double finest = beam_.step(from);
  for (const Extension& extension : extensions_from(from)) {
    const PartialPath& path = *extension.path;
    for (const double step : {100 * finest, 10 * finest, finest}) {
      const auto on_grid = [step](Point p) {
        return Point{nearest_multiple(p.x, step), nearest_multiple(p.y, step)};
      };
      Segment segment;
      ByteCount spelled;
      if (arc != nullptr) {
        const double rotation = nearest_multiple(
            arc->rotation, std::max(step > finest ? 1 : finest / 10, 1e-3 / costs_.one()));
        segment = arc_or_line(
            {path.at, extension.to, on_grid(arc->radii), rotation, arc->large, arc->positive});
        spelled = costs_.arc(path.spelled, path.at, on_grid(arc->radii), rotation, extension.to);
      } else if (step == finest) {
        const auto* quadratic = std::get_if<Quadratic>(&*longest);
        const Cubic source =
            quadratic == nullptr ? std::get<Cubic>(*longest) : to_cubic(*quadratic);
        const Cubic cubic{path.at, path.at + on_grid(source.p1 - source.p0),
                          extension.to + on_grid(source.p2 - source.p3), extension.to};
        segment = cubic;
        spelled = costs_.command(path.spelled, 'C', path.at, {cubic.p1, cubic.p2, cubic.p3});
      } else {
        continue;
      }
      if (!beam_.wants(path, spelled.bytes - path.spelled.bytes) ||
          (deviation_within(run, run_of(segment), constraints_.tolerance, constraints_.tolerance) &&
           beam_.offer(path, segment, spelled))) {
        break;
      }
    }
  }
}

}  // namespace courbe::detail
