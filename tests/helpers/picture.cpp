#include "helpers/picture.hpp"

#include <png.h>

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace courbe::test {
namespace {

void require_same_size(const Picture& a, const Picture& b) {
  if (a.width != b.width || a.rgb.size() != b.rgb.size()) {
    throw std::runtime_error("the pictures differ in size");
  }
}

}  // namespace

Picture::Picture(std::string_view png) {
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

Picture Picture::part(std::size_t x, std::size_t y, std::size_t columns, std::size_t rows) const {
  if (x + columns > width || 3 * width * (y + rows) > rgb.size()) {
    throw std::runtime_error("the picture is too small");
  }
  Picture result;
  result.width = columns;
  for (std::size_t row = y; row < y + rows; ++row) {
    const std::uint8_t* first = rgb.data() + 3 * (width * row + x);
    result.rgb.insert(result.rgb.end(), first, first + 3 * columns);
  }
  return result;
}

int Picture::differences(const Picture& other, int level) const {
  require_same_size(*this, other);
  const std::uint8_t* b = other.rgb.data();
  int count = 0;
  for (const auto *a = rgb.data(), *end = a + rgb.size(); a < end; a += 3, b += 3) {
    count += std::abs(a[0] - b[0]) > level || std::abs(a[1] - b[1]) > level ||
             std::abs(a[2] - b[2]) > level;
  }
  return count;
}

int Picture::ink() const {
  Picture blank = *this;
  blank.rgb.assign(rgb.size(), 255);
  return differences(blank, 32);
}

double Picture::share_moved(const Picture& other) const {
  require_same_size(*this, other);
  double moved = 0;
  double darkness = 0;
  for (std::size_t i = 0; i < rgb.size(); ++i) {
    moved += std::abs(rgb[i] - other.rgb[i]);
    darkness += 255 - rgb[i];
  }
  return moved / darkness;
}

Picture draw(std::string_view svg, int side) {
  const std::string size = std::to_string(side);
  return Picture(run_program({"rsvg-convert", "-w", size, "-h", size, "-b", "white"}, svg).out);
}

}  // namespace courbe::test
