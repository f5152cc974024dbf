#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "helpers/process.hpp"

namespace courbe::test {

/// On white.
struct Picture {
  std::size_t width = 0;
  std::vector<std::uint8_t> rgb;

  Picture() = default;
  explicit Picture(std::string_view png);

  [[nodiscard]] Picture part(std::size_t x, std::size_t y, std::size_t columns,
                             std::size_t rows) const;
  [[nodiscard]] Picture rows(std::size_t first, std::size_t count) const {
    return part(0, first, width, count);
  }

  /// How many pixels differ by more than `level` in some channel.
  [[nodiscard]] int differences(const Picture& other, int level) const;
  /// How many pixels are not white.
  [[nodiscard]] int ink() const;
  /// The sum of all differences, over the sum of this picture's darkness.
  [[nodiscard]] double share_moved(const Picture& other) const;
};

/// As librsvg draws it.
[[nodiscard]] Picture draw(std::string_view svg, int side = 500);

}  // namespace courbe::test
