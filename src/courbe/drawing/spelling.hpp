#pragma once

#include <optional>
#include <string>

#include "courbe/drawing/drawing.hpp"

namespace courbe {

struct Spelling {
  std::string text;
  bool is_point_list = false;  ///< else it is path data
};

/// The shortest text for a path that `form` allows, with at most `decimals` if that is set.
[[nodiscard]] Spelling spell(const Path& path, Form form, std::optional<int> decimals,
                             const std::optional<SinglePrecision>& precision = std::nullopt,
                             Shortest shortest = Shortest::text);

/// The size of that text, found more quickly.
[[nodiscard]] std::size_t spelled_size(const Path& path, Form form, int decimals,
                                       const std::optional<SinglePrecision>& precision);

/// Whether that text has fewer than `bytes`. This is quicker than writing it.
/// Requires decimals whose grid holds the path.
[[nodiscard]] bool is_shorter(const Path& path, Form form, int decimals, std::size_t bytes);

/// The text of an outline. That of a simplified one is signed: see `note_source`.
[[nodiscard]] Spelling spell(const Outline& outline, Shortest shortest = Shortest::text);

/// The same as path data, whatever its form.
[[nodiscard]] std::string path_data(const Outline& outline);

/// Notes on an outline the path data or points that its path was read from. The text of a
/// simplified path has a signature, its only comma, which sets `simplified_for`.
void note_source(Outline& outline, std::string_view text);

}  // namespace courbe
