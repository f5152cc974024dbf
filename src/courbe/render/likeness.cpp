#include "courbe/render/likeness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "courbe/render/canvas.hpp"
#include "courbe/render/document.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::render {
namespace {

// The tolerance is half a pixel if a picture of an area in this range allows that. It is never over
// `most_tolerance` pixels, as the work for each pixel grows with its square.
constexpr double usual_tolerance = 0.5, most_tolerance = 2;
constexpr double least_area = 1e6, most_area = 4e6, longest_side = 16000;
/// librsvg 2.54 asks FreeType for a text's size times the square of the scale. Past 65,535 that
/// fails, and the font stays unusable. This leaves room for a text that is enlarged a little.
constexpr double most_font_size = 30000;

/// The darkest pixel of a small mark, or of lines that lie close, depends on where they lie among
/// the pixels, even after the blur: by up to this share of the contrast around it.
constexpr double contrast_slack = 0.2;
/// Marked pixels in neighbouring cells of this many pixels a side are one patch.
constexpr int patch_cell = 8;

using Pixel = std::array<std::uint8_t, 4>;

template <class Value>
struct PixelArray {
  int width = 0, height = 0;
  std::vector<Value> values = std::vector<Value>(static_cast<std::size_t>(width * height));

  Value& at(int x, int y) { return values[static_cast<std::size_t>(y * width + x)]; }
  [[nodiscard]] const Value& at(int x, int y) const {
    return values[static_cast<std::size_t>(y * width + x)];
  }
};
using Marks = PixelArray<std::uint8_t>;

/// A view of four bytes for each pixel.
struct Image {
  int width = 0, height = 0;
  const std::uint8_t* bytes = nullptr;

  [[nodiscard]] Pixel at(int x, int y) const {
    Pixel pixel;
    std::memcpy(pixel.data(), bytes + 4 * (std::ptrdiff_t{y} * width + x), pixel.size());
    return pixel;
  }
  /// Beyond its edges, the picture goes on as it ends.
  [[nodiscard]] Pixel near(int x, int y) const {
    return at(std::clamp(x, 0, width - 1), std::clamp(y, 0, height - 1));
  }
};

int contrast(const Pixel& a, const Pixel& b) {
  int most = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    most = std::max(most, std::abs(a[k] - b[k]));
  }
  return most;
}

/// The mean of each three by three pixels.
std::vector<std::uint8_t> blurred(const Image& image) {
  const std::ptrdiff_t row = 4 * std::ptrdiff_t{image.width};
  std::vector<std::uint8_t> result(static_cast<std::size_t>(row * image.height));
  std::vector<int> columns(static_cast<std::size_t>(row + 8));
  int* sums = columns.data() + 4;
  for (int y = 0; y < image.height; ++y) {
    const std::uint8_t* above = image.bytes + std::max(y - 1, 0) * row;
    const std::uint8_t* level = image.bytes + y * row;
    const std::uint8_t* below = image.bytes + std::min(y + 1, image.height - 1) * row;
    for (std::ptrdiff_t i = 0; i < row; ++i) {
      sums[i] = above[i] + level[i] + below[i];
    }
    std::copy_n(sums, 4, sums - 4);
    std::copy_n(sums + row - 4, 4, sums + row);
    std::uint8_t* means = result.data() + y * row;
    for (std::ptrdiff_t i = 0; i < row; ++i) {
      means[i] = static_cast<std::uint8_t>((sums[i - 4] + sums[i] + sums[i + 4] + 4) / 9);
    }
  }
  return result;
}

/// Whether the colour is outside the range of `image` within `radius` of the place.
bool is_foreign(const Pixel& colour, const Image& image, int x, int y, double radius) {
  const int steps = static_cast<int>(radius);
  Pixel low = image.at(x, y);
  Pixel high = low;
  for (int down = -steps; down <= steps; ++down) {
    const int across = static_cast<int>(std::sqrt(radius * radius - down * down));
    for (int column = x - across; column <= x + across; ++column) {
      const Pixel other = image.near(column, y + down);
      for (std::size_t k = 0; k < other.size(); ++k) {
        low[k] = std::min(low[k], other[k]);
        high[k] = std::max(high[k], other[k]);
      }
    }
  }
  int outside = 0;
  for (std::size_t k = 0; k < colour.size(); ++k) {
    outside = std::max({outside, low[k] - colour[k], colour[k] - high[k]});
  }
  return outside > detail::same_colour_levels + contrast_slack * contrast(low, high);
}

