#pragma once

#include <array>

#include "courbe/mend/draft.hpp"

namespace courbe::mending {

/// A node of one master of a draft, with the segments on either side. Side 0 arrives, and side 1
/// leaves.
class Node {
 public:
  /// `index` may be that of the end of the contour.
  Node(Draft& draft, std::size_t master, std::size_t index) {
    const bool is_end = index == draft.pieces.size();
    if (const auto before = is_end ? index - 1 : draft.previous(index)) {
      sides_[0] = &draft.pieces[*before].now[master];
    }
    if (!is_end || draft.is_closed()) {
      sides_[1] = &draft.pieces[is_end ? 0 : index].now[master];
    }
  }

  /// Null at an end of an open contour.
  [[nodiscard]] Segment* segment(std::size_t side) const { return sides_[side]; }
  [[nodiscard]] bool is_join() const { return sides_[0] != nullptr && sides_[1] != nullptr; }
  [[nodiscard]] Point at() const {
    return sides_[1] != nullptr ? start_point(*sides_[1]) : end_point(*sides_[0]);
  }

  /// The control point next to it, which may lie on it. Null for a line or an arc.
  [[nodiscard]] Point* control(std::size_t side) const {
    auto* cubic = std::get_if<Cubic>(sides_[side]);
    auto* quadratic = std::get_if<Quadratic>(sides_[side]);
    return cubic != nullptr       ? (side == 0 ? &cubic->p2 : &cubic->p1)
           : quadratic != nullptr ? &quadratic->p1
                                  : nullptr;
  }

 private:
  std::array<Segment*, 2> sides_{};
};

}  // namespace courbe::mending
