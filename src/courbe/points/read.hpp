#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "courbe/geometry/point.hpp"

// Lists of points, one to a line, as people type them and spreadsheets save them.
namespace courbe::points {

struct List {
  std::vector<Point> points;
  std::vector<std::string> warnings;
};

/// Whether the first lines hold pairs of numbers, and no markup.
[[nodiscard]] bool is_list(std::string_view bytes);

/// Columns are parted by commas, semicolons, tabs or spaces; a comma is a decimal one between
/// semicolons, tabs or quotes. Titles and a header may come first; blank lines and comments after
/// `#` or `%` may come anywhere. Of more than two columns of numbers, the header must name x and y.
/// Throws `Error` with the number of a bad or ambiguous line, or if there is no point.
[[nodiscard]] List read(std::string_view bytes);

}  // namespace courbe::points
