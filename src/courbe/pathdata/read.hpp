#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "courbe/geometry/path.hpp"

namespace courbe {

struct ParsedPath {
  Path path;                         ///< all that comes before the error, as renderers draw it
  std::optional<std::string> error;  ///< the cause and its place in the text
};

/// Reads SVG path data. Every coordinate of the result is finite.
[[nodiscard]] ParsedPath read_path_data(std::string_view text);

/// Calls `visit` with the letter and the numbers of each command before the first error. A letter
/// that the text implies is given too.
void visit_commands(std::string_view text,
                    const std::function<void(char, std::span<const double>)>& visit);

/// Reads the `points` of a polyline, or of a polygon if `closed`.
[[nodiscard]] ParsedPath read_point_list(std::string_view text, bool closed);

/// Whether something other than a move follows a `Z`. A `Path` does not record that.
[[nodiscard]] bool goes_on_after_close(std::string_view data);

/// Reads path data that must be free of errors, and throws `Error` otherwise.
[[nodiscard]] Path parse_path(std::string_view text);

}  // namespace courbe
