#include "courbe/smooth/node_repair.hpp"

#include <algorithm>
#include <array>

#include "courbe/construct/curve_end.hpp"
#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/numeric/least_squares.hpp"

namespace courbe {
namespace {

Segment elevated(const Segment& segment) {
  const auto* quadratic = std::get_if<Quadratic>(&segment);
  return quadratic != nullptr ? to_cubic(*quadratic) : segment;
}

/// The length of a cubic's first handle; zero for other segments.
double handle_of(const Segment& segment) {
  const auto* cubic = std::get_if<Cubic>(&segment);
  return cubic != nullptr ? distance(cubic->p0, cubic->p1) : 0;
}

bool is_upright(Point direction) {
  return std::min(std::abs(direction.x), std::abs(direction.y)) <= 1e-9;
}

/// The slide of the node, then how much longer each handle gets, in the order of travel.
using Change = std::array<double, 5>;

/// The two segments as functions of a `Change`.
class Model {
 public:
  Model(const NodePair& pair, bool slides)
      : base_{elevated(pair.before), elevated(pair.after)},
        tangent_(start_tangent(pair.after)),
        slides_(slides && !std::holds_alternative<Arc>(pair.before) &&
                !std::holds_alternative<Arc>(pair.after)) {}

  [[nodiscard]] NodePair operator()(const Change& change) const {
    const Point node = start_point(base_.after) + (slides_ ? change[0] : 0) * tangent_;
    return {changed(base_.before, start_point(base_.before), node, change[1], change[2]),
            changed(base_.after, node, end_point(base_.after), change[3], change[4])};
  }

  /// Whether no handle or line has shrunk to a fraction of itself, or turned round.
  [[nodiscard]] bool is_sound(const NodePair& pair) const {
    const auto holds = [](const Segment& old, const Segment& now) {
      return std::ranges::all_of(std::array{0.0, 1.0}, [&](double t) {
        const Point before = derivative_at(old, t);
        return dot(derivative_at(now, t), before) >= squared_norm(before) / 4;
      });
    };
    return holds(base_.before, pair.before) && holds(base_.after, pair.after);
  }

 private:
  static Segment changed(Segment segment, Point start, Point end, double first, double last) {
    if (auto* cubic = std::get_if<Cubic>(&segment)) {
      cubic->p1 += first * unit(cubic->p1 - cubic->p0);
      cubic->p2 += last * unit(cubic->p2 - cubic->p3);
    }
    return with_ends(segment, start, end);
  }

