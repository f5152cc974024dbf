#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

#include "courbe/numeric/scalar.hpp"

namespace courbe::detail {

/// A balanced tree of boxes in `N` dimensions, for finding the nearest of many things.
template <std::size_t N>
class BoxTree {
 public:
  using Corner = std::array<double, N>;
  struct Extent {
    Corner min, max;
  };

  explicit BoxTree(const std::vector<Extent>& items) : leaf_of_(items.size()) {
    std::vector<std::size_t> order(items.size());
    std::iota(order.begin(), order.end(), 0);
    nodes_.reserve(2 * items.size());
    if (!items.empty()) {
      build(items, order.data(), items.size(), 0);
    }
  }

  void remove(std::size_t item) {
    for (std::size_t node = leaf_of_[item];; node = nodes_[node].parent) {
      --nodes_[node].count;
      if (node == 0) {
        return;
      }
    }
  }

  /// The item with the least `measure`, if that is under `limit`. An item's measure must be at
  /// least the largest difference of a coordinate between `target` and its box.
  template <class Measure>
  [[nodiscard]] std::optional<std::size_t> nearest(const Corner& target, double limit,
                                                   const Measure& measure) const {
    std::optional<std::size_t> found;
    if (!nodes_.empty() && gap(0, target) < limit) {
      search(0, target, measure, limit, found);
    }
    return found;
  }

 private:
  /// Its first child follows it directly.
  struct Node {
    Extent extent;
    std::size_t parent = 0;
    std::size_t second_child = 0;  ///< 0 in a leaf
    std::size_t item = 0;
    std::size_t count = 0;  ///< of the items left under it
  };

  void build(const std::vector<Extent>& items, std::size_t* order, std::size_t count,
             std::size_t parent) {
    Extent extent = items[*order];
    std::size_t widest = 0;
    for (std::size_t k = 0; k < N; ++k) {
      for (std::size_t i = 1; i < count; ++i) {
        extent.min[k] = std::min(extent.min[k], items[order[i]].min[k]);
        extent.max[k] = std::max(extent.max[k], items[order[i]].max[k]);
      }
      if (extent.max[k] - extent.min[k] > extent.max[widest] - extent.min[widest]) {
        widest = k;
      }
    }
    const std::size_t node = nodes_.size();
    nodes_.push_back({extent, parent, 0, *order, count});
    if (count == 1) {
      leaf_of_[*order] = node;
      return;
    }
    const auto key = [&](std::size_t i) {
      return std::pair(items[i].min[widest] + items[i].max[widest], i);
    };
    std::nth_element(order, order + count / 2, order + count,
                     [&](std::size_t i, std::size_t j) { return key(i) < key(j); });
    build(items, order, count / 2, node);
    nodes_[node].second_child = nodes_.size();
    build(items, order + count / 2, count - count / 2, node);
  }

  [[nodiscard]] double gap(std::size_t node, const Corner& target) const {
    const Extent& extent = nodes_[node].extent;
    double most = nodes_[node].count == 0 ? infinity : 0;
    for (std::size_t k = 0; k < N; ++k) {
      most = std::max({most, extent.min[k] - target[k], target[k] - extent.max[k]});
    }
    return most;
  }

  template <class Measure>
  void search(std::size_t node, const Corner& target, const Measure& measure, double& limit,
              std::optional<std::size_t>& found) const {
    const std::size_t second = nodes_[node].second_child;
    if (second == 0) {
      if (const double value = measure(nodes_[node].item); value < limit) {
        limit = value;
        found = nodes_[node].item;
      }
      return;
    }
    const std::pair one(gap(node + 1, target), node + 1);
    const std::pair other(gap(second, target), second);
    for (const auto& [least, child] : {std::min(one, other), std::max(one, other)}) {
      if (least < limit) {
        search(child, target, measure, limit, found);
      }
    }
  }

  std::vector<Node> nodes_;
  std::vector<std::size_t> leaf_of_;
};

}  // namespace courbe::detail
