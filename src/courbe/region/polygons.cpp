#include "courbe/region/polygons.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "courbe/region/lone_curves.hpp"

namespace courbe::regions {

Polygons::Polygons(const Rings& source, double wanted_flatness, bool may_be_coarse)
    : rings(source), flatness(wanted_flatness) {
  choose_grid();
  const std::vector<bool> is_lone =
      may_be_coarse ? find_lone_curves(rings, flatness / flatness_share) : std::vector<bool>();
  std::size_t number = 0;
  for (std::uint32_t ring = 0; ring < rings.size(); ++ring) {
    starts_.push_back(static_cast<std::uint32_t>(chords.size()));
    for (std::uint32_t i = 0; i < rings[ring].curves.size(); ++i) {
      add(rings[ring].curves[i], ring, i, may_be_coarse && is_lone[number++]);
    }
  }
  starts_.push_back(static_cast<std::uint32_t>(chords.size()));
}

void Polygons::choose_grid() {
  constexpr double steps_in_flatness = 16;
  constexpr double least_steps_in_flatness = 2;
  constexpr double most_steps = 0x1p29;  // across all the rings
  constexpr double most_size = 1e60;     // which the other steps can raise to the fourth power
  constexpr double farthest = 0x1p46;    // in steps from the origin, before rounding errors show
  Box box;
  for (const Ring& ring : rings) {
    for (const Curve& curve : ring.curves) {
      const Box own = bounds(curve.segment);
      if (!is_finite(own.max - own.min)) {
        throw Failure{"its numbers are too large"};
      }
      box.add(own);
    }
  }
  if (box.empty()) {
    return;
  }
  const double least_step =
      std::max({box.longer_side() / most_steps, norm(box.centre()) / farthest, 1 / most_size});
  if (!(least_steps_in_flatness * least_step <= flatness) ||
      !(box.longer_side() + flatness < most_size)) {
    throw Failure{"the tolerance is out of proportion to its size"};
  }
  // A power of two, so that whole numbers lie on the grid.
  step_ = std::exp2(std::floor(std::log2(std::max(flatness / steps_in_flatness, 2 * least_step))));
  origin_ = {step_ * std::round(box.centre().x / step_),
             step_ * std::round(box.centre().y / step_)};
}

GridPoint Polygons::on_grid(Point p) const {
  constexpr double limit = 0x1p29 - 1;
  const auto whole = [&](double value) {
    // In this order, the result of an overflow becomes the limit too.
    return static_cast<std::int32_t>(
        std::max(-limit, std::min(limit, std::floor(value / step_ + 0.5))));
  };
  return {whole(p.x - origin_.x), whole(p.y - origin_.y)};
}

void Polygons::add(const Curve& curve, std::uint32_t ring, std::uint32_t index, bool is_coarse) {
  constexpr double least_steps = 2;  // of a curve, so that a small one keeps its side
  const Segment& segment = curve.segment;
  const double steps =
      is_coarse || std::holds_alternative<Line>(segment)
          ? 1
          : std::max(std::ceil(std::sqrt(max_bend(segment) / (8 * flatness))), least_steps);
  if (!(steps + static_cast<double>(chords.size()) < max_chords)) {
    throw too_many_pieces;
  }

  Chord chord{
      .to = start_point(segment), .t1 = 0, .ring = ring, .curve = index, .is_coarse = is_coarse};
  chord.grid_to = on_grid(chord.to);
  const auto go_to = [&](double t, Point point) {
    chord.t0 = std::exchange(chord.t1, t);
    chord.from = std::exchange(chord.to, point);
    chord.grid_from = std::exchange(chord.grid_to, on_grid(point));
    chords.push_back(chord);
    chord.starts_at_pin = false;
  };
  const auto* arc = std::get_if<Arc>(&segment);
  const ArcFrame arc_frame = arc != nullptr ? frame(*arc) : ArcFrame{};
  auto pin = curve.pins.begin();
  for (double i = 1; i <= steps; ++i) {
    const double t = i / steps;
    for (; pin != curve.pins.end() && pin->t < t; ++pin) {
      if (pin->t > 0) {
        go_to(pin->t, pin->point);
      }
      chord.starts_at_pin = true;
    }
    go_to(t, i == steps       ? end_point(segment)
             : arc != nullptr ? point_at(arc_frame, t)
                              : point_at(segment, t));
  }
}

}  // namespace courbe::regions
