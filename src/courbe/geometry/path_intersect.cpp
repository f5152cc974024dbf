// The intersections of a whole path with itself: which segments to compare, and each place once.
#include <algorithm>
#include <span>
#include <tuple>

#include "courbe/geometry/intersect.hpp"
#include "courbe/support/overloaded.hpp"

namespace courbe {
namespace {

/// A segment that has a length.
struct Edge {
  Segment segment;
  std::size_t contour, index;
  std::size_t next;  ///< the edge that goes on from its end; `no_edge` at an open end
};

constexpr std::size_t no_edge = SIZE_MAX;

struct Item {
  Box box;
  std::size_t edge;
};

/// Whether all of the segment but its start lies strictly ahead of the start, looking along `axis`.
bool leaves_along(const Segment& segment, Point axis) {
  const auto ahead = [axis](Point from, Point to) { return dot(to - from, axis) > 0; };
  const auto not_behind = [axis](Point from, Point to) { return dot(to - from, axis) >= 0; };
  return std::visit(
      Overloaded{[&](const Line& l) { return ahead(l.p0, l.p1); },
                 [&](const Quadratic& q) { return not_behind(q.p0, q.p1) && ahead(q.p0, q.p2); },
                 [&](const Cubic& c) {
                   return not_behind(c.p0, c.p1) && not_behind(c.p0, c.p2) && ahead(c.p0, c.p3);
                 },
                 [&](const Arc& a) { return ahead({}, derivative_at(a, 0)) && ahead(a.p0, a.p1); }},
      segment);
}

/// Whether a line through their common node parts two neighbours, as it nearly always does.
bool parted_at_node(const Segment& before, const Segment& after) {
  const Point node = start_point(after);
  const Segment back = reversed(before);
  const auto parts = [&](Point axis) {
    return squared_norm(axis) > 1e-12 && leaves_along(after, axis) && leaves_along(back, -axis);
  };
  return parts(unit(end_point(after) - node) + unit(node - start_point(before))) ||
         parts(start_tangent(after) - start_tangent(back));
}

class PathSearch {
 public:
  PathSearch(const Path& path, std::size_t limit) : limit_(limit) {
    std::size_t count = 0;
    for (const Contour& contour : path) {
      count += contour.size();
    }
    edges_.reserve(count);
    items_.reserve(count);
    for (std::size_t c = 0; c < path.size(); ++c) {
      add_edges(path[c], c);
    }
  }

  PathIntersections run() && {
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (const auto loop = self_intersection(edges_[i].segment)) {
        add_point(edges_[i], edges_[i], *loop);
      }
    }
    nodes_.resize(4 * items_.size() / leaf_size + 2);
    search_within(1, items_);
    sort_results();
    return std::move(found_);
  }

 private:
  static constexpr std::size_t leaf_size = 128;

  void add_edges(const Contour& contour, std::size_t number) {
    const std::size_t first = edges_.size();
    for (std::size_t i = 0; i < contour.size(); ++i) {
      const Segment segment = contour[i];
      const Box box = bounds(segment);
      if (box.longer_side() > 0 && is_finite(box.max - box.min)) {
        items_.push_back({box.inflated(1e-10 * box.longer_side()), edges_.size()});
        edges_.push_back({segment, number, i, edges_.size() + 1});
      }
    }
    if (edges_.size() > first) {
      edges_.back().next = contour.start_point() == contour.end_point() ? first : no_edge;
    }
  }

  // The items are halved at the median into a tree of boxes, whose node n has the children 2n and
  // 2n + 1. Each leaf is sorted from left to right and swept.
  void search_within(std::size_t node, std::span<Item> items) {
    Box& box = nodes_[node];
    for (const Item& item : items) {
      box.add(item.box);
    }
    if (items.size() <= leaf_size) {
      std::ranges::sort(items, {}, [](const Item& item) { return item.box.min.x; });
      for (std::size_t i = 0; i < items.size(); ++i) {
        sweep(items[i], items.subspan(i + 1));
      }
      return;
    }
    Box centres;
    for (const Item& item : items) {
      centres.add(item.box.centre());
    }
    const auto axis = centres.width() > centres.height() ? &Point::x : &Point::y;
    const std::size_t half = items.size() / 2;
    std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [axis](const Item& item) { return item.box.centre().*axis; });
    search_within(2 * node, items.first(half));
    search_within(2 * node + 1, items.subspan(half));
    search_between(2 * node, items.first(half), 2 * node + 1, items.subspan(half));
  }

