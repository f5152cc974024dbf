#include "courbe/simplify/search/beam.hpp"

#include <algorithm>

#include "courbe/preserve/single_precision.hpp"

namespace courbe::detail {
namespace {

constexpr double offset_cost = 0.2;       ///< in bytes, for a node that is a whole tolerance off
constexpr double side_offset = 0.6;       ///< in tolerances
constexpr double least_side_share = 0.3;  ///< of `side_offset`, that must be left after rounding
constexpr double node_reach = 0.999;      ///< in tolerances; the rest is room for the proof

constexpr double plain_hook = to_radians(15);  ///< the least turn that shows as a hook
constexpr double hook_growth = 1.3;            ///< how much a hook of the source may grow
constexpr double plain_loop = to_radians(60);  ///< added turning that shows under a wide stroke

// A node allows some turn of its tangents. One segment takes only a share of that, where the
// segment on the other side is not known yet or a fit is likely to miss its aim.
constexpr double seam_share = 0.5;          ///< the piece beyond the seam takes the other half
constexpr double start_share = 0.8;         ///< at a smooth start, which the last segment must meet
constexpr double stroke_aim_share = 0.7;    ///< `StrokeGuard::slack` is only an estimate
constexpr double seam_stroke_share = 0.4;   ///< the same at a seam
constexpr double closing_join_share = 0.9;  ///< of a closed contour's first join
constexpr double refined_share = 0.4;       ///< at a node where the search has failed twice

/// The control point that S or T would mirror.
std::optional<Point> last_control(const Segment& segment) {
  if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    return cubic->p2;
  }
  const auto* quadratic = std::get_if<Quadratic>(&segment);
  return quadratic == nullptr ? std::nullopt : std::optional(quadratic->p1);
}

/// Whether the same segments can follow both paths, in about the same bytes.
bool are_alike(const PartialPath& a, const PartialPath& b, bool is_smooth) {
  if (a.at != b.at) {
    return false;
  }
  return !is_smooth || (a.segment.index() == b.segment.index() &&
                        last_control(a.segment) == last_control(b.segment));
}

double step_at(int refinement) { return refinement <= 1 ? 1 : 1 / power_of_ten(refinement - 1); }

/// The values near a target that are worth trying for one coordinate.
struct Choices {
  std::array<double, 3> values;
  std::array<double, 3> misses;  ///< squared; infinite for a value that is not to be tried

  Choices(double only, double target)
      : values{only, only, only}, misses{square(only - target), infinity, infinity} {}

  /// The nearest on the grid, and those that are short as a step from `from` or by themselves.
  Choices(double target, double from, const ByteCosts& costs)
      : values{nearest_whole(target), from + costs.shorter_near(target - from),
               costs.shorter_near(target)} {
    constexpr std::array<double, 2> penalty{0, infinity};
    misses = {
        square(values[0] - target),
        square(values[1] - target) + penalty[static_cast<std::size_t>(values[1] == values[0])],
        square(values[2] - target) + penalty[static_cast<std::size_t>(values[2] == values[0]) |
                                             static_cast<std::size_t>(values[2] == values[1])]};
  }
};

}  // namespace

Beam::Beam(const Piece& piece, const SampledPiece& sampled, const Constraints& constraints,
           const ByteCosts& costs, const Tuning& tuning, Scratch& scratch)
    : piece_(piece),
      sampled_(sampled),
      nodes_(sampled.nodes()),
      constraints_(constraints),
      costs_(costs),
      tuning_(tuning),
      paths_(scratch.memory()),
      starts_(scratch.memory()),
      precision_(nodes_.size(), scratch.memory()),
      offers_(scratch.memory()) {
  paths_.reserve(nodes_.size() * tuning.beam);
  starts_.reserve(nodes_.size() + 1);
  starts_.push_back(0);
  offers_.reserve(tuning.beam + 1);
  for (std::size_t i = 1; i < nodes_.size(); ++i) {
    if (nodes_[i].circulars > nodes_[i - 1].circulars) {  // A circle is not moved to save a digit.
      precision_[i - 1].refinement = std::max(precision_[i - 1].refinement, 1);
      precision_[i].refinement = 1;
    }
    if (nodes_[i].ends_hook) {
      precision_[i - 1].refinement = precision_[i].refinement = spare_decimals + 1;
    }
  }
  if (sampled.returns()) {
    precision_.front().refinement =
        std::max(precision_.front().refinement, precision_.back().refinement);
  }
}

Point Beam::goal_of(const PartialPath& path) const {
  if (piece_.end) {
    return piece_.end->at;
  }
  return path.first == PartialPath::none ? path.at : start_point(paths_[path.first].segment);
}

