#pragma once

#include <array>
#include <optional>
#include <string>

#include "courbe/geometry/path.hpp"
#include "courbe/pathdata/decimal.hpp"

namespace courbe {

/// What a writer does for readers that hold numbers in single precision, as browsers do.
struct SinglePrecision {
  static constexpr std::array drifts{8, 2, 0};  ///< the choices for `drift`

  /// How far the sum of relative steps may stray before a command is absolute, in `float_step`s.
  int drift = drifts.front();
  /// Points that are equal are spelled so that they are equal as floats too. Else a `Z`, or a
  /// handle of no length, may become a tiny line in any direction, which turns a miter or a marker.
  bool exact_joins = false;
};

/// The gap between two floats at the largest coordinate of the path's nodes.
[[nodiscard]] double float_step(const Path& path);

/// What is to be short.
enum class Shortest : std::uint8_t {
  text,
  /// Relative steps repeat, and a capital letter is one more symbol to encode. So each run of
  /// absolute commands must save a few bytes.
  gzipped,
};

/// The shortest path data found for `path` that meets `precision`, with every number on the nearest
/// tick of `grid`. Each segment keeps its degree. Absolute positions are rounded, so relative steps
/// do not drift. Arc flags keep their spaces, as some design tools misread packed ones.
///
/// If the grid does not hold the path, every number is written in full instead.
[[nodiscard]] std::string write_path_data(
    const Path& path, Grid grid, const std::optional<SinglePrecision>& precision = std::nullopt,
    Shortest shortest = Shortest::text);

/// Its size, which takes half as long to find.
[[nodiscard]] std::size_t path_data_size(const Path& path, Grid grid,
                                         const std::optional<SinglePrecision>& precision,
                                         Shortest shortest = Shortest::text);

/// 15 significant digits for the largest number, but at least 6 decimals.
[[nodiscard]] Grid default_grid(const Path& path);

/// On the default grid.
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
