#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "courbe/support/spans.hpp"

// The text of a well-formed XML file, for writers that change a few places and keep all else.
namespace courbe::xml {

using spans::Span;

/// An attribute as it is spelled in a tag.
struct SpelledAttribute {
  std::string_view name;
  std::string_view opening;  ///< from the space before the name up to the quote, with both
  std::string_view value;

  /// From the space before the name to the closing quote.
  [[nodiscard]] std::string_view whole() const {
    return {opening.data(), opening.size() + value.size() + 1};
  }
};

/// The text after the name of the tag that `text` starts with.
[[nodiscard]] std::string_view after_name(std::string_view text);

/// Takes the next attribute from the rest of a tag, which starts after the tag's name.
[[nodiscard]] std::optional<SpelledAttribute> take_attribute(std::string_view& rest);

/// Where the tag that starts at `at` ends: just past its `>`.
[[nodiscard]] std::uint32_t end_of_tag(std::string_view text, std::uint32_t at);

}  // namespace courbe::xml
