// Joins pieces of curves into a ring. The polygons only tell to their flatness where two pieces
// meet. Newton's method finds the true crossing; where there is none, as between curves that run
// side by side, the ends are moved together. Specks, spikes of no width and pieces shorter than the
// tolerance are taken out on the way.

#include <algorithm>
#include <deque>

#include "courbe/approximate/move_ends.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/region/pieces.hpp"

namespace courbe::regions {
namespace {

using detail::with_moved_ends;

/// The least length of a new segment, in tolerances. The excess is for rounding its ends later.
constexpr double least_length = 1.04;

/// Whether the piece, as three chords, is shorter than `limit`.
bool is_shorter(const Piece& piece, double limit) {
  if (distance(piece.start, piece.end) >= limit) {
    return false;
  }
  // The ends of a nearly full arc may have been moved together.
  if (distance(piece.start, point_at(piece.curve->segment, (piece.t0 + piece.t1) / 2)) >
      4 * limit) {
    return false;
  }
  const Segment shape = with_moved_ends(piece.unmoved(), piece.start, piece.end).segment;
  const Point early = point_at(shape, 1.0 / 3);
  const Point late = point_at(shape, 2.0 / 3);
  return distance(piece.start, early) + distance(early, late) + distance(late, piece.end) < limit;
}

Point heading(const Piece& piece, double t) {
  return (piece.t0 < piece.t1 ? 1 : -1) * unit(detail::direction_at(piece.curve->segment, t));
}

/// How much it matters that the piece's ends stay where they are.
int firmness(const Piece& piece) {
  return (piece.is_whole() ? 2 : 0) + (std::holds_alternative<Line>(piece.curve->segment) ? 1 : 0);
}

void cut_end(Piece& piece, double t) {
  piece.t1 = t;
  piece.end = point_at(piece.curve->segment, t);
}

void cut_start(Piece& piece, double t) {
  piece.t0 = t;
  piece.start = point_at(piece.curve->segment, t);
}

class Restorer {
 public:
  Restorer(std::vector<Piece> pieces, double flatness, double yield, double tolerance)
      : pieces_(std::move(pieces)),
        near_(coincidence * flatness),
        yield_(yield),
        tolerance_(tolerance) {}

  Ring run() && {
    constexpr int max_passes = 8;  // as removing a piece may leave its neighbour too short
    drop_specks();
    merge_round(pieces_, [this](Piece& a, Piece& b) {
      return rejoin(a, b) ? Dropped::second : trim_spike(a, b);
    });
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      settle(pieces_[i], pieces_[(i + 1) % pieces_.size()]);
    }
    const auto too_short = [this](const Piece& piece) { return is_short(piece); };
    for (int pass = 0; std::ranges::any_of(pieces_, too_short); ++pass) {
      if (pass == max_passes) {
        return {{{Line{}, Curve::Origin::made, infinity}}};
      }
      remove_short();
    }
    return ring();
  }

 private:
  void drop_specks() {
    std::optional<Point> gap_start;
    std::erase_if(pieces_, [&](const Piece& piece) {
      const bool goes = !piece.is_whole() && is_shorter(piece, near_) &&
                        distance(gap_start.value_or(piece.start), piece.end) < near_;
      gap_start = goes ? gap_start.value_or(piece.start) : std::optional<Point>();
      return goes;
    });
  }

  /// Makes one of two parts of a curve that follow on from each other.
  [[nodiscard]] bool rejoin(Piece& a, const Piece& b) const {
    const bool forward = a.t0 < a.t1;
    if (a.curve != b.curve || forward != (b.t0 < b.t1) || forward != (a.t0 < b.t0) ||
        forward != (a.t1 < b.t1) ||
        (a.t1 != b.t0 &&
         (!a.curve->pins.empty() || !is_shorter(Piece::of(*a.curve, a.t1, b.t0), 3 * near_)))) {
      return false;
    }
    cut_end(a, b.t1);
    return true;
  }

  /// Where `b` runs back along `a`, drops the shorter and cuts as much off the other.
  [[nodiscard]] Dropped trim_spike(Piece& a, Piece& b) const {
    constexpr double turned_back = -0.95;
    constexpr double source_share = 0.05;  // A spike of the source's own stays if it has a width.
    if (dot(heading(a, a.t1), heading(b, b.t0)) > turned_back) {
      return Dropped::neither;
    }
    const double width = a.is_whole() && b.is_whole() ? source_share * near_ : near_;
    // How far along `longer` all of `shorter` reaches.
    const auto covered = [&](const Segment& shorter, const Segment& longer) {
      const Nearest foot = nearest(longer, end_point(shorter));
      return foot.distance <= width &&
                     deviation_within(run_of(shorter), run_of(part(longer, 0, foot.t)), width,
                                      width)
                 ? std::optional(foot.t)
                 : std::nullopt;
    };
    const Segment back = reversed(a.unmoved());
    const Segment on = b.unmoved();
    if (const auto t = covered(back, on)) {
      cut_start(b, std::lerp(b.t0, b.t1, *t));
      return Dropped::first;
    }
    if (const auto t = covered(on, back)) {
      cut_end(a, std::lerp(a.t1, a.t0, *t));
      return Dropped::second;
    }
    return Dropped::neither;
  }

