#include "courbe/mend/segments.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/interpolate/blend.hpp"

namespace courbe::mending {
namespace {

using Piece = Draft::Piece;

constexpr std::size_t most_joined = 256;   ///< lines that one may stand for
constexpr std::size_t most_splits = 5000;  ///< in one round
constexpr double least_part = 0.01;        ///< of a curve's parameter, on either side of a new node
constexpr double least_gap = 10;  ///< in `Limits::unit`: from a new node to those on either side

const Piece* piece_at(const Draft& draft, std::optional<std::size_t> index) {
  return index ? &draft.pieces[*index] : nullptr;
}

/// Notes a repair at the start of a piece, in every master.
void note_in_all(Draft& draft, const Piece& piece, std::string_view repair,
                 const std::string& message) {
  for (std::size_t m = 0; m < draft.masters(); ++m) {
    draft.notes.push_back({m, piece.origins[m], start_point(piece.now[m]), repair, message});
  }
}

Piece joined(Piece first, const Piece& second) {
  for (std::size_t m = 0; m < first.now.size(); ++m) {
    first.now[m] = Line{start_point(first.now[m]), end_point(second.now[m])};
    first.sources[m].insert(first.sources[m].end(), second.sources[m].begin(),
                            second.sources[m].end());
  }
  first.blend_error = std::max(first.blend_error, second.blend_error);
  return first;
}

/// Where a curve is cut in one master.
struct Cut {
  double t = 0;
  double Point::*axis = nullptr;  ///< the coordinate that turns back there, if one does
};

double Point::*turning_axis(const Segment& curve, double t) {
  const Point heading = derivative_at(curve, t);
  return std::abs(heading.x) < std::abs(heading.y) ? &Point::x : &Point::y;
}

/// At the master's own extremum of that kind. If it has none, the cut has no axis.
Cut cut_like(const Segment& curve, const Cut& model) {
  Cut best{model.t};
  for (const double t : extrema(curve)) {
    if (t > least_part && t < 1 - least_part && turning_axis(curve, t) == model.axis &&
        (best.axis == nullptr || std::abs(t - model.t) < std::abs(best.t - model.t))) {
      best = {t, model.axis};
    }
  }
  return best;
}

/// A coordinate that a control point shares with the curve's own end is left as it is.
std::pair<Segment, Segment> snapped_halves(const Segment& curve, const Cut& cut, Snap snap) {
  auto [left, right] = split(curve, cut.t);
  const Point node = snap(end_point(left));
  const auto place = [&](Segment& half, Point end) {
    const auto snapped = [&](Point p) {
      return Point{p.x == end.x ? p.x : snap(p.x), p.y == end.y ? p.y : snap(p.y)};
    };
    const auto level = [&](Point p) {
      p.*cut.axis = node.*cut.axis;
      return p;
    };
    if (auto* cubic = std::get_if<Cubic>(&half)) {
      *cubic = {end, snapped(cubic->p1), level(snap(cubic->p2)), node};
    } else {
      half = Quadratic{end, level(snapped(std::get<Quadratic>(half).p1)), node};
    }
  };
  right = reversed(right);
  place(left, start_point(curve));
  place(right, end_point(curve));
  return {left, reversed(right)};
}

/// Masters cut at different places blend into another curve than before, so that is measured.
std::array<Piece, 2> split_sources(const Draft& draft, const Piece& whole,
                                   std::span<const Cut> cuts) {
  std::array<Piece, 2> halves{whole, whole};
  for (std::size_t m = 0; m < cuts.size(); ++m) {
    std::tie(halves[0].sources[m][0], halves[1].sources[m][0]) =
        split(whole.sources[m][0], cuts[m].t);
  }
  double most = 0;
  for (const auto& pair : draft.pairs()) {
    const std::size_t a = pair.first;
    const std::size_t b = pair.second;
    const auto blend = [&](const Piece& piece) {
      return half_way(piece.sources[a][0], piece.sources[b][0]);
    };
    const std::array now{blend(halves[0]), blend(halves[1])};
    most = std::max(most, cuts[a].t == cuts[b].t ? 0 : deviation(run_of(blend(whole)), now).bound);
  }
  for (Piece& half : halves) {
    half.blend_error += most;
    half.starts_implied = false;
  }
  return halves;
}

/// An implied node beside a new one would have to be stored, and may not be a whole number.
bool would_store_a_fraction(const Draft& draft, std::optional<std::size_t> index) {
  for (std::size_t m = 0; index && draft.pieces[*index].starts_implied && m < draft.masters();
       ++m) {
    if (const Point node = start_point(draft.pieces[*index].now[m]); draft.snap(m)(node) != node) {
      return true;
    }
  }
  return false;
}

/// The new node must be an extremum in every master, and well apart from its neighbours.
void split_piece(Draft& draft, std::size_t index, const Cut& model) {
  const Piece whole = draft.pieces[index];
  std::vector<Cut> cuts;
  for (const Segment& curve : whole.now) {
    const Cut& cut = cuts.emplace_back(cut_like(curve, model));
    const Point node = point_at(curve, cut.t);
    if (cut.axis == nullptr ||
        std::min(distance(node, start_point(curve)), distance(node, end_point(curve))) <
            least_gap * draft.inspector().limits().unit) {
      return;
    }
  }
  std::array<Piece, 2> halves = split_sources(draft, whole, cuts);
  for (std::size_t m = 0; m < cuts.size(); ++m) {
    std::tie(halves[0].now[m], halves[1].now[m]) =
        snapped_halves(whole.now[m], cuts[m], draft.snap(m));
    halves[1].origins[m].source.is_smooth = true;
  }
  const auto after = draft.next(index);
  if (would_store_a_fraction(draft, index) || would_store_a_fraction(draft, after) ||
      !draft.is_harmless(piece_at(draft, draft.previous(index)), {&whole, 1}, halves,
                         piece_at(draft, after)) ||
      !draft.prove(halves[0]) || !draft.prove(halves[1])) {
    return;
  }
  note_in_all(draft, halves[1], "extrema", "added a node at the extremum");
  if (after) {
    draft.pieces[*after].starts_implied = false;
  }
  draft.pieces[index] = std::move(halves[1]);
  draft.pieces.insert(draft.pieces.begin() + static_cast<std::ptrdiff_t>(index),
                      std::move(halves[0]));
}

void straighten(Draft& draft, std::size_t index) {
  const Piece& curve = draft.pieces[index];
  const Piece* after = piece_at(draft, draft.next(index));
  Piece line = curve;
  for (Segment& segment : line.now) {
    segment = Line{start_point(segment), end_point(segment)};
  }
  if (!curve.starts_implied && (after == nullptr || !after->starts_implied) &&
      draft.is_harmless(piece_at(draft, draft.previous(index)), {&curve, 1}, {&line, 1}, after) &&
      draft.prove(line)) {
    note_in_all(draft, line, "flat", "made a line of a straight curve");
    draft.pieces[index] = std::move(line);
  }
}

/// Removes the marked nodes that can go.
void join_lines(Draft& draft, const std::vector<bool>& marks) {
  const auto try_join = [&](const Piece* before, Piece& first, const Piece& second,
                            const Piece* after) {
    if (first.sources[0].size() + second.sources[0].size() > most_joined) {
      return false;
    }
    Piece both = joined(first, second);
    const bool is_sound = draft.is_harmless(before, std::array{first, second}, {&both, 1}, after) &&
                          draft.prove(both);
    if (is_sound) {
      note_in_all(draft, second, "collinear", "removed a node from a straight line");
      first = std::move(both);
    }
    return is_sound;
  };
  // A closed contour needs three sides to hold anything.
  const std::size_t least = draft.is_closed() ? 3 : 1;
  std::vector<Piece> kept;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const bool may_go = i > 0 && marks[i] && kept.size() + marks.size() - i > least;
    const Piece* before =
        kept.size() > 1 ? &kept[kept.size() - 2] : piece_at(draft, draft.previous(0));
    if (!may_go ||
        !try_join(before, kept.back(), draft.pieces[i], piece_at(draft, draft.next(i)))) {
      kept.push_back(draft.pieces[i]);
    }
  }
  if (marks[0] && draft.is_closed() && kept.size() > least &&
      try_join(&kept[kept.size() - 2], kept.back(), kept[0], &kept[1])) {
    kept.erase(kept.begin());
  }
  draft.pieces = std::move(kept);
}

}  // namespace

