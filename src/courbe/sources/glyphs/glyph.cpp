#include "courbe/sources/glyphs/glyph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "courbe/numeric/scalar.hpp"
#include "courbe/sources/limits.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

/// Format 2 has them in hexadecimal, in one text.
std::vector<char32_t> code_points_of(Value unicode, int version) {
  constexpr std::uint32_t last_code = 0x10FFFF;
  std::vector<char32_t> codes;
  for (const Value item : unicode.is_list() ? unicode.items() : std::vector{unicode}) {
    const std::string text = item.text();
    for (const std::string_view part :
         text.empty() ? std::vector<std::string_view>{} : split(text, ',')) {
      const std::string_view digits = trim(part);
      const char* last = digits.data() + digits.size();
      std::uint32_t code = 0;
      const auto [end, error] = std::from_chars(digits.data(), last, code, version == 2 ? 16 : 10);
      if (error != std::errc{} || end != last || code > last_code) {
        throw item.error("expected a code point of Unicode");
      }
      codes.push_back(code);
    }
  }
  return codes;
}

/// Format 2 has them in the layer's name, as in "Light {100, 50}".
std::optional<std::vector<double>> brace_values(Value layer, int version) {
  if (version == 3) {
    const Value values = layer["attr"]["coordinates"];
    return values ? std::optional(values.numbers()) : std::nullopt;
  }
  const std::string name = layer["name"].text();
  const std::size_t open = name.find('{');
  const std::size_t close = name.find('}', open);
  return close == std::string::npos ? std::nullopt
                                    : number_list(name.substr(open + 1, close - open - 1));
}

/// Format 2 has it in the layer's name: "[120]" from that value on, and "]120]" up to it.
std::optional<std::vector<double>> bracket_range(Value layer, int version) {
  std::vector<double> range;
  if (version == 3) {
    const Value rules = layer["attr"]["axisRules"];
    if (!rules) {
      return std::nullopt;
    }
    for (const Value rule : rules.items()) {
      range.insert(range.end(), {rule["min"].number(-infinity), rule["max"].number(infinity)});
    }
    while (!range.empty() && std::isinf(range.back())) {
      range.pop_back();
    }
    return range;
  }
  const std::string name = layer["name"].text();
  const std::size_t open = name.find_first_of("[]");
  const std::size_t close = open == std::string::npos ? open : name.find(']', open + 1);
  const auto value = close == std::string::npos
                         ? std::nullopt
                         : parse_number(name.substr(open + 1, close - open - 1));
  if (!value) {
    return std::nullopt;
  }
  return name[open] == '[' ? std::vector{*value} : std::vector{-infinity, *value};
}

bool is_colour_layer(Value layer, int version) {
  if (version == 3) {
    return layer["attr"]["colorPalette"] || layer["attr"]["color"];
  }
  const std::string name = layer["name"].text();
  return name.starts_with("Color ") && (name == "Color *" || parse_number(name.substr(6)));
}

/// A build sets these along the paths of other glyphs.
bool is_path_part(std::string_view name) {
  return name.starts_with("_corner.") || name.starts_with("_cap.") ||
         name.starts_with("_segment.") || name.starts_with("_brush.");
}

Variant& variant_for(std::vector<Variant>& variants, std::vector<double> range) {
  const auto found = std::find_if(variants.begin() + 1, variants.end(),
                                  [&](const Variant& one) { return one.range == range; });
  if (found != variants.end()) {
    return *found;
  }
  if (variants.size() > max_masters) {
    throw Error(
        fmt::format("{} has more than {} sets of bracket layers", variants[0].name, max_masters),
        Error::Code::past_limit);
  }
  std::string name = fmt::format("{}.BRACKET.varAlt{:02}", variants[0].name, variants.size());
  return variants.emplace_back(Variant{std::move(name), std::move(range)});
}

bool has_master(const Variant& variant, std::size_t master) {
  return std::ranges::any_of(variant.members, [&](const Variant::Member& member) {
    return member.master == master && !member.place;
  });
}

