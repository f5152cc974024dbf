#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/file.hpp"
#include "inputs.hpp"

namespace courbe::cli {

/// An input that has been read.
struct Source {
  Drawing drawing;
  std::shared_ptr<const svg::Original> original;  ///< null unless it is an SVG file
  std::size_t bytes = 0;
  std::vector<Point> points;  ///< if it is a list of them
};

[[nodiscard]] std::string read_bytes(const Input& input);

[[nodiscard]] bool holds_font(const Input& input, std::string_view bytes);

/// Tells the input's format by its content. Throws `Error` with the cause, without the name.
[[nodiscard]] Source load(const Input& input);
[[nodiscard]] Source load(const Input& input, std::string bytes);

}  // namespace courbe::cli
