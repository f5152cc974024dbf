#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/svg/css/selector.hpp"
#include "courbe/svg/document/document.hpp"

// The syntax of CSS. What is read views the text that it was read from.
namespace courbe::svg {

/// The end of the escape whose backslash is at `at`. One in hexadecimal takes a space after it.
[[nodiscard]] std::size_t escape_end(std::string_view css, std::size_t at);
/// The end of the string, comment, escape, bare `url()` or single character that starts at `at`.
[[nodiscard]] std::size_t token_end(std::string_view css, std::size_t at);

/// The first of `marks` that is outside such tokens and outside brackets; the size if none is.
[[nodiscard]] std::size_t find_outside(std::string_view css, std::string_view marks);

/// The identifier that `css` starts with, up to any escape.
[[nodiscard]] std::string_view leading_name(std::string_view css);

struct Declaration {
  Name name;
  std::string_view value;
  bool important = false;
};

/// Reads a `style` attribute or the body of a rule.
[[nodiscard]] std::vector<Declaration> parse_declarations(std::string_view css);

struct Rule {
  std::vector<Selector> selectors;
  std::vector<Declaration> declarations;
  bool conditional = false;  ///< as under `@media`
  std::string_view text;     ///< all of it
  std::string_view head;     ///< its selectors
  /// The place in the sheet of the last rule that is the same, which stands for all of them.
  std::size_t last_copy = 0;
};

struct Keyframes {
  std::string_view name;                  ///< its first word; empty if it holds an escape
  std::vector<Declaration> declarations;  ///< of all its frames
  std::string_view text;
};

struct FontFace {
  std::string_view family;  ///< as it is written
  std::string_view text;
};

/// All the style sheets of a document.
struct Sheet {
  std::vector<Rule> rules;
  std::vector<Keyframes> keyframes;
  std::vector<FontFace> font_faces;
  std::vector<std::string_view> empty_blocks;  ///< the text of each `@media` with no rule
  /// Why there may be rules besides these; empty if there are none.
  std::string_view unknown;

  /// What selectors name, at any depth of brackets. `*` counts as a type.
  std::set<std::string_view> types, attributes, pseudo_classes, classes, ids;
  bool imports = false;  ///< a style sheet lies outside the file
  bool has_combinators = false;
  bool has_child_combinators = false;
  bool has_sibling_combinators = false;
  bool has_escapes = false;

  /// Whether a selector may tell an element named `from` from one named `to`.
  [[nodiscard]] bool tells_apart(std::string_view from, std::string_view to) const;
  /// Whether taking an element out may change what a selector says of the others.
  [[nodiscard]] bool counts_elements() const;
};

[[nodiscard]] Sheet read_sheets(const Document& document);

}  // namespace courbe::svg
