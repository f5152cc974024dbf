#include "courbe/smooth/join.hpp"

#include <algorithm>

#include "courbe/rational/homogeneous.hpp"
#include "courbe/smooth/fairing.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/require.hpp"

namespace courbe {
namespace {

/// What turns a control's displacement into its moment: its weight, or 1 for a vector.
double leverage(double weight) { return weight == 0 ? 1 : weight; }

/// One end of a join, looking inwards, with the weights of its three nearest controls.
struct Side {
  CurveEnd end;
  double degree = 0;
  std::array<double, 3> weights{};

  /// The handle that gives this speed.
  [[nodiscard]] double handle_for(double speed) const {
    return weights[0] * speed / (degree * leverage(weights[1]));
  }

  /// The slide that gives the end's own acceleration, along with its own speed.
  [[nodiscard]] double matching_slide() const {
    const double speed = norm(end.velocity);
    const double push = dot(end.acceleration, end.tangent);
    const double moment = 2 * weights[0] * speed / degree +
                          (2 * degree * (weights[1] - weights[0]) * speed + weights[0] * push) /
                              (degree * (degree - 1));
    return moment / leverage(weights[2]);
  }

  /// The offset that gives the end's curvature.
  [[nodiscard]] double offset(double handle) const {
    return end.curvature.value_or(0) * degree * square(leverage(weights[1]) * handle) /
           ((degree - 1) * weights[0] * leverage(weights[2]));
  }

  [[nodiscard]] Spacing natural() const {
    const auto scale = [&](double weight) {
      return weight == 0 ? weights[0] : std::copysign(1.0, weight * weights[0]);
    };
    return {scale(weights[1]) / degree, 2 * scale(weights[2]) / degree};
  }

