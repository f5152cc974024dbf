#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "courbe/geometry/turned_box.hpp"

namespace courbe::detail {

/// Finds which of many boxes meet a box, or each other. They are halved at the median, again and
/// again, into a balanced tree. A visitor gets positions in the list that was given, and returns
/// whether to go on; each search returns whether it reached its end.
class BoxIndex {
 public:
  /// Gives a turned box that also holds the thing at a position.
  using TurnedBoxOf = std::function<TurnedBox(std::uint32_t)>;

  /// Requires finite boxes. Where many lie on top of each other, as those of slanted hatching do,
  /// the index asks for turned boxes, and then passes over things that those tell apart.
  explicit BoxIndex(std::span<const Box> boxes, const TurnedBoxOf& turned_box_of = {});

  template <class Visitor>
  bool each_meeting(const Box& box, const Visitor& visitor) const {
    return nodes_.empty() ||
           search(0, {box, is_turned() ? std::optional(TurnedBox::from(box)) : std::nullopt},
                  visitor);
  }

  /// Visits at least all that is within `margin` of the segment.
  template <class Visitor>
  bool each_near(const Segment& segment, double margin, const Visitor& visitor) const {
    return nodes_.empty() ||
           search(0, {bounds(segment).inflated(margin), TurnedBox::round(segment, margin)},
                  visitor);
  }

  /// Visits each pair once, in either order.
  template <class Visitor>
  bool each_pair(const Visitor& visitor) const {
    return nodes_.empty() || within(0, visitor);
  }

 private:
  struct Entry {
    Box box;
    std::uint32_t index;
  };
  struct Branch {
    Box box;
    std::uint32_t begin = 0, end = 0;  ///< its entries
    std::uint32_t children = 0;        ///< the first of two; 0 in a leaf
  };
  struct Query {
    Box box;
    std::optional<TurnedBox> turned;
  };

  /// False if it stopped, as `may_stop` lets it, at boxes that lie on top of each other.
  bool build(std::uint32_t node, bool may_stop);
  [[nodiscard]] Point main_direction(std::span<const Entry> entries) const;
  [[nodiscard]] bool is_turned() const { return !turned_entries_.empty(); }

  template <class Visitor>
  bool search(std::uint32_t node, const Query& query, const Visitor& visitor) const {
    const Branch& branch = nodes_[node];
    if (!branch.box.meets(query.box) ||
        (query.turned && query.turned->is_beside(is_turned() ? turned_nodes_[node]
                                                             : TurnedBox::from(branch.box)))) {
      return true;
    }
    if (branch.children == 0) {
      return scan(branch.begin, branch.end, query.box, query.turned ? &*query.turned : nullptr,
                  visitor);
    }
    return search(branch.children, query, visitor) && search(branch.children + 1, query, visitor);
  }

  /// The entries of a leaf are sorted from left to right.
  template <class Visitor>
  bool scan(std::uint32_t begin, std::uint32_t end, const Box& box, const TurnedBox* turned,
            const Visitor& visitor) const {
    for (std::uint32_t i = begin; i < end && entries_[i].box.min.x <= box.max.x; ++i) {
      const Entry& entry = entries_[i];
      if (entry.box.meets(box) &&
          (turned == nullptr || !turned->is_beside(is_turned() ? turned_entries_[entry.index]
                                                               : TurnedBox::from(entry.box))) &&
          !visitor(entry.index)) {
        return false;
      }
    }
    return true;
  }

  /// Pairs each entry of the leaf `a` with those of `b`; or, if they are one, with the later ones.
  template <class Visitor>
  bool leaves(const Branch& a, const Branch& b, const Visitor& visitor) const {
    for (std::uint32_t i = a.begin; i < a.end; ++i) {
      const Entry& entry = entries_[i];
      if (entry.box.meets(b.box) &&
          !scan(&a == &b ? i + 1 : b.begin, b.end, entry.box,
                is_turned() ? &turned_entries_[entry.index] : nullptr,
                [&](std::uint32_t other) { return visitor(entry.index, other); })) {
        return false;
      }
    }
    return true;
  }

  template <class Visitor>
  bool within(std::uint32_t node, const Visitor& visitor) const {
    const std::uint32_t first = nodes_[node].children;
    if (first == 0) {
      return leaves(nodes_[node], nodes_[node], visitor);
    }
    return within(first, visitor) && within(first + 1, visitor) &&
           between(first, first + 1, visitor);
  }

  template <class Visitor>
  bool between(std::uint32_t one, std::uint32_t other, const Visitor& visitor) const {
    const Branch& a = nodes_[one];
    const Branch& b = nodes_[other];
    if (!a.box.meets(b.box) ||
        (is_turned() && turned_nodes_[one].is_beside(turned_nodes_[other]))) {
      return true;
    }
    const bool a_is_larger = a.end - a.begin > b.end - b.begin;
    const std::uint32_t half = (a_is_larger ? a : b).children;
    const std::uint32_t small = a_is_larger ? other : one;
    if (half == 0) {
      return leaves(a, b, visitor);
    }
    return between(half, small, visitor) && between(half + 1, small, visitor);
  }

  std::vector<Entry> entries_;
  std::vector<Branch> nodes_;
  std::vector<TurnedBox> turned_entries_;  ///< in the order that was given; empty if not needed
  std::vector<TurnedBox> turned_nodes_;
};

}  // namespace courbe::detail
