#include "courbe/svg/analysis/page_maps.hpp"

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double most_stretch = 1e12;

/// Nothing unless the `transform` attribute alone moves what the element draws.
std::optional<Affine> sole_transform(const Node& node, const DocumentFacts& facts) {
  const bool passes_on = is_graphic(node.name)
                             ? node.name != "svg"
                             : is_named(node.name, "tspan", "defs", "symbol") &&
                                   !node.find("viewBox") && !node.find("transform");
  const bool may_be_overridden =
      facts.may_transform_by_css &&
      (node.find("style") || node.find("transform-origin") || facts.is_styled(node));
  return passes_on && !may_be_overridden ? parse_transform(node["transform"]) : std::nullopt;
}

PageMap either(const PageMap& a, const PageMap& b) {
  return {a.is_known() && b.is_known() ? std::max(a.stretch, b.stretch) : 0};
}

}  // namespace

PageMap PageMap::entered(const Affine& inner) const {
  const PageMap result = map ? PageMap{(*map * inner).max_stretch(), *map * inner}
                             : PageMap{stretch * inner.max_stretch()};
  return result.stretch > 1 / most_stretch && result.stretch < most_stretch ? result : PageMap{};
}

PageMaps::PageMaps(Tree& tree) : outer_(tree.document.size()), inner_(tree.document.size()) {
  const DocumentFacts& facts = tree.facts();
  const References& references = tree.references();
  if (facts.is_animated || facts.may_set_geometry || facts.may_be_placed_otherwise ||
      !facts.sheet.unknown.empty() || references.has_cycle()) {
    return;
  }
  std::unordered_map<NodeId, PageMap> copies;
  for (const NodeId id : references.order()) {
    const Node& node = tree[id];
    if (id == tree.document.root()) {
      inner_[id] = {1, Affine{}};
      continue;
    }
    if (const auto found = copies.find(id); found != copies.end() && !references.is_pinned(id)) {
      outer_[id] = references.is_only_copied(id) ? found->second
                                                 : either(found->second, inner_[node.parent]);
    } else if (!references.is_linked(id) && node.name != "symbol" &&
               tree[node.parent].name != "defs") {
      outer_[id] = inner_[node.parent];
    }
    const auto transform = sole_transform(node, facts);
    inner_[id] = transform ? outer_[id].entered(*transform) : PageMap{};
    if (const NodeId shown = references.shown_by(id); shown != no_node) {
      const auto position = position_of(node);
      const PageMap copy = position ? inner_[id].entered(Affine::translation(*position))
                                    : PageMap{inner_[id].stretch};
      if (const auto [entry, is_first] = copies.try_emplace(shown, copy); !is_first) {
        entry->second = either(entry->second, copy);
      }
    }
  }
}

bool has_plain_gradient_transform(Tree& tree, NodeId gradient) {
  const auto is_free_of = [&](const Name& name) {
    return tree.references().templated(gradient, name).empty();
  };
  const DocumentFacts& facts = tree.facts();
  return !facts.may_transform_by_css ||
         (is_free_of("transform-origin") && is_free_of("style") &&
          !facts.is_styled(tree[gradient]) &&
          (tree[gradient].link().empty() || facts.sheet.rules.empty()));
}

std::optional<Point> position_of(const Node& element) {
  const auto x = parse_number(element.find("x").value_or("0"));
  const auto y = parse_number(element.find("y").value_or("0"));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

}  // namespace courbe::svg::passes
