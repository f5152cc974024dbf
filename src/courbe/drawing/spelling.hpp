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
                             const std::optional<SinglePrecision>& precision = std::nullopt);
[[nodiscard]] Spelling spell(const Path& path, Form form, std::optional<int> decimals,
                             const std::optional<SinglePrecision>& precision, Shortest shortest);

/// The size of that text, found more quickly.
[[nodiscard]] std::size_t spelled_size(const Path& path, Form form, int decimals,
                                       const std::optional<SinglePrecision>& precision);

/// Whether that text has fewer than `bytes`. This is quicker than writing it.
/// Requires decimals whose grid holds the path.
[[nodiscard]] bool is_shorter(const Path& path, Form form, int decimals, std::size_t bytes);

[[nodiscard]] inline Spelling spell(const Outline& outline) {
  return spell(outline.path, outline.form, outline.decimals, outline.single_precision);
}

[[nodiscard]] inline std::string path_data(const Outline& outline) {
  return spell(outline.path, Form::path_data, outline.decimals, outline.single_precision).text;
}

/// Notes on an outline the path data or points that it was read from.
void note_source(Outline& outline, std::string_view text);

/// Whether the outline is unchanged, and its source is spelled exactly as it would be written, for
/// either kind of `Shortest`.
[[nodiscard]] bool has_own_spelling(const Outline& outline,
                                    const std::optional<SinglePrecision>& precision);

}  // namespace courbe
