#pragma once

#include <cstdint>

#include "courbe/geometry/deviation.hpp"
#include "courbe/simplify/search/piece.hpp"
#include "courbe/simplify/search/scratch.hpp"

// The rules that make a result look drawn, and not only lie within the tolerance: corners stay
// sharp, smooth joins smooth, circles circular, and long lines straight, and horizontal or vertical
// if they were
// ("upright"). A hook is a sharp bend just short of a node, which a wide stroke magnifies.
namespace courbe::detail {

// Lengths are in tolerances: at the default, two make a pixel of a picture 1000 wide.
inline constexpr double straight_length = 40;  ///< a line this long stays a line
inline constexpr double upright_length = 16;   ///< a horizontal or vertical line this long stays so
inline constexpr double sampled_length = 120;  ///< a step of a sampled curve this long stays a line
inline constexpr double rounding_noise = 1e-6;
inline constexpr double corner_arm = 8;  ///< a corner stays a node if both sides are this long

inline constexpr double kink_length = 8;  ///< between shorter segments, a kink may be larger
inline constexpr double kink = to_radians(0.95);  ///< the turn that a smooth join may get
/// A join that turns by more is not kept smooth.
inline constexpr double smooth_turn = to_radians(15);

/// A place where a segment of the result may end.
struct Node {
  Joint source;
  Point aim;              ///< the direction that a smooth result should have here
  double turn = 0;        ///< the source's, as it looks; angles are measured as unit chords
  double least_turn = 0;  ///< that the result must make, for a corner to stay one
  double stroke_slack = infinity;   ///< see `StrokeGuard::slack`
  double tangent_slack = infinity;  ///< how far each tangent may turn from the source's
  double travelled = 0;
  double room = 0;  ///< the length to the next pinned node
  std::uint32_t segment = 0;
  std::uint32_t sample = 0;
  /// How many segments before this node must stay straight, horizontal, vertical and circular.
  std::uint32_t straights = 0, horizontals = 0, verticals = 0, circulars = 0;
  bool pinned = false;  ///< no segment may pass over it
  bool is_cut = false;  ///< it lies inside a segment of the source
  /// The segment before it curls up within the stroke's width. Renderers draw that each in their
  /// own way, so it is kept, with all the decimals that can be had.
  bool ends_hook = false;
  /// It must be in line with where the piece ends, for the lines up to there to be upright.
  bool at_goal_x = false, at_goal_y = false;
  /// It is an end of a line that must stay vertical, or horizontal.
  bool ends_vertical = false, ends_horizontal = false;

  /// The turn that the result may make here between segments this long, in tolerances. It is
  /// infinite at a corner.
  [[nodiscard]] double allowed_turn(double shorter_length) const {
    if (!is_smooth()) {
      return infinity;
    }
    const double allowance = kink * std::max(1.0, square(kink_length / shorter_length));
    return std::max(allowance, turn > kink / 2 ? turn + kink : 0);
  }

  /// The direction that the pieces on both sides of a seam keep to.
  [[nodiscard]] Point bisector() const { return unit(source.in + source.out); }

  [[nodiscard]] bool is_smooth() const { return !(turn > smooth_turn); }
};

[[nodiscard]] inline double size_between(const Node& from, const Node& to) {
  return to.travelled - from.travelled;
}

/// Notes on each vertex what must be kept there. `segments` are the piece's, perhaps cut, with a
/// vertex at each end of each, of which only `travelled` need be set. For `returns` and
/// `has_wide_stroke`, see `SampledPiece`.
void apply_rules(Scratch::List<Node>& vertices, Run segments, const Piece& piece,
                 const Constraints& constraints, bool returns, bool has_wide_stroke);

/// Whether a segment is a line, or a cubic that draws one.
[[nodiscard]] bool is_straight(const Segment& segment, double tolerance);

/// About how far a cubic has turned from its first `tangent` when it is `reach` from its start.
[[nodiscard]] double hook(const Cubic& cubic, Point tangent, double reach);

/// A quick test: false only if `hook` is under `angle`, which is at most half a radian.
[[nodiscard]] inline bool may_hook(const Cubic& cubic, double reach, double angle) {
  // There t is at most reach / (3 handle), and the curve has turned by about 2 t later / handle.
  const double handle2 = squared_norm(cubic.p1 - cubic.p0);
  const double later2 =
      std::max(squared_norm(cubic.p2 - cubic.p1), squared_norm(cubic.p3 - cubic.p2));
  return !(square(reach) * std::max(later2, handle2) < square(0.9 * angle * handle2));
}

/// The angle through which the tangent turns along a segment, left and right turns added up.
[[nodiscard]] double total_turn(const Segment& segment);

/// Whether the cubic turns sharply just short of one of its ends.
[[nodiscard]] bool curls_up(const Cubic& cubic, double tolerance);

}  // namespace courbe::detail
