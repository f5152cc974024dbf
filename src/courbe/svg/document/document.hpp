#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "courbe/svg/document/name.hpp"
#include "courbe/xml/saved_text.hpp"
#include "courbe/xml/text.hpp"

namespace courbe {
struct Outline;
}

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
  bool is_as_read = false;  ///< its element has it from the file, with this value

  /// Whether it is `href`, or XLink's.
  [[nodiscard]] bool is_link() const {
    return name == "href" || (space == Space::xlink && name.ends_with(":href"));
  }
};

struct Node {
  enum class Kind : std::uint8_t { document, element, text, comment, instruction };
  enum class Origin : std::uint8_t {
    text,
    entity,
    copy,  ///< of an element of the text, whose start tag it shares
    added,
  };
  static constexpr std::uint32_t nowhere = ~std::uint32_t{0};

  /// What has been worked out from a shape's geometry. An edit of that clears it.
  struct Geometry {
    std::shared_ptr<const Outline> outline;
    std::optional<std::size_t> nodes;
  };

  Kind kind = Kind::document;
  Space space = Space::other;
  Origin origin = Origin::added;
  bool is_edited =
      false;  ///< its name, its attributes or its text differ from those that were read
  int line = 0;
  NodeId parent = no_node;
  NodeId previous = no_node;  ///< the element before it among its siblings
  /// Where each tag's `<` is in the text. An empty-element tag has no end tag.
  std::uint32_t start_tag = nowhere, end_tag = nowhere;
  std::uint32_t shape_number = 0;  ///< from 1 among the shapes as they were read; 0 for all else
  Name name;                       ///< the local name of an SVG element; empty for all else
  std::string_view text;  ///< an element's name with its prefix, or what any other node holds
  std::vector<Attribute> attributes;
  std::vector<NodeId> children;
  mutable Geometry geometry;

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

/// The text of an SVG file, and how it was saved.
struct SavedFile : xml::SavedText {
  bool was_compressed = false;
};

/// An SVG file as a tree. Names and values are views into its text, or into what it stores. White
/// space that is not content has no nodes.
///
/// Every edit goes through it. One that changes something marks the node, and counts as a revision.
/// The names and values that are given to it must live as long as it does: see `store`.
class Document {
 public:
  /// Loads nothing from outside. Throws `Error`, with the line, if `bytes` is not an SVG document.
  explicit Document(std::string bytes);

  [[nodiscard]] const SavedFile& saved() const { return *saved_; }
  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] NodeId size() const { return static_cast<NodeId>(nodes_.size()); }

  // These are as they were read, or as the last `renumber` left them.

  /// In document order. The first is the root's parent.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// The paths and basic shapes, in order.
  [[nodiscard]] const std::vector<NodeId>& shapes() const { return shapes_; }
  [[nodiscard]] NodeId root() const { return root_; }
  /// The first element with this id, or `no_node`.
  [[nodiscard]] NodeId with_id(std::string_view id) const;
  /// The element that the fragment of `address` names, or `no_node`.
  [[nodiscard]] NodeId target(std::string_view address) const;
  [[nodiscard]] bool has_ids() const { return !ids_.empty(); }
  [[nodiscard]] bool has_repeated_ids() const { return has_repeated_ids_; }
  /// For each element of the text that is gone from the tree, where its first and its last tag
  /// begin.
  [[nodiscard]] const std::vector<xml::Span>& removed() const { return removed_; }

  /// If so, an element's name decides what attributes it has.
  [[nodiscard]] bool has_attribute_defaults() const { return has_attribute_defaults_; }
  /// For a document that will be written without its DTD: what came from that is like all else.
  void drop_dtd();

  /// Grows with each edit that changes something.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

  /// A copy that lives as long as the document.
  [[nodiscard]] std::string_view store(std::string_view text) { return strings_.store(text); }

