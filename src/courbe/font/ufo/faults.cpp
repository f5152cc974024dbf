// What stops a build although every glyph is sound. The rules are those of fontTools' varLib.
#include "courbe/font/ufo/faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/interpolate/blend.hpp"

namespace courbe::font::ufo {

class Designspace::FaultFinder {
 public:
  FaultFinder(const Designspace& space, const std::string& path) : space_(space), path_(path) {}

  std::vector<FamilyFault> run() && {
    if (space_.axes_.empty()) {
      add(0, "it has no axis, so it makes no variable font", false);
    }
    for (const Axis& axis : space_.axes_) {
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
  void add(std::uint32_t offset, std::string message, bool stops_build = true) {
    faults_.push_back({FamilyFault::Kind::designspace,
                       stops_build,
                       std::move(message),
                       {path_, LineCounter(space_.file_.text).line_at(offset)}});
  }

  void check_names(const Axis& axis) {
    if (std::any_of(space_.axes_.data(), &axis, [&](const Axis& earlier) {
          return earlier.name == axis.name || earlier.tag == axis.tag;
        })) {
      add(axis.offset,
          fmt::format("the axis {} ({}) has the name or the tag of another", axis.name, axis.tag));
    }
  }

  void check_map(const Axis& axis) {
    const auto& points = axis.to_design.points;
    const auto report = [&](const std::string& fault) {
      add(axis.offset, fmt::format("the map of the axis {} {}", axis.tag, fault));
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
    for (const Axis& axis : space_.axes_) {
      if (axis.values.empty() && std::abs(place.normalized[next++]) > 1) {
        return &axis;
      }
    }
    return nullptr;
  }

  static std::string name_of(const Source& source) {
    return source.file + (source.layer ? " layer " + *source.layer : "");
  }

  void check_sources() {
    std::map<std::pair<std::vector<double>, Normalized>, const Source*> taken;
    for (const Source& source : space_.sources_) {
      const Place& place = source.place;
      if (const Axis* axis = axis_left_by(place)) {
        add(source.offset,
            fmt::format("{} lies at {}, outside the axis {}, so a build leaves it out",
                        name_of(source), to_text(place.location), axis->tag),
            false);
        continue;
      }
      const Source* first =
          taken.try_emplace({place.discrete, place.normalized}, &source).first->second;
      if (first != &source && !space_.axes_.empty()) {
        add(source.offset, fmt::format("{} and {} are both at {}", name_of(*first), name_of(source),
                                       to_text(place.location)));
      }
    }
  }

  /// Each set of discrete values is built as a font of its own, which needs its own default.
  void check_defaults() {
    std::vector<Place> needed{space_.place_of({})};
    for (const Source& source : space_.sources_) {
      if (!space_.lists_fonts_ &&
          std::ranges::count(needed, source.place.discrete, &Place::discrete) == 0) {
        needed.push_back(space_.place_at(needed[0].normalized, source.place.location));
      }
    }
    for (const Place& place : needed) {
      if (std::ranges::none_of(space_.sources_, [&](const Source& source) {
            return source.place.discrete == place.discrete && source.place.is_origin();
          })) {
        add(space_.sources_[0].offset,
            "no source is at the default position, " + to_text(place.location));
      }
    }
  }

  const Designspace& space_;
  const std::string& path_;
  std::vector<FamilyFault> faults_;
};

std::vector<FamilyFault> Designspace::find_faults(const std::string& path) const {
  return FaultFinder(*this, path).run();
}

std::vector<FamilyFault> find_faults(const Project& project) {
  std::vector<FamilyFault> faults = project.designspace
                                        ? project.designspace->find_faults(project.path)
                                        : std::vector<FamilyFault>{};
  std::set<std::pair<char32_t, std::uint32_t>> reported;
  for (const UsedLayer& layer : project.layers) {
    std::unordered_map<char32_t, std::uint32_t> owners;
    for (std::uint32_t glyph = 0; glyph < layer.by_index.size(); ++glyph) {
      const Glif* glif = layer.by_index[glyph];
      if (glif == nullptr || !project.is_exported[glyph]) {
        continue;
      }
      for (const char32_t code : glif->code_points) {
        const std::uint32_t owner = owners.try_emplace(code, glyph).first->second;
        if (owner != glyph && reported.emplace(code, glyph).second) {
          faults.push_back({FamilyFault::Kind::duplicate_character, true,
                            fmt::format("{} and {} both stand for U+{:04X}", project.names[owner],
                                        project.names[glyph], std::uint32_t{code}),
                            glif->start});
        }
      }
    }
  }
  return faults;
}

}  // namespace courbe::font::ufo