  NodePair base_;
  Point tangent_;
  bool slides_;
};

/// The jump at the node, and the curvatures at the far ends that are to be kept.
std::array<double, 3> bends_of(const NodePair& pair, const Freedom& freedom) {
  const auto at = [](const Segment& s, double t) { return curvature_at(s, t).value_or(0); };
  return {at(pair.before, 1) - at(pair.after, 0),
          freedom.keeps_first_curvature ? at(pair.before, 0) : 0,
          freedom.keeps_last_curvature ? at(pair.after, 1) : 0};
}

/// Asks that one of the pair move onto points of `run`. `nudged` has the pair after a small `step`
/// in each unknown.
void add_closeness(Segment NodePair::*side, Run run, const NodePair& pair,
                   const std::array<NodePair, 5>& nudged, double step, LeastSquares& system) {
  constexpr int samples = 9;
  const Segment& segment = pair.*side;
  for (int i = 1; i <= samples && std::holds_alternative<Cubic>(segment); ++i) {
    const double t = i / (samples + 1.0);
    const Point point = point_at(segment, t);
    const Point normal = perpendicular(unit(derivative_at(segment, t)));
    Nearest foot{.distance = infinity};
    for (const Segment& piece : run) {
      foot = std::ranges::min(foot, nearest(piece, point), {}, &Nearest::distance);
    }
    Change row{};
    for (std::size_t k = 0; k < row.size(); ++k) {
      row[k] = dot(normal, point_at(nudged[k].*side, t) - point) / step;
    }
    system.add(row, dot(normal, foot.point - point));
  }
}

}  // namespace

std::optional<NodePair> unkinked(const NodePair& pair) {
  // Both run away from the node.
  std::array sides{elevated(reversed(pair.before)), elevated(pair.after)};
  const std::array directions{start_tangent(sides[0]), start_tangent(sides[1])};
  const std::array handles{handle_of(sides[0]), handle_of(sides[1])};
  const std::array is_fixed{handles[0] == 0 || is_upright(directions[0]),
                            handles[1] == 0 || is_upright(directions[1])};
  if (is_fixed[0] && is_fixed[1]) {
    return std::nullopt;
  }
  const Point tangent = is_fixed[0] ? -directions[0]
                        : is_fixed[1]
                            ? directions[1]
                            : unit(handles[1] * directions[1] - handles[0] * directions[0]);
  for (const std::size_t i : {0U, 1U}) {
    if (!is_fixed[i]) {
      auto& cubic = std::get<Cubic>(sides[i]);
      cubic.p1 = cubic.p0 + dot(cubic.p1 - cubic.p0, tangent) * tangent;
    }
  }
  return NodePair{is_fixed[0] ? pair.before : reversed(sides[0]),
                  is_fixed[1] ? pair.after : sides[1]};
}

std::optional<NodePair> slid(const NodePair& pair) {
  const double back = handle_of(elevated(reversed(pair.before)));
  const double ahead = handle_of(elevated(pair.after));
  const double ratio =
      curvature_at(pair.before, 1).value_or(0) / curvature_at(pair.after, 0).value_or(0);
  if (back == 0 || ahead == 0 || !(ratio > 0 && ratio < infinity)) {
    return std::nullopt;
  }
  // A curvature goes as one over the square of its handle.
  const double share = back * std::sqrt(ratio) / (back * std::sqrt(ratio) + ahead);
  const Model model(pair, true);
  const NodePair result = model({share * (back + ahead) - back});
  return model.is_sound(result) ? std::optional(result) : std::nullopt;
}

std::optional<NodePair> refitted(const NodePair& pair, Run first, Run second,
                                 const Freedom& freedom) {
  constexpr int max_steps = 12;
  if (!curvature_at(pair.before, 1) || !curvature_at(pair.after, 0)) {
    return std::nullopt;
  }
  const double size = std::min(bounds(pair.before).longer_side(), bounds(pair.after).longer_side());
  const double step = 1e-6 * size;
  const double stiffness = 1e5 * size * size;  // makes the curvatures constraints, in effect
  const Model model(pair, freedom.slides);
  std::array<double, 3> wanted = bends_of(pair, freedom);
  wanted[0] = 0;

  Change change{};
  double stride = infinity;
  for (int i = 0; i < max_steps && stride > 1e-8 * size; ++i) {
    const NodePair now = model(change);
    const std::array<double, 3> bends = bends_of(now, freedom);
    LeastSquares system(change.size());
    std::array<NodePair, 5> nudged;
    std::array<Change, 3> slopes{};
    for (std::size_t k = 0; k < change.size(); ++k) {
      Change other = change;
      other[k] += step;
      nudged[k] = model(other);
      const std::array<double, 3> other_bends = bends_of(nudged[k], freedom);
      for (std::size_t row = 0; row < bends.size(); ++row) {
        slopes[row][k] = stiffness * (other_bends[row] - bends[row]) / step;
      }
      // Of changes that serve equally, prefer the smallest.
      Change restraint{};
      restraint[k] = 0.01;
      system.add(restraint, -restraint[k] * change[k]);
    }
    for (std::size_t row = 0; row < bends.size(); ++row) {
      system.add(slopes[row], stiffness * (wanted[row] - bends[row]));
    }
    add_closeness(&NodePair::before, first, now, nudged, step, system);
    add_closeness(&NodePair::after, second, now, nudged, step, system);
    const auto more = system.solve();
    if (!more) {
      return std::nullopt;
    }
    stride = std::abs(std::ranges::max(*more, {}, [](double x) { return std::abs(x); }));
    for (std::size_t k = 0; k < change.size(); ++k) {
      change[k] += std::min(1.0, size / (8 * stride)) * (*more)[k];
    }
    if (!model.is_sound(model(change))) {
      return std::nullopt;
    }
  }
  const NodePair result = model(change);
  const std::array<double, 3> bends = bends_of(result, freedom);
  const auto is_kept = [&](std::size_t row) {
    return std::abs(bends[row] - wanted[row]) <= 1e-6 * (std::abs(wanted[row]) + 0.01 / size);
  };
  return is_g2(result.before, result.after, exact_g2 / 8) && is_kept(1) && is_kept(2)
             ? std::optional(result)
             : std::nullopt;
}

}  // namespace courbe