void straighten_flat_curves(Inspection& inspection, Drafts& drafts) {
  for (const auto& [contour, marks] : inspection.warned_in_all(checks::find_flat_curves)) {
    for (std::size_t i = 0; i < marks.size(); ++i) {
      if (marks[i]) {
        straighten(drafts[contour], i);
      }
    }
  }
}

void join_collinear_lines(Inspection& inspection, Drafts& drafts) {
  for (const auto& [contour, marks] : inspection.warned_in_all(checks::find_collinear_lines)) {
    join_lines(drafts[contour], marks);
  }
}

// A curve with several missing extrema gets one in each round.
void add_extrema(Inspection& inspection, Drafts& drafts) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, Cut, std::greater<>> cuts;
  for (std::size_t m = 0; m < inspection.masters(); ++m) {
    for (const Finding& finding : inspection.warnings(m, checks::find_missing_extrema)) {
      const auto [contour, segment] = *finding.place;
      const Segment curve = inspection.subject(m).path()[contour][segment];
      const double t = nearest(curve, finding.point).t;
      if (cuts.size() < most_splits) {
        cuts.try_emplace({contour, segment}, Cut{t, turning_axis(curve, t)});
      }
    }
  }
  for (const auto& [place, cut] : cuts) {
    split_piece(drafts[place.first], place.second, cut);
  }
}

}  // namespace courbe::mending
