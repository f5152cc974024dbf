#include "courbe/svg/passes/standalone/passes.hpp"

namespace courbe::svg::passes {
namespace {

/// Geometry comes first, then properties, and the rest by name.
std::pair<std::size_t, std::string_view> rank_of(const Attribute& attribute) {
  static constexpr std::array<Name, 20> first{
      "id", "href", "d",  "points", "x1", "y1",    "x2",     "y2", "cx", "cy",
      "r",  "fx",   "fy", "x",      "y",  "width", "height", "rx", "ry", "offset"};
  if (attribute.space == Space::xmlns) {
    return {0, attribute.name};
  }
  if (const auto found =
          std::ranges::find(first, attribute.is_link() ? Name("href") : attribute.name);
      found != first.end()) {
    return {1 + static_cast<std::size_t>(found - first.begin()), attribute.name};
  }
  const PropertyInfo* info = find_respelled(attribute.name);
  return {1 + first.size() + (info != nullptr ? index_of(*info) : respelled_properties().size()),
          attribute.name};
}

}  // namespace

void sort_attributes(Tree& tree) {
  using Ranked = std::pair<std::pair<std::size_t, std::string_view>, Attribute>;
  std::vector<Ranked> ranked;
  std::vector<Attribute> sorted;
  for (NodeId id = 0; id < tree.document.size(); ++id) {
    const Node& node = tree[id];
    ranked.clear();
    std::ranges::for_each(node.attributes,
                          [&](const Attribute& one) { ranked.emplace_back(rank_of(one), one); });
    std::ranges::sort(ranked, {}, &Ranked::first);
    sorted.resize(ranked.size());
    std::ranges::transform(ranked, sorted.begin(), &Ranked::second);
    tree.document.set_attributes(id, sorted);
  }
}

}  // namespace courbe::svg::passes
