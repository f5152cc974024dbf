#pragma once

#include <cstdint>
#include <vector>

#include "courbe/region/rings.hpp"

namespace courbe::regions {

/// A point of the integer grid. Coordinates are under 2^29 in size, so the products below fit.
struct GridPoint {
  std::int32_t x = 0, y = 0;

  friend constexpr bool operator==(GridPoint, GridPoint) = default;
  friend constexpr bool operator<(GridPoint a, GridPoint b) {
    return a.x != b.x ? a.x < b.x : a.y < b.y;
  }
  friend constexpr GridPoint operator-(GridPoint a, GridPoint b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr std::int64_t cross(GridPoint a, GridPoint b) {
    return std::int64_t{a.x} * b.y - std::int64_t{a.y} * b.x;
  }
  friend constexpr std::int64_t dot(GridPoint a, GridPoint b) {
    return std::int64_t{a.x} * b.x + std::int64_t{a.y} * b.y;
  }
};

/// A side of a ring's polygon, and the part of a curve that it stands for.
struct Chord {
  Point from, to;
  GridPoint grid_from, grid_to;  ///< which may be the same
  double t0 = 0, t1 = 1;
  std::uint32_t ring = 0, curve = 0;  ///< the curve is counted within the ring
  bool starts_at_pin = false;
  bool is_coarse = false;  ///< it stands for all of a lone curve, however bent
};

/// Rings flattened onto a grid. Each point of a chord that is not coarse is within `flatness` of
/// the curve's point at the same share of its range of t.
class Polygons {
 public:
  /// Keeps a reference to `source`. Throws `Failure` if the grid or the chords pass their limits.
  /// If `may_be_coarse`, a lone curve gets one chord.
  Polygons(const Rings& source, double wanted_flatness, bool may_be_coarse);

  [[nodiscard]] Point off_grid(GridPoint p) const {
    return origin_ + step_ * Point{static_cast<double>(p.x), static_cast<double>(p.y)};
  }

  /// The next chord round its ring, or the one before.
  [[nodiscard]] std::uint32_t neighbour(std::uint32_t chord, bool forward) const {
    const std::uint32_t first = starts_[chords[chord].ring];
    const std::uint32_t last = starts_[chords[chord].ring + 1] - 1;
    return forward ? (chord == last ? first : chord + 1) : (chord == first ? last : chord - 1);
  }

  [[nodiscard]] std::uint32_t chords_in(std::uint32_t ring) const {
    return starts_[ring + 1] - starts_[ring];
  }

  const Rings& rings;
  double flatness;
  std::vector<Chord> chords;  ///< ring by ring, in order

 private:
  void choose_grid();
  void add(const Curve& curve, std::uint32_t ring, std::uint32_t index, bool is_coarse);
  [[nodiscard]] GridPoint on_grid(Point p) const;

  Point origin_;
  double step_ = 1;
  std::vector<std::uint32_t> starts_;  ///< of each ring's chords, and their end
};

/// Polygons cut into edges that meet only at their ends.
struct Arrangement {
  struct Edge {
    std::uint32_t low = 0, high = 0;  ///< its vertices
    Windings step;                    ///< from its right side to its left, looking from `low`
    std::uint32_t chord = 0;          ///< the first of those that it lies on
    bool forward = true;              ///< that chord runs from `low` to `high`
  };

  std::vector<GridPoint> vertices;  ///< rising
  std::vector<Edge> edges;          ///< by `low`, and then from right to left
};

/// Throws `Failure` past `max_crossings`.
[[nodiscard]] Arrangement snap_round(const Polygons& polygons);

/// An edge of a result's boundary. It ends where the next one starts.
struct Stride {
  GridPoint from;
  std::uint32_t chord = 0;
  bool forward = true;  ///< it runs the way of its chord
};

/// A closed walk with the inside on its left, which visits no vertex twice.
using Loop = std::vector<Stride>;

[[nodiscard]] std::vector<Loop> boundary_of(const Arrangement& arrangement,
                                            const Membership& membership);

}  // namespace courbe::regions
