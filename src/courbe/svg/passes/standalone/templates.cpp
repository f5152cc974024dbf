#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

bool is_inherited_from_template(std::string_view kind, std::string_view attribute) {
  return is_one_of(attribute, {"gradientUnits", "gradientTransform", "spreadMethod"}) ||
         (kind == "linearGradient" ? is_one_of(attribute, {"x1", "y1", "x2", "y2"})
                                   : is_one_of(attribute, {"cx", "cy", "r", "fx", "fy", "fr"}));
}

/// Whether the gradient has no attribute of its own but its geometry, and stops that are alike
/// anywhere.
bool is_plain_gradient(Tree& tree, NodeId id) {
  const Node& node = tree[id];
  const auto is_known = [&](const Attribute& attribute) {
    return attribute.name == "id" || attribute.is_link() ||
           is_inherited_from_template(node.name, attribute.name);
  };
  const auto is_plain_stop = [&](NodeId stop) {
    return tree[stop].name == "stop" &&
           has_only(tree, stop, {"offset", "stop-color", "stop-opacity"}) &&
           !(tree.facts().may_set_colour &&
             contains(lower_case(tree[stop]["stop-color"]), "current"));
  };
  return is_gradient(node.name) && !tree.facts().is_styled(node) &&
         std::ranges::all_of(node.attributes, is_known) &&
         std::ranges::all_of(node.children, is_plain_stop);
}

/// A user that states an invalid value takes the template's, so the value must be understood.
bool overrides(const Node& user, std::string_view name) {
  const auto value = user.find(name);
  return value && (name == "gradientTransform" ? !value->empty() && parse_transform(*value)
                   : name == "gradientUnits" || name == "spreadMethod"
                       ? is_one_of(*value, {"userSpaceOnUse", "objectBoundingBox", "pad", "reflect",
                                            "repeat"})
                       : parse_length(*value, 1).has_value());
}

void join(Document& document, NodeId user_id, NodeId model_id) {
  const Node& user = document[user_id];
  const Node& model = document[model_id];
  document.remove_attributes_if(user_id, std::mem_fn(&Attribute::is_link));
  for (const Attribute& attribute : model.attributes) {
    if (!user.find(attribute.name) && attribute.name != "id" &&
        (attribute.is_link() || is_inherited_from_template(user.name, attribute.name))) {
      document.set_attribute(user_id, attribute);
    }
  }
  if (user.children.empty()) {
    document.set_children(user_id, model.children);
    document.set_children(model_id, {});
  }
}

}  // namespace

void join_templates(Tree& tree) {
  const References& references = tree.references();
  for_each_element(tree.document, [&](NodeId id) {
    const std::span<const NodeId> users =
        is_gradient(tree[id].name) ? references.users(id) : std::span<const NodeId>();
    // Only the last link of a chain is looked at, so that no gradient is changed twice.
    const auto is_last_link = [&](NodeId user) {
      return is_plain_gradient(tree, user) && !references.is_linked(user) &&
             references.target(tree[user].link()) == id;
    };
    if (users.empty() || !is_plain_gradient(tree, id) ||
        !std::ranges::all_of(users, is_last_link)) {
      return;
    }
    const Node& model = tree[id];
    const auto all_users = [&](const auto& holds) {
      return std::ranges::all_of(users, [&](NodeId user) { return holds(tree[user]); });
    };
    tree.document.remove_attributes_if(id, [&](const Attribute& attribute) {
      return is_inherited_from_template(model.name, attribute.name) &&
             all_users([&](const Node& user) {
               return overrides(user, attribute.name) ||
                      !is_inherited_from_template(user.name, attribute.name);
             });
    });
    // Renderers differ on whether a template of the other kind hands on what its own template has.
    if (users.size() == 1 && (model.name == tree[users[0]].name || model.link().empty())) {
      join(tree.document, users[0], id);
    }
  });
}

}  // namespace courbe::svg::passes
