// Each fault has a few ways to be put right, the least disturbing first. They are tried on whole
// numbers and then on fractions, and the first that the draft accepts is kept.
#include <algorithm>
#include <array>

#include "courbe/mend/segments.hpp"
#include "courbe/mend/turn.hpp"

namespace courbe::mending {
namespace {

/// The shares of the tolerance by which the node of a kink is moved. The farther it goes, the less
/// its handles must, and the more of their move it hides.
constexpr std::array node_moves{0.0, 0.5, 0.95};

/// A node of one master, with the control points on either side.
class Node {
 public:
  /// `index` may be that of the end of an open contour.
  Node(Draft& draft, std::size_t master, std::size_t index) {
    const bool is_end = index == draft.pieces.size();
    if (const auto before = is_end ? index - 1 : draft.previous(index)) {
      sides_[0] = &draft.pieces[*before].now[master];
    }
    if (!is_end || draft.is_closed()) {
      sides_[1] = &draft.pieces[is_end ? 0 : index].now[master];
    }
  }

  [[nodiscard]] bool is_join() const { return sides_[0] != nullptr && sides_[1] != nullptr; }
  [[nodiscard]] Point at() const {
    return sides_[1] != nullptr ? start_point(*sides_[1]) : end_point(*sides_[0]);
  }

  /// Side 0 arrives and side 1 leaves. Null for a line, an arc or a handle of no length.
  [[nodiscard]] Point* handle(std::size_t side) const {
    auto* cubic = std::get_if<Cubic>(sides_[side]);
    auto* quadratic = std::get_if<Quadratic>(sides_[side]);
    Point* control = cubic != nullptr       ? (side == 0 ? &cubic->p2 : &cubic->p1)
                     : quadratic != nullptr ? &quadratic->p1
                                            : nullptr;
    return control != nullptr && *control != at() ? control : nullptr;
  }

  /// The point that the segment on that side heads for.
  [[nodiscard]] Point neighbour(std::size_t side) const {
    const Segment away = side == 0 ? reversed(*sides_[0]) : *sides_[1];
    const auto* cubic = std::get_if<Cubic>(&away);
    return handle(side) != nullptr ? *handle(side) : cubic != nullptr ? cubic->p2 : end_point(away);
  }

  /// Handles of no length go with it.
  void move_to(Point place) const {
    const Point old = at();
    for (const std::size_t side : {0U, 1U}) {
      if (Segment* segment = sides_[side]) {
        if (auto* cubic = std::get_if<Cubic>(segment)) {
          Point& control = side == 0 ? cubic->p2 : cubic->p1;
          control = control == old ? place : control;
        }
        *segment = with_ends(*segment, side == 0 ? start_point(*segment) : place,
                             side == 0 ? place : end_point(*segment));
      }
    }
  }

  /// Handles that are level with it stay so; with `drags`, all go with it.
  void move_along(double Point::*axis, double value, bool drags, Snap snap) const {
    Point place = at();
    if (place.*axis == value) {
      return;
    }
    for (const std::size_t side : {0U, 1U}) {
      if (Point* control = handle(side); control != nullptr && control->*axis == place.*axis) {
        control->*axis = value;
      } else if (control != nullptr && drags) {
        control->*axis = snap(control->*axis + value - place.*axis);
      }
    }
    place.*axis = value;
    move_to(place);
  }

  /// Moves it, and has the curves on both sides pass along `heading`, with handles of new lengths.
  void turn(Point place, Point heading, Snap snap) const {
    for (const std::size_t side : {0U, 1U}) {
      const Segment old = side == 0 ? reversed(*sides_[0]) : *sides_[1];
      Segment away = turned(old, place, side == 0 ? -heading : heading);
      if (auto* cubic = std::get_if<Cubic>(&away)) {
        const auto far = [&](double Point::*axis) {
          return cubic->p2.*axis == cubic->p3.*axis ? cubic->p2.*axis : snap(cubic->p2.*axis);
        };
        *cubic = {cubic->p0, snap(cubic->p1), {far(&Point::x), far(&Point::y)}, cubic->p3};
      } else if (auto* quadratic = std::get_if<Quadratic>(&away)) {
        quadratic->p1 = snap(quadratic->p1);
      }
      away = with_ends(away, place, end_point(old));
      *sides_[side] = side == 0 ? reversed(away) : away;
    }
  }

