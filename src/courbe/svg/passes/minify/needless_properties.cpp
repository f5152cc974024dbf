#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Drops the attributes of inherited properties that `is_needless` picks, by their index and value.
template <class Test>
void drop_inherited_if(Tree& tree, NodeId id, const Test& is_needless) {
  if (tree.facts().is_addressable(tree[id])) {
    return;
  }
  tree.document.remove_attributes_if(id, [&](const Attribute& attribute) {
    const PropertyInfo* info = find_inherited(attribute.name);
    return info != nullptr && !tree.facts().is_watched(attribute.name) &&
           is_needless(index_of(*info), attribute.value);
  });
}

}  // namespace

// Repeats go first, which changes no element's values. What is relied on depends on those values
// and on which attributes are left, so it is worked out in between.
void drop_needless_properties(Tree& tree) {
  const Inheritance& inheritance = tree.inheritance();
  const bool is_standalone = tree.facts().is_standalone;
  for_each_element(tree.document, [&](NodeId id) {
    // The root may lie in a page, and inherit from that.
    if (const PropertySet stated = inheritance.stated(id);
        stated.any() && (id != tree.document.root() || is_standalone)) {
      drop_inherited_if(tree, id, [&](std::size_t index, std::string_view value) {
        return stated[index] && value == inheritance.given(id).values[index];
      });
    }
  });
  const std::vector<PropertySet> reliance =
      is_standalone ? inheritance.reliance() : std::vector<PropertySet>();
  for_each_element(tree.document, [&](NodeId id) {
    const Node& node = tree[id];
    const auto is_inherited = [](const Attribute& attribute) {
      return find_inherited(attribute.name) != nullptr;
    };
    if ((is_standalone ? takes_properties(node.name) : is_shape(node.name)) &&
        std::ranges::any_of(node.attributes, is_inherited)) {
      const PropertySet needed =
          inheritance.acting_on(id) |
          (is_standalone ? inheritance.reliance_inside(id, reliance) : PropertySet{});
      drop_inherited_if(tree, id,
                        [&](std::size_t index, std::string_view) { return !needed[index]; });
    }
  });
}

}  // namespace courbe::svg::passes
