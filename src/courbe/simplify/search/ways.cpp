#include "courbe/simplify/search/ways.hpp"

#include <algorithm>

namespace courbe::detail {
namespace {

constexpr double stray_price = 0.2;  ///< in bytes, for a node that is a whole tolerance off
constexpr double sidestep = 0.6;     ///< in tolerances
constexpr double plain_hook = to_radians(15);

/// The control point that S or T would mirror.
std::optional<Point> last_control(const Segment& segment) {
  if (const auto* cubic = std::get_if<Cubic>(&segment)) {
    return cubic->p2;
  }
  const auto* quadratic = std::get_if<Quadratic>(&segment);
  return quadratic == nullptr ? std::nullopt : std::optional(quadratic->p1);
}

/// Whether the same segments can follow both ways, at about the same price.
bool are_alike(const Way& a, const Way& b, bool is_smooth) {
  if (a.at != b.at) {
    return false;
  }
  return !is_smooth || (a.segment.index() == b.segment.index() &&
                        last_control(a.segment) == last_control(b.segment));
}

double step_at(int refinement) { return refinement <= 1 ? 1 : 1 / power_of_ten(refinement - 1); }

/// The values near `target` that are worth trying for one coordinate.
Few<double, 3> choices(double target, double from, int refinement) {
  Few<double, 3> values;
  values.push_back(nearest_multiple(target, step_at(refinement)));
  if (refinement == 0) {
    for (const double value :
         {from + nearest_multiple(target - from, 10), nearest_multiple(target, 10)}) {
      if (value != values.front() && value != values.back()) {
        values.push_back(value);
      }
    }
  }
  return values;
}

}  // namespace

Ways::Ways(const Piece& piece, const Trace& trace, const Demands& demands, const Prices& prices,
           const Tuning& tuning, Scratch& scratch)
    : piece_(piece),
      trace_(trace),
      nodes_(trace.nodes()),
      demands_(demands),
      prices_(prices),
      tuning_(tuning),
      ways_(scratch.memory()),
      starts_(scratch.memory()),
      caution_(nodes_.size(), scratch.memory()),
      offers_(scratch.memory()) {
  ways_.reserve(nodes_.size() * tuning.beam);
  starts_.reserve(nodes_.size() + 1);
  starts_.push_back(0);
  offers_.reserve(tuning.beam + 1);
  for (std::size_t i = 1; i < nodes_.size(); ++i) {
    if (nodes_[i].ends_hook) {
      caution_[i - 1].refinement = caution_[i].refinement = spare_decimals + 1;
    }
  }
  if (trace.returns()) {
    caution_.front().refinement = std::max(caution_.front().refinement, caution_.back().refinement);
  }
}

Point Ways::goal_of(const Way& way) const {
  if (piece_.end) {
    return piece_.end->at;
  }
  return way.first == Way::none ? way.at : start_point(ways_[way.first].segment);
}

Ways::Stations Ways::stations(Point from, std::optional<double> x, std::optional<double> y) const {
  const Point target = nodes_[node()].source.at;
  const auto along = [&](std::optional<double> forced, double aim, double start) {
    Few<double, 3> one;
    one.push_back(forced.value_or(0));
    return forced ? one : choices(aim, start, refinement(node()));
  };
  Stations places;
  const Few<double, 3> ys = along(y, target.y, from.y);
  for (const double a : along(x, target.x, from.x)) {
    for (const double b : ys) {
      if (is_in_reach({a, b})) {
        places.push_back({a, b});
      }
    }
  }
  if (tuning_.sidesteps && !x && !y && refinement(node()) == 0) {
    add_sidesteps(from, places);
  }
  return places;
}

// A node to one side lets the segments swing across the source, and so reach farther.
void Ways::add_sidesteps(Point from, Stations& places) const {
  const Node& here = nodes_[node()];
  const Point left = sidestep * demands_.tolerance * perpendicular(here.aim);
  for (const Point side : {left, -left}) {
    const Point aside = here.source.at + side;
    const Point fine{nearest_whole(aside.x), nearest_whole(aside.y)};
    const Point coarse = from + Point{nearest_multiple(aside.x - from.x, 10),
                                      nearest_multiple(aside.y - from.y, 10)};
    std::optional<Point> best;
    for (const Point p : {fine, Point{coarse.x, fine.y}, Point{fine.x, coarse.y}, coarse}) {
      if (is_in_reach(p) && dot(p - here.source.at, side) > 0.3 * squared_norm(side) &&
          (!best || prices_.size(p - from) < prices_.size(*best - from))) {
        best = p;
      }
    }
    if (best && std::ranges::find(places, *best) == places.end()) {
      places.push_back(*best);
    }
  }
}

bool Ways::is_in_reach(Point place) const {
  return squared_norm(place - nodes_[node()].source.at) <= square(0.999 * demands_.tolerance);
}

Ways::Stations Ways::stations(const Way& way) const {
  const Node& from = nodes_[way.node];
  const Node& here = nodes_[node()];
  std::optional<double> x;
  std::optional<double> y;
  if (here.at_goal_x || here.verticals > from.verticals) {
    x = here.at_goal_x ? goal_of(way).x : way.at.x;
  }
  if (here.at_goal_y || here.horizontals > from.horizontals) {
    y = here.at_goal_y ? goal_of(way).y : way.at.y;
  }
  return stations(way.at, x, y);
}

double Ways::step(std::size_t from) const {
  return step_at(std::max(refinement(from), refinement(node())));
}

Aim Ways::start_aim(const Way& way, double length) const {
  const Node& from = nodes_[way.node];
  const bool is_start = way.previous == Way::none;
  const double smooth = from.allowed_turn(is_start ? length : std::min(length, way.length));
  if (smooth <= from.pen_slack) {
    return is_start ? Aim{from.aim, (piece_.start ? 0.5 : 0.8) * smooth} : Aim{way.tangent, smooth};
  }
  return {from.source.out, (piece_.start && is_start ? 0.4 : 0.7) * from.pen_slack};
}

Aim Ways::end_aim(const Way& way, double length) const {
  const Node& here = nodes_[node()];
  const double share = is_last() && piece_.end ? 0.5 : refinement(node()) > 1 ? 0.4 : 1;
  const bool meets_start = is_last() && trace_.returns() && way.first != Way::none;
  const double next_length = meets_start ? ways_[way.first].length : here.room / demands_.tolerance;
  const double smooth = here.allowed_turn(std::min(length, next_length));
  if (smooth > here.pen_slack) {
    return {here.source.in, 0.7 * share * here.pen_slack};
  }
  return meets_start ? Aim{start_tangent(ways_[way.first].segment), smooth}
                     : Aim{here.aim, share * smooth};
}

bool Ways::may_join(const Node& node, const Joint& joint, double length) const {
  const double turn2 = squared_norm(joint.in - joint.out);
  return turn2 <= square(node.allowed_turn(length)) && turn2 >= square(node.least_turn) &&
         (demands_.pens.empty() || demands_.allows(node.source, joint));
}

bool Ways::may_leave(const Way& way, Point tangent, double length) const {
  const Node& from = nodes_[way.node];
  if (way.previous != Way::none) {
    return may_join(from, {way.at, way.tangent, tangent}, std::min(length, way.length));
  }
  const bool is_shared = piece_.start || piece_.closed;  // The other side may move as well.
  return (!piece_.start || distance(tangent, from.source.out) <= from.allowed_turn(length) / 2) &&
         demands_.allows(from.source, {way.at, from.source.in, tangent},
                         piece_.start ? 0.5
                         : is_shared  ? 0.9
                                      : 1);
}

bool Ways::may_arrive(const Way& way, Point leaving) const {
  const Node& here = nodes_[node()];
  if (is_last() && trace_.returns()) {
    const Way& first = way.first < ways_.size() ? ways_[way.first] : way;
    const Point out = &first == &way ? leaving : start_tangent(first.segment);
    const double allowed = here.allowed_turn(std::min(way.length, first.length));
    return distance(way.tangent, out) <= allowed &&
           demands_.allows(here.source, {way.at, way.tangent, piece_.closed ? out : Point{}});
  }
  // The next segment is not known yet, but it must stand a chance.
  const bool is_seam = is_last() && piece_.end;
  const double share = is_seam ? 0.5 : is_last() || refinement(node()) < 2 ? 1 : 0.4;
  const double allowed =
      share * here.allowed_turn(std::min(way.length, here.room / demands_.tolerance));
  return squared_norm(way.tangent - here.source.out) >= square(here.least_turn) &&
         std::min(squared_norm(way.tangent - here.aim),
                  squared_norm(way.tangent - here.source.in)) <= square(allowed) &&
         (demands_.pens.empty() ||
          demands_.allows(here.source, {way.at, way.tangent, here.source.out}, share));
}

// A handle that is short and askew meets the rules at its node, and then turns the curve at once.
bool Ways::adds_hook(const Way& way, Point leaving) const {
  const auto* cubic = std::get_if<Cubic>(&way.segment);
  const auto* quadratic = std::get_if<Quadratic>(&way.segment);
  if ((cubic == nullptr && quadratic == nullptr) || nodes_[node()].ends_hook) {
    return false;
  }
  const Cubic curve = cubic != nullptr ? *cubic : to_cubic(*quadratic);
  const double reach = std::min(trace_.hook_reach(), way.length * demands_.tolerance / 3);
  const auto is_hooked = [&](const Cubic& from_node, std::size_t at, bool forwards, Point tangent) {
    const bool shows = trace_.has_wide_pen() || nodes_[at].allowed_turn(way.length) < plain_hook;
    const double turn = shows ? hook(from_node, tangent, reach) : 0;
    return turn > plain_hook && turn > plain_hook + 1.3 * trace_.turn_within(at, forwards, reach);
  };
  return is_hooked(curve, ways_[way.previous].node, true, leaving) ||
         is_hooked(reversed(curve), node(), false, -way.tangent);
}

void Ways::offer_starts() {
  const Point cursor = piece_.cursor;
  for (const Point at : piece_.start ? stations(cursor, piece_.start->at.x, piece_.start->at.y)
                                     : stations(cursor, {}, {})) {
    Way way{.segment = Line{at, at}, .at = at, .tally = prices_.command({}, 'M', cursor, {at})};
    way.score = way.tally.bytes +
                stray_price * squared_norm(at - nodes_[0].source.at) / square(demands_.tolerance);
    keep(way);
  }
}

bool Ways::offer(const Way& way, const Segment& segment, Tally tally) {
  const Node& here = nodes_[node()];
  const Point at = end_point(segment);
  const double score = tally.bytes + node_price * (way.segments + 1) +
                       stray_price * squared_norm(at - here.source.at) / square(demands_.tolerance);
  if (tally.bytes - way.tally.bytes >= Prices::unspeakable) {
    return false;
  }
  if (!(score < threshold_)) {
    return true;
  }
  const auto [leaving, arriving] = tangents(segment);
  const double length = trace_.apparent_length(way.node, node());
  if (leaving == Point{} || !may_leave(way, leaving, length)) {
    return false;
  }
  Way next{segment,
           at,
           arriving,
           length,
           tally,
           way.segments + 1,
           score,
           static_cast<std::uint32_t>(node()),
           static_cast<std::uint32_t>(index_of(way)),
           way.first};
  if (!may_arrive(next, leaving) || adds_hook(next, leaving)) {
    return false;
  }
  if (caution_[node()].proves && !prove_at_once(next)) {
    return false;
  }
  keep(next);
  return true;
}

// A proof takes as long as the run is. After a failure, only shorter runs are tried, so that all
// the failures at a node cost no more than a few proofs.
bool Ways::prove_at_once(Way& way) {
  constexpr std::size_t cheap_run = 32;
  const std::size_t size = trace_.run(ways_[way.previous].node, way.node).size();
  if (size > std::max(longest_to_prove_, cheap_run)) {
    return false;
  }
  way.proven = bound(way);
  longest_to_prove_ = way.proven ? longest_to_prove_ : size * 2 / 3;
  return way.proven.has_value();
}

void Ways::keep(const Way& way) {
  const bool is_smooth = nodes_[node()].allowed_turn(infinity) < infinity;
  const auto twin = std::ranges::find_if(
      offers_, [&](const Way& other) { return are_alike(way, other, is_smooth); });
  if (twin != offers_.end()) {
    if (twin->score <= way.score) {
      return;
    }
    offers_.erase(twin);
  }
  offers_.insert(std::ranges::upper_bound(offers_, way.score, {}, &Way::score), way);
  const std::size_t beam = is_last() ? 1 : tuning_.beam;
  threshold_ = offers_.front().score + tuning_.margin;
  while (offers_.size() > beam || offers_.back().score > threshold_) {
    offers_.pop_back();
  }
  if (offers_.size() == beam) {
    threshold_ = offers_.back().score;
  }
}

void Ways::advance() {
  for (Way& way : offers_) {
    if (way.segments == 1) {
      way.first = static_cast<std::uint32_t>(ways_.size());
    }
    ways_.push_back(way);
  }
  starts_.push_back(static_cast<std::uint32_t>(ways_.size()));
  offers_.clear();
  threshold_ = infinity;
  longest_to_prove_ = SIZE_MAX;
}

void Ways::rewind(std::size_t node) {
  starts_.resize(node + 1);
  ways_.resize(starts_.back());
}

std::optional<double> Ways::bound(const Way& way) const {
  return deviation_within(trace_.run(ways_[way.previous].node, way.node), run_of(way.segment),
                          demands_.tolerance, demands_.tolerance);
}

bool Ways::prove(std::size_t index) {
  Way& way = ways_[index];
  way.proven = way.proven ? way.proven : bound(way);
  return way.proven.has_value();
}

void Ways::settle(std::size_t index) {
  for (; index != Way::none && !ways_[index].settled; index = ways_[index].previous) {
    ways_[index].settled = true;
  }
}

bool Ways::refine(std::size_t node) {
  if (caution_[node].refinement > spare_decimals) {
    return false;
  }
  ++caution_[node].refinement;
  return true;
}

}  // namespace courbe::detail
