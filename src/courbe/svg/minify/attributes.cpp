// The passes that look at one element's attributes at a time.
#include <set>

#include "courbe/pathdata/write.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/minify/spelling.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

std::optional<std::string> short_attribute(const Attribute& attribute) {
  if (is_one_of(attribute.name, {"transform", "gradientTransform", "patternTransform"})) {
    return short_transform(attribute.value);
  }
  if (is_one_of(attribute.name, {"x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "fx",
                                 "fy", "x1", "y1", "x2", "y2", "markerWidth", "markerHeight"})) {
    return short_numbers(attribute.value, true);
  }
  if (is_one_of(attribute.name,
                {"viewBox", "offset", "dx", "dy", "refX", "refY", "stdDeviation"})) {
    return short_numbers(attribute.value, false);
  }
  return std::nullopt;
}

/// Requires respelled values.
bool is_default(const Attribute& attribute, NodeId id, const Document& document,
                const DocumentFacts& facts) {
  const Node& node = document[id];
  const auto [name, value, space] = attribute;
  if (name == "xml:space") {
    return !facts.may_draw_text[id];
  }
  if (node.name == "svg" &&
      (is_one_of(name, {"version", "baseProfile"}) ||
       (id == document.root && is_one_of(name, {"x", "y"}) && value == "0"))) {
    return true;
  }
  if (!node.link().empty() && is_resource(node.name)) {
    return false;  // Its template would fill the gap.
  }
  if (is_gradient(node.name) && facts.linked[id]) {
    return false;  // It fills the gaps of another, which may be of the other kind.
  }
  if (value == "0") {
    return (is_one_of(name, {"x", "y"}) && is_one_of(node.name, {"rect", "use", "image", "svg"})) ||
           (is_one_of(name, {"cx", "cy", "x1", "y1", "x2", "y2"}) && is_shape(node.name)) ||
           (is_one_of(name, {"x1", "y1", "y2"}) && node.name == "linearGradient") ||
           (is_one_of(name, {"rx", "ry"}) && node.name == "rect" && !facts.may_set_geometry &&
            is_one_of(node["rx"], {"", "0"}) && is_one_of(node["ry"], {"", "0"}));
  }
  return (value.empty() && (name == "transform" || name.ends_with("Transform"))) ||
         (name == "preserveAspectRatio" && node.name != "view" &&
          is_one_of(value, {"xMidYMid", "xMidYMid meet"})) ||
         (name == "gradientUnits" && value == "objectBoundingBox") ||
         (name == "clipPathUnits" && value == "userSpaceOnUse") ||
         (name == "spreadMethod" && value == "pad") ||
         (name == "type" && node.name == "style" && value == "text/css");
}

/// Whether the element may take another name and other attributes for its geometry.
bool may_reshape(NodeId id, std::string_view name, const Document& document,
                 const DocumentFacts& facts) {
  const Node& node = document[id];
  return !facts.sheet.tells_apart(node.name, name) && !facts.linked[id] && !node.find("style") &&
         is_container(document[node.parent].name) && !node.find("d") && !node.find("r") &&
         std::ranges::none_of(node.children,
                              [&](NodeId child) { return is_animation(document[child].name); });
}

void reshape(Document& document, Node& node, std::string_view name) {
  const std::string_view prefix = node.text.substr(0, node.text.size() - node.name.size());
  node.text = document.store(std::string(prefix).append(name));
  node.name = node.local_name();
}

void rewrite_as_path(Document& document, Node& node) {
  constexpr std::size_t punctuation = sizeof(" =\"\"") - 1;
  std::size_t size = 0;
  const auto is_geometry = [&](const Attribute& attribute) {
    return is_geometry_attribute(node.name, attribute.name);
  };
  int decimals = 0;
  for (const Attribute& attribute : node.attributes) {
    if (is_geometry(attribute)) {
      const std::string_view value = attribute.value;
      if (!parse_number(value) || value.find_first_of("eE") != std::string_view::npos) {
        return;
      }
      decimals = std::max(decimals, static_cast<int>(value.size() - 1 -
                                                     std::min(value.find('.'), value.size() - 1)));
      size += attribute.name.size() + value.size() + punctuation;
    }
  }
  const Outline outline = read_shape(node, {});
  const Grid grid(decimals);
  if (outline.path.empty() || outline.keep.everything ||
      !grid.holds(largest_number(outline.path))) {
    return;
  }
  const std::string data = write_path_data(outline.path, grid, SinglePrecision{});
  if (sizeof("d") - 1 + data.size() + punctuation < size) {
    std::erase_if(node.attributes, is_geometry);
    node.attributes.push_back({"d", document.store(data)});
    reshape(document, node, "path");
  }
}

}  // namespace

void drop_editor_attributes(Document& document) {
  for_each_element(document, [&](NodeId id) {
    std::erase_if(document[id].attributes,
                  [](const Attribute& attribute) { return attribute.space == Space::editor; });
  });
}

void clean_attributes(Document& document, const DocumentFacts& facts) {
  for_each_element(document, [&](NodeId id) {
    Node& node = document[id];
    if (node.name.empty()) {
      return;
    }
    for (Attribute& attribute : node.attributes) {
      if (const auto text = short_attribute(attribute); text && *text != attribute.value) {
        // An identity overrides a template's transform, and to browsers an empty value does not.
        const bool overrides = text->empty() && is_resource(node.name) && !node.link().empty();
        attribute.value = overrides ? "scale(1)" : document.store(*text);
      }
    }
    std::vector<Attribute> kept = node.attributes;
    std::erase_if(kept, [&](const Attribute& a) { return is_default(a, id, document, facts); });
    node.attributes = std::move(kept);
  });
}

void shorten_shapes(Document& document, const DocumentFacts& facts) {
  if (facts.may_set_geometry) {
    return;
  }
  for_each_element(document, [&](NodeId id) {
    Node& node = document[id];
    // A rectangle takes no markers, and a path would.
    const bool is_box =
        node.name == "rect" && !node.find("rx") && !node.find("ry") && !facts.may_have_markers;
    if ((is_box || node.name == "line") && may_reshape(id, "path", document, facts)) {
      rewrite_as_path(document, node);
    } else if (node.name == "ellipse" && node["rx"] == node["ry"] && parse_number(node["rx"]) &&
               may_reshape(id, "circle", document, facts)) {
      std::erase_if(node.attributes, [](const Attribute& a) { return a.name == "ry"; });
      std::ranges::find(node.attributes, "rx", &Attribute::name)->name = "r";
      reshape(document, node, "circle");
    }
  });
}

void drop_unused_namespaces(Document& document) {
  std::set<std::string_view> used;
  const auto note = [&](std::string_view name) {
    if (const std::size_t colon = name.find(':'); colon != std::string_view::npos) {
      used.insert(name.substr(0, colon));
    }
  };
  for_each_element(document, [&](NodeId id) {
    note(document[id].text);
    for (const Attribute& attribute : document[id].attributes) {
      note(attribute.name == "attributeName" ? trim(attribute.value) : attribute.name);
    }
  });
  for_each_element(document, [&](NodeId id) {
    std::erase_if(document[id].attributes, [&](const Attribute& attribute) {
      return attribute.name.starts_with("xmlns:") &&
             !used.contains(attribute.name.substr(sizeof("xmlns:") - 1));
    });
  });
}

}  // namespace courbe::svg::passes
