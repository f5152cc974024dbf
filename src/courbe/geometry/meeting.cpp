// Curve against curve: halve both until the pieces are apart, or can cross only once.
#include "courbe/geometry/meeting.hpp"

#include "courbe/geometry/evaluators.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/overlap.hpp"
#include "courbe/geometry/power.hpp"

namespace courbe::detail {
namespace {

/// A piece this short in t is straight to within the touching distance.
constexpr double shortest_piece = 0x1p-17;
constexpr int max_piece_pairs = 1 << 21;

/// A part of a curve, which lies within `slack` of the cubic `hull`.
struct Piece {
  Piece(const SegmentEvaluator& evaluator, const Jet& start, const Jet& end)
      : from(start),
        to(end),
        hull(hermite(start.point, span() * start.velocity, end.point, span() * end.velocity)),
        slack(evaluator.remainder(span())),
        box(hull_box(hull).inflated(slack)) {}

  [[nodiscard]] double span() const { return to.t - from.t; }
  [[nodiscard]] double at(double share) const { return from.t + share * span(); }
  [[nodiscard]] Line chord() const { return {hull.p0, hull.p3}; }

  Jet from, to;
  Cubic hull;
  double slack;
  Box box;
};

/// Whether `other` is outside the strip along the chord that holds `piece`.
bool beside(const Piece& piece, const Piece& other, double reach) {
  const Point chord = piece.hull.p3 - piece.hull.p0;
  const auto height = [&](Point p) { return cross(chord, p - piece.hull.p0); };
  const double margin =
      (reach + piece.slack + other.slack) * (std::abs(chord.x) + std::abs(chord.y));
  const auto [low, high] = std::minmax({0.0, height(piece.hull.p1), height(piece.hull.p2)});
  const Cubic& c = other.hull;
  const auto [least, most] = std::minmax({height(c.p0), height(c.p1), height(c.p2), height(c.p3)});
  return least > 0.75 * high + margin || most < 0.75 * low - margin;
}

/// Whether no direction of one piece is parallel to a direction of the other.
bool transversal(const Piece& a, const Piece& b, double reach) {
  const double sign = cross(a.hull.p3 - a.hull.p0, b.hull.p3 - b.hull.p0) > 0 ? 1 : -1;
  const Quadratic ones = hodograph(a.hull);
  const Quadratic others = hodograph(b.hull);
  for (const Point one : {ones.p0, ones.p1, ones.p2}) {
    for (const Point other : {others.p0, others.p1, others.p2}) {
      const bool retracted = std::min(squared_norm(one), squared_norm(other)) < square(reach / 64);
      if (!retracted && (sign * cross(one, other) <= 0 || are_parallel(one, other))) {
        return false;
      }
    }
  }
  // The hull of a wide arc does not hold all its directions.
  return 100 * a.slack <= a.box.longer_side() && 100 * b.slack <= b.box.longer_side();
}

/// The parameters at which the lines through two chords cross; not finite if they are parallel.
std::pair<double, double> chord_crossing(const Line& a, const Line& b) {
  const double turn = cross(a.p1 - a.p0, b.p1 - b.p0);
  return {cross(b.p0 - a.p0, b.p1 - b.p0) / turn, cross(b.p0 - a.p0, a.p1 - a.p0) / turn};
}

/// A range of both parameters over which the curves are in touch, and the closest pair in it.
struct Contact {
  Box range;
  Point best;
  double gap = 0;
  bool crossing = false;  ///< `best` is a simple root, found to full precision
};

class Search {
 public:
  explicit Search(const Meeting& meeting)
      : meeting_(meeting), reach_(meeting.reach), a_(meeting.a), b_(meeting.b) {}

  void run() {
    compare_ranges(0, 1, 0, 1);
    if (!meeting_.found.overlaps.empty()) {
      search_beside_overlaps();
    }
    for (const Contact& contact : contacts_) {
      if (!on_overlap(contact)) {
        report(contact);
      }
    }
    meeting_.found.complete = meeting_.found.complete && pairs_left_ > 0;
  }

 private:
  void compare_ranges(double t0, double t1, double u0, double u1) {
    if (t0 < t1 && u0 < u1) {
      compare({a_, a_.at(t0), a_.at(t1)}, {b_, b_.at(u0), b_.at(u1)});
    }
  }