/// In a master without a bracket layer, a build takes the usual one. Returns whether there is such.
bool lend_usual_layers(std::vector<Variant>& variants) {
  bool has_lent = false;
  for (Variant& variant : std::span(variants).subspan(1)) {
    for (const Variant::Member& usual : variants[0].members) {
      if (!usual.place && !has_master(variant, usual.master)) {
        variant.members.push_back(usual);
        has_lent = true;
      }
    }
  }
  return has_lent;
}

void link_advances(Variant& variant, const FontInfo& info) {
  for (Variant::Member& member : variant.members) {
    for (const Variant::Member& other : variant.members) {
      if (!member.place && !other.place && other.master == info.masters[member.master].spaced_as) {
        member.glyph.advance = other.glyph.advance;
      }
    }
  }
}

/// Gives all layers the same obstacle, if any has one, and their names and characters.
void finish_variants(std::vector<Variant>& variants, std::string_view obstacle,
                     const std::vector<char32_t>& code_points) {
  bool is_as_built = true;
  for (const Variant& variant : variants) {
    for (const Variant::Member& member : variant.members) {
      obstacle = member.glyph.obstacle.empty() ? obstacle : member.glyph.obstacle;
      is_as_built = is_as_built && member.glyph.is_as_built;
    }
  }
  for (Variant& variant : variants) {
    for (Variant::Member& member : variant.members) {
      member.glyph.name = variant.name;
      member.glyph.code_points =
          &variant == variants.data() ? code_points : std::vector<char32_t>{};
      member.glyph.obstacle = obstacle;
      member.glyph.is_as_built = is_as_built;
    }
  }
}

}  // namespace

GlyphEntry::GlyphEntry(Value glyph, const FontInfo& info)
    : is_exported(glyph["export"].number(1) != 0), variants{{glyph["glyphname"].text()}} {
  if (variants[0].name.empty()) {
    throw glyph.error("the glyph has no name");
  }
  std::string_view obstacle =
      is_path_part(variants[0].name) ? "it shapes the paths of other glyphs" : "";
  std::vector<std::vector<Value>> pole_layers(
      glyph["partsSettings"].items().empty() ? 0 : info.masters.size());
  const auto master_with = [&](Value id) {
    return static_cast<std::size_t>(
        std::ranges::find(info.masters, id.text(), &FontInfo::Master::id) - info.masters.begin());
  };
  for (const Value layer : glyph["layers"].items()) {
    const std::size_t own = master_with(layer["layerId"]);
    const bool is_master = own < info.masters.size();
    const std::size_t master = is_master ? own : master_with(layer["associatedMasterId"]);
    if (master == info.masters.size()) {
      continue;
    }
    if (is_colour_layer(layer, info.version)) {
      obstacle = "it has colour layers";
    }
    auto values = is_master ? std::nullopt : brace_values(layer, info.version);
    const auto range = is_master ? std::nullopt : bracket_range(layer, info.version);
    if (!pole_layers.empty() && !values && !range) {
      auto& layers = pole_layers[master];
      layers.insert(is_master ? layers.begin() : layers.end(), layer);
    }
    if (!is_master && !values && !range) {
      continue;
    }
    Variant& variant = range ? variant_for(variants, *range) : variants[0];
    if (values) {
      const std::vector<double>& rest = info.masters[master].values;
      for (std::size_t i = values->size(); i < rest.size(); ++i) {
        values->push_back(rest[i]);
      }
      variant.members.push_back({master, info.design_of(*values), read_layer(layer, info.version)});
    } else if (!has_master(variant, master)) {
      variant.members.push_back({master, std::nullopt, read_layer(layer, info.version)});
    }
  }
  for (const std::vector<Value>& layers : pole_layers) {
    poles.emplace_back(glyph, layers, info.version);
    obstacle = "it is a smart glyph";
  }
  for (Variant& variant : variants) {
    link_advances(variant, info);
  }
  if (lend_usual_layers(variants)) {
    obstacle = "only some of its masters have bracket layers";
  }
  finish_variants(variants, obstacle, code_points_of(glyph["unicode"], info.version));
}

}  // namespace courbe::sources::glyphs