/// The pixels that are foreign in either picture.
Marks foreign_pixels(const Image& a, const Image& b, double radius) {
  Marks marks{a.width, a.height};
  for (int y = 0; y < a.height; ++y) {
    for (int x = 0; x < a.width; ++x) {
      const Pixel of_a = a.at(x, y);
      const Pixel of_b = b.at(x, y);
      if (of_a != of_b && contrast(of_a, of_b) > detail::same_colour_levels &&
          (is_foreign(of_a, b, x, y, radius) || is_foreign(of_b, a, x, y, radius))) {
        marks.at(x, y) = 1;
      }
    }
  }
  return marks;
}

/// The marks that are part of a square of marks with this side.
Marks solid_blocks(const Marks& marks, int side) {
  Marks blocks{marks.width, marks.height};
  std::vector<int> heights(static_cast<std::size_t>(marks.width));  // of the marks above each
  for (int y = 0; y < marks.height; ++y) {
    int run = 0;
    for (int x = 0; x < marks.width; ++x) {
      int& height = heights[static_cast<std::size_t>(x)];
      height = marks.at(x, y) != 0 ? height + 1 : 0;
      run = height >= side ? run + 1 : 0;
      for (int row = 0; run >= side && row < side; ++row) {
        std::fill_n(&blocks.at(x - side + 1, y - row), side, 1);
      }
    }
  }
  return blocks;
}

/// As 0xRRGGBBAA.
std::uint32_t plain_colour(const Pixel& pixel) {
  std::uint32_t word = 0;  // Cairo's 0xAARRGGBB, with the colours multiplied by the opacity
  std::memcpy(&word, pixel.data(), sizeof word);
  const std::uint32_t alpha = word >> 24U;
  std::uint32_t colour = alpha;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const std::uint32_t level = alpha == 0 ? 0 : ((word >> shift & 255U) * 255 + alpha / 2) / alpha;
    colour |= std::min(level, 255U) << (shift + 8);
  }
  return colour;
}

/// Marked pixels that lie together. Its box is in pixels.
struct Cluster : Patch {
  int most_contrast = -1;

  void add(const Cluster& other) {
    box.add(other.box);
    pixels += other.pixels;
    if (other.most_contrast > most_contrast) {
      most_contrast = other.most_contrast;
      first = other.first;
      second = other.second;
    }
  }
};

std::vector<Patch> gather(const Marks& marks, const Image& a, const Image& b) {
  PixelArray<Cluster> cells{marks.width / patch_cell + 1, marks.height / patch_cell + 1};
  for (int y = 0; y < marks.height; ++y) {
    for (int x = 0; x < marks.width; ++x) {
      if (marks.at(x, y) != 0) {
        const Box box{{1.0 * x, 1.0 * y}, {x + 1.0, y + 1.0}};
        cells.at(x / patch_cell, y / patch_cell)
            .add({{box, 1, plain_colour(a.at(x, y)), plain_colour(b.at(x, y))},
                  contrast(a.at(x, y), b.at(x, y))});
      }
    }
  }
  std::vector<Patch> patches;
  for (int start = 0; start < cells.width * cells.height; ++start) {
    Cluster cluster;
    std::vector<std::pair<int, int>> waiting{{start % cells.width, start / cells.width}};
    while (!waiting.empty()) {
      const auto [x, y] = waiting.back();
      waiting.pop_back();
      if (x >= 0 && y >= 0 && x < cells.width && y < cells.height && cells.at(x, y).pixels > 0) {
        cluster.add(std::exchange(cells.at(x, y), {}));
        for (int k = 0; k < 9; ++k) {
          waiting.emplace_back(x + k % 3 - 1, y + k / 3 - 1);
        }
      }
    }
    if (cluster.pixels > 0) {
      patches.push_back({cluster.box, cluster.pixels, cluster.first, cluster.second});
    }
  }
  return patches;
}

bool has_marks(const Marks& marks) {
  return std::memchr(marks.values.data(), 1, marks.values.size()) != nullptr;
}

int whole_pixels(double length) { return std::max(static_cast<int>(std::ceil(length - 1e-6)), 1); }

}  // namespace

