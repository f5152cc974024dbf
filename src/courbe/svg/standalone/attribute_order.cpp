#include "courbe/svg/standalone/passes.hpp"

namespace courbe::svg::passes {
namespace {

/// Geometry comes first, then properties, and the rest by name.
std::pair<std::size_t, std::string_view> rank_of(const Attribute& attribute) {
  constexpr std::array<std::string_view, 20> first{
      "id", "href", "d",  "points", "x1", "y1",    "x2",     "y2", "cx", "cy",
      "r",  "fx",   "fy", "x",      "y",  "width", "height", "rx", "ry", "offset"};
  if (attribute.space == Space::xmlns) {
    return {0, attribute.name};
  }
  if (const auto* found = std::ranges::find(first, attribute.name); found != first.end()) {
    return {1 + static_cast<std::size_t>(found - first.begin()), ""};
  }
  const PropertyInfo* info = find_respelled(attribute.name);
  return {1 + first.size() + (info != nullptr ? index_of(*info) : respelled_properties().size()),
          attribute.name};
}

}  // namespace

void sort_attributes(Tree& tree) {
  for (Node& node : tree.document.nodes) {
    std::ranges::sort(node.attributes, {}, rank_of);
  }
}

}  // namespace courbe::svg::passes
