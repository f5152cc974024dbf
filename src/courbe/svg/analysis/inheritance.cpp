#include "courbe/svg/analysis/inheritance.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

PropertySet set_of(std::string_view names) {
  PropertySet set;
  for (const std::string_view name : words_of(names)) {
    set.set(index_of(*find_property(name)));
  }
  return set;
}

/// Keeps in `scope` what `other` agrees on.
void meet(Scope& scope, const Scope& other) {
  for (std::size_t i = 0; i < inherited_count; ++i) {
    scope.values[i] = scope.values[i] == other.values[i] ? scope.values[i] : "";
  }
  scope.may_paint |= other.may_paint;
  scope.may_clip |= other.may_clip;
  scope.may_count_for_box |= other.may_count_for_box;
  scope.is_in_text |= other.is_in_text;
}

/// Whether another file may show the element, though none of this one does.
bool is_definition(const Document& document, const Node& node) {
  return node.name == "symbol" || (is_graphic(node.name) && document[node.parent].name == "defs");
}

}  // namespace

bool takes_properties(const Name& name) {
  return is_graphic(name) || is_container(name) || is_resource(name) ||
         is_named(name, "stop", "tspan", "textPath");
}

const PropertyInfo* find_inherited(const Name& name) {
  const PropertyInfo* info = find_respelled(name);
  return info != nullptr && info->reach == PropertyInfo::Reach::inherited ? info : nullptr;
}

Inheritance::Inheritance(const Document& document, const DocumentFacts& facts,
                         const References& references, PropertyValues& values)
    : document_(document),
      facts_(facts),
      references_(references),
      values_(values),
      follows_copies_(facts.is_standalone && !facts.is_animated && !references.has_cycle()),
      scopes_{Scope{}, outermost()},
      given_(document.size()) {
  given_[document.root()] = 1;
  for (const NodeId id : references.order()) {
    const Node& node = document[id];
    const auto copies = from_uses_.find(id);
    if (copies != from_uses_.end() && !references.is_pinned(id) && !is_sprite_symbol(node)) {
      if (!references.is_only_copied(id)) {
        meet(copies->second, given(id));
      }
      given_[id] = static_cast<std::uint32_t>(scopes_.size());
      scopes_.push_back(copies->second);
    } else if (is_definition(document, node) ||
               (references.is_linked(id) && !is_gradient(node.name))) {
      given_[id] = 0;
    }
    if (takes_properties(node.name) && (!node.children.empty() || node.name == "use")) {
      hand_down(id);
    }
  }
  from_uses_.clear();
}

Scope Inheritance::outermost() const {
  Scope scope{.may_clip = false, .may_count_for_box = false};
  for (std::size_t i = 0; i < inherited_count; ++i) {
    const PropertyInfo& info = respelled_properties()[i];
    scope.values[i] = info.initial.empty() && facts_.is_standalone
                          ? info.words.substr(0, info.words.find(' '))
                          : info.initial;
  }
  return scope;
}

void Inheritance::hand_down(NodeId id) {
  const Node& node = document_[id];
  Scope scope = own(id);
  scope.may_count_for_box |= uses_box(node);
  if (const NodeId shown = references_.shown_by(id); shown != no_node && follows_copies_) {
    meet(from_uses_.try_emplace(shown, scope).first->second, scope);
  }
  std::uint32_t index = given_[id];
  if (!node.children.empty() && scope != given(id)) {
    index = static_cast<std::uint32_t>(scopes_.size());
    scopes_.push_back(scope);
  }
  for (const NodeId child : node.children) {
    given_[child] = index;
  }
}

bool Inheritance::uses_box(const Node& element) const {
  const auto clip = element.find("clip-path");
  const NodeId clip_path = clip ? references_.target(*clip) : no_node;
  const bool is_plain_clip = clip_path != no_node && !document_[clip_path].find("clipPathUnits") &&
                             !document_[clip_path].find("clip-path");
  return (clip && !is_plain_clip) || element.find("mask") || element.find("filter") ||
         (element.find("style") && &element != &document_[document_.root()]) ||
         facts_.is_styled(element);
}

PropertySet Inheritance::contested(NodeId id) const {
  PropertySet set = facts_.contested_on(document_[id]);
  for (const Declaration& declaration : parse_declarations(document_[id]["style"])) {
    set |= properties_set_by(declaration.name);
  }
  return set;
}

Scope Inheritance::own(NodeId id) const {
  const Node& node = document_[id];
  Scope scope = given(id);
  if (is_resource(node.name)) {
    scope.may_clip = node.name == "clipPath";
    scope.may_paint = !scope.may_clip || !facts_.is_standalone;
    scope.may_count_for_box = false;
  }
  scope.is_in_text |= node.name == "text";
  PropertySet unknown = contested(id);
  if (facts_.is_addressable(node) || (id == document_.root() && !facts_.is_standalone)) {
    unknown |= page_properties();
  }
  for (const Attribute& attribute : node.attributes) {
    if (const PropertyInfo* info = find_inherited(attribute.name)) {
      scope.values[index_of(*info)] = values_.sure(*info, attribute.value, facts_);
    }
  }
  for (std::size_t i = 0; i < inherited_count && unknown.any(); ++i) {
    scope.values[i] = unknown[i] ? "" : scope.values[i];
  }
  return scope;
}