  [[nodiscard]] MassPoint control(std::size_t index, double along, double across) const {
    const Point step = along * end.tangent + across * perpendicular(end.tangent);
    return {weights[index] == 0 ? step : end.point + step, weights[index]};
  }
};

using Sides = std::array<Side, 2>;

/// A quartic's middle control is on the level lines of both ends. If those are one line, it is the
/// place on it nearest to the handles' middle, or the shortest vector.
std::optional<MassPoint> middle_control(const Sides& sides, const std::array<Spacing, 2>& spacing) {
  const double weight = sides[0].weights[2];
  std::array<Axis, 2> lines;
  Point wanted;
  double size = 0;
  for (const std::size_t i : {0U, 1U}) {
    const CurveEnd& end = sides[i].end;
    const double offset = sides[i].offset(spacing[i].handle);
    lines[i] = level_line(weight == 0 ? Point{} : end.point, end.tangent, offset);
    wanted += weight == 0 ? Point{} : (end.point + spacing[i].handle * end.tangent) / 2;
    size += std::abs(offset) + std::abs(spacing[i].handle);
  }
  const Point along = lines[0].direction;
  if (std::abs(cross(along, lines[1].direction)) > 1e-12) {
    const auto point = meeting_point(lines[0], lines[1]);
    return point ? std::optional(MassPoint{*point, weight}) : std::nullopt;
  }
  if (std::abs(cross(along, lines[1].point - lines[0].point)) > 1e-9 * size) {
    return std::nullopt;
  }
  return MassPoint{lines[0].point + dot(wanted - lines[0].point, along) * along, weight};
}

std::optional<RationalCurve> assemble(const Sides& sides, const std::array<Spacing, 2>& spacing) {
  const auto degree = static_cast<std::size_t>(sides[0].degree);
  RationalCurve curve{std::vector<MassPoint>(degree + 1)};
  for (const std::size_t i : {0U, 1U}) {
    const Side& side = sides[i];
    const auto place = [&](std::size_t index, double along, double across) {
      curve.control[i == 0 ? index : degree - index] = side.control(index, along, across);
    };
    place(0, 0, 0);
    place(1, spacing[i].handle, 0);
    if (degree == 5) {
      place(2, spacing[i].slide, side.offset(spacing[i].handle));
    }
  }
  if (degree == 4) {
    const auto middle = middle_control(sides, spacing);
    if (!middle) {
      return std::nullopt;
    }
    curve.control[2] = *middle;
  }
  return curve;
}

using Pair = std::optional<std::array<double, 2>>;

/// Fills in what is not given.
std::array<Spacing, 2> choose_spacing(const Sides& sides, const Pair& handles, const Pair& slides) {
  const auto with_given = [&](std::array<Spacing, 2> spacing) {
    for (const std::size_t i : {0U, 1U}) {
      spacing[i] = {handles ? (*handles)[i] : spacing[i].handle,
                    slides ? (*slides)[i] : spacing[i].slide};
    }
    return spacing;
  };
  const bool varies_slides = !slides && sides[0].degree == 5;
  if (handles && !varies_slides) {
    return with_given({});
  }
  const Basis basis = Basis::bezier(static_cast<std::size_t>(sides[0].degree));
  const auto member = [&](const std::array<Spacing, 2>& spacing) {
    std::optional<Basis::Controls> controls;
    if (const auto curve = assemble(sides, with_given(spacing))) {
      std::ranges::copy(Homogeneous(*curve).curve.control, controls.emplace().begin());
    }
    return controls;
  };
  const auto is_even = [](const Pair& pair) { return !pair || (*pair)[0] == (*pair)[1]; };
  const auto found = fairest(sides[0].end, reversed(sides[1].end),
                             {.basis = basis,
                              .member = member,
                              .natural = {sides[0].natural(), sides[1].natural()},
                              .varies_handles = !handles,
                              .varies_slides = varies_slides,
                              .is_reversible = sides[0].weights == sides[1].weights &&
                                               is_even(handles) && is_even(slides)});
  if (found) {
    return with_given(*found);
  }
  require(handles || sides[0].end.point != sides[1].end.point,
          "the curves already meet, so a join would be a loop; give handles to make one");
  require(handles || sides[0].degree != 4,
          "no quartic without a loop or a cusp joins these ends; give six weights for a quintic");
  require(handles.has_value(),
          "every join found has a loop or a cusp, as when the ends point away from each other");
  // Continuity is what was asked for, and these handles leave no fair curve.
  return with_given({{{0, 2 * (*handles)[0]}, {0, 2 * (*handles)[1]}}});
}

void check(const JoinRequest& request, const std::vector<double>& weights) {
  const Smoothness smoothness = request.smoothness;
  require(weights.size() >= 4 && weights.size() <= 6,
          "a join takes six weights for a quintic, five for a quartic or four for a cubic");
  require(weights.front() != 0 && weights.back() != 0, "the first and last weights cannot be zero");
  require(smoothness != Smoothness::g2 || weights.size() > 4,
          "a G2 join takes five or six weights");
  require(smoothness != Smoothness::c2 || weights.size() == 6, "a C2 join takes six weights");
  require(!request.slides || weights.size() == 6, "only a quintic, with six weights, has slides");
  require(!request.handles || smoothness == Smoothness::g1 || smoothness == Smoothness::g2,
          "the curves' speeds fix the handles of a C1 or C2 join");
  require(!request.slides || smoothness != Smoothness::c2,
          "the curves' accelerations fix the slides of a C2 join");
}

}  // namespace

Axis level_line(Point point, Point direction, double offset) {
  return {point + offset * perpendicular(unit(direction)), unit(direction)};
}

Join join(const CurveEnd& from, const CurveEnd& to, const JoinRequest& request) {
  const Smoothness smoothness = request.smoothness;
  const std::size_t usual = smoothness == Smoothness::g1 && !request.slides ? 4 : 6;
  const std::vector<double> w = request.weights.empty() ? std::vector(usual, 1.0) : request.weights;
  check(request, w);
  const std::size_t n = w.size() - 1;
  const Sides sides{{{from, static_cast<double>(n), {w[0], w[1], w[2]}},
                     {reversed(to), static_cast<double>(n), {w[n], w[n - 1], w[n - 2]}}}};
  for (const std::size_t i : {0U, 1U}) {
    const Side& side = sides[i];
    require(side.end.tangent != Point{}, "a curve is a single point, so it has no direction");
    require(side.end.curvature || smoothness != Smoothness::g2,
            "a curve stands still at its end, as with a retracted handle, so it has no curvature "
            "to match; ask for G1");
    require(!request.handles || (*request.handles)[i] * side.handle_for(1) > 0,
            "a handle must be positive (negative if its weight and the end's differ in sign), or "
            "the join would start with a cusp");
  }
  Pair handles = request.handles;
  Pair slides = request.slides;
  if (smoothness == Smoothness::c1 || smoothness == Smoothness::c2) {
    handles = {sides[0].handle_for(norm(from.velocity)), sides[1].handle_for(norm(to.velocity))};
  }
  if (smoothness == Smoothness::c2) {
    slides = {sides[0].matching_slide(), sides[1].matching_slide()};
  }
  const std::array<Spacing, 2> spacing = choose_spacing(sides, handles, slides);
  const auto curve = assemble(sides, spacing);
  require(curve.has_value(),
          "no quartic joins these ends: the lines that its middle control must be on are parallel; "
          "give six weights for a quintic");
  require(std::ranges::all_of(curve->control, [](MassPoint c) { return norm(c.point) < 1e100; }),
          "the join would hold numbers that are too large");
  Join result{*curve, {spacing[0].handle, spacing[1].handle}};
  if (n == 5) {
    result.slides = {spacing[0].slide, spacing[1].slide};
    result.offsets = {sides[0].offset(spacing[0].handle), 0 - sides[1].offset(spacing[1].handle)};
  }
  return result;
}

}  // namespace courbe
