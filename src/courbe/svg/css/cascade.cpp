#include "courbe/svg/css/cascade.hpp"

#include <algorithm>
#include <tuple>

#include "courbe/support/text.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

using Source = Setting::Source;

std::optional<Property> role_of(const PropertyInfo* info) {
  return info == nullptr ? std::nullopt : info->role;
}

/// A variable that holds an address can carry it to any property.
bool hides_reference(const Declaration& declaration) {
  return declaration.name.starts_with("--") &&
         std::ranges::any_of(urls_in(declaration.value),
                             [](std::string_view url) { return !fragment_of(url).empty(); });
}

bool has_escaped_name(const Declaration& declaration) { return contains(declaration.name, "\\"); }

bool matters(const Declaration& declaration) {
  return role_of(find_css_property(declaration.name)) || hides_reference(declaration) ||
         has_escaped_name(declaration);
}

std::vector<std::string_view> animated_values(const Node& animation) {
  std::vector<std::string_view> values = split(animation["values"], ';');
  values.insert(values.end(), {animation["from"], animation["to"]});
  std::ranges::transform(values, values.begin(), trim);
  std::erase(values, "");
  return values;
}

}  // namespace

Cascade::Cascade(const Document& document, const Sheet& sheet) : unknown_(sheet.unknown) {
  for (NodeId id = 0; id < document.size(); ++id) {
    if (const Node& node = document[id]; is_animation(node.name)) {
      animations_[node.link().empty() ? node.parent : document.target(node.link())].push_back(id);
    }
  }
  RuleIndex rules(document, sheet,
                  [](const Rule& rule) { return std::ranges::any_of(rule.declarations, matters); });
  const KeyframeIndex keyframes(sheet);
  starts_.reserve(document.size() + 1);
  for (NodeId id = 0; id < document.size(); ++id) {
    starts_.push_back(settings_.size());
    if (document[id].is_element() && document[id].space != Space::editor) {
      add_settings(document, id, rules, keyframes);
    }
  }
  starts_.push_back(settings_.size());
  if (rules.is_spent()) {
    unknown_ = "matching the selectors passes the limit on work";
  }
}

void Cascade::add_settings(const Document& document, NodeId id, RuleIndex& rules,
                           const KeyframeIndex& keyframes) {
  const Node& node = document[id];
  for (const Attribute& attribute : node.attributes) {
    const PropertyInfo* info = node.name.empty() ? nullptr : find_property(attribute.name);
    if (role_of(info) && info->reach != PropertyInfo::Reach::css_only) {
      // Only some renderers take the shorthand as an attribute.
      add(*info->role, attribute.name == "marker" ? Source::possible : Source::attribute,
          trim(attribute.value));
    }
  }
  const auto add_css = [&](const std::vector<Declaration>& list, Source source, bool important) {
    for (const Declaration& declaration : list) {
      if (declaration.important != important) {
        continue;
      }
      if (const auto role = role_of(find_css_property(declaration.name))) {
        add(*role, source, declaration.value);
      } else if (has_escaped_name(declaration)) {
        unknown_ = "the name of a CSS property holds an escape";
      } else if (hides_reference(declaration)) {
        unknown_ = "a CSS variable holds a reference";
      }
    }
  };
  const std::vector<RuleIndex::Match> matched = rules.matching(id);
  const std::vector<Declaration> own = parse_declarations(node["style"]);
  for (const bool important : {false, true}) {
    for (const auto& [rule, selector] : matched) {
      add_css(rule->declarations,
              rule->conditional                ? Source::possible
              : selector->compounds.size() > 1 ? Source::context
                                               : Source::css,
              important);
    }
    add_css(own, Source::css, important);
  }

  for (std::size_t i = starts_.back(), end = settings_.size(); i < end; ++i) {
    const Setting setting = settings_[i];
    if (setting.property != Property::animation || rules.is_spent()) {
      continue;
    }
    for (const Keyframes* frames : keyframes.named_in(setting.value)) {
      rules.spend(1 + frames->declarations.size());
      add_css(frames->declarations, Source::possible, false);
    }
  }
  for (const NodeId animation : animations_of(id)) {
    add_animation(document[animation]);
  }
  const auto first = settings_.begin() + static_cast<std::ptrdiff_t>(starts_.back());
  const auto is_sure = [](const Setting& setting) { return setting.source != Source::possible; };
  if (!std::is_partitioned(first, settings_.end(), is_sure)) {
    std::stable_partition(first, settings_.end(), is_sure);
  }
}

void Cascade::add_animation(const Node& animation) {
  const std::string_view name = trim(animation["attributeName"]);
  if (name == "class" || name == "style" || name.ends_with("href")) {
    unknown_ = "an animation changes a class or a reference";
  }
  const bool is_transform = animation.name == "animateTransform" && name == "transform";
  const bool grows = animation.find("by") || animation["accumulate"] == "sum";
  const std::vector<std::string_view> values = animated_values(animation);
  if (animation.name == "animateMotion" ||
      (is_transform && is_one_of(animation["type"], {"", "translate", "rotate"}))) {
    add(Property::motion, Source::possible, "");
  } else if (is_transform && animation["type"] == "scale" && !grows && !values.empty()) {
    add(Property::scale, Source::possible, std::ranges::max(values, {}, [](std::string_view value) {
          return parse_largest_factor(value).value_or(infinity);
        }));
  } else if (is_transform) {
    add(Property::unsupported, Source::possible, "");
  } else if (const auto role = role_of(find_property(name))) {
    for (const std::string_view value : values) {
      add(*role, Source::possible, value);
    }
    if (grows || animation["additive"] == "sum") {
      add(*role, Source::possible, "a sum");  // No reader understands it.
    }
  }
}

void Cascade::add(Property property, Source source, std::string_view value) {
  if (property == Property::marker) {
    for (const Property one :
         {Property::marker_start, Property::marker_mid, Property::marker_end}) {
      settings_.push_back({one, source, value});
    }
  } else {
    settings_.push_back({property, source, value});
  }
}

bool Cascade::sets(NodeId id, Property property) const {
  return std::ranges::count(of(id), property, &Setting::property) > 0;
}

std::string_view Cascade::value(NodeId id, Property property) const {
  std::string_view strongest;
  for (const Setting& setting : of(id)) {
    if (setting.property == property && setting.source != Source::possible) {
      strongest = setting.value;
    }
  }
  return strongest;
}

std::span<const NodeId> Cascade::animations_of(NodeId id) const {
  const auto found = animations_.find(id);
  return found == animations_.end() ? std::span<const NodeId>() : found->second;
}

}  // namespace courbe::svg
