#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "courbe/construct/curve_end.hpp"

// The search for the fairest of a family of curves between two ends.
namespace courbe {

/// How far along the tangent the first and second controls are from an end, towards the other end.
struct Spacing {
  double handle = 0, slide = 0;
};

/// The functions that blend a family's controls, and their derivatives, at the sampled parameters.
class Basis {
 public:
  static constexpr std::size_t samples = 37;
  static constexpr std::size_t max_controls = 6;
  /// Homogeneous, and measured from the first.
  using Controls = std::array<Point3, max_controls>;

  /// Requires a degree of at most 5.
  [[nodiscard]] static Basis bezier(std::size_t degree);
  /// That of `three_spans`.
  [[nodiscard]] static Basis spline();

  [[nodiscard]] Jet jet(const Controls& controls, std::size_t sample) const;

 private:
  /// The x, y and z of each entry are a function's value and its two derivatives.
  std::array<Controls, samples> table_{};
};

struct Family {
  const Basis& basis;
  /// The member with this spacing at its start and at its end, if there is one.
  std::function<std::optional<Basis::Controls>(const std::array<Spacing, 2>&)> member;
  /// At each end, the spacing of a straight member that is 1 long.
  std::array<Spacing, 2> natural;
  bool varies_handles = true, varies_slides = true;
  bool is_reversible = true;  ///< it treats both ends alike
};

/// The spacing of the member whose curvature varies least: it minimises L³ ∫ (dκ/ds)² ds, with
/// penalties for length and for bending against the way that both ends and the chord ask for.
/// Ends that mirror each other get equal spacing. The minimum is a local one, from samples.
///
/// Returns nothing if the ends coincide, or if only members with a loop or a cusp are found.
[[nodiscard]] std::optional<std::array<Spacing, 2>> fairest(const CurveEnd& from,
                                                            const CurveEnd& to,
                                                            const Family& family);

/// Three cubics that join the ends with G2 continuity, and each other with C2: the fairest such.
/// An end that has no curvature counts as straight.
[[nodiscard]] std::optional<std::array<Cubic, 3>> transition(const CurveEnd& from,
                                                             const CurveEnd& to);

}  // namespace courbe