PropertySet Inheritance::stated(NodeId id) const {
  PropertySet set;
  for (const Attribute& attribute : document_[id].attributes) {
    if (const PropertyInfo* info = find_inherited(attribute.name)) {
      set[index_of(*info)] = !values_.sure(*info, attribute.value, facts_).empty();
    }
  }
  return set.any() && takes_properties(document_[id].name) ? set & ~contested(id) : PropertySet{};
}

PropertySet Inheritance::acting_on_shape(const Node& node, const Scope& scope) const {
  static const PropertySet always = set_of("fill stroke paint-order"),
                           of_fill = set_of("fill-rule fill-opacity"),
                           of_stroke = set_of("stroke-width stroke-opacity stroke-dasharray"),
                           caps = set_of("stroke-linecap"), joins = set_of("stroke-linejoin"),
                           miters = set_of("stroke-miterlimit"),
                           of_dashes = set_of("stroke-dashoffset stroke-linecap"),
                           of_clip = set_of("clip-rule fill-rule"),
                           of_markers = set_of("marker-start marker-mid marker-end stroke-width");
  // Where the file stands alone, no page gives paint or dashes to a shape, or changes its radii.
  const Name kind = facts_.is_standalone && !facts_.may_set_geometry ? node.name : Name();
  const auto is_used = [&](const Name& paint) {
    return scope.may_paint &&
           (scope[paint] != "none" || facts_.may_hit_unpainted || !facts_.is_standalone);
  };
  PropertySet set;
  const auto add = [&](const PropertySet& more, bool acts) { set |= acts ? more : PropertySet{}; };
  add(always, scope.may_paint);
  add(of_fill, is_used("fill"));
  add(of_clip, scope.may_clip);
  add(of_markers, facts_.may_have_markers);
  if (is_used("stroke")) {
    const bool has_corners = !is_named(kind, "circle", "ellipse", "line");
    set |= of_stroke;
    add(caps, !is_named(kind, "circle", "ellipse", "rect"));
    add(joins, has_corners);
    add(miters, has_corners && !is_one_of(scope["stroke-linejoin"], {"round", "bevel"}));
    add(of_dashes | joins | miters, scope["stroke-dasharray"] != "none" || !facts_.is_standalone);
  }
  static const PropertySet rules = set_of("fill-rule clip-rule");
  return is_named(kind, "circle", "ellipse", "rect", "line") ? set & ~rules : set;
}

PropertySet Inheritance::acting_on(NodeId id) const {
  static const PropertySet
      general =
          set_of("visibility color-interpolation color-rendering image-rendering shape-rendering"),
      colour = set_of("color"), of_filters = set_of("color-interpolation-filters"),
      direction = set_of("direction"),
      fonts = set_of("font-family font-size font-style font-weight font-stretch font-variant"),
      of_text = fonts | direction | set_of("text-anchor");
  const Node& node = document_[id];
  const Name name = node.name;
  if (!node.is_element() || is_named(name, "title", "desc", "style", "metadata")) {
    return {};
  }
  const bool is_text = name == "text" || given(id).is_in_text;
  const bool is_known =
      is_text || name.starts_with("fe") || (takes_properties(name) && name != "foreignObject");
  if (!is_known || facts_.may_read_paint ||
      (name == "use" && references_.shown_by(id) == no_node)) {
    return ~PropertySet{};
  }
  const auto is_inert = [&](const Attribute& attribute) {
    const PropertyInfo* info = find_respelled(attribute.name);
    return info != nullptr ? values_.read(*info, attribute.value).is_absolute
                           : is_named(attribute.name, "transform", "id");
  };
  if (is_named(name, "g", "defs") && !facts_.is_styled(node) &&
      std::ranges::all_of(node.attributes, is_inert)) {
    return {};
  }
  PropertySet set = general;
  set |= facts_.may_use_colour || !facts_.is_standalone ? colour : PropertySet{};
  set |= facts_.may_have_filters ? of_filters : PropertySet{};
  set |= facts_.may_use_font_units ? fonts : PropertySet{};
  set |= is_text ? of_text : id == document_.root() ? direction : PropertySet{};
  return is_text || is_shape(name) ? set | acting_on_shape(node, own(id)) : set;
}

PropertySet Inheritance::reliance_inside(NodeId id,
                                         const std::vector<PropertySet>& reliance) const {
  const NodeId shown = references_.shown_by(id);
  PropertySet set = shown == no_node  ? PropertySet{}
                    : follows_copies_ ? reliance[shown]
                                      : ~PropertySet{};
  for (const NodeId child : document_[id].children) {
    if (child >= given_.size() || !follows_copies_ || !references_.is_only_copied(child)) {
      set |= reliance[child];
    }
  }
  return set;
}

std::vector<PropertySet> Inheritance::reliance() const {
  std::vector<PropertySet> all(document_.size());
  std::for_each(references_.order().rbegin(), references_.order().rend(), [&](NodeId id) {
    all[id] = (acting_on(id) | reliance_inside(id, all)) & ~stated(id);
  });
  return all;
}

}  // namespace courbe::svg::passes
