#include "courbe/geometry/area.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double unseen_share =
    0.02;  ///< of the tolerance: ink may reach so far past a clip that goes

/// The upright rectangle that a clip path is, in the coordinates of its user; nothing if it is not
/// one.
std::optional<Box> clip_rectangle(Tree& tree, NodeId clip) {
  const Node& node = tree[clip];
  if (node.name != "clipPath" || node.children.size() != 1 ||
      !has_only(tree, clip, {"id", "transform"})) {
    return std::nullopt;
  }
  const NodeId shape = node.children[0];
  const auto path =
      is_bare_shape(tree, shape) && tree.inheritance().own(shape)["visibility"] == "visible"
          ? path_of(tree[shape])
          : nullptr;
  const auto outer = parse_transform(node["transform"]);
  const auto inner = parse_transform(tree[shape]["transform"]);
  constexpr std::size_t most_sides = 5;  // One may have no length.
  const auto is_bare_move = [](const Contour& contour) { return contour.empty(); };
  if (!path || !outer || !inner || path->empty() || path->front().size() > most_sides ||
      !std::all_of(path->begin() + 1, path->end(), is_bare_move)) {
    return std::nullopt;
  }
  Contour contour = transformed(path->front(), *outer * *inner);
  if (!contour.closed()) {
    contour.close();
  }
  const Box box = bounds(contour);
  const double area = box.width() * box.height();
  const bool is_straight = std::all_of(contour.begin(), contour.end(), [](const Segment& side) {
    return std::holds_alternative<Line>(side);
  });
  return is_straight && area > 0 && std::abs(std::abs(signed_area(contour)) - area) < 1e-9 * area
             ? std::optional(box)
             : std::nullopt;
}

}  // namespace

void drop_idle_clips(Tree& tree) {
  const auto is_clip = [](const Node& node) { return node.name == "clipPath"; };
  // A clip also keeps its content from blending with what lies behind.
  if (tree.facts().may_blend || std::ranges::none_of(tree.document.nodes(), is_clip)) {
    return;
  }
  InkBoxes ink(tree);
  const PageMaps maps(tree);
  std::unordered_map<NodeId, std::optional<Box>> rectangles;
  for_each_element(tree.document, [&](NodeId id) {
    const Node& node = tree[id];
    const NodeId clip = tree.references().target(node["clip-path"]);
    if (clip == no_node || id == tree.document.root() || !maps.inner(id).is_known() ||
        (node.name == "use" && position_of(node) != Point{})) {
      return;
    }
    if (!rectangles.contains(clip)) {
      rectangles[clip] = clip_rectangle(tree, clip);
    }
    if (const auto content = rectangles[clip] ? ink.inner(id) : std::nullopt) {
      const Box allowed =
          rectangles[clip]->inflated(unseen_share * tree.tolerance / maps.inner(id).stretch);
      if (content->empty() || (allowed.contains(content->min) && allowed.contains(content->max))) {
        tree.document.remove_attribute(id, "clip-path");
      }
    }
  });
}

}  // namespace courbe::svg::passes
