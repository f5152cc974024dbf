#include "courbe/sources/ufo/designspace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "courbe/sources/limits.hpp"
#include "courbe/sources/ufo/plist.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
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

DesignspaceFile::DesignspaceFile(std::string bytes) : file(SavedFile::decode(std::move(bytes))) {
  const Xml xml(file.text, "designspace");
  const Element& root = xml.root();
  const auto axes = xml.items(root, "axes", "axis");
  const auto elements = xml.items(root, "sources", "source");
  if (axes.size() > max_axes || elements.empty() || elements.size() > max_masters) {
    xml.fail(root, fmt::format("a designspace must have 1 to {} sources and at most {} axes",
                               max_masters, max_axes));
  }
  for (const Element* axis : axes) {
    read_axis(xml, *axis);
  }
  for (const Element* element : elements) {
    Source& source = sources.emplace_back(
        Source{xml.word(*element, "filename"), spelled_value(file.text, *element, "filename")});
    std::ranges::replace(source.file, '\\', '/');
    if (const auto layer = xml.attribute(*element, "layer"); layer && !layer->empty()) {
      source.layer = *layer;
    }
    space.sources.push_back({source.file + (source.layer ? " layer " + *source.layer : ""),
                             space.place_at(read_location(xml, *element)),
                             LineCounter(file.text).line_at(element->whole.begin)});
  }
  read_instances(xml);
  read_mappings(xml);
  for (const Element* dictionary : xml.items(root, "lib", "dict")) {
    unexported = unexported_in(xml, *dictionary);
  }
  space.lists_fonts = !xml.items(root, "variable-fonts", "variable-font").empty();
}

void DesignspaceFile::read_axis(const Xml& xml, const Element& element) {
  DesignSpace::Axis& axis = space.axes.emplace_back(DesignSpace::Axis{xml.word(element, "name")});
  axis.line = LineCounter(file.text).line_at(element.whole.begin);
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

std::vector<double> DesignspaceFile::read_location(const Xml& xml, const Element& holder) const {
  return with_dimensions(xml, xml.items(holder, "location", "dimension"), space.default_design());
}

/// As in a build, a dimension that has no axis is passed over.
std::vector<double> DesignspaceFile::with_dimensions(const Xml& xml,
                                                     std::span<const Element* const> dimensions,
                                                     std::vector<double> design) const {
  for (const Element* dimension : dimensions) {
    const std::string name = xml.word(*dimension, "name");
    const auto axis = std::ranges::find(space.axes, name, &DesignSpace::Axis::name);
    if (axis != space.axes.end()) {
      design[static_cast<std::size_t>(axis - space.axes.begin())] =
          xml.attribute(*dimension, "uservalue")
              ? axis->to_design(xml.number(*dimension, "uservalue"))
              : xml.number(*dimension, "xvalue");
    }
  }
  return design;
}

}  // namespace courbe::sources::ufo