std::optional<double> Beam::whole_coordinate(double steps) const {
  constexpr double noise = 1e-6;  // in steps
  const double whole = nearest_multiple(steps, std::max(costs_.one(), 1.0));
  return std::abs(steps - whole) < noise ? std::optional(whole) : std::nullopt;
}

const Beam::Endpoints& Beam::endpoints(Point from, std::optional<double> x,
                                       std::optional<double> y) {
  const Node& here = nodes_[node()];
  const Point target = here.source.at;
  // An upright line at a whole coordinate is often the edge of a pixel or of the page.
  x = !x && here.ends_vertical ? whole_coordinate(target.x) : x;
  y = !y && here.ends_horizontal ? whole_coordinate(target.y) : y;
  const int level = refinement(node());
  const auto along = [&](const std::optional<double>& forced, double aim, double start) {
    return forced      ? Choices(*forced, aim)
           : level > 0 ? Choices(nearest_multiple(aim, step_at(level)), aim)
                       : Choices(aim, start, costs_);
  };
  const Choices xs = along(x, target.x, from.x);
  const Choices ys = along(y, target.y, from.y);
  const double reach2 = square(node_reach * constraints_.tolerance);
  places_.clear();
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t k = 0; k < 3; ++k) {
      places_.push_back_if(xs.misses[i] + ys.misses[k] <= reach2, {xs.values[i], ys.values[k]});
    }
  }
  if (tuning_.side_endpoints && !x && !y && level == 0) {
    add_side_endpoints(from, places_);
  }
  return places_;
}

// A node to one side lets the segments swing across the source, and so reach farther.
void Beam::add_side_endpoints(Point from, Endpoints& places) const {
  const Node& here = nodes_[node()];
  const Point left = side_offset * constraints_.tolerance * perpendicular(here.aim);
  const double reach2 = square(node_reach * constraints_.tolerance);
  for (const Point side : {left, -left}) {
    const Point aside = here.source.at + side;
    const std::array xs{nearest_whole(aside.x), from.x + costs_.shorter_near(aside.x - from.x)};
    const std::array ys{nearest_whole(aside.y), from.y + costs_.shorter_near(aside.y - from.y)};
    // The last that is in reach has the most short numbers.
    std::size_t best = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      const Point offset = Point{xs[i % 2], ys[i / 2]} - here.source.at;
      const auto fits =
          static_cast<std::size_t>(squared_norm(offset) <= reach2) &
          static_cast<std::size_t>(dot(offset, side) > least_side_share * squared_norm(side));
      best = std::max(best, fits * (i + 1));
    }
    if (best > 0) {
      const Point place{xs[(best - 1) % 2], ys[(best - 1) / 2]};
      places.push_back_if(std::ranges::find(places, place) == places.end(), place);
    }
  }
}

const Beam::Endpoints& Beam::endpoints(const PartialPath& path) {
  const Node& from = nodes_[path.node];
  const Node& here = nodes_[node()];
  std::optional<double> x;
  std::optional<double> y;
  if (here.at_goal_x || here.verticals > from.verticals) {
    x = here.at_goal_x ? goal_of(path).x : path.at.x;
  }
  if (here.at_goal_y || here.horizontals > from.horizontals) {
    y = here.at_goal_y ? goal_of(path).y : path.at.y;
  }
  return endpoints(path.at, x, y);
}

double Beam::step(std::size_t from) const {
  return step_at(std::max(refinement(from), refinement(node())));
}

Aim Beam::start_aim(const PartialPath& path, double length) const {
  const Node& from = nodes_[path.node];
  const bool is_start = path.previous == PartialPath::none;
  const double smooth = from.allowed_turn(is_start ? length : std::min(length, path.length));
  if (smooth <= from.stroke_slack) {
    return is_start ? Aim{from.aim, (piece_.start ? seam_share : start_share) * smooth}
                    : Aim{path.tangent, smooth};
  }
  return {from.source.out,
          (piece_.start && is_start ? seam_stroke_share : stroke_aim_share) * from.stroke_slack};
}

Aim Beam::end_aim(const PartialPath& path, double length) const {
  const Node& here = nodes_[node()];
  const double share = is_last() && piece_.end  ? seam_share
                       : refinement(node()) > 1 ? refined_share
                                                : 1;
  const bool meets_start = is_last() && sampled_.returns() && path.first != PartialPath::none;
  const double next_length =
      meets_start ? paths_[path.first].length : here.room / constraints_.tolerance;
  const double smooth = here.allowed_turn(std::min(length, next_length));
  if (smooth > here.stroke_slack) {
    return {here.source.in, stroke_aim_share * share * here.stroke_slack};
  }
  return meets_start ? Aim{start_tangent(paths_[path.first].segment), smooth}
                     : Aim{here.aim, share * smooth};
}

