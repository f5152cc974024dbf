// Two regions of a map hold the same border twice. Simplified apart, the copies would open gaps. So
// contours are cut at junctions, the nodes where they meet or part, and the stretches that coincide
// form one border. Junctions are rounded first. Each border is then simplified once between its
// junctions, under the constraints of all who share it, and each contour is put together from its
// borders.
#include "courbe/simplify/borders/borders.hpp"

#include <algorithm>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/simplify/form/adoption.hpp"
#include "courbe/simplify/form/pieces.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::detail {
namespace {

constexpr int frozen = max_tightenings;
constexpr double copy_share = 0.02;         ///< of the tolerance, for numbers that are only rounded
constexpr double junction_share = 0.5;      ///< of the tolerance, for each coordinate
constexpr double visible_join_share = 0.5;  ///< for a junction; the rest is for its miter
constexpr std::size_t max_neighbours = 8;   ///< segments searched for a direction

}  // namespace

Borders::Borders(const SegmentRow& row, double tolerance,
                 std::span<const Constraints* const> constraints, const Tuning& tuning)
    : contours_(row.contours()),
      constraints_(constraints),
      tuning_(tuning),
      network_(find_network(row, tolerance)),
      junctions_(network_.junction_count),
      solutions_(network_.borders.size()) {
  for (const Stretch& stretch : network_.stretches) {
    double& detail = solutions_[stretch.border].detail;
    detail =
        std::min(detail, contours_[stretch.contour].detail->least(stretch.first, stretch.count));
  }
}

double Borders::Solution::share() const {
  return strictness == frozen ? copy_share
                              : std::max(copy_share, detail * std::pow(tightening, -strictness));
}

std::span<const Network::Stretch> Borders::stretches_of(std::size_t contour) const {
  const Stretch* all = network_.stretches.data();
  return {all + network_.contour_stretches[contour], all + network_.contour_stretches[contour + 1]};
}

std::vector<Segment> Borders::segments_of(const Stretch& stretch) const {
  const Contour& contour = *contours_[stretch.contour].contour;
  std::vector<Segment> segments;
  segments.reserve(stretch.count);
  for (std::size_t i = stretch.first; i < stretch.first + stretch.count; ++i) {
    segments.push_back(contour[i < contour.size() ? i : i - contour.size()]);
  }
  return segments;
}

Affine Borders::between(std::size_t from, std::size_t to) const {
  const Affine& a = contours_[from].to_page;
  const Affine& b = contours_[to].to_page;
  return a == b ? Affine{} : b.inverse().value_or(Affine{}) * a;
}

Grid Borders::fine_grid(std::size_t contour) const {
  return Grid(decimals_for(copy_share * constraints_[contour]->tolerance));
}

Point Borders::place(std::uint32_t junction, std::size_t contour) const {
  const Junction& j = junctions_[junction];
  const Affine map = between(j.contour, contour);
  return map == Affine{} ? j.at : fine_grid(contour).snap(map(j.at));
}

Joint Borders::joint_at(const Stretch& stretch, bool at_end) const {
  const Contour& contour = *contours_[stretch.contour].contour;
  const double negligible = constraints_[stretch.contour]->negligible();
  const std::size_t size = contour.size();
  const std::size_t along = stretch.first + (at_end ? stretch.count : 0);
  const std::size_t node = contour.closed() ? along % size : along;
  Joint joint{contour.node(node)};
  for (std::size_t k = 0; k < std::min(max_neighbours, size); ++k) {
    if (joint.in == Point{} && (contour.closed() || k < node)) {
      joint.in = end_tangent(contour[(node + size - 1 - k) % size], negligible);
    }
    if (joint.out == Point{} && (contour.closed() || node + k < size)) {
      joint.out = start_tangent(contour[(node + k) % size], negligible);
    }
  }
  return joint;
}

