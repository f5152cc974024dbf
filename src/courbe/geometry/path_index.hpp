#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "courbe/geometry/box_index.hpp"
#include "courbe/geometry/path.hpp"

namespace courbe::detail {

/// Tells what a large path fills near one place, in a time that depends on what lies there. A run
/// of segments winds round each point outside its box as its chord does, so far runs are taken as
/// their chords.
class PathIndex {
 public:
  /// Keeps a reference to `path`. A contour that is not finite has the origin for a box.
  explicit PathIndex(const Path& path);

  /// A path that is the same inside `window`, and winds alike round each point there.
  [[nodiscard]] Path near(const Box& window) const;

  struct Winding {
    int number = 0;
    std::size_t work = 0;  ///< the segments that it took
  };
  /// As `winding_number`.
  [[nodiscard]] Winding winding(std::size_t contour, Point point) const;
  /// Of all the contours.
  [[nodiscard]] Winding winding(Point point) const;

  /// A bare move has its point for a box.
  [[nodiscard]] const Box& box(std::size_t contour) const { return boxes_[contour]; }
  [[nodiscard]] const BoxIndex& contours() const { return contours_; }

 private:
  /// Segments of a contour. Its halves have the numbers 2n and 2n + 1.
  struct Stretch {
    std::size_t number, from, to;

    [[nodiscard]] bool is_short() const { return to - from <= 32; }
    [[nodiscard]] Stretch first() const { return {2 * number, from, (from + to) / 2}; }
    [[nodiscard]] Stretch second() const { return {2 * number + 1, (from + to) / 2, to}; }
  };

  static Box measure(const Contour& contour, Stretch stretch, std::vector<Box>& boxes);
  std::vector<Box> measure_contours();
  void add_near(std::size_t contour, Stretch stretch, const Box& window, Contour& result) const;
  [[nodiscard]] Contour near(std::size_t contour, const Box& window) const;

  const Path& path_;
  std::vector<std::vector<Box>> stretches_;  ///< for each long contour, by their numbers
  std::vector<Box> boxes_;
  BoxIndex contours_;
};

}  // namespace courbe::detail
