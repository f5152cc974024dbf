#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "courbe/inspect/difference/paints.hpp"

// Whether two documents are painted alike, but for edges that have moved within a tolerance.
//
// An edge that moves gives a pixel a colour between those that lie around it, so a pixel is
// *foreign* if a channel is outside the range of the other picture near it. That alone is too
// strict beside outlines that have moved: two of them may part or close up, and show or hide a
// sliver of any colour. There, only a block of foreign pixels that no such sliver can cover counts.
// Elsewhere, as in text and images, foreign pixels count after a blur, which makes a thin line look
// the same wherever it lies among the pixels.
namespace courbe::render {

/// How the page is turned into pixels.
struct Raster {
  Point size;  ///< of the picture
  Affine from_page;
  Box view;  ///< of the page: what to show of a document that states no size
};

/// A picture of the proportions of `sheet`, fine enough to show a move of `tolerance`.
/// `page_to_sheet` places `view` on the sheet. `font_size` is the largest, or 0 without text.
[[nodiscard]] Raster raster_for(Point sheet, const Affine& page_to_sheet, const Box& view,
                                double tolerance, double font_size);

/// A place where the pictures differ.
struct Patch {
  Box box;  ///< on the page
  std::size_t pixels = 0;
  std::uint32_t first = 0, second = 0;  ///< as 0xRRGGBBAA, at the pixel that differs most
};

class PaintedPair {
 public:
  /// Throws `Error` if librsvg is missing, or refuses a document.
  PaintedPair(std::string_view first, std::string_view second, const Raster& raster);

  /// Whether a document paints nothing at all.
  [[nodiscard]] bool has_blank() const;
  /// Whether any pixel in this part of the page differs, however little.
  [[nodiscard]] bool differs_in(const Box& box) const;
  /// The largest first.
  [[nodiscard]] std::vector<Patch> patches(std::span<const detail::MovedContour> moved,
                                           double tolerance) const;

 private:
  Raster raster_;
  int width_, height_;
  std::vector<std::uint8_t> first_, second_;
};

}  // namespace courbe::render
