#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "courbe/inspect/difference.hpp"
#include "courbe/render/picture.hpp"

// Two drawings side by side, and one over the other.
namespace courbe::render {

struct Side {
  std::string name;
  const Drawing& drawing;
  std::string svg;        ///< its document, if it has one; else its outlines are painted black
  std::size_t bytes = 0;  ///< of its file; 0 to leave that unsaid

  // Of the second side only:
  std::string remark;        ///< for the heading
  std::vector<Box> changed;  ///< the places where it looks different, which are framed in both
};

enum class Panels : std::uint8_t { all, sides, overlay };

/// Both with their nodes, and an overlay coloured by the distance between them. For fonts it is a
/// contact sheet, worst first.
[[nodiscard]] std::string draw_difference(const Side& first, const Side& second,
                                          const Difference& difference, double tolerance,
                                          const Style& style, Panels panels);

struct PixelCount {
  std::size_t total = 0;
  std::size_t differing = 0;  ///< by more than 2% of the range, in some channel
  std::size_t strongly = 0;  ///< by more than half of it, which a move of half a pixel cannot cause
};

/// Paints both on white, 1000 pixels along the longer side, or each pair of glyphs 128 pixels.
[[nodiscard]] PixelCount count_pixels(const Side& first, const Side& second,
                                      const Difference& difference);

}  // namespace courbe::render
