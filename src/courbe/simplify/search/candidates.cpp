#include "courbe/simplify/search/candidates.hpp"

#include <algorithm>

#include "courbe/simplify/search/arc_fit.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t max_span = 256;  ///< nodes under one segment
constexpr double least_line_bytes = 2;
constexpr double least_curve_bytes = 7;
constexpr double least_handle_bytes = 3.5;
/// A span is given up when its fit between the source's own nodes is off by this many tolerances.
/// Moving the ends can win back a little.
constexpr double line_limit = 1.7;
constexpr double arc_limit = 1;
constexpr double moved_curve_limit = 1.1;     ///< for a curve, once its ends are on the grid
constexpr double sampled_line_limit = 0.995;  ///< as `sampled_limit`; lines are sampled at nodes

/// The first handle that S would give a cubic after this path.
std::optional<Point> implied_handle(const PartialPath& path) {
  if (const auto* cubic = std::get_if<Cubic>(&path.segment)) {
    return 2 * path.at - cubic->p2;
  }
  return std::holds_alternative<Quadratic>(path.segment) ? std::nullopt : std::optional(path.at);
}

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
  const Node& last = sampled_.nodes()[to - 1];
  const std::size_t first = last.pinned ? to - 1 : to - std::min(to, max_span);
  const std::size_t first_curved = sampled_.nodes()[to].straights > last.straights
                                       ? to
                                       : std::max(first, to - std::min(to, tuning_.curve_span));
  horizon = {std::max(horizon.line, first), std::max(horizon.arc, first_curved),
             std::max(horizon.bezier, first_curved)};
  if (sampled_.nodes()[to].ends_hook) {
    offer_source(to - 1);
    return horizon;
  }
  offer_lines(horizon);
  if (!constraints_.only_points) {
    offer_curves(horizon);
    offer_source(to - 1);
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
    } else if (const Span span(sampled_, from, to, constraints_.tolerance);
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
    const Beam::Endpoints places = beam_.endpoints(path);
    const bool may_be_absolute = costs_.may_be_absolute(target, target - path.at);
    std::array<double, Beam::max_endpoints> ranks;
    for (std::size_t i = 0; i < places.size(); ++i) {
      const int relative = costs_.size(places[i] - path.at);
      ranks[i] = (may_be_absolute ? std::min(relative, costs_.size(places[i])) : relative) +
                 squared_norm(places[i] - target) / square(constraints_.tolerance);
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

void Candidates::offer_curves(Horizon& horizon) {
  const std::size_t to = beam_.node();
  int spans = 0;
  for (std::size_t from = std::min(horizon.arc, horizon.bezier); from < to; ++from) {
    const bool is_spare = spans >= tuning_.spans && (from + 1 < to || beam_.has_offers());
    if (beam_.to(from).empty() || is_spare ||
        !beam_.wants(beam_.to(from).front(), least_curve_bytes)) {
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
    if (std::ranges::none_of(extensions, is_wanted)) {
      continue;
    }
    const Span span(sampled_, from, to, constraints_.tolerance);
    if (from >= horizon.arc) {
      if (is_round(span, arc_limit)) {
        offer_arcs(span, extensions);
      } else {
        horizon.arc = from + 1;
      }
    }
    if (from < horizon.bezier || std::ranges::none_of(extensions, is_wanted)) {
      continue;
    }
    BezierFit fit(span);
    if (!fit.improve(tuning_.iterations, tuning_.curve_limit)) {
      horizon.bezier = from + 1;
      continue;
    }
    spans += fit.error() < 1 ? 1 : 0;
    if (tuning_.quadratics) {
      offer_quadratics(span, extensions, fit);
    }
    offer_cubics(span, extensions, fit);
  }
}

void Candidates::offer_arcs(const Span& span, const Extensions& extensions) {
  constexpr int least_head_bytes = 11;  // "a1 1 0 0 0 "
  for (const Extension& extension : extensions) {
    const PartialPath& path = *extension.path;
    if (extension.to == path.at || !beam_.wants(path, extension.bytes + least_head_bytes)) {
      continue;
    }
    if (const auto arc =
            cheapest_arc(span, extension.ends(), beam_.start_aim(path, span.length()),
                         beam_.end_aim(path, span.length()), costs_, beam_.step(path.node))) {
      beam_.offer(path, *arc, costs_.arc(path.spelled, path.at, arc->radii, 0, extension.to));
    }
  }
}

void Candidates::offer_quadratics(const Span& span, const Extensions& extensions, BezierFit fit) {
  if (!fit.make_quadratic()) {
    return;
  }
  int done = 0;
  const PartialPath* served = nullptr;
  for (const Extension& extension : extensions) {
    const PartialPath& path = *extension.path;
    const auto* before = std::get_if<Quadratic>(&path.segment);
    if (before != nullptr && beam_.wants(path, extension.bytes)) {
      const Quadratic mirrored{path.at, 2 * path.at - before->p1, extension.to};
      if (fit.admits(to_cubic(mirrored))) {
        beam_.offer(path, mirrored, costs_.command(path.spelled, 'T', path.at, {extension.to}));
      }
    }
    if (done < tuning_.fits && &path != served &&
        beam_.wants(path, extension.bytes + least_control_bytes(extension.bytes)) &&
        offer_bezier(span, extension, fit, 'Q')) {
      ++done;
      served = &path;
    }
  }
}

void Candidates::offer_cubics(const Span& span, const Extensions& extensions,
                              const BezierFit& fit) {
  const PartialPath* served = nullptr;
  for (const Extension& extension : extensions) {
    const auto handle = implied_handle(*extension.path);
    if (handle && extension.path != served &&
        beam_.wants(*extension.path, extension.bytes + least_control_bytes(extension.bytes))) {
      BezierFit smooth = fit;
      if (!smooth.fix_first_handle(*handle) ||
          offer_bezier(span, extension, smooth, 'S', *handle)) {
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
        offer_bezier(span, extension, fit, 'C')) {
      ++done;
    }
  }
}

// What a control point is likely to cost at the least, beside an end point of these bytes.
double Candidates::least_control_bytes(int end_bytes) const {
  return std::max(least_handle_bytes, tuning_.handle_share * end_bytes);
}

double Candidates::hoped_bytes(const Controls& controls, Point from, char command) const {
  const auto size = [&](Point p) {
    return costs_.size(Point{nearest_whole(p.x - from.x), nearest_whole(p.y - from.y)});
  };
  const double luck = (command == 'C' ? 1.5 : 1) * tuning_.luck;
  return size(controls.last) + (command == 'C' ? size(controls.first) : 0) - luck;
}

bool Candidates::offer_bezier(const Span& span, const Extension& extension,
                              const BezierFit& free_fit, char command, Point first) {
  const PartialPath& path = *extension.path;
  if (!beam_.wants(path,
                   extension.bytes + hoped_bytes(free_fit.free_controls(), path.at, command))) {
    return true;
  }
  BezierFit fit = free_fit;
  fit.move_ends(extension.ends());
  const Aim start = command == 'S' ? Aim{} : beam_.start_aim(path, span.length());
  const Aim end = beam_.end_aim(path, span.length());
  if (!fit.improve(command == 'C' ? 2 : 3, moved_curve_limit, start, end)) {
    return false;
  }
  Roundings roundings = fit.roundings(costs_, path.at, beam_.step(path.node), tuning_.roundings);
  while (const std::optional<Controls> offsets = roundings.next()) {
    const Cubic cubic{path.at, command == 'S' ? first : path.at + offsets->first,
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
    if (command == 'Q' ? fit.admits(to_cubic(quadratic)) && beam_.offer(path, quadratic, spelled)
                       : fit.admits(cubic) && beam_.offer(path, cubic, spelled)) {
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
