#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// A place that may name an id.
struct Mention {
  std::string_view name;  ///< a view into the attribute's value or the style sheet
  bool is_plain = true;   ///< it surely names an id of this file, so another may take its place
};

[[nodiscard]] std::vector<Mention> mentions_in(const Attribute& attribute);

/// In addresses, and in all that may be a selector.
[[nodiscard]] std::vector<Mention> mentions_in_sheet(std::string_view css);

/// A symbol with a view of its own is taken for a part of a sprite, which other files may show.
[[nodiscard]] inline bool is_sprite_symbol(const Node& node) {
  return node.name == "symbol" && node.find("viewBox") && node.find("id");
}

/// Whether its id is in use even if the file stands alone.
[[nodiscard]] inline bool is_named_from_outside(const Node& node) {
  return is_named(node.name, "view", "font") || is_sprite_symbol(node);
}

/// Which elements refer to which, and what follows from that.
class References {
 public:
  explicit References(const Document& document);

  /// What an `href` or a `url()` of this file names; `no_node` for any other address.
  [[nodiscard]] NodeId target(std::string_view address) const;
  /// An attribute of a gradient, or else of its templates. It is empty if none has it, and "?" if a
  /// template cannot be followed.
  [[nodiscard]] std::string_view templated(NodeId gradient, const Name& name) const;

  /// The element that a `use` shows, or `no_node`.
  [[nodiscard]] NodeId shown_by(NodeId use) const;

  /// The elements that may refer to this one, once for each reference.
  [[nodiscard]] std::span<const NodeId> users(NodeId id) const;

  /// An `href` or an animation names it.
  [[nodiscard]] bool is_link_target(NodeId id) const { return flags_[id].is_link_target; }

  /// It may be drawn or animated from elsewhere, or be a template.
  [[nodiscard]] bool is_linked(NodeId id) const { return flags_[id].is_linked; }

  /// It is linked, and not only by the `use` elements of this file.
  [[nodiscard]] bool is_pinned(NodeId id) const { return flags_[id].is_pinned; }

  /// It or an ancestor is linked.
  [[nodiscard]] bool is_copied(NodeId id) const { return flags_[id].is_copied; }

  /// It is or holds something that is referred to, or that acts from wherever it stands.
  [[nodiscard]] bool holds_target(NodeId id) const { return flags_[id].holds_target; }

  /// It is a graphic in `defs`, or a symbol, and all in it inherits from its `use` elements alone.
  [[nodiscard]] bool is_only_copied(NodeId id) const;

  /// It may draw text, or something that inherits from it may.
  [[nodiscard]] bool may_draw_text(NodeId id) const { return flags_[id].may_draw_text; }

  /// The elements, each after its parent and after each `use` of it; or else in document order.
  [[nodiscard]] const std::vector<NodeId>& order() const { return order_; }

  /// Whether a `use` leads back to itself, so that there is no such order.
  [[nodiscard]] bool has_cycle() const { return has_cycle_; }

 private:
  struct Flags {
    bool is_link_target = false, is_linked = false, is_pinned = false, is_copied = false;
    bool holds_target = false, holds_resource = false, may_draw_text = false;
  };

  void note_mentions(NodeId user, const std::vector<Mention>& mentions, bool by_link);
  void spread_flags();
  void sort();

  const Document& document_;

  std::unordered_map<NodeId, std::vector<NodeId>> users_;
  std::vector<Flags> flags_;
  std::vector<NodeId> shown_;  ///< for each node
  std::vector<NodeId> order_;
  bool has_cycle_ = false;
};

}  // namespace courbe::svg