  /// Keeps the attribute's place if it has one.
  void set_attribute(NodeId id, const Attribute& attribute);
  void set_attribute(NodeId id, Name name, std::string_view value) {
    set_attribute(id, {name, value});
  }
  void set_attributes(NodeId id, std::span<const Attribute> attributes);
  void remove_attribute(NodeId id, Name name);
  /// The test sees the element as it was.
  template <class Test>
  void remove_attributes_if(NodeId id, const Test& goes) {
    if (const auto kept = without(nodes_[id].attributes, goes)) {
      set_attributes(id, *kept);
    }
  }

  /// Keeps the element's prefix.
  void rename(NodeId id, Name name);
  /// Of a node that is no element.
  void set_text(NodeId id, std::string_view text);

  void set_children(NodeId id, std::vector<NodeId> children);
  void insert_child(NodeId parent, std::size_t index, NodeId child);
  void append_child(NodeId parent, NodeId child) {
    insert_child(parent, nodes_[parent].children.size(), child);
  }
  template <class Test>
  void remove_children_if(NodeId id, const Test& goes) {
    if (auto kept = without(nodes_[id].children, goes)) {
      set_children(id, std::move(*kept));
    }
  }

  // The caller must place each new node among the children of another. References to nodes are
  // invalid afterwards.

  /// An SVG element with the prefix of `parent`.
  [[nodiscard]] NodeId add_element(NodeId parent, std::string_view name);
  [[nodiscard]] NodeId add_group(NodeId parent, std::vector<NodeId> children);
  [[nodiscard]] NodeId add_comment(std::string_view text);
  /// The element again, without its children.
  [[nodiscard]] NodeId add_copy(NodeId id);

  /// Each of two elements takes the other's place.
  void exchange(NodeId first, NodeId second);

  /// The nodes that hang in the tree, in document order.
  [[nodiscard]] std::vector<NodeId> nodes_in_tree() const;

  /// Drops the nodes that no longer hang in the tree, and gives the others the numbers and siblings
  /// that parsing would.
  void renumber();

  bool outside_sheets_are_fonts = false;  ///< the user says that they hold only `@font-face` rules
  bool scripts_ignore_geometry = false;   ///< likewise on the user's word

 private:
  class Builder;

  /// A copy keeps the original's strings alive, and stores its own apart from them.
  class Strings {
   public:
    Strings() = default;
    Strings(const Strings& other) : all_(other.all_) { all_.push_back(std::make_shared<Arena>()); }
    Strings& operator=(const Strings&) = delete;
    ~Strings() = default;

    [[nodiscard]] std::string_view store(std::string_view text);

   private:
    using Arena = std::pmr::monotonic_buffer_resource;
    std::vector<std::shared_ptr<Arena>> all_{std::make_shared<Arena>()};
  };

  /// Nothing if no item goes. Each is tested once, in order.
  template <class Item, class Test>
  static std::optional<std::vector<Item>> without(const std::vector<Item>& items,
                                                  const Test& goes) {
    const auto first = std::ranges::find_if(items, goes);
    if (first == items.end()) {
      return std::nullopt;
    }
    std::vector<Item> kept(items.begin(), first);
    std::remove_copy_if(first + 1, items.end(), std::back_inserter(kept), goes);
    return kept;
  }

  Node& edit(NodeId id);
  NodeId add(Node node);
  void note_removed(std::span<const NodeId> kept);
  void index();

  std::shared_ptr<const SavedFile> saved_;
  Strings strings_;
  std::vector<Node> nodes_;
  std::vector<NodeId> shapes_;
  NodeId root_ = no_node;
  std::unordered_map<std::string_view, NodeId> ids_;
  std::vector<xml::Span> removed_;
  std::uint64_t revision_ = 0;
  bool has_repeated_ids_ = false;
  bool has_attribute_defaults_ = false;
};

/// Calls `work` on each element, children first. It may change the children of the element that it
/// is given.
template <class Work>
void for_each_element(const Document& document, const Work& work) {
  for (NodeId id = document.size(); id-- > document.root();) {
    if (document[id].is_element()) {
      work(id);
    }
  }
}

/// Whether the document runs code, which may read or change anything in it.
[[nodiscard]] bool has_script(const Document& document);

}  // namespace courbe::svg
