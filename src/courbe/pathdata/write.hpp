#pragma once

#include <string>

#include "courbe/geometry/path.hpp"
#include "courbe/pathdata/decimal.hpp"

namespace courbe {

/// The shortest path data for `path`, with every number on the nearest tick of `grid`, or of the
/// finest grid that holds the path if this one does not. Each segment keeps its degree. Absolute
/// positions are rounded, so relative steps do not drift. Arc flags keep their spaces, as some
/// design tools misread packed ones.
[[nodiscard]] std::string write_path_data(const Path& path, Grid grid);

/// The same with 15 significant digits for the largest number.
[[nodiscard]] std::string write_path_data(const Path& path);

/// The size of the data with every command relative, which `write_path_data` never exceeds.
/// Requires a grid that holds the path.
[[nodiscard]] std::size_t relative_data_size(const Path& path, Grid grid);

/// Whether `path` can be the `points` of a polygon or polyline: one contour, of lines.
[[nodiscard]] bool is_point_list(const Path& path);

/// Requires `is_point_list(path)`.
[[nodiscard]] std::string write_point_list(const Path& path, Grid grid);

/// The largest absolute value among the numbers that state the contour or path.
[[nodiscard]] double largest_number(const Contour& contour);
[[nodiscard]] double largest_number(const Path& path);

}  // namespace courbe
