#include "courbe/font/ufo/designspace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "courbe/font/ufo/limits.hpp"
#include "courbe/font/ufo/plist.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font::ufo {
namespace {

Span spelled_value(std::string_view text, const Element& element, std::string_view name) {
  std::string_view rest = element.whole.in(text).substr(1 + element.name.size());
  while (const auto attribute = take_attribute(rest)) {
    if (attribute->name == name) {
      const auto begin = static_cast<std::uint32_t>(attribute->value.data() - text.data());
      return {begin, begin + static_cast<std::uint32_t>(attribute->value.size())};
    }
  }
  return {};
}

}  // namespace

bool Place::is_origin() const {
  return std::ranges::all_of(normalized, [](double value) { return value == 0; });
}

Designspace::Designspace(std::string bytes) : file_(SavedFile::decode(std::move(bytes))) {
  const Xml xml(file_.text, "designspace");
  const Element& root = xml.root();
  const auto axes = xml.items(root, "axes", "axis");
  const auto sources = xml.items(root, "sources", "source");
  if (axes.size() > max_axes || sources.empty() || sources.size() > max_masters) {
    xml.fail(root, fmt::format("a designspace must have 1 to {} sources and at most {} axes",
                               max_masters, max_axes));
  }
  for (const Element* axis : axes) {
    read_axis(xml, *axis);
  }
  for (const Element* element : sources) {
    Source& source = sources_.emplace_back(
        Source{xml.word(*element, "filename"), spelled_value(file_.text, *element, "filename")});
    std::ranges::replace(source.file, '\\', '/');
    if (const auto layer = xml.attribute(*element, "layer"); layer && !layer->empty()) {
      source.layer = *layer;
    }
    source.place = place_at(read_location(xml, *element));
    source.offset = element->whole.begin;
  }
  read_instances(xml);
  read_mappings(xml);
  for (const Element* dictionary : xml.items(root, "lib", "dict")) {
    unexported_ = unexported_in(xml, *dictionary);
  }
  lists_fonts_ = !xml.items(root, "variable-fonts", "variable-font").empty();
}

void Designspace::read_axis(const Xml& xml, const Element& element) {
  Axis& axis = axes_.emplace_back(Axis{xml.word(element, "name")});
  axis.offset = element.whole.begin;
  axis.tag = xml.attribute(element, "tag").value_or(axis.name);
  axis.least = axis.normal = axis.most = xml.number(element, "default");
  for (const std::string_view word : split(xml.attribute(element, "values").value_or(""), ' ')) {
    if (const auto value = parse_number(word)) {
      axis.values.push_back(*value);
    }
  }
  if (axis.values.empty()) {
    axis.least = xml.number(element, "minimum");
    axis.most = xml.number(element, "maximum");
  }
  if (axis.normal < axis.least || axis.normal > axis.most) {
    xml.fail(element, "the axis's default is not between its minimum and maximum");
  }
  for (const Element* map : xml.children(element, "map")) {
    axis.to_design.points.emplace_back(xml.number(*map, "input"), xml.number(*map, "output"));
  }
  std::ranges::sort(axis.to_design.points);
}

std::vector<double> Designspace::default_design() const {
  std::vector<double> design;
  for (const Axis& axis : axes_) {
    design.push_back(axis.to_design(axis.normal));
  }
  return design;
}

std::vector<double> Designspace::read_location(const Xml& xml, const Element& holder) const {
  return with_dimensions(xml, xml.items(holder, "location", "dimension"), default_design());
}

/// As in a build, a dimension that has no axis is passed over.
std::vector<double> Designspace::with_dimensions(const Xml& xml,
                                                 std::span<const Element* const> dimensions,
                                                 std::vector<double> design) const {
  for (const Element* dimension : dimensions) {
    const std::string name = xml.word(*dimension, "name");
    const auto axis = std::ranges::find(axes_, name, &Axis::name);
    if (axis != axes_.end()) {
      design[static_cast<std::size_t>(axis - axes_.begin())] =
          xml.attribute(*dimension, "uservalue")
              ? axis->to_design(xml.number(*dimension, "uservalue"))
              : xml.number(*dimension, "xvalue");
    }
  }
  return design;
}

