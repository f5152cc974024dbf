#pragma once

#include <optional>
#include <string>

#include "courbe/drawing/glyph.hpp"
#include "courbe/geometry/path.hpp"

namespace courbe {

/// One repair that the filter `mend` has made, in one master.
struct RepairRecord {
  std::string repair;   ///< the name of the filter's option, such as "direction"
  std::string outline;  ///< its name
  std::string master;   ///< empty unless the outline is of a UFO
  SegmentIndex place;   ///< as the outline was numbered before the filter
  Point point;          ///< on the page
  std::string message;
  std::optional<SourceLine> source;
};

}  // namespace courbe
