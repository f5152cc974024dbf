#include "courbe/geometry/box_index.hpp"

#include <algorithm>

namespace courbe::detail {

BoxIndex::BoxIndex(std::span<const Box> boxes, const TurnedBoxOf& turned_box_of) {
  entries_.reserve(boxes.size());
  for (const Box& box : boxes) {
    entries_.push_back({box, static_cast<std::uint32_t>(entries_.size())});
  }
  if (entries_.empty()) {
    return;
  }
  const Branch root{.end = static_cast<std::uint32_t>(entries_.size())};
  nodes_ = {root};
  if (!build(0, turned_box_of != nullptr)) {
    turned_entries_.reserve(root.end);
    for (std::uint32_t i = 0; i < root.end; ++i) {
      turned_entries_.push_back(turned_box_of(i));
    }
    nodes_ = {root};
    build(0, false);
  }
}

// Directions are added up with their angles doubled, so that opposite ones do not cancel.
Point BoxIndex::main_direction(std::span<const Entry> entries) const {
  Point sum;
  for (const Entry& entry : entries) {
    const TurnedBox& box = turned_entries_[entry.index];
    sum += box.half_length *
           Point{square(box.along.x) - square(box.along.y), 2 * box.along.x * box.along.y};
  }
  return direction(std::atan2(sum.y, sum.x) / 2);
}

bool BoxIndex::build(std::uint32_t node, bool may_stop) {
  constexpr std::size_t leaf_size = 32;
  constexpr double most_layers = 48;  // of boxes over a point of the branch, on average
  const std::uint32_t begin = nodes_[node].begin;
  const std::span entries = std::span(entries_).subspan(begin, nodes_[node].end - begin);
  const Point along = is_turned() ? main_direction(entries) : Point{1, 0};
  Box box;
  Box seen;  // This and the next three have x along that direction.
  Box centres;
  Point sizes;
  double area = 0;
  for (const Entry& entry : entries) {
    const Box own = is_turned() ? turned_entries_[entry.index].seen_along(along) : entry.box;
    const Point size = own.max - own.min;
    box.add(entry.box);
    seen.add(own);
    centres.add(own.centre());
    sizes += size;
    area += size.x * size.y;
  }
  nodes_[node].box = box;
  if (is_turned()) {
    turned_nodes_.resize(nodes_.size());
    turned_nodes_[node] = TurnedBox::from(seen, along);
  }
  if (entries.size() <= leaf_size) {
    std::ranges::sort(entries, {}, [](const Entry& entry) { return entry.box.min.x; });
    return true;
  }
  if (may_stop && area > most_layers * box.width() * box.height()) {
    return false;
  }
  // The halves overlap least in the direction in which the centres spread most, for their sizes.
  sizes += Point{centres.longer_side(), centres.longer_side()};
  const Point axis =
      centres.width() * sizes.y > centres.height() * sizes.x ? along : perpendicular(along);
  const auto half = static_cast<std::uint32_t>(entries.size() / 2);
  std::ranges::nth_element(entries, entries.subspan(half).begin(), {}, [axis](const Entry& entry) {
    return dot(axis, entry.box.min + entry.box.max);
  });
  const auto children = static_cast<std::uint32_t>(nodes_.size());
  const std::uint32_t end = nodes_[node].end;
  nodes_[node].children = children;
  nodes_.push_back({{}, begin, begin + half});
  nodes_.push_back({{}, begin + half, end});
  return build(children, may_stop) && build(children + 1, may_stop);
}

}  // namespace courbe::detail