Raster raster_for(Point sheet, const Affine& page_to_sheet, const Box& view, double tolerance,
                  double font_size) {
  const double on_sheet = tolerance * page_to_sheet.max_stretch();
  const double side = std::sqrt(sheet.x) * std::sqrt(sheet.y);
  const double scale =
      std::min({std::clamp(usual_tolerance / on_sheet, std::sqrt(least_area) / side,
                           std::sqrt(most_area) / side),
                most_tolerance / on_sheet,
                std::sqrt(most_font_size / font_size) / page_to_sheet.max_stretch(),
                longest_side / std::max(sheet.x, sheet.y)});
  return {scale * sheet, Affine::scaling(scale, scale) * page_to_sheet, view};
}

PaintedPair::PaintedPair(std::string_view first, std::string_view second, const Raster& raster)
    : raster_(raster), width_(whole_pixels(raster.size.x)), height_(whole_pixels(raster.size.y)) {
  parallel_for(2, [&](std::size_t i) {
    const Document document(i == 0 ? first : second, raster_.view);
    (i == 0 ? first_ : second_) = make_pixels(
        width_, height_,
        [&](_cairo* context) {
          document.paint(context, {{}, raster_.size});
        },
        Ground::clear);
  });
}

bool PaintedPair::has_blank() const {
  const auto is_clear = [](std::uint8_t byte) { return byte == 0; };
  return std::ranges::all_of(first_, is_clear) || std::ranges::all_of(second_, is_clear);
}

bool PaintedPair::differs_in(const Box& box) const {
  const Box part = mapped(box, raster_.from_page).inflated(1);
  const auto index = [](double place, int size) {
    return place > 0 ? static_cast<std::ptrdiff_t>(std::min<double>(place, size)) : 0;
  };
  const std::ptrdiff_t left = 4 * index(part.min.x, width_);
  const std::ptrdiff_t right = std::max(left, 4 * index(part.max.x, width_));
  for (std::ptrdiff_t y = index(part.min.y, height_); y < index(part.max.y, height_); ++y) {
    const std::ptrdiff_t row = 4 * y * width_;
    if (!std::equal(first_.begin() + row + left, first_.begin() + row + right,
                    second_.begin() + row + left)) {
      return true;
    }
  }
  return false;
}

std::vector<Patch> PaintedPair::patches(std::span<const detail::MovedContour> moved,
                                        double tolerance) const {
  if (first_ == second_) {
    return {};
  }
  const double scale = raster_.from_page.max_stretch();
  const double move = detail::edge_tolerances * tolerance * scale;
  const int radius = whole_pixels(move);
  const Image a{width_, height_, first_.data()};
  const Image b{width_, height_, second_.data()};
  // A pixel that an edge crosses has neither side's colour, so the search goes one further. Both
  // edges of a sliver move, and it touches a pixel more than it covers.
  Marks marks = solid_blocks(foreign_pixels(a, b, radius + 1), whole_pixels(2 * move) + 1);

  const std::vector<std::uint8_t> soft_a = blurred(a);
  const std::vector<std::uint8_t> soft_b = blurred(b);
  // Glyphs snap to whole pixels, which may open a gap of one. The blur has widened all else.
  const Marks fine = solid_blocks(foreign_pixels({width_, height_, soft_a.data()},
                                                 {width_, height_, soft_b.data()}, radius + 0.5),
                                  2);
  if (has_marks(fine)) {
    const auto draw_moved = [&](_cairo* context) {
      Canvas canvas(context, light_palette, {1.0 * width_, 1.0 * height_}, false);
      for (const auto& [contour, stroke_reach, is_filled] : moved) {
        Path path{contour};
        path[0].close();
        const double reach = std::min(scale * stroke_reach, longest_side) + radius + 3;
        canvas.stroke(path, raster_.from_page, {{}, 2 * reach});
        if (is_filled) {
          canvas.fill(path, raster_.from_page, {}, FillRule::nonzero);
        }
      }
    };
    const std::vector<std::uint8_t> cover = make_pixels(width_, height_, draw_moved);
    const Image near_moved{width_, height_, cover.data()};
    constexpr Pixel white{255, 255, 255, 255};
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) {
        if (fine.at(x, y) != 0 && near_moved.at(x, y) == white) {
          marks.at(x, y) = 1;
        }
      }
    }
  }
  if (!has_marks(marks)) {
    return {};
  }
  std::vector<Patch> found = gather(marks, a, b);
  for (Patch& patch : found) {
    patch.box = mapped(patch.box, raster_.from_page.inverse().value_or(Affine{}));
  }
  std::ranges::stable_sort(found, std::greater(), &Patch::pixels);
  return found;
}

}  // namespace courbe::render
