#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/support/error.hpp"
#include "courbe/xml/saved_text.hpp"
#include "courbe/xml/text.hpp"

// The XML files of a font source, read so that parts of their text can be replaced.
namespace courbe::sources::ufo {

using spans::LineCounter;
using spans::Replacement;
using spans::Span;
using xml::take_attribute;

/// A file's text in UTF-8, and how it was saved.
struct SavedFile : xml::SavedText {
  /// Throws `Error` if the bytes are not text in the encoding that they state.
  [[nodiscard]] static SavedFile decode(std::string bytes);
  /// The bytes of the file after replacements that do not overlap.
  [[nodiscard]] std::string with(std::vector<Replacement> replacements) const;

  /// The white space that ends at `offset`.
  [[nodiscard]] Span space_before(std::uint32_t offset) const;
};

struct Element {
  std::string name;
  std::string text;  ///< if it holds no element
  Span whole;
  Span content;  ///< between its tags; for `<a/>`, empty and at the end of `whole`
  std::uint32_t first_attribute = 0, attributes = 0;
  std::uint32_t descendants = 0;
};

class Xml {
 public:
  /// Keeps a view of `text`. Throws `Error` with the line if it is not well formed, declares
  /// entities, or has another root.
  Xml(std::string_view text, std::string_view root_name);

  [[nodiscard]] const Element& root() const { return elements_[0]; }
  /// All of them if `name` is empty.
  [[nodiscard]] std::vector<const Element*> children(const Element& parent,
                                                     std::string_view name = {}) const;
  /// Those called `name` in each child called `list`.
  [[nodiscard]] std::vector<const Element*> items(const Element& parent, std::string_view list,
                                                  std::string_view name) const;

  [[nodiscard]] std::optional<std::string_view> attribute(const Element& element,
                                                          std::string_view name) const;
  /// These throw `Error` if the attribute is wrong, or is missing and there is no fallback.
  [[nodiscard]] std::string word(const Element& element, std::string_view name) const;
  [[nodiscard]] double number(const Element& element, std::string_view name,
                              std::optional<double> fallback = std::nullopt) const;

  /// Throws `Error` with the element's line.
  [[noreturn]] void fail(const Element& element, std::string_view cause) const;

 private:
  class Builder;

  std::string_view text_;
  std::vector<Element> elements_;  ///< each before its descendants
  std::string attribute_text_;
  std::vector<std::pair<Span, Span>> attributes_;  ///< names and values in that text
};

}  // namespace courbe::sources::ufo
