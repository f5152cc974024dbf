#include "courbe/sources/design_space.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "courbe/font/directory.hpp"
#include "courbe/interpolate/model.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources {

bool Place::is_origin() const {
  return std::ranges::all_of(normalized, [](double value) { return value == 0; });
}

std::vector<double> DesignSpace::default_design() const {
  std::vector<double> design;
  for (const Axis& axis : axes) {
    design.push_back(axis.to_design(axis.normal));
  }
  return design;
}

Place DesignSpace::place_at(const std::vector<double>& design) const {
  constexpr double beyond = 2;  // for a source on a side where the axis has no room
  Place place;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const Axis& axis = axes[i];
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

Place DesignSpace::place_at(const Normalized& normalized, const Location& beside) const {
  std::vector<double> design = default_design();
  for (std::size_t i = 0, next = 0; i < axes.size(); ++i) {
    const Axis& axis = axes[i];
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

std::vector<VariationAxis> DesignSpace::variation_axes() const {
  std::vector<VariationAxis> all;
  for (const Axis& axis : axes) {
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

Place DesignSpace::place_of_location(const Location& location) const {
  std::vector<double> design;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    design.push_back(axes[i].to_design(location[i].value));
  }
  return mapped_place_at(design);
}

Place DesignSpace::place_of(const font::Selection& selection) const {
  std::vector<double> design =
      selection.instance ? design_of(*selection.instance) : default_design();
  for (const font::AxisValue& wanted : selection.axes) {
    const auto axis = std::ranges::find_if(
        axes, [&](const Axis& one) { return one.tag == wanted.tag || one.name == wanted.tag; });
    if (axis == axes.end()) {
      std::vector<std::string> tags(axes.size());
      std::ranges::transform(axes, tags.begin(), &Axis::tag);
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
    design[static_cast<std::size_t>(axis - axes.begin())] = axis->to_design(wanted.value);
  }
  return mapped_place_at(design);
}

Place DesignSpace::mapped_place_at(const std::vector<double>& design) const {
  Place place = place_at(design);
  if (!mappings.empty() && !place.is_origin()) {
    place.normalized = mapped(place.normalized);
  }
  return place;
}

std::vector<double> DesignSpace::design_of(const std::string& instance) const {
  std::vector<std::string> names;
  for (const Instance& candidate : instances) {
    for (const std::string& name : candidate.names) {
      if (font::detail::loosely(name) == font::detail::loosely(instance)) {
        return within_axes(required(
            candidate.design, "the instance's location names a label that the designspace lacks"));
      }
    }
    if (!candidate.names.empty()) {
      names.push_back(candidate.names[0]);
    }
  }
  throw Error(names.empty() ? "the designspace has no named instances; use --axis"
                            : unknown_name("instance", instance, names));
}

std::vector<double> DesignSpace::within_axes(std::vector<double> design) const {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    if (const Axis& axis = axes[i]; axis.values.empty()) {
      const auto [low, high] = std::minmax({axis.to_design(axis.least), axis.to_design(axis.most)});
      design[i] = std::clamp(design[i], low, high);
    }
  }
  return design;
}

// How far each mapping moves its place is blended as masters are. The default does not move.
Normalized DesignSpace::mapped(const Normalized& position) const {
  const Normalized origin(position.size());
  std::vector<Mapping> all = mappings;
  if (std::ranges::count(all, origin, &Mapping::from) == 0) {
    all.push_back({origin, origin});
  }
  std::vector<Normalized> places;
  for (const Mapping& mapping : all) {
    require(std::ranges::count(places, mapping.from) == 0, "two mappings have the same input");
    places.push_back(mapping.from);
  }
  const std::vector<double> weights = VariationModel(places).weights_at(position);
  Normalized result = position;
  for (std::size_t axis = 0; axis < result.size(); ++axis) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto& [from, to] = all[i];
      result[axis] += (weights[i] - (from == origin ? 1 : 0)) * (to[axis] - from[axis]);
    }
    result[axis] = std::clamp(result[axis], -1.0, 1.0);
  }
  return result;
}

}  // namespace courbe::sources
