#pragma once

#include <gtest/gtest.h>
#include <png.h>

#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "helpers/process.hpp"

namespace courbe::test {

struct Picture {
  std::size_t width = 0;
  std::vector<std::uint8_t> rgb;

  explicit Picture(std::string_view png) {
    png_image image{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&image, png.data(), png.size()) == 0) {
      throw std::runtime_error("the renderer gave no picture");
    }
    image.format = PNG_FORMAT_RGB;
    width = image.width;
    rgb.resize(PNG_IMAGE_SIZE(image));
    const png_color white{255, 255, 255};
    png_image_finish_read(&image, &white, rgb.data(), 0, nullptr);
  }

  /// The rows from `first` on.
  [[nodiscard]] Picture rows(std::size_t first, std::size_t count) const {
    Picture part = *this;
    part.rgb.assign(rgb.data() + 3 * width * first, rgb.data() + 3 * width * (first + count));
    return part;
  }

  /// How many pixels differ by more than `level` in some channel.
  [[nodiscard]] int differences(const Picture& other, int level) const {
    EXPECT_EQ(rgb.size(), other.rgb.size());
    const std::uint8_t* a = rgb.data();
    const std::uint8_t* b = other.rgb.data();
    int count = 0;
    for (const auto* end = a + std::min(rgb.size(), other.rgb.size()); a < end; a += 3, b += 3) {
      count += std::abs(a[0] - b[0]) > level || std::abs(a[1] - b[1]) > level ||
               std::abs(a[2] - b[2]) > level;
    }
    return count;
  }

  [[nodiscard]] int ink() const {
    Picture blank = *this;
    blank.rgb.assign(rgb.size(), 255);
    return differences(blank, 32);
  }
};

/// As librsvg draws it.
inline Picture draw(std::string_view svg, int side = 500) {
  const std::string size = std::to_string(side);
  return Picture(run_program({"rsvg-convert", "-w", size, "-h", size, "-b", "white"}, svg).out);
}

}  // namespace courbe::test
