#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/sources/design_space.hpp"
#include "courbe/sources/ufo/xml.hpp"

namespace courbe::sources::ufo {

/// A `.designspace` file of format 3 to 5.
class DesignspaceFile {
 public:
  struct Source {
    std::string file;  ///< from the designspace's folder
    Span spelled_file;
    std::optional<std::string> layer;
  };

  /// Throws `Error` with the line and the cause.
  explicit DesignspaceFile(std::string bytes);

  SavedFile file;
  DesignSpace space;
  std::vector<Source> sources;  ///< one for each of the space's
  /// The glyphs that are not exported. A build of a designspace ignores the lists of its UFOs.
  std::vector<std::string> unexported;

 private:
  void read_axis(const Xml& xml, const Element& element);
  void read_instances(const Xml& xml);
  void read_mappings(const Xml& xml);
  [[nodiscard]] std::vector<double> with_dimensions(const Xml& xml,
                                                    std::span<const Element* const> dimensions,
                                                    std::vector<double> design) const;
  [[nodiscard]] std::vector<double> read_location(const Xml& xml, const Element& holder) const;
};

}  // namespace courbe::sources::ufo