 private:
  std::array<Segment*, 2> sides_{};
};

/// Repairs one fault of one master.
class Mover {
 public:
  Mover(Draft& draft, std::size_t master, std::size_t piece, Snap snap)
      : draft_(draft), master_(master), piece_(piece), snap_(snap), node_(draft, master, piece) {}

  bool align_line() {
    const Node end(draft_, master_, piece_ + 1);
    const Point a = node_.at();
    const Point b = end.at();
    const auto axis = lesser_axis(b - a);
    const double lean = lean_for(axis);
    const double off = b.*axis - a.*axis + lean * (b.y - a.y);
    const bool keeps_start = claim_of(a, axis) >= claim_of(b, axis);
    for (const double share : {keeps_start ? 0.0 : 1.0, keeps_start ? 1.0 : 0.0, 0.5}) {
      // An end that stays gives its coordinate to the other exactly.
      const double first = share == 0                ? a.*axis
                           : share == 1 && lean == 0 ? b.*axis
                                                     : snap_(a.*axis + share * off);
      const double last = lean == 0    ? first
                          : share == 1 ? b.*axis
                                       : snap_(b.*axis - (1 - share) * off);
      if ((first != a.*axis && is_on_metric(a, axis)) ||
          (last != b.*axis && is_on_metric(b, axis))) {
        continue;
      }
      for (const bool drags : {true, false}) {
        if (attempt([&] {
              node_.move_along(axis, first, drags, snap_);
              end.move_along(axis, last, drags, snap_);
            })) {
          return true;
        }
      }
    }
    return false;
  }

  /// Puts the handles level with the node, or all three on a line between them.
  bool align_handles() {
    if (!node_.is_join()) {
      return false;
    }
    const Point at = node_.at();
    const std::array sides{node_.neighbour(0), node_.neighbour(1)};
    const auto axis = lesser_axis(sides[1] - sides[0]);
    const double lean = lean_for(axis);
    const auto off = [&](std::size_t side) {
      return sides[side].*axis - at.*axis + lean * (sides[side].y - at.y);
    };
    if (std::max(std::abs(off(0)), std::abs(off(1))) >
        2 * draft_.inspector().limits().axis_offset) {
      return false;
    }
    for (const double shift : {0.0, (off(0) + off(1)) / 4, (off(0) + off(1)) / 2}) {
      const double level = shift == 0 ? at.*axis : snap_(at.*axis + shift);
      if ((level == at.*axis || !is_on_metric(at, axis)) && attempt([&] {
            for (const std::size_t side : {0U, 1U}) {
              if (Point* control = node_.handle(side)) {
                control->*axis = lean == 0 ? level : snap_(level - lean * (control->y - at.y));
              }
            }
            Point place = at;
            place.*axis = level;
            node_.move_to(place);
          })) {
        return true;
      }
    }
    return false;
  }

