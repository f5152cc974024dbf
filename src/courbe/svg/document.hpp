#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace courbe::svg {

/// A range of bytes in a document's text.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Attribute {
  std::string name;  ///< with its prefix, if it has one
  std::string value;
};

struct Element {
  std::string name;    ///< the local name
  bool is_svg = true;  ///< in SVG's namespace, or in none if the root is in none
  std::vector<Attribute> attributes;
  std::vector<std::size_t> children;
  int line = 0;
  /// Unset for an element that comes from an entity. An empty-element tag has no end tag.
  std::optional<Extent> start_tag, end_tag;

  /// Null if it has no such attribute.
  [[nodiscard]] const std::string* find(std::string_view attribute) const;
};

/// An XML file with its text, so that edits can be spliced in and all else stays byte for byte.
struct Document {
  std::string text;
  std::vector<Element> elements;  ///< in document order, the root first
  bool has_style_instruction = false;
};

/// Loads nothing from outside. Throws `Error`, with the line, if `text` is not an SVG document.
[[nodiscard]] Document parse_document(std::string text);

}  // namespace courbe::svg
