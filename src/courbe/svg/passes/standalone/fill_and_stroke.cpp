#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

bool has_same_geometry(const Node& a, const Node& b) {
  return a.name == b.name && is_shape(a.name) && a["transform"] == b["transform"] &&
         std::ranges::all_of(geometry_attributes(a.name),
                             [&](std::string_view name) { return a[name] == b[name]; });
}

/// Gives `stroked` the fill of `filled`, or returns false and changes nothing.
bool take_fill(Tree& tree, NodeId filled, NodeId stroked) {
  if (!has_same_geometry(tree[filled], tree[stroked]) || !is_bare_shape(tree, filled) ||
      !is_bare_shape(tree, stroked)) {
    return false;
  }
  const Scope under = tree.inheritance().own(filled);
  const Scope over = tree.inheritance().own(stroked);
  const auto agree = [&](std::string_view name) {
    return tree[filled][name] == tree[stroked][name];
  };
  const auto is_known = [&](std::string_view name) { return !under[name].empty(); };
  const std::initializer_list<std::string_view> of_fill{"fill", "fill-rule", "fill-opacity"};
  const std::initializer_list<std::string_view> of_both{"visibility", "shape-rendering", "color",
                                                        "color-interpolation"};
  if (under["stroke"] != "none" || over["fill"] != "none" || over["paint-order"] != "normal" ||
      under.may_clip || under.may_have_markers() || !std::ranges::all_of(of_fill, is_known) ||
      !std::ranges::all_of(of_both, agree)) {
    return false;
  }
  // The line that closes a fill is an outline of the drawing, and must stay one.
  const auto path = path_of(tree[filled]);
  if (!path || std::ranges::any_of(*path, [](const Contour& contour) {
        return contour.start_point() != contour.end_point();
      })) {
    return false;
  }
  std::ranges::for_each(of_fill, [&](std::string_view name) {
    tree.document.set_attribute(stroked, name, under[name]);
  });
  return true;
}

}  // namespace

void join_fill_and_stroke(Tree& tree) {
  (void)tree.inheritance();
  for_each_element(tree.document, [&](NodeId id) {
    if (!draws_children_in_turn(tree[id])) {
      return;
    }
    std::vector<NodeId> children;
    for (const NodeId child : tree[id].children) {
      if (!children.empty() && take_fill(tree, children.back(), child)) {
        children.pop_back();
      }
      children.push_back(child);
    }
    tree.document.set_children(id, std::move(children));
  });
}

}  // namespace courbe::svg::passes
