// Smooths a node by turning its handles into line. The node itself stays, and so does the direction
// of a line or of a handle that runs along an axis.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "courbe/mend/harm.hpp"
#include "courbe/mend/node.hpp"
#include "courbe/mend/segments.hpp"
#include "courbe/mend/turn.hpp"

namespace courbe::mending {
namespace {

constexpr double most_turn_left = 1;  ///< in degrees, at a node that counts as smoothed
/// How much of the turn the first of two free handles takes, in the order in which that is tried.
constexpr std::array turn_shares{0.5, 0.25, 0.75, 0.0, 1.0};

/// The point of the grid near `ideal` that lies most nearly along `heading` from the node.
Point on_ray(Point node, Point heading, Point ideal, Snap snap) {
  constexpr std::array steps{0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5, 2.0, -2.0};
  constexpr double cost_of_step = 0.1;  // against that of lying a whole step off the ray
  const double length = dot(ideal - node, heading);
  Point best = ideal;
  double least = infinity;
  for (const double step : steps) {
    const Point exact = node + (length + step / snap.per_unit) * heading;
    const Point point{heading.x == 0 ? node.x : snap(exact.x),
                      heading.y == 0 ? node.y : snap(exact.y)};
    const double cost =
        std::abs(cross(heading, point - node)) * snap.per_unit + cost_of_step * std::abs(step);
    if (cost < least && dot(point - node, heading) > 0) {
      least = cost;
      best = point;
    }
  }
  return best;
}

class Smoother {
 public:
  Smoother(Draft& draft, std::size_t master, std::size_t piece)
      : draft_(draft), master_(master), piece_(piece), node_(draft, master, piece) {}

  /// New lengths for the curves' handles disturb more, and so are tried last.
  bool smooth() {
    const std::array headings{end_tangent(*node_.segment(0)), start_tangent(*node_.segment(1))};
    for (const bool refits : {false, true}) {
      for (const double share : turn_shares) {
        if ((share == 0 || is_free(0)) && (share == 1 || is_free(1)) &&
            draft_.try_move(
                master_, piece_, [&] { line_up(headings, share, refits); },
                [&] { return turn() <= most_turn_left; })) {
          return true;
        }
      }
    }
    return false;
  }

  [[nodiscard]] double turn() const { return turn_between(*node_.segment(0), *node_.segment(1)); }

 private:
  [[nodiscard]] bool is_free(std::size_t side) const {
    const Point* control = node_.control(side);
    return control != nullptr && control->x != node_.at().x && control->y != node_.at().y;
  }

  /// The second handle follows the first as that has been rounded.
  void line_up(const std::array<Point, 2>& headings, double share, bool refits) {
    if (share > 0) {
      turn_side(0, share == 1 ? -headings[1] : -unit(lerp(headings[0], headings[1], share)),
                refits);
    }
    if (share < 1) {
      turn_side(1, end_tangent(*node_.segment(0)), refits);
    }
  }

  void turn_side(std::size_t side, Point heading, bool refits) {
    const Snap snap = draft_.snap(master_);
    Segment& segment = *node_.segment(side);
    if (refits) {
      Segment away = turned(side == 0 ? reversed(segment) : segment, node_.at(), heading);
      if (auto* cubic = std::get_if<Cubic>(&away); cubic != nullptr && cubic->p2 != cubic->p3) {
        cubic->p2 = on_ray(cubic->p3, unit(cubic->p2 - cubic->p3), cubic->p2, snap);
      }
      segment = side == 0 ? reversed(away) : away;
    }
    *node_.control(side) = on_ray(node_.at(), heading, *node_.control(side), snap);
  }

  Draft& draft_;
  std::size_t master_, piece_;
  Node node_;
};

}  // namespace

void smooth_kinks(Inspection& inspection, Drafts& drafts) {
  for (std::size_t m = 0; m < inspection.masters(); ++m) {
    for (const Finding& finding : inspection.warnings(m, checks::find_kinks)) {
      Draft& draft = drafts[finding.place->contour];
      const std::size_t piece = finding.place->segment;
      if (!draft.previous(piece)) {
        continue;  // The ends of an open contour meet there.
      }
      Smoother smoother(draft, m, piece);
      if (const double turn = smoother.turn(); smoother.smooth()) {
        draft.notes.push_back(
            {m, draft.pieces[piece].origins[m], finding.point, "kinks",
             fmt::format("lined up the handles, which turned by {} degrees", checks::brief(turn))});
      }
    }
  }
}

}  // namespace courbe::mending
