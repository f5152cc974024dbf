// Finds which curves a loop runs along. Each edge knows its chord, but where two curves all but
// coincide, their polygons take turns on the boundary, and every turn would become a node. So a
// cursor follows one ring for as long as the loop stays beside it, whichever ring the edges are of.
// Such a *stretch* is cut back to where the loop last changed rings, as the edges after that belong
// to a curve that is on its way elsewhere.

#include "courbe/region/pieces.hpp"

#include <algorithm>

namespace courbe::regions {
namespace {

/// Where the point of a line that is nearest to `p` lies, from 0 to 1.
double foot_on(const Line& line, Point p) {
  const Point along = line.p1 - line.p0;
  return along == Point{} ? 0 : std::clamp(dot(p - line.p0, along) / squared_norm(along), 0.0, 1.0);
}

double squared_gap(const Line& line, Point p) {
  return squared_norm(point_at(line, foot_on(line, p)) - p);
}

class Follower {
 public:
  Follower(const Loop& loop, const Polygons& polygons)
      : loop_(loop), polygons_(polygons), reach_(square(coincidence * polygons.flatness)) {}

  [[nodiscard]] std::vector<Piece> pieces() const {
    // The earliest ring is followed where there is a choice.
    auto from = static_cast<std::size_t>(std::ranges::min_element(loop_, {}, &Stride::chord) -
                                         loop_.begin());
    const Stretch first = follow(from, from + loop_.size());
    std::vector<Piece> pieces;
    if (goes_all_round(first)) {
      return whole_ring(stride(from));
    }
    from = first.to;
    for (const std::size_t end = from + loop_.size(); from < end;) {
      const Stretch stretch = follow(from, end);
      add(stretch, pieces);
      from = stretch.to;
    }
    return pieces;
  }

 private:
  struct Cursor {
    std::uint32_t chord;
    bool forward;
    std::uint32_t passed = 0;  ///< chords since the start of the stretch
    double farthest = 0;       ///< that it has been along this chord, from 0 to 1
  };

  struct Stretch {
    std::size_t from, to;  ///< strides, counted on round the loop
    Cursor end;
  };

  [[nodiscard]] const Stride& stride(std::size_t i) const { return loop_[i % loop_.size()]; }

  [[nodiscard]] Line line_of(std::uint32_t chord, bool forward) const {
    const Chord& c = polygons_.chords[chord];
    return forward ? Line{c.from, c.to} : Line{c.to, c.from};
  }

  /// False at a pin, where rings must be free to part, and after a full turn.
  bool advance(Cursor& cursor) const {
    const std::uint32_t next = polygons_.neighbour(cursor.chord, cursor.forward);
    const Chord& later = polygons_.chords[cursor.forward ? next : cursor.chord];
    if (later.starts_at_pin || cursor.passed >= polygons_.chords_in(later.ring)) {
      return false;
    }
    cursor = {next, cursor.forward, cursor.passed + 1};
    return true;
  }

  /// Moves the cursor on to the stride's chord, if only chords of no length lie between.
  bool reaches(Cursor& cursor, const Stride& next) const {
    for (Cursor probe = cursor; probe.forward == next.forward;) {
      if (probe.chord == next.chord) {
        cursor = probe;
        return true;
      }
      const Chord& chord = polygons_.chords[probe.chord];
      if ((probe.forward ? chord.grid_to : chord.grid_from) != next.from || !advance(probe)) {
        break;
      }
    }
    return false;
  }

  /// Moves the cursor along with `edge`, if its ring stays beside that.
  bool keeps_beside(Cursor& cursor, const Line& edge) const {
    Line chord = line_of(cursor.chord, cursor.forward);
    double gap = squared_gap(chord, edge.p1);
    for (Cursor probe = cursor; squared_gap(edge, chord.p1) <= reach_ && advance(probe);) {
      const Line next = line_of(probe.chord, probe.forward);
      const double next_gap = squared_gap(next, edge.p1);
      if (gap <= reach_ && gap <= next_gap) {
        break;
      }
      cursor = probe;
      chord = next;
      gap = next_gap;
    }
    const double foot = foot_on(chord, edge.p1);
    cursor.farthest = std::max(cursor.farthest, foot);
    return gap <= reach_ &&
           square(cursor.farthest - foot) * squared_norm(chord.p1 - chord.p0) <= reach_;
  }

  [[nodiscard]] Stretch follow(std::size_t from, std::size_t limit) const {
    Cursor cursor{stride(from).chord, stride(from).forward};
    Stretch stretch{from, from, cursor};
    for (std::size_t i = from; i < limit; ++i) {
      const Stride& now = stride(i);
      const Stride& next = stride(i + 1);
      const Line edge{polygons_.off_grid(now.from), polygons_.off_grid(next.from)};
      const bool is_own = reaches(cursor, now);
      if (is_own) {
        cursor.farthest = foot_on(line_of(cursor.chord, cursor.forward), edge.p1);
      } else if (!keeps_beside(cursor, edge)) {
        break;
      }
      if (Cursor other{now.chord, now.forward}; is_own || i + 1 == limit || !reaches(other, next)) {
        stretch = {from, i + 1, cursor};
      }
    }
    return stretch;
  }

  [[nodiscard]] bool goes_all_round(Stretch stretch) const {
    const Stride& first = stride(stretch.from);
    return stretch.to - stretch.from == loop_.size() && reaches(stretch.end, first) &&
           stretch.end.passed == polygons_.chords_in(polygons_.chords[first.chord].ring);
  }

  [[nodiscard]] std::vector<Piece> whole_ring(const Stride& on) const {
    std::vector<Piece> pieces;
    for (const Curve& curve : polygons_.rings[polygons_.chords[on.chord].ring].curves) {
      pieces.push_back(on.forward ? Piece::of(curve, 0, 1) : Piece::of(curve, 1, 0));
    }
    if (!on.forward) {
      std::ranges::reverse(pieces);
    }
    return pieces;
  }

  [[nodiscard]] double parameter_at(const Chord& chord, GridPoint p) const {
    const double share = p == chord.grid_from ? 0
                         : p == chord.grid_to
                             ? 1
                             : foot_on({chord.from, chord.to}, polygons_.off_grid(p));
    return share == 1 ? chord.t1 : chord.t0 + share * (chord.t1 - chord.t0);
  }

  void add(const Stretch& stretch, std::vector<Piece>& pieces) const {
    const bool forward = stretch.end.forward;
    const double last = forward ? 1 : 0;
    std::uint32_t at = stride(stretch.from).chord;
    double from = parameter_at(polygons_.chords[at], stride(stretch.from).from);
    const auto end_at = [&](double to) {
      const Chord& chord = polygons_.chords[at];
      if (forward ? from < to : to < from) {
        pieces.push_back(Piece::of(polygons_.rings[chord.ring].curves[chord.curve], from, to));
      }
    };
    for (std::uint32_t i = 0; i < stretch.end.passed; ++i) {
      if (const Chord& chord = polygons_.chords[at]; (forward ? chord.t1 : chord.t0) == last) {
        end_at(last);
        from = 1 - last;
      }
      at = polygons_.neighbour(at, forward);
    }
    end_at(parameter_at(polygons_.chords[at], stride(stretch.to).from));
  }

  const Loop& loop_;
  const Polygons& polygons_;
  double reach_;  ///< the square of the distance within which curves coincide
};

}  // namespace

std::vector<Piece> pieces_of(const Loop& loop, const Polygons& polygons) {
  return Follower(loop, polygons).pieces();
}

}  // namespace courbe::regions