  bool smooth_kink() {
    if (align_handles()) {
      return true;
    }
    if (!node_.is_join()) {
      return false;
    }
    const Point at = node_.at();
    const std::array sides{node_.neighbour(0), node_.neighbour(1)};
    const Point across = unit(perpendicular(sides[1] - sides[0]));
    const double offset = dot(at - sides[0], across);
    for (const bool refits : {false, true}) {
      for (const double share : node_moves) {
        const double shift =
            std::copysign(std::min(share * draft_.tolerance(), std::abs(offset)), offset);
        const Point place = share == 0 ? at : snap_(at - shift * across);
        if ((place.y == at.y || !is_on_metric(at, &Point::y)) &&
            (refits ? try_headings(place, sides)
                    : attempt([&] { line_up(place, sides, across); }))) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  static double Point::*lesser_axis(Point run) {
    return std::abs(run.x) > std::abs(run.y) ? &Point::y : &Point::x;
  }

  /// In a slanted font the stems' own angle takes the place of the vertical.
  [[nodiscard]] double lean_for(double Point::*axis) const {
    const Typeface* typeface = draft_.inspector().typeface();
    return typeface != nullptr && axis == &Point::x ? std::tan(to_radians(typeface->italic_angle))
                                                    : 0;
  }

  [[nodiscard]] bool is_on_metric(Point p, double Point::*axis) const {
    const Typeface* face = draft_.inspector().typeface();
    return face != nullptr && axis == &Point::y &&
           (p.y == 0 || p.y == face->x_height || p.y == face->cap_height || p.y == face->ascender ||
            p.y == face->descender);
  }

  /// How surely a coordinate is the one that was meant: other nodes have it, and it is whole.
  [[nodiscard]] std::pair<std::size_t, bool> claim_of(Point p, double Point::*axis) const {
    constexpr std::size_t most_compared = 200;
    const auto compared =
        std::span(draft_.pieces).first(std::min(draft_.pieces.size(), most_compared));
    return {std::ranges::count_if(compared,
                                  [&](const Draft::Piece& piece) {
                                    return start_point(piece.now[master_]).*axis == p.*axis;
                                  }),
            p.*axis == std::round(p.*axis)};
  }

  /// Two handles move equally far. One alone turns into line with the segment on the other side.
  void line_up(Point place, const std::array<Point, 2>& sides, Point across) {
    const std::array handles{node_.handle(0), node_.handle(1)};
    for (const std::size_t side : {0U, 1U}) {
      if (handles[side] != nullptr) {
        const Point normal =
            handles[1 - side] != nullptr ? across : unit(perpendicular(place - sides[1 - side]));
        *handles[side] = snap_(sides[side] + dot(place - sides[side], normal) * normal);
      }
    }
    node_.move_to(place);
  }

  /// A line sets the heading. Between curves it may be that of either, or one between.
  bool try_headings(Point place, const std::array<Point, 2>& sides) {
    const std::array headings{unit(place - sides[0]), unit(sides[1] - place)};
    return std::ranges::any_of(std::array{0.5, 0.25, 0.75, 0.0, 1.0}, [&](double share) {
      const bool is_allowed =
          (node_.handle(0) != nullptr || share == 0) && (node_.handle(1) != nullptr || share == 1);
      return is_allowed && attempt([&] {
               node_.turn(place, unit(lerp(headings[0], headings[1], share)), snap_);
             });
    });
  }

  bool attempt(const std::function<void()>& move) { return draft_.try_move(master_, piece_, move); }

  Draft& draft_;
  std::size_t master_, piece_;
  Snap snap_;
  Node node_;
};

template <class Repair>
bool repair_each(Draft& draft, Inspector::Check check, const Snaps& snaps, const Repair& repair) {
  bool has_changed = false;
  for (std::size_t m = 0; m < draft.masters(); ++m) {
    for (const Finding& finding : draft.find(m, check)) {
      const std::size_t piece = finding.place->segment;
      has_changed |= std::ranges::any_of(snaps, [&](Snap snap) {
        return repair(Mover(draft, m, piece, snap), draft.pieces[piece]);
      });
    }
  }
  return has_changed;
}

}  // namespace

bool align_with_axes(Draft& draft, const Snaps& snaps) {
  return repair_each(draft, checks::find_near_axes, snaps,
                     [](Mover mover, const Draft::Piece& piece) {
                       return std::holds_alternative<Line>(piece.now[0]) ? mover.align_line()
                                                                         : mover.align_handles();
                     });
}

bool smooth_kinks(Draft& draft, const Snaps& snaps) {
  return repair_each(
      draft, checks::find_kinks, snaps,
      [](Mover mover, const Draft::Piece& /*piece*/) { return mover.smooth_kink(); });
}

}  // namespace courbe::mending
