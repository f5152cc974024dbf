// The masters, axes and instances of a Glyphs source, as glyphsLib turns them into a designspace.
#include "courbe/sources/glyphs/font_info.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "courbe/sources/limits.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

using Words = std::vector<std::string>;
using UserToDesign = std::map<double, double>;

/// The values of the custom parameters of this name that are not switched off.
std::vector<Value> parameters(Value owner, std::string_view name) {
  std::vector<Value> values;
  for (const Value entry : owner["customParameters"].items()) {
    if (entry["name"].text() == name && entry["disabled"].number() == 0) {
      values.push_back(entry["value"]);
    }
  }
  return values;
}

Value parameter(Value owner, std::string_view name) {
  const std::vector<Value> values = parameters(owner, name);
  return values.empty() ? Value() : values[0];
}

Words words_of(std::string_view name) {
  Words words;
  for (const std::string_view word : split(name, ' ')) {
    words.emplace_back(word);
  }
  std::erase(words, "");
  return words;
}

std::string master_name(Value master) {
  for (const Value given : {parameter(master, "Master Name"), master["name"]}) {
    if (std::string name = given.text(); !name.empty()) {
      return name;
    }
  }
  Words parts{master["width"].text(), master["weight"].text(), master["custom"].text()};
  if (master["italicAngle"].number() != 0 && parts[2].find("Italic") == std::string::npos) {
    parts.emplace_back("Italic");
  }
  std::erase_if(parts, [](const std::string& part) { return part.empty() || part == "Regular"; });
  return parts.empty() ? "Regular" : fmt::format("{}", fmt::join(parts, " "));
}

/// Format 2 has a key for each of six axes, with other names in an instance than in a master.
std::vector<double> axis_values(Value owner, std::size_t axes, bool is_instance) {
  constexpr std::array of_master{"weightValue",  "widthValue",   "customValue",
                                 "customValue1", "customValue2", "customValue3"};
  constexpr std::array of_instance{"interpolationWeight",  "interpolationWidth",
                                   "interpolationCustom",  "interpolationCustom1",
                                   "interpolationCustom2", "interpolationCustom3"};
  std::vector<double> values = owner["axesValues"].numbers();
  for (std::size_t i = values.size(); i < axes; ++i) {
    const Value given =
        i < of_master.size() ? owner[(is_instance ? of_instance : of_master)[i]] : Value();
    values.push_back(given.number(i < 2 ? 100 : 0));
  }
  values.resize(axes);
  return values;
}

/// Glyphs writes the largest integer for one that is not set.
std::optional<double> metric_value(Value given) {
  const auto value = parse_number(given.text());
  return value && std::abs(*value) <= max_number ? value : std::nullopt;
}

/// The master whose advances this one has.
std::size_t spacing_master(Value master, std::size_t own,
                           const std::vector<FontInfo::Master>& masters) {
  if (parameter(master, "Link Metrics With First Master").number() != 0) {
    return 0;
  }
  const Value link = parameter(master, "Link Metrics With Master");
  const auto linked =
      std::ranges::find_if(masters, [name = link.text()](const FontInfo::Master& other) {
        return other.id == name || other.name == name;
      });
  return link && linked != masters.end() ? static_cast<std::size_t>(linked - masters.begin()) : own;
}

Typeface typeface_of(Value font, Value master, double em) {
  const auto metric = [&](std::string_view old_key,
                          std::string_view type) -> std::optional<double> {
    const std::vector<Value> metrics = font["metrics"].items();
    for (std::size_t i = 0; i < metrics.size(); ++i) {
      if (metrics[i]["type"].text() == type && !metrics[i]["filter"]) {
        const Value given = master["metricValues"].item(i)["pos"];
        return given ? metric_value(given) : 0;
      }
    }
    return metric_value(master[old_key]);
  };
  return {.name = font["familyName"].text(),
          .ascender = metric("ascender", "ascender").value_or(0.8 * em),
          .descender = metric("descender", "descender").value_or(-0.2 * em),
          .x_height = metric("xHeight", "x-height"),
          .cap_height = metric("capHeight", "cap height"),
          .italic_angle = 0 - metric("italicAngle", "italic angle").value_or(0),
          .is_source = true,
          .erases_open_corners = true};
}

