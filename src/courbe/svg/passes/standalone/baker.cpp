#include "courbe/svg/passes/standalone/baker.hpp"

#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// The usual bytes of a `transform` attribute of each kind.
constexpr std::array<double, 5> transform_bytes{0, 34, 42, 50, 56};
constexpr double position_bytes = 18;  ///< of an `x` and a `y`
constexpr double width_bytes = 3;      ///< of a scaled stroke's width, which siblings mostly share

constexpr std::size_t rank(MapKind kind) { return static_cast<std::size_t>(kind); }

}  // namespace

Baker::Baker(Tree& tree) : tree_(tree), maps_(tree), choices_(tree.document.size()) {
  (void)tree.inheritance();
  std::vector<bool> holds_simplified(tree.document.size());
  for_each_element(tree.document, [&](NodeId id) {
    // A simplified path stays at its scale, and so do the numbers that were rounded with it.
    if (holds_simplified[id] || is_simplified(tree[id])) {
      holds_simplified[tree[id].parent] = true;
    } else {
      choices_[id] = choices_of(id);
    }
  });
}

Baker::Choices Baker::choices_of(NodeId id) const {
  const Node& node = tree_[id];
  if (id == tree_.document.root() || !may_take_transform(tree_, id) ||
      tree_.inheritance().given(id).is_in_text) {
    return {};
  }
  Choices choices{true, kind_of(*parse_transform(node["transform"])),
                  absorbed_kind(tree_, maps_, id), transform_bytes};
  const bool is_plain_group =
      is_named(node.name, "g", "a") && !has_effect(node) && has_plain_style(tree_, id);
  const std::size_t widest =
      rank(tree_.inheritance().given(id).may_count_for_box ? MapKind::zoom : MapKind::general);
  for (std::size_t kind = 0; kind < transform_bytes.size(); ++kind) {
    if (is_plain_group && kind <= widest) {
      choices.passing[kind] = 0;
      for (const NodeId child : node.children) {
        choices.passing[kind] += cost(child, static_cast<MapKind>(kind));
      }
    } else if (kind > 0 && kind <= rank(choices.absorbed)) {
      const bool lacks_position = !is_shape(node.name) && !node.find("x") && !node.find("y");
      choices.passing[kind] = lacks_position                                       ? position_bytes
                              : kind > rank(MapKind::shift) && node.find("stroke") ? width_bytes
                                                                                   : 0;
    }
    choices.keeping[kind] += is_plain_group ? choices.passing[0] + (kind > 0 ? group_size : 0) : 0;
  }
  return choices;
}

double Baker::cost(NodeId id, MapKind handed) const {
  const Node& node = tree_[id];
  if (!node.is_element() || is_resource(node.name) ||
      is_named(node.name, "defs", "symbol", "style", "title", "desc")) {
    return 0;
  }
  const Choices& choices = choices_[id];
  if (handed != MapKind::none && (!choices.is_movable || tree_.references().is_linked(id))) {
    return impossible;
  }
  const std::size_t kind = rank(std::max(handed, choices.own));
  return std::min(choices.keeping[kind], choices.passing[kind]);
}

bool Baker::passes_on(NodeId id, MapKind kind) const {
  return is_group(tree_[id].name) &&
         choices_[id].passing[rank(kind)] <= choices_[id].keeping[rank(kind)];
}

bool Baker::absorbs(NodeId id, MapKind handed) const {
  return choices_[id].is_movable && std::max(handed, choices_[id].own) <= choices_[id].absorbed;
}

void Baker::bake(NodeId id, const Affine& map) {
  Affine handed;
  if (choices_[id].is_movable && (map != Affine{} || tree_[id].find("transform"))) {
    const Affine whole = map * *parse_transform(tree_[id]["transform"]);
    const MapKind kind = kind_of(whole);
    if (passes_on(id, kind)) {
      handed = whole;
      tree_.document.remove_attribute(id, "transform");
    } else if (kind == MapKind::none || kind > choices_[id].absorbed || !absorb(tree_, id, whole)) {
      if (const std::string text = transform_text(whole);
          map != Affine{} || text.size() < tree_[id]["transform"].size()) {
        tree_.set_unless(id, "transform", text, "");
      }
    }
  }
  for (const NodeId child : tree_[id].children) {
    bake(child, handed);
  }
}

void bake_transforms(Tree& tree) {
  const auto has_transform = [](const Node& node) { return node.find("transform").has_value(); };
  if (std::ranges::any_of(tree.document.nodes(), has_transform)) {
    Baker(tree).bake(tree.document.root(), {});
  }
}

}  // namespace courbe::svg::passes
