#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Puts each run of siblings that have the same value of an attribute, and may give it up, in a
/// group that has it.
template <class Test>
void group_runs_by(Tree& tree, std::string_view name, const Test& may_give_up) {
  const NodeId old_size = tree.document.size();
  for (NodeId parent = tree.document.root(); parent < old_size; ++parent) {
    if (!draws_children_in_turn(tree[parent])) {
      continue;
    }
    const auto value_of = [&](NodeId id) {
      const bool is_free = tree[id].find(name) && is_graphic(tree[id].name) &&
                           !tree.references().is_linked(id) &&
                           !tree.inheritance().given(id).is_in_text &&
                           may_take_transform(tree, id) && may_give_up(id);
      return is_free ? tree[id][name] : "";
    };
    const std::vector<NodeId> siblings = tree[parent].children;
    std::vector<std::string_view> values(siblings.size());
    std::ranges::transform(siblings, values.begin(), value_of);
    std::vector<NodeId> children;
    for (std::size_t first = 0, end = 0; first < siblings.size(); first = end) {
      for (end = first + 1;
           end < siblings.size() && !values[first].empty() && values[end] == values[first];) {
        ++end;
      }
      children.push_back(siblings[first]);
      if (end > first + 1) {
        std::vector<NodeId> run(&siblings[first], &siblings[end - 1] + 1);
        std::ranges::for_each(run, [&](NodeId id) { tree.document.remove_attribute(id, name); });
        children.back() = tree.document.add_group(parent, std::move(run));
        tree.document.set_attribute(children.back(), name, values[first]);
      }
    }
    tree.document.set_children(parent, std::move(children));
  }
}

bool any_has(const Document& document, std::string_view attribute) {
  return std::ranges::any_of(document.nodes(),
                             [&](const Node& node) { return node.find(attribute).has_value(); });
}

}  // namespace

void group_by_clip(Tree& tree) {
  if (tree.facts().may_blend || !any_has(tree.document, "clip-path")) {
    return;
  }
  const Inheritance& inheritance = tree.inheritance();
  group_runs_by(tree, "clip-path", [&](NodeId id) {
    const Node& node = tree[id];
    return !node.find("transform") && !inheritance.uses_box(node) &&
           (node.name != "use" || position_of(node) == Point{});
  });
}

void group_by_transform(Tree& tree) {
  if (any_has(tree.document, "transform")) {
    const Inheritance& inheritance = tree.inheritance();
    group_runs_by(tree, "transform",
                  [&](NodeId id) { return !inheritance.given(id).may_count_for_box; });
  }
}

}  // namespace courbe::svg::passes