Place Designspace::place_at(const std::vector<double>& design) const {
  constexpr double beyond = 2;  // for a source on a side where the axis has no room
  Place place;
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    const Axis& axis = axes_[i];
    place.location.push_back({axis.tag, axis.to_design.inverse()(design[i])});
    if (!axis.values.empty()) {
      place.discrete.push_back(design[i]);
      continue;
    }
    const double normal = axis.to_design(axis.normal);
    const double offset = design[i] - normal;
    const double room = std::abs(axis.to_design(offset < 0 ? axis.least : axis.most) - normal);
    place.normalized.push_back(offset == 0 ? 0 : std::clamp(offset / room, -beyond, beyond));
  }
  return place;
}

Place Designspace::place_at(const Normalized& normalized, const Location& beside) const {
  std::vector<double> design = default_design();
  for (std::size_t i = 0, next = 0; i < axes_.size(); ++i) {
    const Axis& axis = axes_[i];
    if (axis.values.empty()) {
      const double share = normalized[next++];
      design[i] =
          std::lerp(design[i], axis.to_design(share < 0 ? axis.least : axis.most), std::abs(share));
    } else {
      design[i] = axis.to_design(beside[i].value);
    }
  }
  return place_at(design);
}

std::vector<VariationAxis> Designspace::axes() const {
  std::vector<VariationAxis> all;
  for (const Axis& axis : axes_) {
    all.push_back({axis.tag, axis.least, axis.normal, axis.most});
    std::set<double> stops{axis.least, axis.normal, axis.most};
    for (const auto& point : axis.to_design.points) {
      stops.insert(std::clamp(point.first, *stops.begin(), *stops.rbegin()));
    }
    const double normal = axis.to_design(axis.normal);
    for (const double stop : stops) {
      const double offset = axis.to_design(stop) - normal;
      const double room = std::abs(axis.to_design(offset < 0 ? axis.least : axis.most) - normal);
      all.back().to_normalized.points.emplace_back(stop, room > 0 ? offset / room : 0);
    }
  }
  return all;
}

Place Designspace::place_of_location(const Location& location) const {
  std::vector<double> design;
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    design.push_back(axes_[i].to_design(location[i].value));
  }
  return mapped_place_at(design);
}

Place Designspace::place_of(const Selection& selection) const {
  std::vector<double> design =
      selection.instance ? design_of(*selection.instance) : default_design();
  for (const AxisValue& wanted : selection.axes) {
    const auto axis = std::ranges::find_if(
        axes_, [&](const Axis& one) { return one.tag == wanted.tag || one.name == wanted.tag; });
    if (axis == axes_.end()) {
      std::vector<std::string> tags(axes_.size());
      std::ranges::transform(axes_, tags.begin(), &Axis::tag);
      throw Error(unknown_name("axis", wanted.tag, tags));
    }
    if (!axis->values.empty() && std::ranges::count(axis->values, wanted.value) == 0) {
      throw Error(fmt::format("{} is a discrete axis, whose values are {:g}", wanted.tag,
                              fmt::join(axis->values, ", ")));
    }
    if (axis->values.empty() && (wanted.value < axis->least || wanted.value > axis->most)) {
      throw Error(fmt::format("{}={} is outside the axis, which runs from {:g} to {:g}", wanted.tag,
                              wanted.value, axis->least, axis->most));
    }
    design[static_cast<std::size_t>(axis - axes_.begin())] = axis->to_design(wanted.value);
  }
  return mapped_place_at(design);
}

Place Designspace::mapped_place_at(const std::vector<double>& design) const {
  Place place = place_at(design);
  if (!mappings_.empty() && !place.is_origin()) {
    place.normalized = mapped(place.normalized);
  }
  return place;
}

}  // namespace courbe::font::ufo
