#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/drawing.hpp"

namespace courbe {

/// A filter with its options set.
struct Step {
  std::optional<Distance> tolerance;  ///< overrides the run's
  /// Takes the tolerance in page units. It may be called on several drawings at once.
  std::function<void(Drawing&, double)> apply;
  /// The chain then writes as many decimals as keep curvature continuous where it is.
  bool needs_curvature = false;
  bool approximates = false;        ///< it spends its tolerance
  bool reshapes = false;            ///< it adds or moves geometry on purpose, which is no deviation
  bool keeps_basic_shapes = false;  ///< it never makes a path of a circle or the like
  /// It removes overlaps, so in a font source it is given components that overlap as contours.
  bool removes_overlaps = false;
  /// Set if all that it does is to apply this map. A font source then applies the map itself, to
  /// components and anchors too.
  std::function<Affine(const Page&)> map;
};

struct OptionHelp {
  std::string name;
  std::string default_value;  ///< empty if it has none
  std::string text;
};

struct Setting {
  std::string name, value;
};

/// A named way to change a drawing. `FilterBuilder` makes one from a declaration.
struct Filter {
  std::string name;
  std::string summary;
  std::vector<OptionHelp> options;
  /// Throws `Error` for an unknown option or a bad value.
  std::function<Step(const std::vector<Setting>&)> configure;
};

/// The filters that come with courbe, in the order in which they are listed to users.
/// They are in the library `courbe::filters`.
[[nodiscard]] std::vector<Filter> standard_filters();

}  // namespace courbe