  void search_between(std::size_t a, std::span<Item> ones, std::size_t b, std::span<Item> others) {
    if (full() || !nodes_[a].meets(nodes_[b])) {
      return;
    }
    if (ones.size() < others.size()) {
      std::swap(a, b);
      std::swap(ones, others);
    }
    if (ones.size() > leaf_size) {
      search_between(2 * a, ones.first(ones.size() / 2), b, others);
      search_between(2 * a + 1, ones.subspan(ones.size() / 2), b, others);
      return;
    }
    for (const Item& item : ones) {
      if (item.box.meets(nodes_[b])) {
        sweep(item, others);
      }
    }
  }

  void sweep(const Item& item, std::span<const Item> sorted) {
    for (const Item& other : sorted) {
      if (other.box.min.x > item.box.max.x) {
        break;
      }
      if (item.box.meets(other.box) && !full()) {
        compare(std::min(item.edge, other.edge), std::max(item.edge, other.edge));
      }
    }
  }

  void compare(std::size_t first, std::size_t second) {
    const Edge& a = edges_[first];
    const Edge& b = edges_[second];
    if ((a.next == second && parted_at_node(a.segment, b.segment)) ||
        (b.next == first && parted_at_node(b.segment, a.segment))) {
      return;
    }
    const Intersections met = intersect(a.segment, b.segment);
    for (const Intersection& point : met.points) {
      add_point(a, b, point);
    }
    for (const Overlap& o : met.overlaps) {
      found_.overlaps.push_back(
          {{a.contour, a.index, o.t0}, {b.contour, b.index, o.u0}, o.t1, o.u1});
    }
    found_.complete = found_.complete && met.complete;
  }

  [[nodiscard]] PathPlace place(const Edge& edge, double t) const {
    return t == 1 && edge.next != no_edge ? PathPlace{edge.contour, edges_[edge.next].index, 0}
                                          : PathPlace{edge.contour, edge.index, t};
  }

  void add_point(const Edge& a, const Edge& b, const Intersection& met) {
    const PathPlace one = place(a, met.t);
    const PathPlace other = place(b, met.u);
    if (one != other) {
      found_.points.push_back({std::min(one, other), std::max(one, other), met.point, met.tangent});
    }
  }

  bool full() {
    const bool reached = found_.points.size() + found_.overlaps.size() >= limit_;
    found_.complete = found_.complete && !reached;
    return reached;
  }

  /// A meeting on a node is found from both of its sides. It is tangent if it is so from either.
  void sort_results() {
    const auto by_place = [](const auto& a, const auto& b) {
      return std::tie(a.first.contour, a.first.segment, a.first.t, a.second) <
             std::tie(b.first.contour, b.first.segment, b.first.t, b.second);
    };
    std::sort(found_.overlaps.begin(), found_.overlaps.end(), by_place);
    std::sort(found_.points.begin(), found_.points.end(), by_place);
    const auto same = [](const PathPlace& a, const PathPlace& b) {
      return a.contour == b.contour && a.segment == b.segment && std::abs(a.t - b.t) < 1e-7;
    };
    std::vector<PathIntersection> distinct;
    for (const PathIntersection& point : found_.points) {
      auto known = distinct.rbegin();
      while (known != distinct.rend() && same(known->first, point.first) &&
             !same(known->second, point.second)) {
        ++known;
      }
      if (known != distinct.rend() && same(known->first, point.first)) {
        known->tangent = known->tangent || point.tangent;
      } else {
        distinct.push_back(point);
      }
    }
    found_.points = std::move(distinct);
  }

  std::size_t limit_;
  std::vector<Edge> edges_;
  std::vector<Item> items_;
  std::vector<Box> nodes_;
  PathIntersections found_;
};

}  // namespace

PathIntersections self_intersections(const Path& path, std::size_t limit) {
  return PathSearch(path, limit).run();
}

}  // namespace courbe