  void search_beside_overlaps() {
    Box shared;
    for (const Overlap& overlap : meeting_.found.overlaps) {
      shared.add(range_of(overlap));
    }
    contacts_.clear();
    pairs_left_ = max_piece_pairs;
    for (const Point t : {Point{0, shared.min.x}, Point{shared.max.x, 1}}) {
      for (const Point u : {Point{0, shared.min.y}, Point{shared.max.y, 1}}) {
        compare_ranges(t.x, t.y, u.x, u.y);
      }
    }
  }

  static Box range_of(const Overlap& o) {
    return {{o.t0, std::min(o.u0, o.u1)}, {o.t1, std::max(o.u0, o.u1)}};
  }

  [[nodiscard]] bool on_overlap(const Contact& contact) const {
    return std::ranges::any_of(meeting_.found.overlaps, [&](const Overlap& overlap) {
      return range_of(overlap).inflated(shortest_piece).meets(contact.range);
    });
  }

  [[nodiscard]] double size_to_halve(const Piece& piece) const {
    const double size = piece.box.longer_side();
    return piece.span() > shortest_piece && size > reach_ ? size : 0;
  }

  void compare(const Piece& a, const Piece& b) {
    if (!a.box.inflated(reach_).meets(b.box) || --pairs_left_ <= 0 || beside(a, b, reach_) ||
        beside(b, a, reach_) || (transversal(a, b, reach_) && find_crossing(a, b))) {
      return;
    }
    const double size_a = size_to_halve(a);
    const double size_b = size_to_halve(b);
    if (size_a > size_b) {
      const Jet middle = a_.at(a.at(0.5));
      compare({a_, a.from, middle}, b);
      compare({a_, middle, a.to}, b);
    } else if (size_b > 0) {
      const Jet middle = b_.at(b.at(0.5));
      compare(a, {b_, b.from, middle});
      compare(a, {b_, middle, b.to});
    } else {
      touch(a, b);
    }
  }

  /// Newton's method from where the chords cross. True if it finds a root within the pieces.
  bool find_crossing(const Piece& a, const Piece& b) {
    constexpr int max_steps = 8;
    const auto [s, r] = chord_crossing(a.chord(), b.chord());
    if (!(s > -0.5 && s < 1.5 && r > -0.5 && r < 1.5)) {
      return false;
    }
    Point at{a.at(s), b.at(r)};
    for (int i = 0; i < max_steps; ++i) {
      const Jet p = a_.at(std::clamp(at.x, a.from.t, a.to.t));
      const Jet q = b_.at(std::clamp(at.y, b.from.t, b.to.t));
      const Point gap = q.point - p.point;
      const double turn = cross(p.velocity, q.velocity);
      const Point step = Point{cross(gap, q.velocity), cross(gap, p.velocity)} / turn;
      if (!is_finite(step)) {
        return false;
      }
      at = Point{p.t, q.t} + step;
      if (squared_norm(gap) <= square(reach_) && squared_norm(step) < square(1e-8)) {
        at = {std::clamp(at.x, 0.0, 1.0), std::clamp(at.y, 0.0, 1.0)};
        note({{at, at}, at, 0, true});
        return true;
      }
    }
    return false;
  }

  /// The pieces are as good as straight.
  void touch(const Piece& a, const Piece& b) {
    if (!std::exchange(overlaps_sought_, true)) {
      meeting_.found.overlaps = find_overlaps(meeting_.a, meeting_.b, reach_);
      if (!meeting_.found.overlaps.empty()) {
        pairs_left_ = 0;
        return;
      }
    }
    Contact contact{{{a.from.t, b.from.t}, {a.to.t, b.to.t}}, {}, infinity};
    const auto offer = [&](double s, double r, double gap) {
      if (gap < contact.gap) {
        contact = {contact.range, {a.at(s), b.at(r)}, gap};
      }
    };
    for (const double end : {0.0, 1.0}) {
      const Nearest on_b = nearest(b.chord(), point_at(a.chord(), end));
      const Nearest on_a = nearest(a.chord(), point_at(b.chord(), end));
      offer(end, on_b.t, on_b.distance);
      offer(on_a.t, end, on_a.distance);
    }
    const auto [s, r] = chord_crossing(a.chord(), b.chord());
    if (s > 0 && s < 1 && r > 0 && r < 1) {
      offer(s, r, distance(point_at(a.chord(), s), point_at(b.chord(), r)));
    }
    if (contact.gap <= reach_) {
      note(contact);
    }
  }

