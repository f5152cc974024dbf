#include "courbe/svg/analysis/facts.hpp"

#include <algorithm>

#include "courbe/drawing/distance.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/css/rule_index.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Passes add a few levels of groups, and may move one part of a document into another.
constexpr std::size_t deepest_restructured = 200;

/// Attributes that hold names, addresses or outlines.
bool is_free_text(const Attribute& attribute) {
  return attribute.space != Space::svg || attribute.name.starts_with("data-") ||
         attribute.name.starts_with("aria-") ||
         is_named(attribute.name, "d", "points", "id", "class", "href", "content", "result");
}

bool has_no_units(const Attribute& attribute) {
  return attribute.name == "transform" || std::ranges::all_of(attribute.value, [](char c) {
           return is_digit(c) || c == '.' || c == '-';
         });
}

/// A quick test for most values: a number, a colour in hexadecimal, or a usual word.
bool is_commonplace(std::string_view value) {
  const auto is_hexadecimal = [](char c) {
    return is_digit(c) || (lower_case(c) >= 'a' && lower_case(c) <= 'f');
  };
  const auto is_numeric = [](char c) { return is_digit(c) || c == '.' || c == ' '; };
  return is_one_of(value,
                   {"none", "round", "miter", "butt", "evenodd", "nonzero", "normal", "visible"}) ||
         (value.starts_with('#') ? std::ranges::all_of(value.substr(1), is_hexadecimal)
                                 : std::ranges::all_of(value, is_numeric));
}

bool is_own_property(const PropertyInfo* info) {
  return info != nullptr && info->reach != PropertyInfo::Reach::inherited;
}

class FactFinder {
 public:
  FactFinder(const Document& document, const MinifyOptions& options)
      : document_(document), facts_{{}, read_sheets(document)} {
    const bool standalone = options.standalone;
    facts_.is_library = !draws_anything(document);
    facts_.is_standalone = standalone && !facts_.is_library && facts_.sheet.unknown.empty();
    facts_.has_public_ids = facts_.is_library || !(options.drop_ids || standalone);
    facts_.may_set_geometry = options.keeps_nodes;  // A page morphs its paths.
  }

  DocumentFacts finish() && {
    std::ranges::for_each(facts_.sheet.rules, [&](const Rule& rule) { note_rule(rule); });
    for (const Keyframes& frames : facts_.sheet.keyframes) {
      facts_.contested_everywhere |= note_block(frames.declarations);
    }
    for (const std::string_view name : facts_.sheet.attributes) {
      facts_.contested_everywhere |= properties_set_by(facts_.sheet.has_escapes ? "all" : name);
    }
    std::vector<std::size_t> depths(document_.size());
    for (NodeId id = document_.root(); id < document_.size(); ++id) {
      depths[id] = depths[document_[id].parent] + 1;
      facts_.is_deep |= depths[id] > deepest_restructured;
      is_on_root_ = id == document_.root();
      note_element(document_[id]);
    }
    return std::move(facts_);
  }

 private:
  /// Of an attribute or a declaration.
  void note_value(const Name& name, std::string_view value) {
    facts_.may_set_colour |= is_named(name, "color", "all") && !is_on_root_;
    if (name.starts_with("text-decoration") ||
        is_named(name, "pointer-events", "mix-blend-mode", "backdrop-filter")) {
      const std::string word = lower_case(trim(value));
      facts_.may_read_paint |= name.starts_with("t") && word != "none" && !is_on_text_;
      facts_.may_hit_unpainted |= name == "pointer-events" && word != "none";
      facts_.may_blend |= is_named(name, "mix-blend-mode", "backdrop-filter") &&
                          !is_one_of(word, {"normal", "none"});
    }
    if (!is_commonplace(value)) {
      note_text(name, lower_case(value));
    }
  }

