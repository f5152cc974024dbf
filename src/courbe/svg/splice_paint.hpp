#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"

// Edits the text of a well-formed start tag.
namespace courbe::svg {

/// A range of bytes in a text.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::string_view in(std::string_view text) const {
    return text.substr(begin, end - begin);
  }
};

/// Where an attribute stands in a start tag.
struct AttributeText {
  std::size_t begin;  ///< of the white space before it
  Extent name, value;
};

/// The attribute that comes next, if any does.
[[nodiscard]] std::optional<AttributeText> attribute_at(std::string_view text, std::size_t at);

/// Where the tag that starts at `at` ends: just past its `>`.
[[nodiscard]] std::size_t end_of_tag(std::string_view text, std::size_t at);

void remove_attribute(std::string& tag, std::string_view name);

/// Gives the tag the paints that `outline.repaint` asks for, and an opacity of 1 if a group is to
/// take over its own. Requires an outline with an appearance.
void repaint_tag(std::string& tag, const Outline& outline, bool clears_opacity);

}  // namespace courbe::svg
