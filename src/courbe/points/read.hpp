#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/geometry/point.hpp"
#include "courbe/support/warning.hpp"

// Lists of points, one to a line, as people type them and spreadsheets save them.
namespace courbe::points {

struct List {
  std::vector<Point> points;
  std::vector<Warning> warnings;
};

/// The columns of x and y. Each is a name from the header, in any case, or a number counted from 1.
using Columns = std::array<std::string, 2>;

/// Reads `Easting,Northing` or `2,3`. Throws `Error` for anything else.
[[nodiscard]] Columns parse_columns(std::string_view text);

/// Whether the first lines hold pairs of numbers, and no markup.
[[nodiscard]] bool is_list(std::string_view bytes);

/// Columns are parted by commas, semicolons, tabs or spaces; a comma is a decimal one between
/// semicolons, tabs or quotes. Titles and a header may come first; blank lines and comments after
/// `#` or `%` may come anywhere. Of more than two columns of numbers, the header must name x and y.
/// A row of totals is passed over with a warning. Throws `Error` with the number of a bad or
/// ambiguous line, such as one with a spreadsheet's error, or if there is no point.
[[nodiscard]] List read(std::string_view bytes,
                        const std::optional<Columns>& columns = std::nullopt);

}  // namespace courbe::points