/// The one that is named as the origin, or else the one whose name has just the words that all
/// share, with or without "Regular"; or else the first.
std::size_t find_default(Value font, const std::vector<FontInfo::Master>& masters) {
  const auto first_that = [&](const auto& holds) {
    return static_cast<std::size_t>(std::ranges::find_if(masters, holds) - masters.begin());
  };
  const Value by_id = parameter(font, "Variable Font Origin");
  const std::string origin = (by_id ? by_id : parameter(font, "Variation Font Origin")).text();
  Words shared = words_of(masters[0].name);
  for (const FontInfo::Master& master : masters) {
    const Words own = words_of(master.name);
    std::erase_if(shared,
                  [&](const std::string& word) { return std::ranges::count(own, word) == 0; });
  }
  shared = shared.empty() ? Words{"Regular"} : shared;
  for (const std::size_t found :
       {first_that(
            [&](const auto& master) { return master.id == origin || master.name == origin; }),
        first_that([&](const auto& master) { return words_of(master.name) == shared; }),
        first_that([&](const auto& master) {
          Words own = words_of(master.name);
          std::erase(own, "Regular");
          return own == shared;
        })}) {
    if (found < masters.size()) {
      return found;
    }
  }
  return 0;
}

/// None if the file leaves them to be weight, width and a custom one.
std::vector<DesignSpace::Axis> declared_axes(Value font) {
  std::vector<DesignSpace::Axis> axes;
  for (const Value axis : font["axes"].items()) {
    axes.push_back({.name = axis["name"].text(), .tag = axis["tag"].text(), .line = axis.line()});
  }
  for (const Value axis : (axes.empty() ? parameter(font, "Axes") : Value()).items()) {
    axes.push_back({.name = axis["Name"].text(), .tag = axis["Tag"].text(), .line = axis.line()});
  }
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (axes[i].tag.empty()) {
      axes[i].tag = i == 0 ? "XXXX" : fmt::format("XXX{}", i);
    }
  }
  if (axes.size() > max_axes) {
    throw Error(fmt::format("it has more than {} axes", max_axes), Error::Code::past_limit);
  }
  return axes;
}

/// In the value of an `Axis Location` or a `Virtual Master`.
std::optional<double> location_on(const DesignSpace::Axis& axis, Value locations) {
  for (const Value location : locations.items()) {
    if (location["Axis"].text() == axis.name && location["Location"]) {
      return location["Location"].number();
    }
  }
  return std::nullopt;
}

/// A weight or width class of OpenType, given by its number or its name.
std::optional<double> class_number(Value given) {
  static const std::map<std::string, double> named{
      {"thin", 100},     {"extralight", 200},  {"ultralight", 200},   {"light", 300},
      {"normal", 400},   {"regular", 400},     {"medium", 500},       {"demibold", 600},
      {"semibold", 600}, {"bold", 700},        {"ultrabold", 800},    {"extrabold", 800},
      {"black", 900},    {"heavy", 900},       {"ultracondensed", 1}, {"extracondensed", 2},
      {"condensed", 3},  {"semicondensed", 4}, {"medium(normal)", 5}, {"semiexpanded", 6},
      {"expanded", 7},   {"extraexpanded", 8}, {"ultraexpanded", 9}};
  std::string name = lower_case(given.text());
  std::erase(name, ' ');
  const auto found = named.find(name);
  return found != named.end() ? std::optional(found->second)
         : parse_number(name) ? std::optional(given.number())
                              : std::nullopt;
}

