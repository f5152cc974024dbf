#include "courbe/mend/segments.hpp"

#include <algorithm>
#include <map>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/interpolate/blend.hpp"

namespace courbe::mending {
namespace {

using Piece = Draft::Piece;

constexpr std::size_t most_joined = 256;   ///< lines that one may stand for
constexpr std::size_t most_splits = 5000;  ///< of one contour in one round
constexpr double least_part = 0.01;        ///< of a curve's parameter, on either side of a new node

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

/// At the master's own extremum of that kind, or else where the model is cut.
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
      if (cut.axis != nullptr) {
        p.*cut.axis = node.*cut.axis;
      }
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
  for (const auto& [a, b] : draft.pairs()) {
    const auto blend = [a = a, b = b](const Piece& piece) {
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

bool split_piece(Draft& draft, std::size_t index, const Cut& model, const Snaps& snaps) {
  const Piece whole = draft.pieces[index];
  std::vector<Cut> cuts;
  for (const Segment& curve : whole.now) {
    cuts.push_back(cut_like(curve, model));
  }
  std::array<Piece, 2> halves = split_sources(draft, whole, cuts);
  const auto count_faults = [&](const std::vector<std::size_t>& window) {
    std::size_t count = 0;
    for (std::size_t m = 0; m < draft.masters(); ++m) {
      count += draft.count_faults(m, window);
    }
    return count;
  };
  const auto around = [&](std::size_t count) {
    std::vector<std::size_t> window;
    for (const auto i :
         {draft.previous(index), std::optional(index),
          count == 2 ? std::optional(index + 1) : std::nullopt, draft.next(index + count - 1)}) {
      if (i && std::ranges::count(window, *i) == 0) {
        window.push_back(*i);
      }
    }
    return window;
  };
  const std::size_t faults = count_faults(around(1));
  const auto place = draft.pieces.begin() + static_cast<std::ptrdiff_t>(index);
  draft.pieces.insert(place, whole);
  for (const Snap& snap : snaps) {
    for (std::size_t m = 0; m < cuts.size(); ++m) {
      std::tie(halves[0].now[m], halves[1].now[m]) = snapped_halves(whole.now[m], cuts[m], snap);
    }
    draft.pieces[index] = halves[0];
    draft.pieces[index + 1] = halves[1];
    if (draft.prove(draft.pieces[index]) && draft.prove(draft.pieces[index + 1]) &&
        (&snap == &snaps.back() || count_faults(around(2)) < faults)) {
      if (const auto after = draft.next(index + 1)) {
        draft.pieces[*after].starts_implied = false;
      }
      return true;
    }
  }
  draft.pieces.erase(draft.pieces.begin() + static_cast<std::ptrdiff_t>(index));
  draft.pieces[index] = whole;
  return false;
}

}  // namespace

bool remove_zero_lengths(Draft& draft) {
  const std::vector<bool> found = draft.found_in_all(checks::find_zero_length_segments);
  const auto count = static_cast<std::size_t>(std::ranges::count(found, true));
  if (count == 0 || count == found.size()) {
    return false;
  }
  std::vector<Piece> kept;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (!found[i]) {
      const bool follows_point = found[draft.previous(i).value_or(i)];
      kept.emplace_back(draft.pieces[i]).starts_implied &= !follows_point;
    }
  }
  draft.pieces = std::move(kept);
  return true;
}

bool straighten_flat_curves(Draft& draft) {
  const std::vector<bool> found = draft.found_in_all(checks::find_flat_curves);
  bool has_changed = false;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const bool is_in_spline =
        draft.pieces[i].starts_implied || draft.pieces[draft.next(i).value_or(i)].starts_implied;
    if (found[i] && !is_in_spline) {
      Piece line = draft.pieces[i];
      for (Segment& segment : line.now) {
        segment = Line{start_point(segment), end_point(segment)};
      }
      if (draft.prove(line)) {
        draft.pieces[i] = std::move(line);
        has_changed = true;
      }
    }
  }
  return has_changed;
}

bool join_collinear_lines(Draft& draft) {
  const std::vector<bool> found = draft.found_in_all(checks::find_collinear_lines);
  if (std::ranges::count(found, true) == 0) {
    return false;
  }
  const auto try_join = [&](Piece& first, const Piece& second) {
    if (first.sources[0].size() + second.sources[0].size() > most_joined) {
      return false;
    }
    Piece both = joined(first, second);
    const bool is_near = draft.prove(both);
    if (is_near) {
      first = std::move(both);
    }
    return is_near;
  };
  // A closed contour needs three sides to hold anything.
  const std::size_t least = draft.is_closed() ? 3 : 1;
  std::vector<Piece> kept;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const bool may_go = i > 0 && found[i] && kept.size() + found.size() - i > least;
    if (!may_go || !try_join(kept.back(), draft.pieces[i])) {
      kept.push_back(draft.pieces[i]);
    }
  }
  if (found[0] && draft.is_closed() && kept.size() > least && try_join(kept.back(), kept[0])) {
    kept.erase(kept.begin());
  }
  draft.pieces = std::move(kept);
  return draft.pieces.size() < found.size();
}

// A curve with several missing extrema gets one in each round.
bool add_extrema(Draft& draft, const Snaps& snaps) {
  std::map<std::size_t, Cut, std::greater<>> cuts;
  for (std::size_t m = 0; m < draft.masters(); ++m) {
    for (const Finding& finding : draft.find(m, checks::find_missing_extrema)) {
      const Segment& curve = draft.pieces[finding.place->segment].now[m];
      const double t = nearest(curve, finding.point).t;
      if (t > least_part && t < 1 - least_part && cuts.size() < most_splits) {
        cuts.emplace(finding.place->segment, Cut{t, turning_axis(curve, t)});
      }
    }
  }
  bool has_changed = false;
  for (const auto& [index, cut] : cuts) {
    has_changed = split_piece(draft, index, cut, snaps) || has_changed;
  }
  return has_changed;
}

}  // namespace courbe::mending
