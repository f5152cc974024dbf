#include "courbe/geometry/box_index.hpp"

#include <algorithm>

namespace courbe::detail {

BoxIndex::BoxIndex(std::span<const Box> boxes) {
  entries_.reserve(boxes.size());
  for (const Box& box : boxes) {
    entries_.push_back({box, static_cast<std::uint32_t>(entries_.size())});
  }
  if (!entries_.empty()) {
    nodes_.push_back({{}, 0, static_cast<std::uint32_t>(entries_.size())});
    build(0);
  }
}

void BoxIndex::build(std::size_t node) {
  constexpr std::uint32_t leaf_size = 12;
  const std::uint32_t begin = nodes_[node].begin;
  const std::uint32_t end = nodes_[node].end;
  Box box;
  Box centres;
  for (std::uint32_t i = begin; i < end; ++i) {
    box.add(entries_[i].box);
    centres.add(entries_[i].box.centre());
  }
  nodes_[node].box = box;
  if (end - begin <= leaf_size) {
    return;
  }
  const auto axis = centres.width() > centres.height() ? &Point::x : &Point::y;
  const std::uint32_t middle = begin + (end - begin) / 2;
  const auto at = [this](std::uint32_t i) {
    return entries_.begin() + static_cast<std::ptrdiff_t>(i);
  };
  std::nth_element(at(begin), at(middle), at(end), [axis](const Entry& a, const Entry& b) {
    return a.box.min.*axis + a.box.max.*axis < b.box.min.*axis + b.box.max.*axis;
  });
  const auto children = static_cast<std::uint32_t>(nodes_.size());
  nodes_[node].children = children;
  nodes_.push_back({{}, begin, middle});
  nodes_.push_back({{}, middle, end});
  build(children);
  build(children + 1);
}

}  // namespace courbe::detail
