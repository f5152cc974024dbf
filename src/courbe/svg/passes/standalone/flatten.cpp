// With each property stated on the element that it acts on, equal elements have equal attributes,
// which the passes that merge and share depend on. `move_common_properties` groups them again.
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

class Flattener {
 public:
  explicit Flattener(Tree& tree)
      : tree_(tree),
        references_(tree.references()),
        inheritance_(tree.inheritance()),
        reliance_(inheritance_.reliance()) {}

  void flatten_children(NodeId parent) {
    const bool is_defs = tree_[parent].name == "defs";
    if (!is_defs && !draws_children_in_turn(tree_[parent]) && tree_[parent].name != "pattern") {
      return;
    }
    std::vector<NodeId> children;
    for (const NodeId child : tree_[parent].children) {
      const Node& node = tree_[child];
      if (node.name == "g" &&
          has_only(tree_, child, {"id", "transform", "opacity", "clip-path", "mask", "filter"}) &&
          std::ranges::all_of(node.children,
                              [&](NodeId inner) { return may_change_parent(inner); }) &&
          !(node.children.empty() && tree_[parent].name == "pattern") &&
          hand_down(child, is_defs)) {
        children.insert(children.end(), node.children.begin(), node.children.end());
        tree_.document.set_children(child, {});
      } else {
        children.push_back(child);
      }
    }
    tree_.document.set_children(parent, std::move(children));
  }

 private:
  /// A title or a description is about its parent.
  [[nodiscard]] bool may_change_parent(NodeId id) const {
    const Name name = tree_[id].name;
    return !tree_[id].is_element() || is_graphic(name) || is_container(name) || is_resource(name) ||
           name == "style";
  }

  /// A graphic may have taken its group's id in this pass.
  [[nodiscard]] bool is_shown_elsewhere(NodeId id) const {
    return references_.is_linked(id) || (is_graphic(tree_[id].name) && tree_[id].find("id"));
  }

  /// Whether the child needs the group's value of this property stated on itself.
  [[nodiscard]] bool needs(NodeId child, std::size_t property) const {
    return reliance_[child][property];
  }

  [[nodiscard]] bool may_state(NodeId child, const PropertyInfo& info) const {
    return takes_properties(tree_[child].name) && !is_shown_elsewhere(child) &&
           tree_[child].name != "symbol" && !tree_[child].find(info.name) &&
           !inheritance_.contested(child)[index_of(info)];
  }

  /// Whether a group's only child may take one of its attributes that is not inherited.
  [[nodiscard]] bool may_take(NodeId group, NodeId child, std::string_view name) const {
    const Node& node = tree_[child];
    if (name == "id") {  // In a clip path, a `use` of a group draws nothing.
      return !references_.is_pinned(group) && !inheritance_.given(group).may_clip &&
             !node.find("id");
    }
    if (name == "transform") {  // The box of a turned box is larger than that of its content.
      return may_take_transform(tree_, group) && !tree_.facts().may_blend &&
             !(node.find(name) && inheritance_.given(group).may_count_for_box);
    }
    // A filter comes first, then a clip, a mask and opacity, each in the element's own coordinates.
    const bool is_in_place =
        !node.find("transform") && (node.name != "use" || position_of(node) == Point{});
    return !node.find(name) &&
           (name == "opacity" ||
            (is_in_place && !has_effect(node) && !(name == "filter" && node.find("opacity")))) &&
           !tree_.facts().may_blend && !inheritance_.given(group).may_clip;
  }

  /// Gives the group's attributes to its children, or returns false and changes nothing.
  bool hand_down(NodeId id, bool is_in_defs) {
    const Node& group = tree_[id];
    const PropertySet stated = inheritance_.stated(id);
    const NodeId only = group.children.size() == 1 ? group.children[0] : no_node;
    const bool has_heir =
        only != no_node &&
        (is_shape(tree_[only].name) || is_named(tree_[only].name, "g", "use", "text", "image")) &&
        may_take_transform(tree_, only) && has_plain_style(tree_, only) &&
        !is_shown_elsewhere(only) && !tree_[only].find("display") &&
        !tree_[only].find("systemLanguage") && !tree_[only].find("requiredExtensions");
    for (const Attribute& attribute : group.attributes) {
      const PropertyInfo* info = find_inherited(attribute.name);
      const auto can_do = [&](NodeId child) {
        return !needs(child, index_of(*info)) || may_state(child, *info);
      };
      if (info != nullptr ? !stated[index_of(*info)] || !std::ranges::all_of(group.children, can_do)
                          : !has_heir || !may_take(id, only, attribute.name)) {
        return false;
      }
    }
    // Such a group is not drawn, and is gone once nothing in it is used.
    if (is_in_defs && !group.find("id") && !group.attributes.empty()) {
      return false;
    }
    std::ranges::for_each(group.attributes,
                          [&](const Attribute& attribute) { give(group, attribute); });
    return true;
  }

  void give(const Node& group, const Attribute& attribute) {
    for (const NodeId child : group.children) {
      const Node& node = tree_[child];
      if (const PropertyInfo* info = find_inherited(attribute.name)) {
        if (needs(child, index_of(*info))) {
          tree_.document.set_attribute(child, attribute);
          reliance_[child].reset(index_of(*info));
        }
      } else if (attribute.name == "transform" && node.find("transform")) {
        tree_.set_unless(
            child, "transform",
            transform_text(*parse_transform(attribute.value) * *parse_transform(node["transform"])),
            "");
      } else {
        tree_.document.set_attribute(child, attribute);
      }
    }
  }

  Tree& tree_;
  const References& references_;
  const Inheritance& inheritance_;
  std::vector<PropertySet> reliance_;
};

}  // namespace

void flatten_groups(Tree& tree) {
  const auto is_plain_group = [](const Node& node) { return node.name == "g"; };
  if (std::ranges::any_of(tree.document.nodes(), is_plain_group)) {
    Flattener flattener(tree);
    for_each_element(tree.document, [&](NodeId id) { flattener.flatten_children(id); });
  }
}

}  // namespace courbe::svg::passes
