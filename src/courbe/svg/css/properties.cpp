#include "courbe/svg/css/properties.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "courbe/support/text.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr auto respelled = [] {
  using enum PropertyInfo::Reach;
  using enum PropertyInfo::Syntax;
  return std::to_array<PropertyInfo>({
      {"fill", inherited, Property::fill, paint, "#000", "none"},
      {"fill-rule", inherited, Property::fill_rule, word, "nonzero", "evenodd"},
      {"fill-opacity", inherited, Property::fill_opacity, number, "1"},
      {"stroke", inherited, Property::stroke, paint, "none"},
      {"stroke-width", inherited, Property::stroke_width, length, "1"},
      {"stroke-opacity", inherited, Property::stroke_opacity, number, "1"},
      {"stroke-linecap", inherited, Property::stroke_linecap, word, "butt", "round square"},
      {"stroke-linejoin", inherited, Property::stroke_linejoin, word, "miter", "round bevel"},
      {"stroke-miterlimit", inherited, Property::stroke_miterlimit, number, "4"},
      {"stroke-dasharray", inherited, Property::stroke_dasharray, lengths, "none"},
      {"stroke-dashoffset", inherited, Property::stroke_dashoffset, length, "0"},
      {"marker-start", inherited, Property::marker_start, reference, "none"},
      {"marker-mid", inherited, Property::marker_mid, reference, "none"},
      {"marker-end", inherited, Property::marker_end, reference, "none"},
      {"clip-rule", inherited, Property::clip_rule, word, "nonzero", "evenodd"},
      {"paint-order", inherited, Property::paint_order, word, "normal"},
      {"visibility", inherited, Property::visibility, word, "visible", "hidden"},
      {"color", inherited, Property::colour, colour},
      {"color-interpolation", inherited, {}, word, "sRGB", "linearRGB"},
      {"color-interpolation-filters", inherited, {}, word, "linearRGB", "sRGB"},
      {"color-rendering", inherited, {}, word, "auto"},
      {"image-rendering", inherited, {}, word, "auto", "optimizeSpeed optimizeQuality"},
      {"shape-rendering",
       inherited,
       {},
       word,
       "auto",
       "crispEdges geometricPrecision optimizeSpeed"},
      {"text-anchor", inherited, {}, word, "start", "middle end"},
      {"font-family", inherited, {}, families},
      {"font-size", inherited, Property::font_size, length},
      {"font-style", inherited, {}, word, "", "normal italic oblique"},
      {"font-weight", inherited, {}, word, "", "normal bold 100 200 300 400 500 600 700 800 900"},
      {"font-stretch", inherited, {}, word, "", "normal"},
      {"font-variant", inherited, {}, word, "", "normal small-caps"},
      {"direction", inherited, {}, word, "", "ltr rtl"},
      {"opacity", own, Property::opacity, number, "1"},
      {"stop-color", own, {}, colour, "#000"},
      {"stop-opacity", own, {}, number, "1"},
      {"display", own, Property::display, word, "inline", "none block"},
      {"overflow", own, Property::overflow, word, "", "visible hidden"},
      {"vector-effect", own, Property::vector_effect, word, "none", "non-scaling-stroke"},
      {"clip-path", own, Property::effect, reference, "none"},
      {"mask", own, Property::effect, reference, "none"},
      {"filter", own, Property::effect, reference, "none"},
      {"isolation", css_only, {}, word, "auto", "isolate"},
      {"mix-blend-mode", css_only, Property::blend_mode, word, "normal"},
  });
}();

static_assert(std::ranges::count(respelled, PropertyInfo::Reach::inherited, &PropertyInfo::reach) ==
              inherited_count);

std::vector<PropertyInfo> list_others() {
  using enum PropertyInfo::Reach;
  using enum Property;
  std::vector<PropertyInfo> all;
  const auto add = [&](PropertyInfo::Reach reach, std::optional<Property> role,
                       std::initializer_list<Name> names) {
    for (const Name& name : names) {
      all.push_back({name, reach, role});
    }
  };
  add(inherited, marker, {"marker"});
  add(css_only, font_size, {"font"});
  add(css_only, effect, {"mask-image", "backdrop-filter"});
  add(own, transform, {"transform"});
  add(own, transform_origin, {"transform-origin"});
  add(css_only, transform_box, {"transform-box"});
  add(css_only, scale, {"scale", "zoom"});
  add(css_only, motion, {"rotate", "translate"});
  add(css_only, position,
      {"d", "points", "x", "y", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2"});
  add(css_only, width, {"width"});
  add(css_only, height, {"height"});
  add(css_only, width_limit, {"min-width", "max-width"});
  add(css_only, height_limit, {"min-height", "max-height"});
  add(css_only, layout,
      {"viewBox", "preserveAspectRatio", "markerWidth", "markerHeight", "markerUnits", "orient",
       "refX", "refY", "patternTransform", "patternUnits", "patternContentUnits", "clipPathUnits",
       "maskContentUnits"});
  add(css_only, guide, {"offset", "offset-path", "shape-inside", "shape-subtract"});
  add(css_only, unsupported, {"all", "perspective", "animation-composition"});
  add(css_only, animation, {"animation", "animation-name"});
  add(css_only, easing, {"animation-timing-function", "transition", "transition-timing-function"});
  add(own, {},
      {"enable-background", "flood-color", "flood-opacity", "lighting-color", "solid-color",
       "solid-opacity"});
  return all;
}

}  // namespace

std::span<const PropertyInfo> respelled_properties() { return respelled; }

const PropertyInfo* find_property(const Name& name) {
  static const std::vector<PropertyInfo> others = list_others();
  static const auto by_keyword = [] {
    std::array<const PropertyInfo*, no_keyword + 1> all{};
    for (const std::span<const PropertyInfo> list : {respelled_properties(), std::span(others)}) {
      for (const PropertyInfo& info : list) {
        all[info.name.index()] = &info;
      }
    }
    return all;
  }();
  return by_keyword[name.index()];
}

const PropertyInfo* find_css_property(const Name& name) {
  const std::string_view plain =
      name.text().substr(name.starts_with("-webkit-") ? sizeof("-webkit-") - 1 : 0);
  const bool is_lower = std::ranges::all_of(plain, [](char c) { return c == lower_case(c); });
  return is_lower ? find_property(plain) : find_property(std::string_view(lower_case(plain)));
}

const PropertyInfo* find_respelled(const Name& name) {
  const PropertyInfo* info = find_property(name);
  return info != nullptr && info->syntax != PropertyInfo::Syntax::other ? info : nullptr;
}

bool is_text_property(const Name& name) {
  return name.starts_with("font") || name.starts_with("text-") ||
         is_named(name, "line-height", "letter-spacing", "word-spacing", "writing-mode",
                  "direction", "baseline-shift") ||
         is_named(name, "dominant-baseline", "white-space", "block-progression", "inline-size",
                  "shape-padding");
}

}  // namespace courbe::svg
