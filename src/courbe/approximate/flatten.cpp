#include "courbe/approximate/flatten.hpp"

#include "courbe/approximate/greedy.hpp"

namespace courbe {

std::optional<Conversion> flatten(const Segment& segment, double tolerance) {
  if (std::holds_alternative<Line>(segment)) {
    return Conversion{{segment}};
  }
  return detail::cover(run_of(segment), max_pieces_per_segment, [tolerance](Run piece) {
    return detail::accepted(piece, {Line{start_point(piece[0]), end_point(piece[0])}}, tolerance);
  });
}

Conversion flatten_evenly(const Segment& segment, std::size_t count) {
  if (std::holds_alternative<Line>(segment)) {
    return {{segment}};
  }
  Conversion lines;
  for (std::size_t i = 0; i < count; ++i) {
    const Segment piece = part(segment, static_cast<double>(i) / static_cast<double>(count),
                               static_cast<double>(i + 1) / static_cast<double>(count));
    const Segment chord = Line{start_point(piece), end_point(piece)};
    lines.append({{chord}, deviation(run_of(piece), run_of(chord)).bound});
  }
  return lines;
}

std::optional<Conversion> flatten_evenly_within(const Segment& segment, double tolerance) {
  for (double count = 1; count <= max_pieces_per_segment;) {
    Conversion lines = flatten_evenly(segment, static_cast<std::size_t>(count));
    if (lines.deviation <= tolerance) {
      return lines;
    }
    // The error falls as the square of the count; aiming short finds the least that passes.
    count = std::max(std::ceil(1.01 * count),
                     std::floor(0.9 * count * std::sqrt(lines.deviation / tolerance)));
  }
  return std::nullopt;
}

}  // namespace courbe
