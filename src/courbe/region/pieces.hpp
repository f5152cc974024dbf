#pragma once

#include <optional>
#include <vector>

#include "courbe/region/polygons.hpp"

// From a loop of a boundary back to curves.
namespace courbe::regions {

/// A part of a curve, which runs backwards if t1 < t0. Its ends may be moved off the curve, to meet
/// those of its neighbours.
struct Piece {
  const Curve* curve = nullptr;
  double t0 = 0, t1 = 1;
  Point start, end;

  [[nodiscard]] static Piece of(const Curve& curve, double t0, double t1) {
    return {&curve, t0, t1, point_at(curve.segment, t0), point_at(curve.segment, t1)};
  }
  [[nodiscard]] bool is_entire() const { return (t0 == 0 && t1 == 1) || (t0 == 1 && t1 == 0); }
  /// Whether it is all of a segment of the source.
  [[nodiscard]] bool is_whole() const {
    return is_entire() && curve->origin == Curve::Origin::whole;
  }
  /// With the ends where the curve has them.
  [[nodiscard]] Segment unmoved() const {
    return !is_entire() ? part(curve->segment, t0, t1)
           : t0 == 0    ? curve->segment
                        : reversed(curve->segment);
  }
};

/// The parts of curves that a loop runs along, to the polygons' flatness.
[[nodiscard]] std::vector<Piece> pieces_of(const Loop& loop, const Polygons& polygons);

/// Makes the pieces meet, and removes those shorter than `tolerance`. The ring is empty if nothing
/// is left. A curve's end gives way by up to `yield`, so that a firmer neighbour can stay as it is.
/// Some curve may have moved by more than the tolerance.
[[nodiscard]] Ring restore(std::vector<Piece> pieces, double flatness, double yield,
                           double tolerance);

/// Makes one of neighbours on one line or one circle, unless one is a segment of the source.
void merge_made(Ring& ring, double flatness);

enum class Dropped : std::uint8_t { neither, first, second };

/// Calls `merge` on neighbours round a ring, which may change both and drop one, until none is
/// dropped.
template <class Item, class Merge>
void merge_round(std::vector<Item>& items, const Merge& merge) {
  std::vector<Item> kept;
  kept.reserve(items.size());
  for (Item& item : items) {
    kept.push_back(std::move(item));
    while (kept.size() > 1) {
      const Dropped dropped = merge(kept.end()[-2], kept.back());
      if (dropped == Dropped::neither) {
        break;
      }
      kept.erase(kept.end() - (dropped == Dropped::first ? 2 : 1));
    }
  }
  auto first = kept.begin();
  while (kept.end() - first > 1) {
    const Dropped dropped = merge(kept.back(), *first);
    if (dropped == Dropped::neither) {
      break;
    }
    if (dropped == Dropped::first) {
      kept.pop_back();
    } else {
      ++first;
    }
  }
  items.assign(std::make_move_iterator(first), std::make_move_iterator(kept.end()));
}

}  // namespace courbe::regions
