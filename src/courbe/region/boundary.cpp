// The boundary of a result, among edges that meet only at their ends. A line sweeps over the
// vertices in rising order, and holds the edges that it cuts from right to left as they look ahead.
// A new edge has on its right the winding numbers that its neighbour has on its left. Edges with
// the inside on one side only are kept, and linked by the sharpest left turn, so that parts which
// touch at a point get a loop each.

#include <iterator>
#include <set>
#include <utility>

#include "courbe/region/polygons.hpp"

namespace courbe::regions {
namespace {

constexpr std::uint32_t unset = ~std::uint32_t{0};

/// The winding numbers on the left of each edge.
std::vector<Windings> sweep_windings(const Arrangement& arrangement) {
  const auto& edges = arrangement.edges;
  const auto& at = arrangement.vertices;
  /// Where one edge just leads on to another, that takes its place without a search.
  struct Slot {
    mutable std::uint32_t edge;
  };
  const auto is_right_of = [&](const Slot& one, const Slot& other) {
    const auto& a = edges[one.edge];
    const auto& b = edges[other.edge];
    return a.low == b.low  ? one.edge < other.edge
           : a.low < b.low ? cross(at[a.high] - at[a.low], at[b.low] - at[a.low]) > 0
                           : cross(at[b.high] - at[b.low], at[a.low] - at[b.low]) < 0;
  };
  std::set<Slot, decltype(is_right_of)> cut(is_right_of);
  std::vector<decltype(cut.begin())> places(edges.size());
  std::vector<std::uint32_t> first_ending(at.size(), unset);
  std::vector<std::uint32_t> next_ending(edges.size());
  std::vector<Windings> left(edges.size());

  std::uint32_t next = 0;
  for (std::uint32_t vertex = 0; vertex < at.size(); ++vertex) {
    const auto starts_here = [&](std::uint32_t i) {
      return i < edges.size() && edges[i].low == vertex;
    };
    const std::uint32_t ending = first_ending[vertex];
    const bool leads_on = ending != unset && next_ending[ending] == unset && starts_here(next) &&
                          !starts_here(next + 1);
    for (std::uint32_t i = ending; i != unset && !leads_on; i = next_ending[i]) {
      cut.erase(places[i]);
    }
    for (; starts_here(next); ++next) {
      if (leads_on) {
        places[next] = places[ending];
        places[next]->edge = next;
        left[next] = left[ending];
      } else {
        const auto place = places[next] = cut.insert({next}).first;
        const Windings right = place == cut.begin() ? Windings{} : left[std::prev(place)->edge];
        left[next] = {right.first + edges[next].step.first, right.second + edges[next].step.second};
      }
      next_ending[next] = std::exchange(first_ending[edges[next].high], next);
    }
  }
  return left;
}

/// An edge of the boundary, in the direction that has the inside on its left.
struct Link {
  std::uint32_t from, to;
  Stride stride;
  std::uint32_t sibling;  ///< another that leaves the same vertex
  bool is_used = false;
};

/// Whether, coming along `in`, `one` is a sharper left turn than `other`.
bool turns_farther(GridPoint in, GridPoint one, GridPoint other) {
  const auto side = [in](GridPoint out) {
    return static_cast<int>(cross(in, out) > 0) - static_cast<int>(cross(in, out) < 0);
  };
  return side(one) != side(other) ? side(one) > side(other) : cross(other, one) > 0;
}

}  // namespace

std::vector<Loop> boundary_of(const Arrangement& arrangement, const Membership& membership) {
  const auto& at = arrangement.vertices;
  const std::vector<Windings> left = sweep_windings(arrangement);
  std::vector<Link> links;
  std::vector<std::uint32_t> first_leaving(at.size(), unset);
  for (std::size_t i = 0; i < left.size(); ++i) {
    const Arrangement::Edge& edge = arrangement.edges[i];
    const bool rises = membership.holds(left[i]);
    if (rises !=
        membership.holds({left[i].first - edge.step.first, left[i].second - edge.step.second})) {
      const std::uint32_t from = rises ? edge.low : edge.high;
      const auto number = static_cast<std::uint32_t>(links.size());
      links.push_back({from,
                       rises ? edge.high : edge.low,
                       {at[from], edge.chord, edge.forward == rises},
                       std::exchange(first_leaving[from], number)});
    }
  }

  const auto after = [&](const Link& in) {
    const GridPoint here = at[in.to];
    std::uint32_t best = first_leaving[in.to];
    for (std::uint32_t i = links[best].sibling; i != unset; i = links[i].sibling) {
      if (turns_farther(here - at[in.from], at[links[i].to] - here, at[links[best].to] - here)) {
        best = i;
      }
    }
    return best;
  };
  // A walk that comes back to a vertex, as where a hole touches the outside, sheds a loop there.
  std::vector<Loop> loops;
  std::vector<std::uint32_t> walk;
  std::vector<std::uint32_t> place_in_walk(at.size(), unset);
  for (std::uint32_t first = 0; first < links.size(); ++first) {
    for (std::uint32_t i = first; !links[i].is_used; i = after(links[i])) {
      links[i].is_used = true;
      place_in_walk[links[i].from] = static_cast<std::uint32_t>(walk.size());
      walk.push_back(i);
      if (const std::uint32_t start = place_in_walk[links[i].to]; start != unset) {
        Loop& loop = loops.emplace_back();
        loop.reserve(walk.size() - start);
        for (std::size_t k = start; k < walk.size(); ++k) {
          loop.push_back(links[walk[k]].stride);
          place_in_walk[links[walk[k]].from] = unset;
        }
        walk.resize(start);
      }
    }
  }
  return loops;
}

}  // namespace courbe::regions
