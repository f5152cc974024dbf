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
[[nodiscard]] Spelling spell(const Path& path, Form form, std::optional<int> decimals);

/// Whether that text has fewer than `bytes`. This is quicker than writing it.
/// Requires decimals whose grid holds the path.
[[nodiscard]] bool is_shorter(const Path& path, Form form, int decimals, std::size_t bytes);

[[nodiscard]] inline Spelling spell(const Outline& outline) {
  return spell(outline.path, outline.form, outline.decimals);
}

[[nodiscard]] inline std::string path_data(const Outline& outline) {
  return spell(outline.path, Form::path_data, outline.decimals).text;
}

}  // namespace courbe