  /// The parameters at which the curves cross near the joint, if neither piece vanishes there.
  [[nodiscard]] std::optional<std::pair<double, double>> crossing(const Piece& a, const Piece& b,
                                                                  double overshoot) const {
    constexpr int max_steps = 16;
    constexpr double on_node = 1e-10;
    const Segment& first = a.curve->segment;
    const Segment& second = b.curve->segment;
    const auto held = [=](double t) {
      return std::abs(t) < on_node       ? 0
             : std::abs(t - 1) < on_node ? 1
                                         : std::clamp(t, -overshoot, 1 + overshoot);
    };
    double t = a.t1;
    double u = b.t0;
    for (int step = 0; step < max_steps; ++step) {
      const Point gap = point_at(second, u) - point_at(first, t);
      if (norm(gap) <= noise(a.end)) {
        const bool both_stay = (t - a.t0) * (a.t1 - a.t0) > 0 && (b.t1 - u) * (b.t1 - b.t0) > 0;
        return both_stay ? std::optional(std::pair(t, u)) : std::nullopt;
      }
      const Point along_first = derivative_at(first, t);
      const Point along_second = derivative_at(second, u);
      const double turn = cross(along_first, along_second);
      if (!(std::abs(turn) > 1e-9 * norm(along_first) * norm(along_second))) {
        break;
      }
      t = held(t + cross(gap, along_second) / turn);
      u = held(u + cross(gap, along_first) / turn);
    }
    return std::nullopt;
  }

  /// Points that differ by less are the same but for rounding errors.
  [[nodiscard]] double noise(Point at) const { return 1e-8 * tolerance_ + 64 * epsilon * norm(at); }

  /// Whether the joint may move to that crossing: it is near, or the curves coincide on the way.
  [[nodiscard]] bool may_slide(const Piece& a, double t, const Piece& b, double u) const {
    if (distance(point_at(a.curve->segment, t), a.end) <= 2 * near_) {
      return true;
    }
    return deviation_within(run_of(part(a.curve->segment, a.t1, t)),
                            run_of(part(b.curve->segment, b.t0, u)), 2 * near_, 2 * near_)
        .has_value();
  }

  void settle(Piece& a, Piece& b) const {
    constexpr double straight_on = 0.99;
    if (distance(a.end, b.start) > noise(a.end)) {
      const auto node = [this](const Piece& piece, double t, double node_t) {
        return t == node_t || is_shorter(Piece::of(*piece.curve, t, node_t), near_) ? node_t : t;
      };
      const double last = a.t0 < a.t1 ? 1 : 0;
      const double first = b.t0 < b.t1 ? 0 : 1;
      std::pair cuts(node(a, a.t1, last), node(b, b.t0, first));
      const bool runs_on =
          cuts == std::pair(last, first) && dot(heading(a, a.t1), heading(b, b.t0)) > straight_on;
      if (const auto found = runs_on ? std::nullopt : crossing(a, b, 0);
          found && may_slide(a, found->first, b, found->second)) {
        cuts = *found;
      }
      cut_end(a, cuts.first);
      cut_start(b, cuts.second);
    }
    meet(a, b);
  }

  /// Moves the ends together: to that of the firmer piece, if the other may go so far, or else to a
  /// place between them. One that leaves neither piece too short is preferred.
  void meet(Piece& a, Piece& b) const {
    const Point from = point_at(a.curve->segment, a.t1);
    const Point to = point_at(b.curve->segment, b.t0);
    const double gap = distance(from, to);
    const int lead = firmness(a) - firmness(b);
    if (gap <= noise(from)) {
      a.end = b.start = lead >= 0 ? from : to;
      return;
    }
    const double room_a = std::max(tolerance_ - a.curve->moved, noise(from));
    const double room_b = std::max(tolerance_ - b.curve->moved, noise(from));
    const double fair = room_a / (room_a + room_b);
    const double wanted = lead > 0 && b.curve->moved + gap <= yield_   ? 0
                          : lead < 0 && a.curve->moved + gap <= yield_ ? 1
                                                                       : fair;
    for (const double share : {wanted, fair, 0.25, 0.75, 0.1, 0.9, 0.0, 1.0}) {
      a.end = b.start = detail::mix(from, to, share);
      if (share * gap <= room_a && (1 - share) * gap <= room_b && !is_short(a) && !is_short(b)) {
        return;
      }
    }
    a.end = b.start = detail::mix(from, to, wanted);
  }

  [[nodiscard]] bool is_short(const Piece& piece) const {
    if (piece.is_whole() && is_shorter(Piece::of(*piece.curve, 0, 1), least_length * tolerance_)) {
      return false;
    }
    return is_shorter(piece, least_length * tolerance_);
  }

