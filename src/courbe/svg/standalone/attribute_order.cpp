#include "courbe/support/text.hpp"
#include "courbe/svg/standalone/elements.hpp"
#include "courbe/svg/standalone/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// What varies least comes first, beside the element's name.
std::pair<std::size_t, std::string_view> rank_of(const Attribute& attribute) {
  constexpr std::array<std::string_view, 24> last{
      "style",        "transform", "href", "x1", "y1",      "x2",     "y2",
      "cx",           "cy",        "r",    "fx", "fy",      "x",      "y",
      "width",        "height",    "rx",   "ry", "viewBox", "offset", "stop-color",
      "stop-opacity", "points",    "d"};
  constexpr std::size_t first_property = 2, others = 100;
  if (const auto* found = std::ranges::find(last, attribute.name); found != last.end()) {
    return {others + 1 + static_cast<std::size_t>(found - last.begin()), ""};
  }
  const PropertyInfo* info = find_respelled(attribute.name);
  return {attribute.space == Space::xmlns ? 0
          : attribute.name == "id"        ? 1
          : info != nullptr               ? first_property + index_of(*info)
                                          : others,
          attribute.name};
}

}  // namespace

void sort_attributes(Tree& tree) {
  for (Node& node : tree.document.nodes) {
    std::ranges::sort(node.attributes, {}, rank_of);
  }
}

}  // namespace courbe::svg::passes
