// The intersections of a whole path with itself: which segments to compare, and each place once.
#include <algorithm>
#include <tuple>

#include "courbe/geometry/box_index.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/leaving.hpp"

namespace courbe {
namespace {

/// A segment that has a length.
struct Edge {
  Segment segment;
  std::size_t contour, index;
  std::size_t next;  ///< the edge that goes on from its end; `no_edge` at an open end
};

constexpr std::size_t no_edge = SIZE_MAX;

/// Whether a line through their common node parts two neighbours, as it nearly always does.
bool parted_at_node(const Segment& before, const Segment& after) {
  const Point node = start_point(after);
  const Segment back = reversed(before);
  const auto parts = [&](Point axis) {
    return squared_norm(axis) > 1e-12 && detail::leaves_along(after, axis) &&
           detail::leaves_along(back, -axis);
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
    boxes_.reserve(count);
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
    const detail::BoxIndex index(
        boxes_, [this](std::uint32_t i) { return detail::TurnedBox::round(edges_[i].segment, 0); });
    index.each_pair([this](std::size_t i, std::size_t k) {
      if (full()) {
        return false;
      }
      compare(std::min(i, k), std::max(i, k));
      return true;
    });
    sort_results();
    return std::move(found_);
  }

 private:
  void add_edges(const Contour& contour, std::size_t number) {
    const std::size_t first = edges_.size();
    for (std::size_t i = 0; i < contour.size(); ++i) {
      const Segment segment = contour[i];
      const Box box = bounds(segment);
      if (box.longer_side() > 0 && is_finite(box.max - box.min)) {
        boxes_.push_back(box.inflated(1e-10 * box.longer_side()));
        edges_.push_back({segment, number, i, edges_.size() + 1});
      }
    }
    if (edges_.size() > first) {
      edges_.back().next = contour.start_point() == contour.end_point() ? first : no_edge;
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
  std::vector<Box> boxes_;  ///< for each edge
  PathIntersections found_;
};

}  // namespace

PathIntersections self_intersections(const Path& path, std::size_t limit) {
  return PathSearch(path, limit).run();
}

}  // namespace courbe
