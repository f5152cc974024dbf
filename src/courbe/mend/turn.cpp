#include "courbe/mend/turn.hpp"

#include <array>

#include "courbe/geometry/nearest.hpp"
#include "courbe/numeric/least_squares.hpp"

// Turning a handle bends a curve to one side, and other lengths of its two handles can bend it
// back. A quadratic has no choice: its control point lies where its tangents meet. For a cubic the
// lengths are found by least squares on the distances across the old curve, in a few rounds.
namespace courbe::mending {
namespace {

constexpr int turn_rounds = 3;
constexpr int turn_samples = 8;
/// The cost of changing a length, against that of a distance. It keeps a flat curve's handles near.
constexpr double length_cost = 0.02;

Segment turned_cubic(const Cubic& old, Point start, Point heading) {
  const Point back = unit(old.p2 - old.p3);
  std::array lengths{dot(old.p1 - start, heading), distance(old.p2, old.p3)};
  const auto with_lengths = [&] {
    return Cubic{start, start + lengths[0] * heading, old.p3 + lengths[1] * back, old.p3};
  };
  for (int round = 0; round < turn_rounds; ++round) {
    LeastSquares system(2);
    system.add(std::array{length_cost, 0.0}, 0);
    system.add(std::array{0.0, length_cost}, 0);
    for (int i = 1; i < turn_samples; ++i) {
      const double t = static_cast<double>(i) / turn_samples;
      const Point at = point_at(with_lengths(), t);
      const Nearest foot = nearest(old, at);
      const Point across = unit(perpendicular(derivative_at(old, foot.t)));
      system.add(std::array{3 * t * square(1 - t) * dot(heading, across),
                            3 * square(t) * (1 - t) * dot(back, across)},
                 dot(foot.point - at, across));
    }
    const auto step = system.solve();
    if (!step || !(lengths[0] + (*step)[0] > 0 && lengths[1] + (*step)[1] >= 0)) {
      break;
    }
    lengths = {lengths[0] + (*step)[0], lengths[1] + (*step)[1]};
  }
  return with_lengths();
}

}  // namespace

Segment turned(const Segment& curve, Point start, Point heading) {
  if (const auto* cubic = std::get_if<Cubic>(&curve)) {
    return turned_cubic(*cubic, start, heading);
  }
  if (const auto* old = std::get_if<Quadratic>(&curve)) {
    const Point arriving = old->p2 - old->p1;
    const double ahead = cross(old->p2 - start, arriving) / cross(heading, arriving);
    if (ahead > 0 && ahead < 2 * distance(start, old->p2)) {
      return Quadratic{start, start + ahead * heading, old->p2};
    }
  }
  return curve;
}

}  // namespace courbe::mending
