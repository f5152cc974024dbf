#pragma once

#include <map>
#include <string>
#include <vector>

#include "courbe/sources/glyphs/layer.hpp"

// A *smart* glyph has axes of its own, and in each master some layers at their ends: its *poles*.
// A component of it gives a value for each axis, and draws a blend of the poles.
namespace courbe::sources::glyphs {

/// The values that a component gives, by the names of the axes.
using Settings = std::map<std::string, double>;

/// Those of each component of a layer that has been read.
[[nodiscard]] std::vector<Settings> settings_in(const StoredGlyph& layer);

/// The poles of one smart glyph in one master.
class Poles {
 public:
  /// `layers` are the glyph's in that master, the master's own first.
  Poles(Value glyph, const std::vector<Value>& layers, int version);

  [[nodiscard]] bool empty() const { return poles_.empty(); }

  struct Blend {
    StoredGlyph glyph;
    std::vector<Settings> settings;  ///< of its own components
  };

  /// Values past the ends of an axis extrapolate. Requires a pole.
  [[nodiscard]] Blend at(const Settings& settings) const;

 private:
  struct Axis {
    std::string name;
    double start = 0, end = 0;  ///< the first pole is at the start
  };
  struct Pole {
    StoredGlyph glyph;
    std::vector<Settings> settings;
    std::uint64_t ends = 0;  ///< a bit for each axis that it is at the end of
  };

  [[nodiscard]] std::vector<double> weights_at(const Settings& settings) const;

  std::vector<Axis> axes_;
  std::vector<Pole> poles_;  ///< by rising `ends`
  bool are_compatible_ = true;
};

}  // namespace courbe::sources::glyphs