bool Beam::may_join(const Node& node, const Joint& joint, double length) const {
  const double turn2 = squared_norm(joint.in - joint.out);
  return squared_norm(joint.out - node.source.out) <= square(node.tangent_slack) &&
         turn2 <= square(node.allowed_turn(length)) && turn2 >= square(node.least_turn) &&
         (constraints_.guards.empty() || constraints_.allows(node.source, joint));
}

bool Beam::may_leave(const PartialPath& path, Point tangent, double length) const {
  const Node& from = nodes_[path.node];
  if (path.previous != PartialPath::none) {
    return may_join(from, {path.at, path.tangent, tangent}, std::min(length, path.length));
  }
  const bool is_shared = piece_.start || piece_.closed;  // The other side may move as well.
  return (!piece_.start || distance(tangent, from.bisector()) <= from.allowed_turn(length) / 2) &&
         constraints_.allows(from.source, {path.at, from.source.in, tangent},
                             piece_.start ? seam_share
                             : is_shared  ? closing_join_share
                                          : 1);
}

bool Beam::may_arrive(const PartialPath& path, Point leaving) const {
  const Node& here = nodes_[node()];
  if (is_last() && sampled_.returns()) {
    const PartialPath& first = path.first < paths_.size() ? paths_[path.first] : path;
    const Point out = &first == &path ? leaving : start_tangent(first.segment);
    const double allowed = here.allowed_turn(std::min(path.length, first.length));
    return distance(path.tangent, out) <= allowed &&
           constraints_.allows(here.source, {path.at, path.tangent, piece_.closed ? out : Point{}});
  }
  // The next segment is not known yet, but it must stand a chance.
  const bool is_seam = is_last() && piece_.end;
  const double share = is_seam                               ? seam_share
                       : is_last() || refinement(node()) < 2 ? 1
                                                             : refined_share;
  const double allowed =
      share * here.allowed_turn(std::min(path.length, here.room / constraints_.tolerance));
  const double miss2 = is_seam ? squared_norm(path.tangent - here.bisector())
                               : std::min(squared_norm(path.tangent - here.aim),
                                          squared_norm(path.tangent - here.source.in));
  return squared_norm(path.tangent - here.source.in) <= square(here.tangent_slack) &&
         squared_norm(path.tangent - here.source.out) >= square(here.least_turn) &&
         miss2 <= square(allowed) &&
         (constraints_.guards.empty() ||
          constraints_.allows(here.source, {path.at, path.tangent, here.source.out}, share));
}

// A handle that is short and askew meets the rules at its node, and then turns the curve at once.
bool Beam::adds_hook(const PartialPath& path, Point leaving) const {
  const auto* cubic = std::get_if<Cubic>(&path.segment);
  const auto* quadratic = std::get_if<Quadratic>(&path.segment);
  if ((cubic == nullptr && quadratic == nullptr) || nodes_[node()].ends_hook) {
    return false;
  }
  const Cubic curve = cubic != nullptr ? *cubic : to_cubic(*quadratic);
  const double reach = std::min(sampled_.hook_reach(), path.length * constraints_.tolerance / 3);
  const auto is_hooked = [&](const Cubic& from_node, std::size_t at, bool forwards, Point tangent) {
    if (!may_hook(from_node, reach, plain_hook)) {
      return false;
    }
    const bool shows =
        sampled_.has_wide_stroke() || nodes_[at].allowed_turn(path.length) < plain_hook;
    const double turn = shows ? hook(from_node, tangent, reach) : 0;
    return turn > plain_hook &&
           turn > plain_hook + hook_growth * sampled_.turn_within(at, forwards, reach);
  };
  return is_hooked(curve, paths_[path.previous].node, true, leaving) ||
         is_hooked(reversed(curve), node(), false, -path.tangent);
}

// A loop smaller than the tolerance is within the bound, but a wide stroke sweeps a disc around it.
bool Beam::adds_loop(const PartialPath& path) const {
  const double turning = sampled_.has_wide_stroke() ? total_turn(path.segment) : 0;
  return turning > plain_loop && !nodes_[node()].ends_hook &&
         !sampled_.turns_by(paths_[path.previous].node, node(), turning - plain_loop);
}

void Beam::offer_starts() {
  const Point cursor = piece_.cursor;
  for (const Point at : piece_.start ? endpoints(cursor, piece_.start->at.x, piece_.start->at.y)
                                     : endpoints(cursor, {}, {})) {
    PartialPath path{
        .segment = Line{at, at}, .at = at, .spelled = costs_.command({}, 'M', cursor, {at})};
    path.score = path.spelled.bytes + offset_cost * offset2(at);
    keep(path);
  }
}

