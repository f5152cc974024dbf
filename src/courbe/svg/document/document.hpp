#pragma once

#include <cstdint>
#include <memory_resource>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "courbe/svg/document/name.hpp"
#include "courbe/svg/document/saved_text.hpp"

namespace courbe::svg {

using NodeId = std::uint32_t;
inline constexpr NodeId no_node = ~NodeId{0};

/// What a name's namespace means to us.
enum class Space : std::uint8_t {
  svg,  ///< SVG's own elements, and attributes with no prefix
  xlink,
  xmlns,   ///< the declaration of a namespace
  editor,  ///< a design tool's private data, which no renderer reads
  other,
};

/// What follows the prefix of a name, if it has one.
[[nodiscard]] Name unprefixed(std::string_view name);

struct Attribute {
  Name name;  ///< with its prefix, if it has one
  std::string_view value;
  Space space = Space::svg;

  /// Whether it is `href`, or XLink's.
  [[nodiscard]] bool is_link() const {
    return name == "href" || (space == Space::xlink && name.ends_with(":href"));
  }
};

struct Node {
  enum class Kind : std::uint8_t { document, element, text, comment, instruction };
  static constexpr std::uint32_t nowhere = ~std::uint32_t{0};

  Kind kind = Kind::document;
  Space space = Space::other;
  int line = 0;
  NodeId parent = no_node;
  NodeId previous = no_node;  ///< the element before it among its siblings
  /// Where each tag's `<` is in the text. An element from an entity has no tag there, and an
  /// empty-element tag has no end tag.
  std::uint32_t start_tag = nowhere, end_tag = nowhere;
  std::uint32_t shape_number = 0;  ///< from 1 among the shapes as they were read; 0 for all else
  Name name;                       ///< the local name of an SVG element; empty for all else
  std::string_view text;  ///< an element's name with its prefix, or what any other node holds
  std::vector<Attribute> attributes;
  std::vector<NodeId> children;

  [[nodiscard]] bool is_element() const { return kind == Kind::element; }
  /// Of an element in any namespace.
  [[nodiscard]] Name local_name() const {
    return is_element() && name.empty() ? unprefixed(text) : name;
  }
  /// Inlined, a search for a literal hands on only its index.
  [[nodiscard, gnu::always_inline]] std::optional<std::string_view> find(Name attribute) const {
    const Attribute* found =
        attribute.index() != no_keyword ? find_keyword(attribute.index()) : find_other(attribute);
    return found != nullptr ? std::optional(found->value) : std::nullopt;
  }
  /// Empty if it has no such attribute.
  [[nodiscard, gnu::always_inline]] std::string_view operator[](Name attribute) const {
    return attribute.index() != no_keyword ? value_of(find_keyword(attribute.index()))
                                           : value_of(find_other(attribute));
  }
  /// `href`, or else XLink's.
  [[nodiscard]] std::string_view link() const;

 private:
  [[nodiscard]] const Attribute* find_keyword(KeywordIndex index) const;
  [[nodiscard]] const Attribute* find_other(std::string_view attribute) const;
  [[nodiscard]] static std::string_view value_of(const Attribute* attribute) {
    return attribute != nullptr ? attribute->value : "";
  }
};

/// An SVG file as a tree, with its text, so that edits can be spliced in and all else stays byte
/// for byte. Names and values are views into it. White space that is not content has no nodes.
class Document {
 public:
  /// Loads nothing from outside. Throws `Error`, with the line, if `bytes` is not an SVG document.
  explicit Document(std::string bytes);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes[id]; }
  [[nodiscard]] Node& operator[](NodeId id) { return nodes[id]; }
  [[nodiscard]] NodeId size() const { return static_cast<NodeId>(nodes.size()); }

  /// A copy that lives as long as the document.
  [[nodiscard]] std::string_view store(std::string_view text);

  SavedText saved;
  std::vector<Node> nodes;     ///< in document order; the first is the root's parent
  std::vector<NodeId> shapes;  ///< the paths and basic shapes, in order
  NodeId root = no_node;
  bool has_attribute_defaults = false;    ///< so an element's name decides what attributes it has
  bool outside_sheets_are_fonts = false;  ///< the user says that they hold only `@font-face` rules

 private:
  std::pmr::monotonic_buffer_resource strings_;
};

/// Whether the document runs code, which may read or change anything in it.
[[nodiscard]] bool has_script(const Document& document);

/// Finds what references point to. The first element with an id has it.
class Links {
 public:
  explicit Links(const Document& document) : document_(document) {}

  /// The element that the fragment of `address` names, or `no_node`.
  [[nodiscard]] NodeId target(std::string_view address);

 private:
  const Document& document_;
  std::optional<std::unordered_map<std::string_view, NodeId>> ids_;  ///< made when first needed
};

}  // namespace courbe::svg
