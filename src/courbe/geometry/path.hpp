#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

#include "courbe/geometry/segment.hpp"

namespace courbe {

enum class Closure : std::uint8_t {
  open,
  closed,               ///< a last straight segment is the one that `Z` draws
  closed_after_return,  ///< the last segment is spelled out and `Z` adds a vertex of no length
};

/// Segments that follow on from each other without a gap. A closed contour ends at its start: the
/// closing line is a segment like any other. A contour may have no segment at all, as in `M1 1`.
///
/// Shared end points are stored once, which keeps a large map to 20 bytes a point, so segments are
/// handed out by value.
class Contour {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Segment;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Segment;

    Iterator() = default;
    Iterator(const Contour& contour, std::size_t index) : contour_(&contour), index_(index) {}
    Segment operator*() const { return (*contour_)[index_]; }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return {*contour_, index_++}; }
    friend bool operator==(const Iterator&, const Iterator&) = default;

   private:
    const Contour* contour_ = nullptr;
    std::size_t index_ = 0;
  };

  explicit Contour(Point start = {}) : points_{start} {}
  /// Requires at least one segment. See `append` and `close`.
  Contour(std::span<const Segment> segments, Closure closure);

  /// Adds a segment to an open contour. Its own start is not looked at: it starts at `end_point()`.
  void append(const Segment& segment);
  void line_to(Point end);
  /// Closes the contour, with a line if it does not end at its start.
  void close(Closure closure = Closure::closed);
  /// Drops the segments, but keeps their memory.
  void restart(Point start);
  /// Makes room for this many points, handles included.
  void reserve(std::size_t points);
  void shrink_to_fit();

  [[nodiscard]] Closure closure() const { return closure_; }
  [[nodiscard]] bool closed() const { return closure_ != Closure::open; }
  [[nodiscard]] Point start_point() const { return points_.front(); }
  [[nodiscard]] Point end_point() const { return points_.back(); }
  /// The start of segment `index`; `node(size())` is the end point.
  [[nodiscard]] Point node(std::size_t index) const { return points_[start_of(index)]; }

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] bool empty() const { return ends_.empty(); }
  [[nodiscard]] Segment operator[](std::size_t index) const;
  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Iterator end() const { return {*this, size()}; }
  [[nodiscard]] std::vector<Segment> segments() const;

  /// The largest absolute value among its numbers, of which an arc's flags are two.
  [[nodiscard]] double magnitude() const;

  /// Calls `visitor` with each segment in turn, as a `Line`, `Quadratic`, `Cubic` or `Arc`. For
  /// little work on each, it is several times as fast as a loop over `Segment`s.
  template <class Visitor>
  void visit(Visitor&& visitor) const {
    std::size_t first = 0;
    for (const std::size_t end : ends_) {
      visit_between(std::exchange(first, end), end, visitor);
    }
  }

  friend bool operator==(const Contour&, const Contour&) = default;
  friend bool is_finite(const Contour& contour);

 private:
  [[nodiscard]] std::size_t start_of(std::size_t index) const {
    return index == 0 ? 0 : ends_[index - 1];
  }

  template <class Visitor>
  auto visit_between(std::size_t first, std::size_t end, Visitor&& visitor) const {
    const Point* p = &points_[first];
    switch (end - first) {
      case 1: return visitor(Line{p[0], p[1]});
      case 2: return visitor(Quadratic{p[0], p[1], p[2]});
      case 3: return visitor(Cubic{p[0], p[1], p[2], p[3]});
      default: return visitor(Arc{p[0], p[4], p[1], p[2].x, p[3].x != 0, p[3].y != 0});
    }
  }

  /// A segment takes 1 to 4 entries after its start, and that number tells its kind. An arc's are
  /// its radii, its rotation, its flags and its end.
  std::vector<Point> points_;
  std::vector<std::uint32_t> ends_;  ///< for each segment, where in `points_` it ends
  Closure closure_ = Closure::open;
};

using Path = std::vector<Contour>;

/// A segment of a path. Both numbers count from 0. A node is given by the segment that
/// leaves it.
struct SegmentIndex {
  std::uint32_t contour = 0, segment = 0;

  friend constexpr bool operator==(SegmentIndex, SegmentIndex) = default;
};

[[nodiscard]] Contour reversed(const Contour& contour);
[[nodiscard]] Contour transformed(const Contour& contour, const Affine& map);
[[nodiscard]] Path transformed(const Path& path, const Affine& map);

[[nodiscard]] bool is_finite(const Path& path);

/// The tight box. A bare move adds nothing to it.
[[nodiscard]] Box bounds(const Contour& contour);
[[nodiscard]] Box bounds(const Path& path);

/// The number of on-curve points; a contour's start counts once if it also ends there.
[[nodiscard]] std::size_t count_nodes(const Path& path);

}  // namespace courbe
