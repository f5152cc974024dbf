#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "courbe/geometry/box.hpp"

namespace courbe::detail {

/// Finds which of many boxes meet a box, or each other. They are halved at the median, again and
/// again, into a balanced tree. A visitor gets positions in the list that was given, and returns
/// whether to go on; each search returns whether it reached its end.
class BoxIndex {
 public:
  /// Requires finite boxes.
  explicit BoxIndex(std::span<const Box> boxes);

  template <class Visitor>
  bool each_meeting(const Box& box, const Visitor& visitor) const {
    return nodes_.empty() || search(nodes_[0], box, visitor);
  }

  /// Visits each pair once, in either order.
  template <class Visitor>
  bool each_pair(const Visitor& visitor) const {
    return nodes_.empty() || within(nodes_[0], visitor);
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

  void build(std::size_t node);

  template <class Visitor>
  bool search(const Branch& node, const Box& box, const Visitor& visitor) const {
    if (!node.box.meets(box)) {
      return true;
    }
    if (node.children == 0) {
      return scan(node.begin, node.end, box, visitor);
    }
    return search(nodes_[node.children], box, visitor) &&
           search(nodes_[node.children + 1], box, visitor);
  }

  template <class Visitor>
  bool scan(std::uint32_t begin, std::uint32_t end, const Box& box, const Visitor& visitor) const {
    for (std::uint32_t i = begin; i < end; ++i) {
      if (entries_[i].box.meets(box) && !visitor(entries_[i].index)) {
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
                [&](std::uint32_t other) { return visitor(entry.index, other); })) {
        return false;
      }
    }
    return true;
  }

  template <class Visitor>
  bool within(const Branch& node, const Visitor& visitor) const {
    if (node.children == 0) {
      return leaves(node, node, visitor);
    }
    const Branch& first = nodes_[node.children];
    const Branch& second = nodes_[node.children + 1];
    return within(first, visitor) && within(second, visitor) && between(first, second, visitor);
  }

  template <class Visitor>
  bool between(const Branch& a, const Branch& b, const Visitor& visitor) const {
    if (!a.box.meets(b.box)) {
      return true;
    }
    const bool a_is_larger = a.end - a.begin > b.end - b.begin;
    const Branch& large = a_is_larger ? a : b;
    const Branch& small = a_is_larger ? b : a;
    if (large.children == 0) {
      return leaves(a, b, visitor);
    }
    return between(nodes_[large.children], small, visitor) &&
           between(nodes_[large.children + 1], small, visitor);
  }

  std::vector<Entry> entries_;
  std::vector<Branch> nodes_;
};

}  // namespace courbe::detail