  /// Adds a contact, joined with all those that it borders on.
  void note(Contact contact) {
    for (std::size_t i = contacts_.size(); i-- > 0;) {
      const Contact& known = contacts_[i];
      if (known.range.inflated(2 * shortest_piece).meets(contact.range)) {
        Box range = known.range;
        range.add(contact.range);
        const bool crossing = known.crossing && contact.crossing;
        contact = known.gap <= contact.gap ? known : contact;
        contact.range = range;
        contact.crossing = crossing;
        contacts_[i] = contacts_.back();
        contacts_.pop_back();
      }
    }
    if (contacts_.full()) {
      meeting_.found.complete = false;
    } else {
      contacts_.push_back(contact);
    }
  }

  void report(const Contact& contact) const {
    const std::optional<Point> end = contact.crossing ? std::nullopt : at_an_end(contact.range);
    const std::optional<Point> touch = contact.crossing || end ? std::nullopt : tangency(contact);
    const Point at = end.value_or(touch.value_or(contact.best));
    meeting_.add(at.x, at.y, touch.has_value());
  }

  /// The parameters of a segment's end that lies on the other segment, within `range`.
  [[nodiscard]] std::optional<Point> at_an_end(const Box& range) const {
    const auto foot = [&](const Segment& on, double low, double high, Point target) {
      const Nearest found = nearest(part(on, low, high), target);
      const double t = found.t == 1 ? high : low + found.t * (high - low);
      return found.distance <= reach_ ? std::optional(t) : std::nullopt;
    };
    for (const double end : {0.0, 1.0}) {
      if (range.min.x == end || range.max.x == end) {
        if (const auto u = foot(meeting_.b, range.min.y, range.max.y, point_at(meeting_.a, end))) {
          return Point{end, *u};
        }
      }
      if (range.min.y == end || range.max.y == end) {
        if (const auto t = foot(meeting_.a, range.min.x, range.max.x, point_at(meeting_.b, end))) {
          return Point{*t, end};
        }
      }
    }
    return std::nullopt;
  }

  /// Newton's method for the place where the curves are abreast and parallel. Unlike their
  /// distance, that has a simple root where they touch.
  [[nodiscard]] std::optional<Point> tangency(const Contact& contact) const {
    constexpr int max_steps = 40;
    const Box allowed = contact.range.inflated(shortest_piece);
    Point at = contact.range.centre();
    for (int i = 0; i < max_steps && allowed.contains(at); ++i) {
      const Jet p = a_.at(at.x);
      const Jet q = b_.at(at.y);
      const Point value{dot(p.point - q.point, p.velocity), cross(p.velocity, q.velocity)};
      const Point by_t{squared_norm(p.velocity),
                       cross(second_derivative_at(meeting_.a, at.x), q.velocity)};
      const Point by_u{-dot(p.velocity, q.velocity),
                       cross(p.velocity, second_derivative_at(meeting_.b, at.y))};
      const Point step = Point{cross(value, by_u), cross(by_t, value)} / cross(by_t, by_u);
      if (!(squared_norm(step) > square(1e-13)) || i + 1 == max_steps) {
        const bool touches = distance(p.point, q.point) <= 2 * reach_ &&
                             are_parallel(p.velocity, q.velocity) &&
                             Box{{0, 0}, {1, 1}}.contains(at);
        return touches ? std::optional(at) : std::nullopt;
      }
      at -= step;
    }
    return std::nullopt;
  }

  const Meeting& meeting_;
  double reach_;
  SegmentEvaluator a_, b_;
  Few<Contact, 12> contacts_;
  int pairs_left_ = max_piece_pairs;
  bool overlaps_sought_ = false;
};

}  // namespace

void meet_curves(const Meeting& meeting) { Search(meeting).run(); }

}  // namespace courbe::detail