  void note_text(const Name& name, std::string_view text) {
    const bool is_opaque = contains(text, "var(") || contains(text, "\\");
    const bool refers = is_opaque || contains(text, "(");
    facts_.may_use_font_units |= !name.starts_with("-inkscape") && !contains(name, "font-family") &&
                                 !is_named(name, "in", "in2") && may_depend_on_font(text);
    facts_.may_use_colour |=
        is_opaque || contains(text, "currentcolor") || contains(text, "shadow(");
    facts_.may_read_paint |=
        contains(text, "context-") || is_one_of(text, {"fillpaint", "strokepaint"});
    facts_.may_be_placed_otherwise |=
        (name == "display" && contains(text, "contents")) || contains(text, "stroke-box") ||
        (name.ends_with("clip-path") && refers && !text.starts_with("url("));
    facts_.may_read_attributes |= contains(text, "attr(");
    facts_.may_have_markers |= name.starts_with("marker") && refers;
    facts_.may_have_filters |= contains(name, "filter") && refers;
    facts_.may_have_paint_servers |= is_named(name, "fill", "stroke") && contains(text, "url(");
    facts_.may_inherit_own |=
        contains(text, "inherit") && !is_text_property(name) &&
        (find_property(name) == nullptr || is_own_property(find_property(name)));
  }

  void note_property(const Name& name) {
    const PropertyInfo* info = find_css_property(name);
    const auto is = [&](Property wanted) { return info != nullptr && info->role == wanted; };
    const bool is_unknown = is(Property::unsupported) || contains(name, "\\");
    const bool is_size = is(Property::width) || is(Property::height);
    facts_.may_set_geometry |=
        is_unknown || is(Property::position) || is(Property::guide) || (is_size && !is_on_box_);
    facts_.may_transform_by_css |= is_unknown || is(Property::transform) ||
                                   is(Property::transform_origin) || is(Property::transform_box) ||
                                   is(Property::scale) || is(Property::motion) ||
                                   is(Property::guide);
  }

  PropertySet note_block(const std::vector<Declaration>& declarations) {
    PropertySet set;
    for (const Declaration& declaration : declarations) {
      const PropertyInfo* known = find_respelled(declaration.name);
      if (known != nullptr) {  // None of these sets geometry or transforms.
        note_value(known->name, declaration.value);
        set.set(index_of(*known));
        continue;
      }
      const std::string lower = lower_case(declaration.name);
      const Name name(lower);
      note_value(name, declaration.value);
      note_property(name);
      // A border, an outline and much else take `color` by default.
      facts_.may_use_colour |= find_css_property(name) == nullptr && !is_text_property(name) &&
                               !name.starts_with("-inkscape");
      set |= properties_set_by(name);
    }
    return set;
  }

  void note_rule(const Rule& rule) {
    const PropertySet set = note_block(rule.declarations);
    for (const Selector& selector : rule.selectors) {
      facts_.contested_by_key[key_of(selector)] |= set;
    }
    facts_.contested_everywhere |= facts_.is_standalone ? PropertySet{} : set;
  }

  void note_animation(const Node& node) {
    const std::string_view name = trim(node["attributeName"]);
    facts_.is_animated = true;
    facts_.contested_everywhere |=
        properties_set_by(is_named(name, "class", "style") ? "all" : name);
    note_property(name);
    for (const std::string_view attribute : {"values", "from", "to", "by"}) {
      for (const std::string_view value : split(node[attribute], ';')) {
        note_value(name, value);
        if (name.ends_with("href") && !trim(value).empty() && !trim(value).starts_with('#')) {
          note_outside_use();
        }
      }
    }
  }

  /// A `use` may show another file, which may hold anything.
  void note_outside_use() { facts_.may_use_colour = facts_.may_have_markers = true; }

  void note_element(const Node& node) {
    facts_.may_have_markers |= node.name == "marker";
    facts_.may_have_filters |= node.name == "filter";
    facts_.may_have_paint_servers |= is_gradient(node.name) || node.name == "pattern";
    facts_.may_use_colour |= !is_textless(node.name);
    if (node.name == "use" && !node.link().starts_with('#')) {
      note_outside_use();
    }
    if (is_animation(node.name)) {
      note_animation(node);
    }
    is_on_text_ = is_named(node.name, "", "text", "tspan", "textPath") || is_shape(node.name);
    is_on_box_ = is_on_root_ || node.name.empty();
    for (const Attribute& attribute : node.attributes) {
      facts_.may_transform_by_css |= attribute.name == "transform-origin";
      if (attribute.name == "style") {
        note_block(parse_declarations(attribute.value));
      } else if (!node.name.empty() && !is_free_text(attribute)) {
        facts_.may_be_placed_otherwise |= has_bare_point(attribute.value);
        if (!has_no_units(attribute)) {
          note_value(attribute.name, attribute.value);
        }
      }
    }
  }