bool Beam::offer(const PartialPath& path, const Segment& segment, ByteCount spelled, double error) {
  const Point at = end_point(segment);
  const double score = spelled.bytes + node_cost * (path.segments + 1) + offset_cost * offset2(at);
  if (spelled.bytes - path.spelled.bytes >= ByteCosts::unwritable) {
    return false;
  }
  if (!(score < threshold_)) {
    return true;
  }
  const auto [leaving, arriving] = tangents(segment);
  const double length = sampled_.apparent_length(path.node, node());
  if (leaving == Point{} || !may_leave(path, leaving, length)) {
    return false;
  }
  PartialPath next{segment,
                   at,
                   arriving,
                   length,
                   spelled,
                   path.segments + 1,
                   score,
                   static_cast<std::uint32_t>(node()),
                   static_cast<std::uint32_t>(index_of(path)),
                   path.first};
  if (!may_arrive(next, leaving) || adds_hook(next, leaving) || adds_loop(next)) {
    return false;
  }
  if ((precision_[node()].proves || error > tuning_.risky_error) && !prove_at_once(next)) {
    return false;
  }
  keep(next);
  return true;
}

// A proof takes as long as the run is. After a failure, only shorter runs are tried, so that all
// the failures at a node cost no more than a few proofs.
bool Beam::prove_at_once(PartialPath& path) {
  constexpr std::size_t cheap_run = 32;
  const std::size_t size = sampled_.run(paths_[path.previous].node, path.node).size();
  if (size > std::max(longest_to_prove_, cheap_run)) {
    return false;
  }
  path.proven = bound(path);
  longest_to_prove_ = path.proven ? longest_to_prove_ : size * 2 / 3;
  return path.proven.has_value();
}

void Beam::keep(const PartialPath& path) {
  const std::size_t width = is_last() ? 1 : tuning_.beam;
  if (width == 1) {
    if (offers_.empty()) {
      offers_.push_back(path);
    } else if (path.score < offers_[0].score) {
      offers_[0] = path;
    }
    threshold_ = offers_[0].score;
    return;
  }
  const bool is_smooth = nodes_[node()].is_smooth();
  const auto twin = std::ranges::find_if(
      offers_, [&](const PartialPath& other) { return are_alike(path, other, is_smooth); });
  if (twin != offers_.end()) {
    if (twin->score <= path.score) {
      return;
    }
    offers_.erase(twin);
  }
  offers_.insert(std::ranges::upper_bound(offers_, path.score, {}, &PartialPath::score), path);
  threshold_ = offers_.front().score + tuning_.margin;
  while (offers_.size() > width || offers_.back().score > threshold_) {
    offers_.pop_back();
  }
  if (offers_.size() == width) {
    threshold_ = offers_.back().score;
  }
}

void Beam::advance() {
  for (PartialPath& path : offers_) {
    if (path.segments == 1) {
      path.first = static_cast<std::uint32_t>(paths_.size());
    }
    paths_.push_back(path);
  }
  starts_.push_back(static_cast<std::uint32_t>(paths_.size()));
  offers_.clear();
  threshold_ = infinity;
  longest_to_prove_ = SIZE_MAX;
}

void Beam::rewind(std::size_t node) {
  starts_.resize(node + 1);
  paths_.resize(starts_.back());
}

std::optional<double> Beam::bound(const PartialPath& path) const {
  const double room =
      constraints_.tolerance - arc_sensitivity(path.segment, constraints_.float_step);
  const Run source = sampled_.run(paths_[path.previous].node, path.node);
  if (!(room > 0)) {
    return std::nullopt;
  }
  // Folds and cusps need the slow proof, but it seldom pays until a node has been hard to reach.
  return refinement(path.node) > 0 ? deviation_within(source, run_of(path.segment), room, room)
                                   : paired_deviation_within(source, run_of(path.segment), room);
}

bool Beam::prove(std::size_t index) {
  PartialPath& path = paths_[index];
  path.proven = path.proven ? path.proven : bound(path);
  return path.proven.has_value();
}

void Beam::settle(std::size_t index) {
  for (; index != PartialPath::none && !paths_[index].settled; index = paths_[index].previous) {
    paths_[index].settled = true;
  }
}

bool Beam::refine(std::size_t node) {
  if (precision_[node].refinement > spare_decimals) {
    return false;
  }
  ++precision_[node].refinement;
  return true;
}

}  // namespace courbe::detail