/// The value by which users know an instance.
double user_value(const DesignSpace::Axis& axis, Value instance, double design) {
  constexpr std::array<double, 9> widths{50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
  if (const auto given = location_on(axis, parameter(instance, "Axis Location"))) {
    return *given;
  }
  const auto class_of = [&](std::string_view key) {
    const Value own = parameter(instance, key);
    return class_number(own ? own : instance[key]);
  };
  if (axis.tag == "wght") {
    return class_of("weightClass").value_or(400);
  }
  if (axis.tag == "wdth") {
    return widths.at(
        static_cast<std::size_t>(std::clamp(class_of("widthClass").value_or(5), 1.0, 9.0)) - 1);
  }
  return design;
}

bool is_identity(const UserToDesign& map) {
  return std::ranges::all_of(map, [](const auto& point) { return point.first == point.second; });
}

struct Instance {
  Value entry;
  std::vector<double> values;
};

/// From `Axis Mappings`, or else `Axis Location` on every master, or else the instances' classes.
UserToDesign mapping_of(const DesignSpace::Axis& axis, std::size_t number, Value font,
                        const FontInfo& info, const std::vector<Instance>& instances) {
  UserToDesign map;
  for (const Value point : parameter(font, "Axis Mappings")[axis.tag].entries()) {
    map[point.number_in(point.key())] = point.number();
  }
  if (!map.empty()) {
    return map;
  }
  const std::vector<Value> masters = font["fontMaster"].items();
  const auto location = [&](Value owner) { return parameter(owner, "Axis Location"); };
  const bool are_located =
      std::ranges::all_of(masters, [&](Value master) { return !location(master).items().empty(); });
  for (std::size_t m = 0; m < masters.size(); ++m) {
    const double design = info.masters[m].values[number];
    map[are_located ? location_on(axis, location(masters[m])).value_or(design) : design] = design;
  }
  UserToDesign of_instances;
  for (const auto& [entry, values] : instances) {
    if (!are_located) {
      of_instances[user_value(axis, entry, values[number])] = values[number];
    } else if (const auto user = location_on(axis, location(entry))) {
      map[*user] = values[number];
    }
  }
  return is_identity(of_instances) ? map : of_instances;
}

void set_range(DesignSpace::Axis& axis, UserToDesign map, double default_design) {
  axis.least = map.begin()->first;
  axis.most = map.rbegin()->first;
  if (is_identity(map)) {
    axis.normal = std::clamp(default_design, axis.least, axis.most);
    return;
  }
  const auto exact = std::ranges::find(map, default_design, &UserToDesign::value_type::second);
  const double user = exact != map.end()
                          ? exact->first
                          : AxisMap{{map.begin(), map.end()}}.inverse()(default_design);
  axis.normal = std::clamp(user, axis.least, axis.most);
  map.emplace(axis.normal, default_design);
  axis.to_design.points.assign(map.begin(), map.end());
}

void read_space(Value font, std::vector<DesignSpace::Axis> axes, bool are_declared,
                FontInfo& info) {
  std::vector<Instance> instances;
  for (const Value entry : font["instances"].items()) {
    if (entry["exports"].number(1) != 0 && entry["active"].number(1) != 0 &&
        entry["type"].text() != "variable") {
      instances.push_back({entry, axis_values(entry, axes.size(), true)});
    }
  }
  for (std::size_t i = 0; i < axes.size(); ++i) {
    DesignSpace::Axis& axis = axes[i];
    UserToDesign map = mapping_of(axis, i, font, info, instances);
    for (const Value virtual_master : parameters(font, "Virtual Master")) {
      if (const auto value = location_on(axis, virtual_master); value && is_identity(map)) {
        map[*value] = *value;
      }
    }
    set_range(axis, std::move(map), info.masters[info.default_master].values[i]);
    const double unused = axis.tag == "wght" ? 400 : axis.tag == "wdth" ? 100 : 0;
    if (are_declared || axis.least != unused || axis.most != unused ||
        !axis.to_design.points.empty()) {
      info.kept_axes.push_back(i);
      info.space.axes.push_back(std::move(axis));
    }
  }
  for (const auto& [entry, values] : instances) {
    info.space.instances.push_back({{entry["name"].text()}, info.design_of(values)});
  }
}

}  // namespace

FontInfo::FontInfo(Value font) {
  const Value format = font[".formatVersion"];
  if (format.number(2) > 3) {
    throw format.error(fmt::format(
        "format {:g} of Glyphs is not read: choose version 3 as the file format in Font Info, and "
        "save it again",
        format.number()));
  }
  version = format.number(2) == 3 ? 3 : 2;
  em = font["unitsPerEm"].number(1000);
  if (em < 1) {
    throw font["unitsPerEm"].error("the em must have 1 unit or more");
  }
  grid = font["gridLength"].number(1) / std::max(font["gridSubDivision"].number(1), 1.0);
  std::vector<DesignSpace::Axis> axes = declared_axes(font);
  const bool are_declared = !axes.empty();
  if (!are_declared) {
    axes = {{.name = "Weight", .tag = "wght"},
            {.name = "Width", .tag = "wdth"},
            {.name = "Custom", .tag = "XXXX"}};
  }
  for (const Value master : font["fontMaster"].items()) {
    if (masters.size() == max_masters) {
      throw Error(fmt::format("it has more than {} masters", max_masters), Error::Code::past_limit);
    }
    const std::string id = master["id"].text();
    if (std::ranges::count(masters, id, &Master::id) > 0) {
      throw master.error("the master has the id of another");
    }
    masters.push_back({id, master_name(master), axis_values(master, axes.size(), false),
                       typeface_of(font, master, em), master.line()});
  }
  if (masters.empty()) {
    throw font.error("it has no master, and so is no Glyphs font");
  }
  for (std::size_t i = 0; i < masters.size(); ++i) {
    masters[i].spaced_as = spacing_master(font["fontMaster"].item(i), i, masters);
  }
  default_master = find_default(font, masters);
  for (const Value name : parameter(font, "glyphOrder").items()) {
    glyph_order.push_back(name.text());
  }
  space.file = font.file().path();
  read_space(font, std::move(axes), are_declared, *this);
}

std::vector<double> FontInfo::design_of(const std::vector<double>& values) const {
  std::vector<double> design;
  for (const std::size_t axis : kept_axes) {
    design.push_back(values[axis]);
  }
  return design;
}

}  // namespace courbe::sources::glyphs
