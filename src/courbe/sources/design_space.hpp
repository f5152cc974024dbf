#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/font/font.hpp"
#include "courbe/interpolate/variations.hpp"

namespace courbe::sources {

/// A position in a designspace. Only its continuous axes are normalized.
struct Place {
  Location location;
  Normalized normalized;
  std::vector<double> discrete;  ///< the values of the other axes

  [[nodiscard]] bool is_origin() const;
};

/// The axes of a family, and the places of its masters and instances. *Design values* are the
/// numbers by which masters are placed, one for each axis.
struct DesignSpace {
  /// Its numbers are those that users give, which `to_design` maps.
  struct Axis {
    std::string name, tag;
    double least = 0, normal = 0, most = 0;
    std::vector<double> values;  ///< of a discrete axis
    AxisMap to_design;
    std::uint32_t line = 0;
  };

  struct Source {
    std::string name;  ///< for messages
    Place place;
    std::uint32_t line = 0;
  };

  struct Instance {
    std::vector<std::string> names;
    std::optional<std::vector<double>> design;  ///< unset if it names a label that is not there
  };

  struct Mapping {
    Normalized from, to;
  };

  std::string file;  ///< that the lines are in
  std::vector<Axis> axes;
  std::vector<Source> sources;
  std::vector<Instance> instances;
  std::vector<Mapping> mappings;
  bool lists_fonts = false;  ///< it says which variable fonts are built, which may not be all

  /// The default if none is selected. Throws `Error` for an instance or axis that it lacks.
  [[nodiscard]] Place place_of(const font::Selection& selection) const;
  /// Requires a value for each axis, in their order.
  [[nodiscard]] Place place_of_location(const Location& location) const;
  [[nodiscard]] Place place_at(const std::vector<double>& design) const;
  /// `normalized` with the discrete values of `beside`.
  [[nodiscard]] Place place_at(const Normalized& normalized, const Location& beside) const;
  [[nodiscard]] std::vector<VariationAxis> variation_axes() const;
  [[nodiscard]] std::vector<double> default_design() const;
  [[nodiscard]] std::vector<double> within_axes(std::vector<double> design) const;

 private:
  /// Where a user gets to, once the `mappings` have been applied.
  [[nodiscard]] Place mapped_place_at(const std::vector<double>& design) const;
  [[nodiscard]] Normalized mapped(const Normalized& position) const;
  [[nodiscard]] std::vector<double> design_of(const std::string& instance) const;
};

}  // namespace courbe::sources
