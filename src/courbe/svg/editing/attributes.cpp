// Removes elements and attributes, and sets those of the root.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/properties.hpp"
#include "courbe/svg/editing/editing.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {
namespace {

bool is_element_named(const Node& node, std::string_view glob) {
  return node.is_element() &&
         (matches_glob(node.text, glob) || matches_glob(node.local_name(), glob));
}

bool is_prefix_used(const Document& document, std::string_view prefix) {
  const std::string start = std::string(prefix) + ':';
  return std::ranges::any_of(document.nodes(), [&](const Node& node) {
    return (node.is_element() && node.text.starts_with(start)) ||
           std::ranges::any_of(node.attributes, [&](const Attribute& one) {
             return one.name.text().starts_with(start);
           });
  });
}

/// Whether an attribute of this name means what the declaration does.
bool is_presentation_attribute(const Name& name) {
  const PropertyInfo* info = find_property(name);
  return info != nullptr && info->reach != PropertyInfo::Reach::css_only;
}

void remove_attributes(Document& document, const Edits::AttributePattern& pattern,
                       const Edits& edits) {
  const auto fits = [&](std::string_view name) { return matches_glob(name, pattern.name); };
  for_each_element(document, [&](NodeId id) {
    if (pattern.element == "svg" ? id != document.root()
                                 : !is_element_named(document[id], pattern.element)) {
      return;
    }
    document.remove_attributes_if(id, [&](const Attribute& one) {
      // Without its namespace, a file is no longer SVG, or not even XML.
      return fits(one.name) && !(id == document.root() && edits.sets(one.name)) &&
             (one.space != Space::xmlns ||
              (pattern.name.starts_with("xmlns") &&
               (one.name == "xmlns" || !is_prefix_used(document, unprefixed(one.name)))));
    });
    remove_declarations_if(document, id, [&](const Declaration& one) {
      return is_presentation_attribute(one.name) && fits(one.name);
    });
  });
}

/// In pixels; 0 for a side that is not stated so.
Point stated_size(const Node& root) {
  const auto side = [](std::string_view text) {
    const double pixels = parse_length(text, std::nullopt).value_or(0);
    return pixels > 0 && pixels < infinity ? pixels : 0;
  };
  return {side(root["width"]), side(root["height"])};
}

Space space_of_attribute(const Node& root, std::string_view name) {
  const std::string_view prefix = name.substr(0, name.find(':'));
  if (prefix == "xmlns" || prefix == name) {
    return prefix == "xmlns" ? Space::xmlns : Space::svg;
  }
  if (const std::string declaration = "xmlns:" + std::string(prefix);
      prefix != "xml" && !root.find(std::string_view(declaration))) {
    throw Error(fmt::format("{} cannot be set, as the root has no {}", name, declaration));
  }
  return prefix == "xlink" ? Space::xlink : Space::other;
}

}  // namespace

void remove_declarations_if(Document& document, NodeId id,
                            const std::function<bool(const Declaration&)>& goes) {
  std::vector<Declaration> style = parse_declarations(document[id]["style"]);
  if (std::erase_if(style, goes) == 0) {
    return;
  }
  if (style.empty()) {
    document.remove_attribute(id, "style");
  } else {
    document.set_attribute(id, "style", document.store(passes::style_text(style)));
  }
}

void apply_removals(Document& document, const Edits& edits) {
  for (const std::string& glob : edits.removed_elements) {
    for_each_element(document, [&](NodeId id) {
      document.remove_children_if(
          id, [&](NodeId child) { return is_element_named(document[child], glob); });
    });
  }
  document.renumber();
  for (const Edits::AttributePattern& pattern : edits.removed_attributes) {
    remove_attributes(document, pattern, edits);
  }
  document.renumber();
}

void set_root_attributes(Document& document, std::span<const Edits::RootAttribute> attributes) {
  const NodeId root = document.root();
  for (const Edits::RootAttribute& one : attributes) {
    const Name name(document.store(one.name));
    document.set_attribute(
        root, {name, document.store(one.value), space_of_attribute(document[root], name)});
    remove_declarations_if(document, root,
                           [&](const Declaration& other) { return other.name == name; });
  }
  document.renumber();
}

void apply_edits(Document& document, const Edits& edits, std::vector<Warning>& warnings) {
  const auto root = [&]() -> const Node& { return document[document.root()]; };
  const Point size = stated_size(root());
  const bool had_view = root().find("viewBox").has_value();
  if (edits.removes()) {
    apply_removals(document, edits);
  }
  if (edits.uses_current_colour) {
    use_current_colour(document, warnings);
  }
  if (!edits.root_attributes.empty()) {
    set_root_attributes(document, edits.root_attributes);
  }
  if (had_view || root().find("viewBox") || stated_size(root()) == size) {
    return;
  }
  if (size.x > 0 && size.y > 0) {
    document.set_attribute(document.root(), "viewBox",
                           document.store(fmt::format("0 0 {} {}", passes::number_text(size.x),
                                                      passes::number_text(size.y))));
  } else {
    const Warning warning{Warning::Code::side_effect,
                          "the picture may be cut off: its size has changed, and a viewBox can "
                          "only be made of both a width and a height"};
    warnings.push_back(warning);
  }
}

}  // namespace courbe::svg
