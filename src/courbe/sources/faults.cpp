// What stops a build although every glyph is sound. The rules are those of fontTools' varLib.
#include "courbe/sources/faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/interpolate/blend.hpp"

namespace courbe::sources {

namespace {

using Axis = DesignSpace::Axis;
using Source = DesignSpace::Source;

class FaultFinder {
 public:
  explicit FaultFinder(const DesignSpace& space) : space_(space) {}

  std::vector<FamilyFault> run() && {
    if (space_.axes.empty()) {
      add(0, "it has no axis, so it makes no variable font", false);
    }
    for (const Axis& axis : space_.axes) {
      check_names(axis);
      if (axis.values.empty() && !axis.to_design.points.empty()) {
        check_map(axis);
      }
    }
    if (std::ranges::none_of(faults_, &FamilyFault::stops_build)) {  // Else places mean nothing.
      check_sources();
      check_defaults();
    }
    return std::move(faults_);
  }

 private:
  void add(std::uint32_t line, std::string message, bool stops_build = true) {
    faults_.push_back(
        {FamilyFault::Kind::designspace, stops_build, std::move(message), {space_.file, line}});
  }

  void check_names(const Axis& axis) {
    if (std::any_of(space_.axes.data(), &axis, [&](const Axis& earlier) {
          return earlier.name == axis.name || earlier.tag == axis.tag;
        })) {
      add(axis.line,
          fmt::format("the axis {} ({}) has the name or the tag of another", axis.name, axis.tag));
    }
  }

  void check_map(const Axis& axis) {
    const auto& points = axis.to_design.points;
    const auto report = [&](const std::string& fault) {
      add(axis.line, fmt::format("the map of the axis {} {}", axis.tag, fault));
    };
    for (std::size_t i = 1; i < points.size(); ++i) {
      const auto [input, output] = points[i];
      const auto [last_input, last_output] = points[i - 1];
      if (input == last_input) {
        report(fmt::format("has the input {:g} twice", input));
      } else if (output < last_output) {
        report(fmt::format("falls, from {:g} at {:g} to {:g} at {:g}", last_output, last_input,
                           output, input));
      }
    }
    for (const auto& [name, value] :
         {std::pair("minimum", axis.least), std::pair("default", axis.normal),
          std::pair("maximum", axis.most)}) {
      if (std::ranges::count(points, value, &std::pair<double, double>::first) == 0) {
        report(fmt::format("has no input for the axis's {}, {:g}", name, value));
      }
    }
  }

  /// The first continuous axis whose range the place leaves; null if there is none.
  [[nodiscard]] const Axis* axis_left_by(const Place& place) const {
    std::size_t next = 0;
    for (const Axis& axis : space_.axes) {
      if (axis.values.empty() && std::abs(place.normalized[next++]) > 1) {
        return &axis;
      }
    }
    return nullptr;
  }

  void check_sources() {
    std::map<std::pair<std::vector<double>, Normalized>, const Source*> taken;
    for (const Source& source : space_.sources) {
      const Place& place = source.place;
      if (const Axis* axis = axis_left_by(place)) {
        add(source.line,
            fmt::format("{} lies at {}, outside the axis {}, so a build leaves it out", source.name,
                        to_text(place.location), axis->tag),
            false);
        continue;
      }
      const Source* first =
          taken.try_emplace({place.discrete, place.normalized}, &source).first->second;
      if (first != &source && !space_.axes.empty()) {
        add(source.line, fmt::format("{} and {} are both at {}", first->name, source.name,
                                     to_text(place.location)));
      }
    }
  }

  /// Each set of discrete values is built as a font of its own, which needs its own default.
  void check_defaults() {
    std::vector<Place> needed{space_.place_of({})};
    for (const Source& source : space_.sources) {
      if (!space_.lists_fonts &&
          std::ranges::count(needed, source.place.discrete, &Place::discrete) == 0) {
        needed.push_back(space_.place_at(needed[0].normalized, source.place.location));
      }
    }
    for (const Place& place : needed) {
      if (std::ranges::none_of(space_.sources, [&](const Source& source) {
            return source.place.discrete == place.discrete && source.place.is_origin();
          })) {
        add(space_.sources[0].line,
            "no source is at the default position, " + to_text(place.location));
      }
    }
  }

  const DesignSpace& space_;
  std::vector<FamilyFault> faults_;
};

}  // namespace

std::vector<FamilyFault> find_faults(const Project& project) {
  std::vector<FamilyFault> faults =
      project.space ? FaultFinder(*project.space).run() : std::vector<FamilyFault>{};
  std::set<std::pair<char32_t, std::uint32_t>> reported;
  for (const Layer& layer : project.layers) {
    std::unordered_map<char32_t, std::uint32_t> owners;
    for (std::uint32_t glyph = 0; glyph < layer.by_index.size(); ++glyph) {
      const StoredGlyph* stored = layer.by_index[glyph];
      if (stored == nullptr || !project.is_exported[glyph]) {
        continue;
      }
      for (const char32_t code : stored->code_points) {
        const std::uint32_t owner = owners.try_emplace(code, glyph).first->second;
        if (owner != glyph && reported.emplace(code, glyph).second) {
          faults.push_back({FamilyFault::Kind::duplicate_character, true,
                            fmt::format("{} and {} both stand for U+{:04X}", project.names[owner],
                                        project.names[glyph], std::uint32_t{code}),
                            stored->start});
        }
      }
    }
  }
  return faults;
}

}  // namespace courbe::sources
