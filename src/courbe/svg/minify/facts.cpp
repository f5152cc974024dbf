#include "courbe/svg/minify/facts.hpp"

#include <algorithm>

#include "courbe/drawing/distance.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/properties.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Whether the element is known to draw no text of its own.
bool is_textless(const Node& node) {
  const std::string_view name = node.name;
  return name.empty() || is_shape(name) || is_container(name) || is_resource(name) ||
         is_animation(name) || name.starts_with("fe") ||
         is_one_of(name, {"use", "image", "stop", "title", "desc", "metadata", "style", "script",
                          "mpath", "view"});
}

/// Attributes that hold names or addresses, or numbers with no unit.
bool is_free_text(const Attribute& attribute) {
  return attribute.space != Space::svg || attribute.name.starts_with("data-") ||
         attribute.name.starts_with("aria-") ||
         is_one_of(attribute.name,
                   {"d", "points", "id", "class", "href", "content", "result", "in", "in2"});
}

bool is_own_property(const PropertyInfo* info) {
  return info != nullptr && info->reach != PropertyInfo::Reach::inherited;
}

class FactFinder {
 public:
  explicit FactFinder(const Document& document)
      : document_(document),
        links_(document),
        facts_{read_sheets(document), std::vector<bool>(document.size()),
               std::vector<bool>(document.size())} {}

  DocumentFacts finish() && {
    const auto note_block = [&](const auto& block) {
      std::ranges::for_each(block.declarations, [&](const Declaration& d) { note_declaration(d); });
    };
    std::ranges::for_each(facts_.sheet.rules, note_block);
    std::ranges::for_each(facts_.sheet.keyframes, note_block);
    std::ranges::for_each(document_.nodes, [&](const Node& node) { note_element(node); });
    find_text();
    return std::move(facts_);
  }

 private:
  void link(std::string_view address) {
    if (const NodeId target = links_.target(address); target != no_node) {
      facts_.linked[target] = true;
    }
  }

  /// Of an attribute or a declaration.
  void note_value(std::string_view name, std::string_view value) {
    const std::string text = lower_case(value);
    const bool is_opaque = contains(text, "var(") || contains(text, "\\");
    const bool refers = is_opaque || contains(text, "(");
    facts_.may_use_font_units |= !name.starts_with("-inkscape") && !contains(name, "font-family") &&
                                 may_depend_on_font(text);
    facts_.may_use_colour |=
        is_opaque || contains(text, "currentcolor") || contains(text, "shadow(");
    facts_.may_have_markers |= name.starts_with("marker") && refers;
    facts_.may_have_filters |= contains(name, "filter") && refers;
    facts_.may_hit_unpainted |= name == "pointer-events" && trim(text) != "none";
    facts_.may_inherit_own |=
        contains(text, "inherit") && !is_text_property(name) &&
        (find_property(name) == nullptr || is_own_property(find_property(name)));
    for (const std::string_view url : urls_in(value)) {
      if (const NodeId target = links_.target(url);
          target != no_node && is_graphic(document_[target].name)) {
        facts_.linked[target] = true;
      }
    }
  }

  void note_property(std::string_view name) {
    const PropertyInfo* info = find_css_property(name);
    const auto role = info == nullptr ? std::nullopt : info->role;
    facts_.may_set_geometry |= role == Property::position || role == Property::width ||
                               role == Property::height || role == Property::guide ||
                               role == Property::unsupported || contains(name, "\\");
  }

  void note_declaration(const Declaration& declaration) {
    const std::string name = lower_case(declaration.name);
    note_value(name, declaration.value);
    note_property(name);
    // A border, an outline and much else take `color` by default.
    facts_.may_use_colour |= find_css_property(name) == nullptr && !is_text_property(name) &&
                             !name.starts_with("-inkscape");
  }

  void note_animation(const Node& node) {
    const std::string_view name = trim(node["attributeName"]);
    note_property(name);
    for (const std::string_view attribute : {"values", "from", "to", "by"}) {
      for (const std::string_view value : split(node[attribute], ';')) {
        note_value(name, value);
        if (name.ends_with("href")) {
          link(trim(value));
          uses_outside_ |= !trim(value).empty() && !trim(value).starts_with('#');
        }
      }
    }
  }

  void note_element(const Node& node) {
    link(node.link());
    facts_.may_have_markers |= node.name == "marker";
    facts_.may_have_filters |= node.name == "filter";
    has_text_ |= !is_textless(node);
    uses_outside_ |= node.name == "use" && !node.link().starts_with('#');
    if (is_animation(node.name)) {
      note_animation(node);
    }
    for (const Attribute& attribute : node.attributes) {
      if (attribute.name == "style") {
        std::ranges::for_each(parse_declarations(attribute.value),
                              [&](const Declaration& d) { note_declaration(d); });
      } else if (!node.name.empty() && !is_free_text(attribute)) {
        note_value(attribute.name, attribute.value);
      }
    }
  }

  void find_text() {
    std::vector<bool>& may_draw = facts_.may_draw_text;
    facts_.may_use_colour |= has_text_ || uses_outside_;
    facts_.may_have_markers |= uses_outside_;
    for (NodeId id = 1; id < document_.size(); ++id) {  // All inside text is text.
      may_draw[id] = !is_textless(document_[id]) || may_draw[document_[id].parent];
    }
    for (NodeId id = document_.size(); id-- > 1;) {
      if (may_draw[id] || (document_[id].name == "use" && (has_text_ || uses_outside_))) {
        may_draw[id] = true;
        may_draw[document_[id].parent] = true;
      }
    }
  }

  const Document& document_;
  Links links_;
  DocumentFacts facts_;
  bool has_text_ = false;
  bool uses_outside_ = false;  ///< a `use` may show another file, which may hold anything
};

}  // namespace

DocumentFacts facts_of(const Document& document) { return FactFinder(document).finish(); }

bool may_depend_on_font(std::string_view value) {
  for (std::size_t at = 0; at < value.size();) {
    const std::string_view rest = value.substr(at);
    Scanner in(rest);
    if (rest[0] == '\\' || rest.starts_with("var(") || rest.starts_with("attr(")) {
      return true;
    }
    if (in.number()) {
      const std::string_view name = leading_name(in.rest());
      const std::string unit = lower_case(name.substr(0, name.find('-')));
      if (!find_unit(unit) && !is_one_of(unit, {"", "deg", "rad", "grad", "turn", "s", "ms"})) {
        return true;
      }
      at += in.position();
    } else if (const std::size_t end = token_end(value, at); end > at + 1) {
      at = end;
    } else {  // A name or a colour may hold digits.
      const std::size_t hash = rest[0] == '#' ? 1 : 0;
      at += std::max<std::size_t>(hash + leading_name(rest.substr(hash)).size(), 1);
    }
  }
  return false;
}

}  // namespace courbe::svg::passes