/// Of all the contours that go on from this end, the one that does so most smoothly binds most.
Seam Borders::seam(std::size_t border, bool at_end) const {
  const Stretch& leader = network_.stretches[network_.borders[border].front()];
  Seam best{place(at_end ? leader.end : leader.start, leader.contour)};
  double least_turn = infinity;
  for (const std::uint32_t index : network_.borders[border]) {
    const Stretch& stretch = network_.stretches[index];
    const bool at_own_end = at_end != stretch.reversed;
    const Joint joint = joint_at(stretch, at_own_end);
    if (!joint.is_end() && distance(joint.in, joint.out) < least_turn) {
      least_turn = distance(joint.in, joint.out);
      const Point onward = (stretch.reversed ? -1 : 1) * (at_own_end ? joint.out : joint.in);
      best.neighbour = unit(between(stretch.contour, leader.contour).linear(onward));
    }
  }
  return best;
}

std::vector<bool> Borders::place_junctions() {
  std::vector<double> before(junctions_.size());
  std::ranges::transform(junctions_, before.begin(), &Junction::tolerance);
  for (const Stretch& stretch : network_.stretches) {
    for (const bool at_end : {false, true}) {
      if (stretch.start == no_index || !solutions_[stretch.border].is_stale) {
        continue;
      }
      Junction& junction = junctions_[at_end ? stretch.end : stretch.start];
      const Joint joint = joint_at(stretch, at_end);
      junction.contour = junction.contour == no_index ? stretch.contour : junction.contour;
      junction.sources.add(between(stretch.contour, junction.contour)(joint.at));
      const Constraints& constraints = *constraints_[stretch.contour];
      const bool shows = std::ranges::any_of(
          constraints.guards, [&](const StrokeGuard& guard) { return guard.shows(joint); });
      junction.tolerance = std::min(junction.tolerance,
                                    (shows ? visible_join_share : 1) *
                                        solutions_[stretch.border].share() * constraints.tolerance /
                                        between(junction.contour, stretch.contour).max_stretch());
    }
  }
  std::vector<bool> moved(junctions_.size());
  for (std::size_t i = 0; i < junctions_.size(); ++i) {
    if (Junction& junction = junctions_[i]; junction.tolerance < before[i]) {
      const double spread = distance(junction.sources.min, junction.sources.max);
      const double limit =
          junction_share * std::max(junction.tolerance - spread, junction.tolerance / 5);
      const Point at = shortest_near(junction.sources.centre(), limit);
      moved[i] = std::exchange(junction.at, at) != at;
    }
  }
  return moved;
}

std::vector<bool> Borders::solve() {
  const std::vector<bool> moved = place_junctions();
  std::vector<std::size_t> stale;
  std::vector<bool> affected(contours_.size());
  for (std::size_t border = 0; border < solutions_.size(); ++border) {
    Solution& solution = solutions_[border];
    const Stretch& leader = network_.stretches[network_.borders[border].front()];
    if (solution.is_stale ||
        (leader.start != no_index && (moved[leader.start] || moved[leader.end]))) {
      stale.push_back(border);
      for (const std::uint32_t stretch : network_.borders[border]) {
        affected[network_.stretches[stretch].contour] = true;
      }
    }
    solution.is_stale = false;
  }
  parallel_for_alike(stale.size(), [&](std::size_t i) { measure_mismatches(stale[i]); });
  std::erase_if(stale, [&](std::size_t border) { return !(solutions_[border].tolerance > 0); });
  simplify_pieces(
      stale.size(), [&](std::size_t i) { return task_for(stale[i]); }, tuning_,
      [&](std::size_t i, std::optional<SimplifiedPiece> found) {
        solutions_[stale[i]].found = std::move(found);
      });
  return affected;
}

/// The first stretch, shifted to lie half way between those that have drifted apart.
std::vector<Segment> Borders::middle_line(std::size_t border) const {
  const Stretch& leader = network_.stretches[network_.borders[border].front()];
  Box middles;
  for (const std::uint32_t index : network_.borders[border]) {
    const Stretch& stretch = network_.stretches[index];
    const Contour& contour = *contours_[stretch.contour].contour;
    const std::size_t along =
        stretch.reversed ? stretch.count - stretch.count / 2 : stretch.count / 2;
    const std::size_t node = stretch.first + along;
    middles.add(between(stretch.contour, leader.contour)(
        contour.node(contour.closed() ? node % contour.size() : node)));
  }
  std::vector<Segment> segments = segments_of(leader);
  const Point shift = middles.centre() - start_point(segments[leader.count / 2]);
  if (norm(shift) > copy_share * constraints_[leader.contour]->tolerance) {
    for (Segment& segment : segments) {
      segment = transformed(segment, Affine::translation(shift));
    }
  }
  return segments;
}

