#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "courbe/drawing/glyph.hpp"

// Where masters lie in the design space, and how much each counts at a position between them.
namespace courbe {

/// A position with each axis scaled to run from -1 through 0, the default, to 1.
using Normalized = std::vector<double>;

/// The weights that an OpenType variable font gives to its masters.
class VariationModel {
 public:
  /// Requires distinct positions, of which one is the default.
  explicit VariationModel(std::span<const Normalized> masters);

  /// One for each master. They add up to 1, and with several axes some may be negative.
  [[nodiscard]] std::vector<double> weights_at(const Normalized& position) const;

  /// Where the change that one master makes to the blend of those before it counts.
  struct Region {
    std::size_t master = 0;
    Normalized low, peak, high;

    [[nodiscard]] double influence_at(const Normalized& position) const;
    void stop_at(const Normalized& earlier);
  };

  /// The default's is the first.
  [[nodiscard]] const std::vector<Region>& regions() const { return regions_; }

 private:
  std::vector<Region> regions_;
};

/// A map through points, straight between them and of slope 1 beyond them.
struct AxisMap {
  std::vector<std::pair<double, double>> points;  ///< by rising input

  [[nodiscard]] double operator()(double input) const;
  [[nodiscard]] AxisMap inverse() const;
};

[[nodiscard]] Normalized middle_of(const Normalized& a, const Normalized& b);

/// The pairs of masters, as indices, that have no other master between them; the nearest first.
/// They link all the masters of a group, and number at most a few for each master.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> neighbours(
    std::span<const Master> masters);

}  // namespace courbe
