// The named places of a designspace, and the mappings that a variable font puts any place through.
// The rules are those of fontTools' designspaceLib and varLib.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/font/face.hpp"
#include "courbe/sources/limits.hpp"
#include "courbe/sources/ufo/designspace.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
namespace {

constexpr double label_reach = 1e-9;  ///< how far the axis's map may move a value by rounding

/// The first of an axis's labels that covers a value as users give it; null if none does.
const Element* label_at(const Xml& xml, const Element& axis, double value) {
  for (const Element* label : xml.items(axis, "labels", "label")) {
    if (std::abs(xml.number(*label, "uservalue", max_number) - value) <= label_reach ||
        (xml.number(*label, "userminimum", max_number) <= value &&
         value <= xml.number(*label, "usermaximum", -max_number))) {
      return label;
    }
  }
  return nullptr;
}

/// The style name that the labels of the axes give to a location.
std::string name_from_axes(const Xml& xml, const Location& location) {
  const auto axes = xml.items(xml.root(), "axes", "axis");
  std::vector<std::pair<double, const Element*>> labels;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (const Element* label = label_at(xml, *axes[i], location[i].value)) {
      labels.emplace_back(xml.number(*xml.children(*axes[i], "labels")[0], "ordering", max_number),
                          label);
    }
  }
  std::ranges::sort(labels);
  std::string name;
  for (const auto& [order, label] : labels) {
    if (xml.attribute(*label, "elidable") != "true") {
      name.append(name.empty() ? "" : " ").append(xml.attribute(*label, "name").value_or(""));
    }
  }
  if (name.empty() && !labels.empty()) {
    name = xml.attribute(*xml.children(xml.root(), "axes")[0], "elidedfallbackname").value_or("");
  }
  return name;
}

}  // namespace

void DesignspaceFile::read_instances(const Xml& xml) {
  std::vector<std::pair<std::string, std::vector<double>>> labels;
  for (const Element* label : xml.items(xml.root(), "labels", "label")) {
    labels.emplace_back(xml.attribute(*label, "name").value_or(""), read_location(xml, *label));
  }
  using Label = decltype(labels)::value_type;
  for (const Element* element : xml.items(xml.root(), "instances", "instance")) {
    DesignSpace::Instance& instance =
        space.instances.emplace_back(DesignSpace::Instance{{}, read_location(xml, *element)});
    if (const auto name = xml.attribute(*element, "location")) {
      const auto label = std::ranges::find(labels, *name, &Label::first);
      instance.design = label == labels.end() ? std::nullopt : std::optional(label->second);
    }
    const auto add = [&](std::string_view name) {
      if (!name.empty()) {
        instance.names.emplace_back(name);
      }
    };
    add(xml.attribute(*element, "stylename").value_or(""));
    if (instance.names.empty() && instance.design) {
      const auto label = std::ranges::find(labels, *instance.design, &Label::second);
      add(label != labels.end() ? label->first
                                : name_from_axes(xml, space.place_at(*instance.design).location));
    }
    for (const char* key : {"name", "postscriptfontname", "location"}) {
      add(xml.attribute(*element, key).value_or(""));
    }
    for (const Element* translated : xml.children(*element, "stylename")) {
      add(translated->text);
    }
  }
}

void DesignspaceFile::read_mappings(const Xml& xml) {
  for (const Element* axes : xml.children(xml.root(), "axes")) {
    for (const Element* mapping : xml.items(*axes, "mappings", "mapping")) {
      if (space.mappings.size() == max_masters) {
        xml.fail(*mapping, fmt::format("a designspace may have at most {} mappings", max_masters));
      }
      const auto inputs = xml.items(*mapping, "input", "dimension");
      const auto outputs = xml.items(*mapping, "output", "dimension");
      const auto is_continuous = [&](const Element* dimension) {
        const auto axis =
            std::ranges::find(space.axes, xml.word(*dimension, "name"), &DesignSpace::Axis::name);
        return axis != space.axes.end() && axis->values.empty();
      };
      // A build leaves out a mapping of an axis that its font lacks.
      if (std::ranges::all_of(inputs, is_continuous) &&
          std::ranges::all_of(outputs, is_continuous)) {
        const std::vector<double> from = with_dimensions(xml, inputs, space.default_design());
        space.mappings.push_back(
            {space.place_at(space.within_axes(from)).normalized,
             space.place_at(space.within_axes(with_dimensions(xml, outputs, from))).normalized});
      }
    }
  }
}

}  // namespace courbe::sources::ufo