void Borders::measure_mismatches(std::size_t border) {
  Solution& solution = solutions_[border];
  solution.found.reset();
  solution.mismatches.clear();
  solution.tolerance = solution.strictness == frozen ? 0 : infinity;
  if (solution.strictness == frozen) {
    return;
  }
  const Stretch& leader = network_.stretches[network_.borders[border].front()];
  const std::vector<Segment> middle = middle_line(border);
  for (const std::uint32_t index : network_.borders[border]) {
    const Stretch& stretch = network_.stretches[index];
    const Constraints& own = *constraints_[stretch.contour];
    const Affine map = between(leader.contour, stretch.contour);
    std::vector<Segment> segments = segments_of(stretch);
    if (stretch.reversed) {
      reverse_run(segments);
    }
    double& apart = solution.mismatches.emplace_back(0);
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const Segment model = map == Affine{} ? middle[i] : transformed(middle[i], map);
      apart = std::max(apart, mismatch(segments[i], model, own.tolerance));
    }
    const bool holds_start =
        stretch.first == 0 || stretch.first + stretch.count > contours_[stretch.contour].size();
    const double reserve = (map == Affine{} ? 0 : 3 * copy_share) +
                           (own.keeps_start && holds_start ? restart_share : 0);
    solution.tolerance =
        std::min(solution.tolerance, ((1 - reserve) * own.tolerance - apart) / map.max_stretch());
  }
}

PieceTask Borders::task_for(std::size_t border) const {
  const Stretch& leader = network_.stretches[network_.borders[border].front()];
  Piece piece{middle_line(border), leader.start == no_index};
  if (!piece.closed) {
    piece.start = seam(border, false);
    piece.end = seam(border, true);
  }
  Constraints all{.tolerance = solutions_[border].tolerance};
  for (const std::uint32_t index : network_.borders[border]) {
    const Stretch& stretch = network_.stretches[index];
    const Constraints& own = *constraints_[stretch.contour];
    const Affine map = between(leader.contour, stretch.contour);
    all.only_points |= own.only_points;
    all.keeps_start |= own.keeps_start;
    all.float_step = std::max(all.float_step, own.float_step / map.min_stretch());
    for (const StrokeGuard& guard : own.guards) {
      all.add(guard.seen_through(map));
    }
  }
  return {std::move(piece), all.tightened(1 / solutions_[border].share())};
}

/// The border's result in the stretch's own units and direction, between its own junctions.
std::optional<SimplifiedPiece> Borders::adopt(const Stretch& stretch) const {
  const Solution& solution = solutions_[stretch.border];
  const std::vector<std::uint32_t>& members = network_.borders[stretch.border];
  const double tolerance = constraints_[stretch.contour]->tolerance;
  const Grid grid = fine_grid(stretch.contour);
  SimplifiedPiece own{.decimals = grid.decimals()};
  Affine map;
  if (solution.found) {
    map = between(network_.stretches[members.front()].contour, stretch.contour);
    const auto member = std::ranges::lower_bound(members.begin() + 1, members.end(),
                                                 &stretch - network_.stretches.data());
    const bool leads = &stretch == &network_.stretches[members.front()];
    own = *solution.found;
    own.decimals = std::max(own.decimals, grid.decimals());
    own.deviation =
        own.deviation * map.max_stretch() +
        solution.mismatches[leads ? 0 : static_cast<std::size_t>(member - members.begin())];
    if (stretch.reversed) {
      reverse_run(own.segments);
    }
  } else {
    own.segments = segments_of(stretch);
  }
  double rounding = 0;
  for (std::size_t i = 0; i < own.segments.size(); ++i) {
    const Segment exact = map == Affine{} ? own.segments[i] : transformed(own.segments[i], map);
    Segment& segment = own.segments[i] =
        solution.found && map == Affine{} ? exact : snapped(exact, grid);
    if (stretch.start != no_index && (i == 0 || i + 1 == own.segments.size())) {
      segment = with_ends(
          segment, i == 0 ? place(stretch.start, stretch.contour) : start_point(segment),
          i + 1 == own.segments.size() ? place(stretch.end, stretch.contour) : end_point(segment));
    }
    if (segment != exact) {
      const auto bound =
          deviation_within(run_of(exact), run_of(segment), tolerance, copy_share * tolerance);
      rounding = std::max(rounding, bound.value_or(infinity));
    }
  }
  own.deviation += rounding;
  if (!solution.found) {
    // A stretch that the search gave up is good only if it has shrunk to nothing.
    const auto is_point = [](const Segment& s) {
      return s == Segment(Line{start_point(s), start_point(s)});
    };
    std::erase_if(own.segments, is_point);
    if (solution.strictness < frozen && stretch.count > 1 && !own.segments.empty()) {
      return std::nullopt;
    }
  }
  return own.deviation <= tolerance ? std::optional(std::move(own)) : std::nullopt;
}