  /// Closes the gap that short pieces leave, by carrying both neighbours on if they cross nearby.
  void close_gap(Piece& a, Piece& b) const {
    constexpr double overshoot = 0.25;  // of a curve's range of t
    // What an earlier pass has done to these ends is undone, lest the moves add up.
    cut_end(a, std::clamp(a.t1, 0.0, 1.0));
    cut_start(b, std::clamp(b.t0, 0.0, 1.0));
    const auto is_fixed = [](const Piece& piece) {
      const auto* arc = std::get_if<Arc>(&piece.curve->segment);
      return piece.is_whole() || (arc != nullptr && arc->large);
    };
    const auto found = is_fixed(a) || is_fixed(b) ? std::nullopt : crossing(a, b, overshoot);
    if (found) {
      const Point at = point_at(a.curve->segment, found->first);
      if (std::max(a.curve->moved + distance(at, a.end), b.curve->moved + distance(at, b.start)) <
          tolerance_) {
        cut_end(a, found->first);
        cut_start(b, found->second);
      }
    }
    meet(a, b);
  }

  /// One line in place of short pieces.
  Piece bridge(std::span<const Piece> pieces) {
    const Line line{pieces.front().start, pieces.back().end};
    std::vector<Segment> run;
    double moved = 0;
    for (const Piece& piece : pieces) {
      const auto curve = with_moved_ends(piece.unmoved(), piece.start, piece.end);
      run.push_back(curve.segment);
      moved = std::max(moved, piece.curve->moved + curve.moved);
    }
    moved += std::min(deviation(run, run_of(line)).bound, distance(line.p0, line.p1) / 2);
    return Piece::of(bridges_.emplace_back(Curve{line, Curve::Origin::made, moved}), 0, 1);
  }

  void remove_short() {
    const auto stays = [this](const Piece& piece) { return !is_short(piece); };
    std::rotate(pieces_.begin(), std::ranges::find_if(pieces_, stays), pieces_.end());
    std::vector<Piece> kept;
    std::vector<Piece> waiting;
    for (Piece piece : pieces_) {
      if (!stays(piece)) {
        waiting.push_back(piece);
        if (distance(waiting.front().start, piece.end) < least_length * tolerance_) {
          continue;
        }
        piece = bridge(waiting);
      } else if (!waiting.empty()) {
        close_gap(kept.back(), piece);
      }
      kept.push_back(piece);
      waiting.clear();
    }
    if (!waiting.empty() && !kept.empty()) {
      close_gap(kept.back(), kept.front());
    }
    pieces_ = std::move(kept);
  }

  /// It starts with the piece that came first in the source, so a contour keeps its start.
  Ring ring() {
    Ring ring;
    const auto is_earlier = [](const Piece& a, const Piece& b) {
      return a.curve != b.curve ? a.curve->number < b.curve->number : a.t0 < b.t0;
    };
    if (!pieces_.empty()) {
      auto first = std::ranges::min_element(pieces_, is_earlier);
      std::rotate(pieces_.begin(), first->t1 < first->t0 ? first + 1 : first, pieces_.end());
    }
    for (const Piece& piece : pieces_) {
      const Segment unmoved = piece.unmoved();
      const double beyond = std::max(
          distance(piece.start, point_at(piece.curve->segment, std::clamp(piece.t0, 0., 1.))),
          distance(piece.end, point_at(piece.curve->segment, std::clamp(piece.t1, 0., 1.))));
      const auto add = [&](const Segment& segment, Point start, Point end) {
        const auto [shape, moved] = with_moved_ends(segment, start, end);
        Curve& curve = ring.curves.emplace_back(Curve{shape});
        curve.moved = piece.curve->moved + std::max(moved, beyond);
        curve.origin = piece.is_entire() || piece.curve->origin == Curve::Origin::made
                           ? piece.curve->origin
                           : Curve::Origin::part;
        curve.number = piece.curve->number;
      };
      // The ends of a nearly full arc do not hold it in place.
      const auto* arc = std::get_if<Arc>(&unmoved);
      if (arc != nullptr && arc->large && distance(arc->p0, arc->p1) < arc->radii.x &&
          (piece.start != arc->p0 || piece.end != arc->p1 || !piece.is_entire())) {
        const auto [early, late] = split(unmoved, 0.5);
        add(early, piece.start, end_point(early));
        add(late, start_point(late), piece.end);
      } else {
        add(unmoved, piece.start, piece.end);
      }
    }
    return ring;
  }

  std::vector<Piece> pieces_;
  std::deque<Curve> bridges_;
  double near_;  ///< the distance within which curves coincide
  double yield_, tolerance_;
};

}  // namespace

Ring restore(std::vector<Piece> pieces, double flatness, double yield, double tolerance) {
  return Restorer(std::move(pieces), flatness, yield, tolerance).run();
}

}  // namespace courbe::regions
