#include "courbe/svg/css/style.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

std::size_t marker_index(Property property) {
  return static_cast<std::size_t>(property) - static_cast<std::size_t>(Property::marker_start);
}

void set_known(Style& style, Property property, bool known) {
  const std::uint32_t bit = 1U << static_cast<unsigned>(property);
  style.unread = known ? style.unread & ~bit : style.unread | bit;
}

void copy_property(Property property, const Style& from, Style& to) {
  switch (property) {
    case Property::fill: to.fill = from.fill; break;
    case Property::fill_rule: to.fill_rule = from.fill_rule; break;
    case Property::stroke: to.stroke = from.stroke; break;
    case Property::stroke_width: to.line.width = from.line.width; break;
    case Property::stroke_linejoin: to.line.join = from.line.join; break;
    case Property::stroke_linecap: to.line.cap = from.line.cap; break;
    case Property::stroke_miterlimit: to.line.miter_limit = from.line.miter_limit; break;
    case Property::stroke_dasharray:
      to.line.dashed = from.line.dashed;
      to.dash_array = from.dash_array;
      break;
    case Property::stroke_dashoffset: to.dash_offset = from.dash_offset; break;
    case Property::vector_effect: to.line.non_scaling = from.line.non_scaling; break;
    case Property::visibility: to.visible = from.visible; break;
    case Property::font_size: to.font_size = from.font_size; break;
    default: to.markers[marker_index(property)] = from.markers[marker_index(property)];
  }
  set_known(to, property, from.knows(property));
}

NodeId first_target(std::string_view value, const Document& document) {
  const std::vector<std::string_view> urls = urls_in(value);
  return urls.empty() ? no_node : document.target(urls[0]);
}

Paint read_paint(std::string_view value, const Paint& before, const Document& document) {
  const NodeId server = first_target(value, document);
  // A variable with no value falls back on what is inherited.
  const bool may_fall_back = server == no_node && contains(value, "var(");
  return {lower_case(value.substr(0, 5)) != "none", may_fall_back ? before.server : server};
}

/// `font` is the style whose font size an `em` is.
std::optional<double> read_size(std::string_view value, double whole, const Style& font) {
  if (!value.ends_with("em")) {
    return parse_length(value, whole);
  }
  const auto count = parse_number(value.substr(0, value.size() - 2));
  return count && font.knows(Property::font_size) ? std::optional(*count * font.font_size)
                                                  : std::nullopt;
}

bool assign(double& target, std::optional<double> value, double least) {
  const bool valid = value && *value >= least && *value < infinity;
  target = valid ? *value : target;
  return valid;
}

/// Takes the choice whose place in its enumeration is that of `word` in `names`.
template <class Choice>
bool choose(Choice& target, std::string_view word, std::initializer_list<std::string_view> names) {
  const auto found = std::ranges::find(names, word);
  target = found == names.end() ? target : static_cast<Choice>(found - names.begin());
  return found != names.end();
}

/// False if the value is not understood. `word` is the value in lower case.
bool read_property(const Setting& setting, std::string_view word, const Style& parent,
                   const StyleScope& scope, Style& style) {
  Stroke& line = style.line;
  const bool is_at_rest = setting.source != Setting::Source::possible;
  switch (setting.property) {
    case Property::fill:
      style.fill = read_paint(setting.value, parent.fill, scope.document);
      return true;
    case Property::stroke:
      style.stroke = read_paint(setting.value, parent.stroke, scope.document);
      return true;
    case Property::fill_rule: return choose(style.fill_rule, word, {"nonzero", "evenodd"});
    case Property::stroke_width:
      return assign(line.width, read_size(word, norm(scope.viewport) / std::numbers::sqrt2, style),
                    0);
    case Property::stroke_linejoin: return choose(line.join, word, {"miter", "round", "bevel"});
    case Property::stroke_linecap: return choose(line.cap, word, {"butt", "round", "square"});
    case Property::stroke_miterlimit: return assign(line.miter_limit, parse_number(word), 1);
    case Property::stroke_dasharray:
      line.dashed = word != "none" && word != "0";
      style.dash_array = is_at_rest ? setting.value : style.dash_array;
      return true;
    case Property::stroke_dashoffset:
      style.dash_offset = is_at_rest ? setting.value : style.dash_offset;
      return true;
    case Property::vector_effect:
      return choose(line.non_scaling, word, {"none", "non-scaling-stroke"});
    case Property::visibility:
      style.visible = !is_one_of(word, {"hidden", "collapse"});
      return true;
    case Property::font_size:
      return assign(style.font_size, read_size(word, parent.font_size, parent), 0);
    default:
      if (word == "none" || contains(word, "url(")) {  // Renderers ignore anything else.
        const std::vector<std::string_view> urls = urls_in(setting.value);
        const NodeId target = first_target(setting.value, scope.document);
        const bool is_outside = target == no_node && !urls.empty() && !urls[0].starts_with('#');
        style.markers[marker_index(setting.property)] = is_outside ? outside_marker : target;
      }
      return true;
  }
}

void apply(const Setting& setting, const Style& parent, const StyleScope& scope, Style& style) {
  const std::string word = lower_case(setting.value);
  const bool resets = is_one_of(word, {"unset", "revert", "revert-layer"});
  if (word == "initial" || (resets && setting.property == Property::vector_effect)) {
    copy_property(setting.property, Style{}, style);
  } else if (word == "inherit" || resets) {
    copy_property(setting.property, parent, style);
  } else if (!is_one_of(word,
                        {"", "null", "undefined"})) {  // Exporters leave these; none is valid.
    set_known(style, setting.property, read_property(setting, word, parent, scope, style));
  }
}

/// Drops repeats. Past the limit, the first style stands for the lost ones by knowing nothing.
void tidy(Styles& styles) {
  auto end = styles.begin();
  for (const Style& style : styles) {
    if (std::find(styles.begin(), end, style) == end) {
      *end++ = style;
    }
  }
  styles.erase(end, styles.end());
  if (styles.size() > limits::style_variants) {
    styles.resize(limits::style_variants);
    set_known(styles[0], Property::unsupported, false);
  }
}

}  // namespace

bool Style::knows_pen() const {
  using enum Property;
  return knows(stroke_width) && knows(stroke_linejoin) && knows(stroke_linecap) &&
         (knows(stroke_miterlimit) || line.join != LineJoin::miter) && knows(vector_effect);
}

Styles resolve(const Styles& inherited, std::span<const Setting> settings,
               const StyleScope& scope) {
  Styles all;
  for (const Style& parent : inherited) {
    Styles own{parent};
    copy_property(Property::vector_effect, Style{}, own[0]);
    // The font size comes first, as other lengths may be measured in it.
    for (const bool is_font_pass : {true, false}) {
      for (const Setting& setting : settings) {
        if (setting.property > Property::vector_effect ||
            (setting.property == Property::font_size) != is_font_pass) {
          continue;
        }
        const std::size_t count = own.size();
        const bool is_possible = setting.source == Setting::Source::possible;
        const bool forks =
            is_possible || (scope.is_copy && setting.source == Setting::Source::context);
        for (std::size_t i = 0; i < count; ++i) {
          if (forks) {
            own.push_back(own[i]);
          }
          apply(setting, parent, scope, is_possible ? own.back() : own[i]);
        }
        tidy(own);
      }
    }
    if (all.empty()) {
      all = std::move(own);
    } else {
      all.insert(all.end(), own.begin(), own.end());
      tidy(all);
    }
  }
  return all;
}

}  // namespace courbe::svg
