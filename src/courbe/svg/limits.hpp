#pragma once

#include <cstddef>

// What bounds the work on one document. docs/limits.md says what happens past each.
namespace courbe::svg::limits {

/// A fixed allowance, and a part that grows with the document.
struct Allowance {
  std::size_t base;
  std::size_t each;

  [[nodiscard]] constexpr std::size_t for_size(std::size_t size) const {
    return base + each * size;
  }
};

inline constexpr std::size_t element_depth = 1024;
/// Of elements as they are drawn, with references followed.
inline constexpr std::size_t drawn_depth = 2048;
/// Clips, masks, filters, patterns and markers that use one another.
inline constexpr std::size_t resource_depth = 32;
/// Of the elements under one whose bounding box is needed.
inline constexpr std::size_t box_depth = 128;
/// Bytes from entities and attribute defaults, by the file's bytes.
inline constexpr Allowance expanded_bytes{std::size_t{8} << 20U, 8};
/// Elements as they are drawn, with references followed, by the document's nodes.
inline constexpr Allowance drawn_elements{2'000'000, 32};
/// Comparisons of a selector with an element, by the document's nodes.
inline constexpr Allowance selector_steps{10'000'000, 128};
/// Gradients or patterns that take their attributes from each other.
inline constexpr std::size_t template_chain = 64;
/// Strokes and paints that one element may have, under `:hover`, `@media` or animation.
inline constexpr std::size_t style_variants = 16;
/// Different strokes that one outline may be drawn with.
inline constexpr std::size_t strokes = 64;
/// Further places at which outlines are measured and shown, besides the first of each.
inline constexpr std::size_t repeated_placements = 250'000;

}  // namespace courbe::svg::limits