Borders::Assembly Borders::assemble(std::size_t contour) const {
  const Contour& source = *contours_[contour].contour;
  const Constraints& constraints = *constraints_[contour];
  const std::span<const Stretch> stretches = stretches_of(contour);
  Assembly assembly;
  Rewritten result{.decimals = fine_grid(contour).decimals() + 2};  // Junctions may need as many.
  std::vector<Segment> segments;
  std::vector<std::size_t> starts;
  for (const Stretch& stretch : stretches) {
    starts.push_back(segments.size());
    if (const auto own = adopt(stretch)) {
      segments.insert(segments.end(), own->segments.begin(), own->segments.end());
      result.add({{}, own->decimals, own->deviation});
    } else {
      assembly.at_fault.push_back(stretch.border);
    }
  }
  if (assembly.at_fault.empty() && !segments.empty() && !constraints.guards.empty() &&
      stretches[0].start != no_index) {
    starts.push_back(segments.size());
    const std::vector<Joint> joints =
        joints_of(segments, source.closed(), constraints.negligible());
    for (std::size_t i = 0; i < stretches.size(); ++i) {
      if (!constraints.allows(joint_at(stretches[i], false), joints[starts[i]]) ||
          !constraints.allows(joint_at(stretches[i], true), joints[starts[i + 1]])) {
        assembly.at_fault.push_back(stretches[i].border);
      }
    }
  }
  SimplifiedPiece whole{std::move(segments), 0, result.decimals, result.deviation};
  if (assembly.at_fault.empty() && !whole.segments.empty() &&
      (!source.closed() || !constraints.keeps_start ||
       restart(whole, source.start_point(), constraints.tolerance))) {
    result.add({{Contour(whole.segments, source.closed() ? Closure::closed : Closure::open)},
                whole.decimals,
                whole.deviation});
    if ((!constraints.filled || keeps_ink(source, result.path[0], constraints.tolerance)) &&
        (!constraints.keeps_bounds || keeps_proportions(bounds(source), bounds(result.path)))) {
      return {std::move(result)};
    }
  }
  if (assembly.at_fault.empty()) {
    std::ranges::transform(stretches, std::back_inserter(assembly.at_fault), &Stretch::border);
  }
  return assembly;
}

bool Borders::tighten(std::span<const std::uint32_t> borders) {
  bool changes = false;
  for (const std::uint32_t border : borders) {
    Solution& solution = solutions_[border];
    if (!solution.is_stale && solution.strictness < frozen) {
      ++solution.strictness;
      solution.is_stale = true;
    }
    changes |= solution.is_stale;
  }
  return changes;
}

void Borders::freeze(std::size_t contour) {
  for (const Stretch& stretch : stretches_of(contour)) {
    Solution& solution = solutions_[stretch.border];
    solution.is_stale |= std::exchange(solution.strictness, frozen) != frozen;
  }
}

}  // namespace courbe::detail
