#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Readers of base 64 pass over white space.
std::optional<std::string> short_data_address(std::string_view address) {
  const std::string_view head = address.substr(0, address.find(',') + 1);
  if (!head.starts_with("data:") || !head.ends_with(";base64,") ||
      std::ranges::none_of(address, is_space)) {
    return std::nullopt;
  }
  std::string data(address.substr(head.size()));
  std::erase_if(data, is_space);
  return std::string(head) + data;
}

std::optional<std::string> short_attribute(const Attribute& attribute) {
  if (attribute.name.ends_with("href")) {
    return short_data_address(attribute.value);
  }
  if (is_named(attribute.name, "transform", "gradientTransform", "patternTransform")) {
    return short_transform(attribute.value);
  }
  if (is_named(attribute.name, "x", "y", "width", "height", "cx", "cy", "r", "rx", "ry") ||
      is_named(attribute.name, "fx", "fy", "x1", "y1", "x2", "y2", "markerWidth", "markerHeight")) {
    return short_numbers(attribute.value, true);
  }
  if (const auto share = attribute.name == "offset" && attribute.value.ends_with('%')
                             ? parse_number(attribute.value.substr(0, attribute.value.size() - 1))
                             : std::nullopt) {
    return short_numbers(number_text(*share / 100), false);
  }
  if (is_named(attribute.name, "viewBox", "offset", "dx", "dy", "refX", "refY", "stdDeviation")) {
    return short_numbers(attribute.value, false);
  }
  return std::nullopt;
}

/// Requires respelled values.
bool is_default(const Attribute& attribute, NodeId id, Tree& tree) {
  const Document& document = tree.document;
  const DocumentFacts& facts = tree.facts();
  const Node& node = document[id];
  const Name name = attribute.name;
  const std::string_view value = attribute.value;
  if (name == "xml:space") {
    return !tree.references().may_draw_text(id);
  }
  if (node.name == "svg" && (is_named(name, "version", "baseProfile") ||
                             (id == document.root() && is_named(name, "x", "y") && value == "0"))) {
    return true;
  }
  if (!node.link().empty() && is_resource(node.name)) {
    return false;  // Its template would fill the gap.
  }
  if (is_gradient(node.name) && tree.references().is_linked(id)) {
    return false;  // It fills the gaps of another, which may be of the other kind.
  }
  if (node.name == "radialGradient" && (name == "fx" || name == "fy")) {
    return !facts.is_animated && value == node[name == "fx" ? Name("cx") : "cy"];
  }
  if (node.name == "linearGradient" && is_named(name, "x1", "y1", "x2", "y2")) {
    return name == "x2" ? value == "100%" : value == "0" || value == "0%";
  }
  if (value == "0") {
    return (name == "dy" && node.name == "tspan" && tree[node.parent].name == "text" &&
            !tree[node.parent].find("dy")) ||
           (is_named(name, "x", "y") && is_named(node.name, "rect", "use", "image", "svg")) ||
           (is_named(name, "cx", "cy", "x1", "y1", "x2", "y2") && is_shape(node.name)) ||
           (is_named(name, "rx", "ry") && node.name == "rect" && !facts.may_set_geometry &&
            !facts.is_addressable(node) && is_one_of(node["rx"], {"", "0"}) &&
            is_one_of(node["ry"], {"", "0"}));
  }
  return (value.empty() && (name == "transform" || name.ends_with("Transform"))) ||
         (name == "preserveAspectRatio" && node.name != "view" &&
          is_one_of(value, {"xMidYMid", "xMidYMid meet"})) ||
         (is_named(name, "gradientUnits", "patternUnits", "maskUnits", "filterUnits") &&
          value == "objectBoundingBox") ||
         (is_named(name, "clipPathUnits", "patternContentUnits", "maskContentUnits",
                   "primitiveUnits") &&
          value == "userSpaceOnUse") ||
         (name == "markerUnits" && value == "strokeWidth") ||
         (name == "spreadMethod" && value == "pad") ||
         (name == "type" && node.name == "style" && value == "text/css");
}

}  // namespace

// No edit bears on what is asked of the references, so they can wait until that is asked.
void clean_attributes(Tree& tree) {
  const DocumentFacts& facts = tree.facts();
  for_each_element(tree.document, [&](NodeId id) {
    const Node& node = tree[id];
    if (node.name.empty()) {
      return;
    }
    for (const Attribute& attribute : node.attributes) {
      // In a filter's transfer function, an offset is a plain number.
      const bool stays =
          facts.is_watched(attribute.name) || (attribute.name == "offset" && node.name != "stop");
      if (const auto text = stays ? std::nullopt : short_attribute(attribute);
          text && *text != attribute.value) {
        // An identity overrides a template's transform, and to browsers an empty value does not.
        const bool overrides = text->empty() && is_resource(node.name) && !node.link().empty();
        tree.set(id, attribute.name, overrides ? "scale(1)" : *text);
      }
    }
    tree.document.remove_attributes_if(id, [&](const Attribute& a) {
      return !facts.is_watched(a.name) && is_default(a, id, tree);
    });
  });
}

}  // namespace courbe::svg::passes
