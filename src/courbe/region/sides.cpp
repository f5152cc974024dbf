// Between two neighbouring spokes lies a quadrilateral, and these add up to the side of a stroke:
// the spokes that they share cancel, and the line of their tips is left. Where the path bends more
// tightly than the spokes are long, two spokes cross, and the triangle beyond the crossing would
// count against the rest. There the edge goes by way of the crossings, and that triangle becomes a
// ring of its own, turned the right way round.

#include "courbe/region/sides.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "courbe/approximate/greedy.hpp"
#include "courbe/construct/cubic_fit.hpp"
#include "courbe/geometry/shapes.hpp"
#include "courbe/geometry/travel.hpp"

namespace courbe::regions {
namespace {

/// Of the tolerance, for the cubics of an offset. The rest is for making them meet.
constexpr double fit_share = 0.3;

Point right_of(Point direction) { return -perpendicular(unit(direction)); }

const Arc* circular_arc(const Segment& segment) {
  const auto* arc = std::get_if<Arc>(&segment);
  return arc != nullptr && arc->radii.x == arc->radii.y ? arc : nullptr;
}

/// Where the spokes cross, if they do within `reach`.
std::optional<Point> spoke_crossing(const Spoke& a, const Spoke& b, double reach) {
  const double turn = cross(a.normal, b.normal);
  if (!(turn < 0)) {
    return std::nullopt;
  }
  const double on_a = std::max(cross(b.at - a.at, b.normal) / turn, 0.0);
  const double on_b = std::max(cross(b.at - a.at, a.normal) / turn, 0.0);
  return on_a + on_b < 2 * reach ? std::optional(midpoint(a.tip(on_a), b.tip(on_b))) : std::nullopt;
}

void extend(Ring& ring, Point from, Point to, double moved) {
  if (from != to) {
    ring.curves.push_back({Line{from, to}, Curve::Origin::made, moved});
  }
}

}  // namespace

SideWriter::SideWriter(double reach, LineJoin join, double miter_limit, double tolerance)
    : reach_(reach),
      join_(join),
      miter_limit_(miter_limit),
      tolerance_(tolerance),
      flatness_(flatness_share * tolerance) {}

std::vector<Leg> SideWriter::legs_of(std::span<const Curve> curves) {
  const double negligible = 1e-6 * flatness_;
  std::vector<Leg> legs;
  for (const Curve& curve : curves) {
    const Segment& segment = curve.segment;
    const Spoke first{start_point(segment), right_of(start_tangent(segment, negligible))};
    const Spoke last{end_point(segment), right_of(end_tangent(segment, negligible))};
    if (first.normal == Point{} || last.normal == Point{}) {
      continue;
    }
    Leg& leg = legs.emplace_back(Leg{curve, {first, last}});
    if (!std::holds_alternative<Line>(segment) && circular_arc(segment) == nullptr) {
      add_spokes(segment, leg.spokes);
    }
    if ((spokes_made_ += leg.spokes.size()) > max_chords / 4) {
      throw too_many_pieces;
    }
  }
  return legs;
}

// Half of the flatness goes to the path's own chords, and half to the turn between two spokes.
void SideWriter::add_spokes(const Segment& segment, std::vector<Spoke>& spokes) {
  constexpr double least_step = 1e-7;  // of t; a turn within less is a cusp
  constexpr double least_steps = 4;
  constexpr double most_spokes = 200'000;
  const double most_turn = std::min(2 * std::sqrt(flatness_ / reach_), pi / 8);
  const double steps =
      std::max(std::ceil(std::sqrt(max_bend(segment) / (4 * flatness_))), least_steps);
  if (!(steps + 2 * pi / most_turn < most_spokes)) {
    throw too_many_pieces;
  }
  const Spoke last = spokes.back();
  spokes.pop_back();
  const auto spoke_at = [&](double t) {
    const Point normal = right_of(derivative_at(segment, t));
    return t == 1 ? last
                  : Spoke{point_at(segment, t), normal == Point{} ? spokes.back().normal : normal};
  };
  double step = 1 / steps;
  for (double t = 0; t < 1;) {
    const double to = t + step > 1 - least_step / 2 ? 1 : t + step;
    const Spoke before = spokes.back();
    const Spoke next = spoke_at(to);
    const double turn = turn_angle(before.normal, next.normal);
    const Point middle = spoke_at((t + to) / 2).normal;
    if (step > least_step &&
        std::abs(turn_angle(before.normal, middle)) + std::abs(turn_angle(middle, next.normal)) >
            most_turn) {
      step /= 2;
      continue;
    }
    const double parts = std::ceil(std::abs(turn) / most_turn);
    for (double i = 1; i < parts; ++i) {
      spokes.push_back(
          {before.at, Affine::rotation(to_degrees(turn * i / parts)).linear(before.normal)});
    }
    spokes.push_back(next);
    if (static_cast<double>(spokes.size()) > 4 * most_spokes) {
      throw too_many_pieces;
    }
    t = to;
    step = std::min(1.5 * step, 1 / steps);
  }
}

void SideWriter::turn_round(std::vector<Leg>& legs) {
  std::ranges::reverse(legs);
  for (Leg& leg : legs) {
    leg.curve.segment = reversed(leg.curve.segment);
    std::ranges::reverse(leg.spokes);
    for (Spoke& spoke : leg.spokes) {
      spoke.normal = -spoke.normal;
    }
  }
}

void SideWriter::side(std::span<const Leg> legs, bool closed) {
  pen_ = legs[0].spokes[0].tip(reach_);
  for (std::size_t i = 0; i < legs.size(); ++i) {
    along(legs[i]);
    if (i + 1 < legs.size() || closed) {
      // If every corner of a small ring were cut, its middle would be left out.
      join(legs[i], legs[(i + 1) % legs.size()], i + 1 < legs.size());
    }
  }
}

void SideWriter::join(const Leg& before, const Leg& after, bool may_cut_corner) {
  const Spoke& in = before.spokes.back();
  const Spoke& out = after.spokes.front();
  const Point to = out.tip(reach_);
  const double gap = distance(pen_, to);
  const double turn = cross(in.normal, out.normal);
  const double cosine = dot(in.normal, out.normal);
  if (gap <= flatness_ / 16) {
    line_to(to);
  } else if (turn < 0 || (turn == 0 && cosine > 0)) {
    // On the inside, the triangle of the two spokes can be left out if both legs cover it.
    const auto covers = [&](const Leg& leg) {
      return std::holds_alternative<Line>(leg.curve.segment) &&
             distance(leg.spokes[0].at, leg.spokes[1].at) >= gap;
    };
    if (!may_cut_corner || cosine < 0 || !covers(before) || !covers(after)) {
      line_to(in.at);
    }
    line_to(to);
    // At a cusp, rounding decides which side is the inside. A whole disc is right for both.
    if (constexpr double turned_back = -0.99; join_ == LineJoin::round && cosine < turned_back) {
      Ring& disc = rings_.emplace_back();
      for (const Segment& quarter : ellipse(in.at, {reach_, reach_})) {
        disc.curves.push_back({quarter});
      }
    }
  } else if (join_ == LineJoin::round) {
    add(Arc{pen_, to, {reach_, reach_}, 0, false, true});
  } else {
    if (join_ == LineJoin::miter && square(miter_limit_) * (1 + cosine) >= 2) {
      line_to(in.at + reach_ / (1 + cosine) * (in.normal + out.normal));
    }
    line_to(to);
  }
}

void SideWriter::cap(const Spoke& end, LineCap style) {
  const Point to = Spoke{end.at, -end.normal}.tip(reach_);
  pen_ = end.tip(reach_);
  if (style == LineCap::round) {
    add(Arc{pen_, to, {reach_, reach_}, 0, false, true});
    return;
  }
  if (style == LineCap::square) {
    const Point ahead = reach_ * perpendicular(end.normal);
    line_to(pen_ + ahead);
    line_to(to + ahead);
  }
  line_to(to);
}

void SideWriter::along(const Leg& leg) {
  if (std::holds_alternative<Line>(leg.curve.segment)) {
    line_to(leg.spokes.back().tip(reach_), leg.curve.moved);
  } else if (const Arc* arc = circular_arc(leg.curve.segment)) {
    along_arc(*arc, leg);
  } else {
    along_curve(leg);
  }
}

void SideWriter::along_arc(const Arc& arc, const Leg& leg) {
  const Point to = leg.spokes.back().tip(reach_);
  const double radius = drawn_radii(arc).x + (arc.positive ? reach_ : -reach_);
  const Segment edge = arc_or_line({pen_, to, {radius, radius}, 0, arc.large, arc.positive});
  if (std::abs(radius) < flatness_ / 16) {
    line_to(to, leg.curve.moved);
  } else if (radius > 0) {
    add(edge, leg.curve.moved);
  } else {
    const Point centre = frame(arc).centre();
    fold(leg.spokes.front(), {&centre, 1}, leg.spokes.back(),
         {{{reversed(edge), Curve::Origin::made, leg.curve.moved}}});
  }
}

void SideWriter::along_curve(const Leg& leg) {
  const std::span<const Spoke> spokes = leg.spokes;
  const double moved = leg.curve.moved + flatness_;
  const auto crossing_after = [&](std::size_t i) {
    return spoke_crossing(spokes[i], spokes[i + 1], reach_);
  };
  for (std::size_t from = 0, to = 0; from + 1 < spokes.size(); from = to) {
    const bool folds = crossing_after(from).has_value();
    std::vector<Point> centres;
    for (; to + 1 < spokes.size() && crossing_after(to).has_value() == folds; ++to) {
      centres.push_back(crossing_after(to).value_or(Point{}));
    }
    const auto stretch = spokes.subspan(from, to - from + 1);
    if (folds) {
      Ring far_edge;
      fit(stretch, true, moved, far_edge);
      reverse(far_edge);
      fold(stretch.front(), centres, stretch.back(), std::move(far_edge));
    } else {
      fit(stretch, false, moved, ring_);
      pen_ = stretch.back().tip(reach_);
    }
  }
}

/// Adds few cubics along the tips to `ring`. Beyond a crossing, the tips run `backwards`.
void SideWriter::fit(std::span<const Spoke> spokes, bool backwards, double moved,
                     Ring& ring) const {
  constexpr std::size_t most_points = 16;  // that a cubic is fitted to
  const double limit = fit_share * tolerance_;
  std::vector<Segment> chords;
  for (std::size_t i = 1; i < spokes.size(); ++i) {
    chords.emplace_back(Line{spokes[i - 1].tip(reach_), spokes[i].tip(reach_)});
  }
  const auto ahead = [&](std::size_t i) {
    return (backwards ? -1 : 1) * perpendicular(spokes[i].normal);
  };
  for (std::size_t from = 0; from < chords.size();) {
    const auto attempt = [&](std::size_t to) -> std::optional<Conversion> {
      const Run run = Run(chords).subspan(from, to - from);
      const Line chord{start_point(run.front()), end_point(run.back())};
      const auto leans = [&](std::size_t i) {
        return std::abs(dot(spokes[i].normal, chord.p1 - chord.p0)) > flatness_;
      };
      if (run.size() == 1) {
        return Conversion{{chord}};
      }
      if (auto line =
              leans(from) || leans(to) ? std::nullopt : detail::accepted(run, {chord}, flatness_)) {
        return line;
      }
      std::vector<Point> points;
      for (std::size_t i = 0; i < run.size(); i += 1 + run.size() / most_points) {
        points.push_back(start_point(run[i]));
      }
      points.push_back(chord.p1);
      const auto found = detail::quick_fit_cubic(points, {ahead(from), -ahead(to)}, limit);
      return found.error <= limit ? detail::accepted(run, {found.cubic}, limit) : std::nullopt;
    };
    const auto all = from == 0 ? attempt(chords.size()) : std::nullopt;
    const detail::Reach reach = all ? detail::Reach{chords.size(), *all}
                                    : detail::farthest(from + 1, chords.size(), attempt).value();
    if (const Segment& segment = reach.conversion.segments[0]; start_tangent(segment) != Point{}) {
      ring.curves.push_back({segment, Curve::Origin::made, moved + reach.conversion.deviation});
    }
    from = reach.to;
  }
}

void SideWriter::fold(const Spoke& first, std::span<const Point> centres, const Spoke& last,
                      Ring far_edge) {
  const double moved = centres.size() > 1 ? flatness_ : 0;
  Point from = first.tip(reach_);
  for (std::size_t i = 0; i <= centres.size(); ++i) {
    const Point to = i < centres.size() ? centres[i] : last.tip(reach_);
    extend(far_edge, std::exchange(from, to), to, moved);
    line_to(to, moved);
  }
  if (!far_edge.curves.empty()) {
    rings_.push_back(std::move(far_edge));
  }
}

void SideWriter::line_to(Point to, double moved) {
  extend(ring_, std::exchange(pen_, to), to, moved);
}

void SideWriter::add(const Segment& segment, double moved) {
  ring_.curves.push_back(
      {with_ends(segment, pen_, end_point(segment)), Curve::Origin::made, moved});
  pen_ = end_point(segment);
}

void SideWriter::close_ring() {
  if (!ring_.curves.empty()) {
    rings_.push_back(std::exchange(ring_, {}));
  }
}

}  // namespace courbe::regions