  const Document& document_;
  DocumentFacts facts_;
  bool is_on_root_ = false;
  bool is_on_text_ =
      false;  ///< or on what holds none: not on a group, whose paint an underline would take
  bool is_on_box_ = false;  ///< on the root or on HTML, whose size is no shape's
};

}  // namespace

std::size_t index_of(const PropertyInfo& info) {
  return static_cast<std::size_t>(&info - respelled_properties().data());
}

PropertySet properties_set_by(const Name& name) {
  if (const PropertyInfo* info = find_respelled(name)) {
    return PropertySet{}.set(index_of(*info));
  }
  const std::string plain = lower_case(name.text().substr(name.starts_with("-webkit-") ? 8 : 0));
  const bool may_be_any = plain == "all" || contains(plain, "\\");
  const auto extends = [](std::string_view longer, std::string_view stem) {
    return longer.starts_with(stem) && (longer.size() == stem.size() || longer[stem.size()] == '-');
  };
  PropertySet set;
  for (const PropertyInfo& info : respelled_properties()) {
    set[index_of(info)] = may_be_any || extends(info.name, plain) || extends(plain, info.name);
  }
  return set;
}

const PropertySet& page_properties() {
  static const PropertySet set = [] {
    PropertySet all;
    for (const PropertyInfo& info : respelled_properties()) {
      all[index_of(info)] =
          !is_named(info.name, "fill-rule", "clip-rule", "stroke-miterlimit", "color-interpolation",
                    "color-interpolation-filters", "color-rendering");
    }
    return all;
  }();
  return set;
}

bool DocumentFacts::is_addressable(const Node& element) const {
  return !is_standalone && std::ranges::any_of(element.attributes, [&](const Attribute& one) {
    return one.name == "id" ? has_public_ids : one.name == "class" || one.name.starts_with("data-");
  });
}

PropertySet DocumentFacts::contested_on(const Node& element) const {
  PropertySet set = contested_everywhere;
  if (is_standalone && !contested_by_key.empty()) {
    for (const std::string_view key : keys_of(element)) {
      const auto found = contested_by_key.find(key);
      set |= found == contested_by_key.end() ? PropertySet{} : found->second;
    }
  }
  if (element.find("marker")) {  // Only some renderers take the shorthand as an attribute.
    set |= properties_set_by("marker");
  }
  return set;
}

bool DocumentFacts::is_styled(const Node& element) const {
  return !contested_by_key.empty() &&
         std::ranges::any_of(keys_of(element),
                             [&](std::string_view key) { return contested_by_key.contains(key); });
}

bool DocumentFacts::is_watched(const Name& attribute) const {
  return (may_read_attributes && attribute.starts_with("data-")) ||
         (may_blend && attribute == "transform") ||
         (!sheet.attributes.empty() &&
          (sheet.has_escapes || sheet.attributes.contains(unprefixed(attribute))));
}

bool DocumentFacts::may_restructure() const {
  const auto is_remade = [](std::string_view type) {
    return is_shape(type) || is_one_of(type, {"*", "g", "use", "defs", "symbol"});
  };
  const auto is_label = [](std::string_view name) {
    return name.starts_with("data-") || name == "class";
  };
  return is_standalone && !is_animated && !may_inherit_own && !may_read_paint &&
         !may_set_geometry && !may_be_placed_otherwise && !is_deep && !sheet.counts_elements() &&
         !sheet.has_child_combinators && !sheet.has_escapes && !contested_by_key.contains("") &&
         std::ranges::none_of(sheet.types, is_remade) &&
         std::ranges::all_of(sheet.attributes, is_label);
}

bool draws_anything(const Document& document) {
  for (std::vector<NodeId> pending{document.root()}; !pending.empty();) {
    const Node& node = document[pending.back()];
    pending.pop_back();
    if (is_group(node.name)) {
      pending.insert(pending.end(), node.children.begin(), node.children.end());
    } else if (is_graphic(node.name)) {
      return true;
    }
  }
  return false;
}

DocumentFacts facts_of(const Document& document, const MinifyOptions& options) {
  return FactFinder(document, options).finish();
}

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
