#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/font/font.hpp"
#include "courbe/font/ufo/xml.hpp"
#include "courbe/interpolate/variations.hpp"

namespace courbe::font::ufo {

/// A position in a designspace. Only its continuous axes are normalized.
struct Place {
  Location location;
  Normalized normalized;
  std::vector<double> discrete;  ///< the values of the other axes

  [[nodiscard]] bool is_origin() const;
};

/// A `.designspace` file of format 3 to 5.
class Designspace {
 public:
  struct Source {
    std::string file;  ///< from the designspace's folder
    Span spelled_file;
    std::optional<std::string> layer;
    Place place;
    std::uint32_t offset = 0;  ///< of its element in the text
  };

  /// Throws `Error` with the line and the cause.
  explicit Designspace(std::string bytes);

  [[nodiscard]] const SavedFile& file() const { return file_; }
  [[nodiscard]] const std::vector<Source>& sources() const { return sources_; }
  /// The glyphs that are not exported. A build of a designspace ignores the lists of its UFOs.
  [[nodiscard]] const std::vector<std::string>& unexported() const { return unexported_; }

  /// What keeps the axes and the places of the sources from making a variable font. `path` is the
  /// file's own.
  [[nodiscard]] std::vector<FamilyFault> find_faults(const std::string& path) const;

  /// The default if none is selected. Throws `Error` for an instance or axis that it lacks.
  [[nodiscard]] Place place_of(const Selection& selection) const;
  /// Requires a value for each axis, in their order.
  [[nodiscard]] Place place_of_location(const Location& location) const;
  [[nodiscard]] std::vector<VariationAxis> axes() const;
  /// `normalized` with the discrete values of `beside`.
  [[nodiscard]] Place place_at(const Normalized& normalized, const Location& beside) const;

 private:
  /// Where a user gets to, once the `mappings` have been applied.
  [[nodiscard]] Place mapped_place_at(const std::vector<double>& design) const;
  /// Its numbers are those that users give. Sources are placed by others, which `to_design` gives.
  struct Axis {
    std::string name, tag;
    double least = 0, normal = 0, most = 0;
    std::vector<double> values;  ///< of a discrete axis
    AxisMap to_design;
    std::uint32_t offset = 0;  ///< of its element in the text
  };

  struct Instance {
    std::vector<std::string> names;
    std::optional<std::vector<double>> design;  ///< unset if it names a label that is not there
  };

  struct Mapping {
    Normalized from, to;
  };

  class FaultFinder;

  void read_axis(const Xml& xml, const Element& element);
  void read_instances(const Xml& xml);
  void read_mappings(const Xml& xml);
  [[nodiscard]] Normalized mapped(const Normalized& position) const;
  [[nodiscard]] std::vector<double> within_axes(std::vector<double> design) const;
  [[nodiscard]] std::vector<double> with_dimensions(const Xml& xml,
                                                    std::span<const Element* const> dimensions,
                                                    std::vector<double> design) const;
  [[nodiscard]] std::vector<double> default_design() const;
  [[nodiscard]] std::vector<double> read_location(const Xml& xml, const Element& holder) const;
  [[nodiscard]] std::vector<double> design_of(const std::string& instance) const;
  [[nodiscard]] Place place_at(const std::vector<double>& design) const;

  SavedFile file_;
  std::vector<Axis> axes_;
  std::vector<Source> sources_;
  std::vector<Instance> instances_;
  std::vector<Mapping> mappings_;
  std::vector<std::string> unexported_;
  bool lists_fonts_ = false;  ///< it says which variable fonts are built, which may not be all
};

}  // namespace courbe::font::ufo
