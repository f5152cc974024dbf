// Strokes and offsets, as the union of the sides that sides.cpp draws.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "courbe/approximate/greedy.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/travel.hpp"
#include "courbe/region/sides.hpp"

namespace courbe {
namespace regions {
namespace {

constexpr double max_dashes = 200'000;

/// A part of a contour that is stroked in one go.
struct Dash {
  std::vector<Curve> curves;
  Spoke start;  ///< which gives the caps their direction if it has no length
  bool closed = false;
};

/// A handle that rounding has left just beside its node would swing the normal round at the very
/// end, and put a bump on a cap. Browsers take it as retracted.
Contour without_stray_handles(const Contour& contour, double tolerance) {
  constexpr double share_of_chord = 1e-3;
  Contour result(contour.start_point());
  for (Segment segment : contour) {
    const double stray =
        std::min(flatness_share * tolerance,
                 share_of_chord * distance(start_point(segment), end_point(segment)));
    const auto retract = [stray](Point& handle, Point node) {
      handle = distance(handle, node) < stray ? node : handle;
    };
    if (auto* cubic = std::get_if<Cubic>(&segment)) {
      retract(cubic->p1, cubic->p0);
      retract(cubic->p2, cubic->p3);
    } else if (auto* quadratic = std::get_if<Quadratic>(&segment)) {
      retract(quadratic->p1, quadratic->p0);
      retract(quadratic->p1, quadratic->p2);
    }
    result.append(segment);
  }
  result.close(contour.closure());
  return result;
}

Dash undashed(const Contour& contour) {
  Dash dash{{}, {contour.start_point(), {0, -1}}, contour.closed()};
  for (const Segment& segment : contour) {
    dash.curves.push_back({segment});
  }
  return dash;
}

/// Cuts contours into the dashes of a pattern.
class Dasher {
 public:
  explicit Dasher(const Dashes& dashes) : pattern_(dashes.lengths) {
    if (pattern_.size() % 2 == 1) {
      pattern_.insert(pattern_.end(), dashes.lengths.begin(), dashes.lengths.end());
    }
    period_ = std::accumulate(pattern_.begin(), pattern_.end(), 0.0);
    if (period_ > 0) {
      phase_ = dashes.offset - period_ * std::floor(dashes.offset / period_);
    }
  }

  std::vector<Dash> cut(const Contour& contour) {
    if (!(period_ > 0 && period_ < infinity)) {
      return {undashed(contour)};
    }
    std::vector<double> ends{0};
    for (const Segment& segment : contour) {
      ends.push_back(ends.back() + length(segment));
    }
    const double whole = ends.back();
    if (!((count_ += (whole / period_ + 2) * static_cast<double>(pattern_.size())) <
          2 * max_dashes) ||
        !(phase_ >= 0 && phase_ <= period_)) {
      throw Failure{"it has too many dashes"};
    }
    const double noise = 1e-9 * whole;
    std::vector<Dash> dashes;
    bool starts_drawn = false;
    bool ends_drawn = false;
    double from = -phase_;
    for (std::size_t i = 0; from < whole - noise || from <= 0; i = (i + 2) % pattern_.size()) {
      const double to = from + pattern_[i];
      if (to > noise || from >= -noise) {
        starts_drawn |= from <= noise && to > noise;
        ends_drawn = to >= whole - noise;
        dashes.push_back(contour.empty() ? undashed(contour)
                                         : between(contour, ends, std::max(from, 0.0), to, noise));
      }
      from = to + pattern_[i + 1];
    }
    // A dash that runs through the start of a closed contour has a join there.
    if (contour.closed() && starts_drawn && ends_drawn) {
      if (dashes.size() == 1) {
        return {undashed(contour)};
      }
      std::ranges::move(dashes.front().curves, std::back_inserter(dashes.back().curves));
      dashes.erase(dashes.begin());
    }
    return dashes;
  }

 private:
  /// `ends` has the length up to each node.
  static Dash between(const Contour& contour, const std::vector<double>& ends, double from,
                      double to, double noise) {
    auto i = static_cast<std::size_t>(
        std::upper_bound(ends.begin() + 1, ends.end() - 1, from + noise) - ends.begin() - 1);
    double t = parameter_at_length(contour[i], from - ends[i]);
    const Point along = unit(detail::direction_at(contour[i], t));
    Dash dash{{},
              {point_at(contour[i], t), along == Point{} ? Point{0, -1} : -perpendicular(along)}};
    for (; i < contour.size() && std::max(from, ends[i]) < to - noise; ++i, t = 0) {
      const double end =
          to >= ends[i + 1] - noise ? 1 : parameter_at_length(contour[i], to - ends[i]);
      dash.curves.push_back({part(contour[i], t, end)});
    }
    return dash;
  }

  std::vector<double> pattern_;
  double period_ = 0, phase_ = 0;
  double count_ = 0;  ///< of the dashes and gaps so far
};

/// One line for each run of tiny lines that is nearly straight. Their sides would cross each other
/// very often. With round joins, an offset moves no farther than the line that it is made from.
std::vector<Curve> without_fine_detail(const std::vector<Curve>& curves, double tolerance) {
  constexpr double detail_share = 0.125;
  std::vector<Curve> result;
  for (std::size_t first = 0; first < curves.size();) {
    std::vector<Segment> lines;
    double moved = 0;
    for (; first < curves.size(); ++first) {
      const auto* line = std::get_if<Line>(&curves[first].segment);
      if (line == nullptr || distance(line->p0, line->p1) >= tolerance) {
        break;
      }
      lines.emplace_back(*line);
      moved = std::max(moved, curves[first].moved);
    }
    if (lines.size() < 2) {
      first -= lines.size();
      result.push_back(curves[first++]);
      continue;
    }
    for (std::size_t from = 0; from < lines.size();) {
      const detail::Reach reach =
          detail::farthest(from + 1, lines.size(), [&](std::size_t to) {
            const Run run = Run(lines).subspan(from, to - from);
            const Line chord{start_point(run.front()), end_point(run.back())};
            return run.size() == 1 ? Conversion{{chord}}
                                   : detail::accepted(run, {chord}, detail_share * tolerance);
          }).value();
      result.push_back(
          {reach.conversion.segments[0], Curve::Origin::made, moved + reach.conversion.deviation});
      from = reach.to;
    }
  }
  return result;
}

void draw_dash(const Dash& dash, LineCap cap, SideWriter& writer) {
  std::vector<Leg> legs = writer.legs_of(dash.curves);
  if (legs.empty() && cap != LineCap::butt) {
    writer.cap(dash.start, cap);
    writer.cap({dash.start.at, -dash.start.normal}, cap);
  }
  for (int side = 0; side < 2 && !legs.empty(); ++side) {
    writer.side(legs, dash.closed);
    if (dash.closed) {
      writer.close_ring();
    } else {
      writer.cap(legs.back().spokes.back(), cap);
    }
    SideWriter::turn_round(legs);
  }
  writer.close_ring();
}

}  // namespace
}  // namespace regions

std::optional<Path> cut_into_dashes(const Path& path, const Dashes& dashes) {
  using namespace regions;
  Region region = attempt([&] {
    Dasher dasher(dashes);
    Region all;
    for (const Contour& contour : path) {
      for (const Dash& dash : dasher.cut(contour)) {
        Contour& line = all.path.emplace_back(dash.start.at);
        for (const Curve& curve : dash.curves) {
          line.append(curve.segment);
        }
        if (dash.closed) {
          line.close();
        }
      }
    }
    return all;
  });
  return region.failure.empty() ? std::optional(std::move(region.path)) : std::nullopt;
}

Region stroke_region(const Path& path, const Stroke& stroke, const Dashes& dashes,
                     double tolerance) {
  using namespace regions;
  return attempt([&] {
    if (!is_finite(path) || !std::isfinite(stroke.width)) {
      throw Failure{"it has numbers that are not finite"};
    }
    SideWriter writer(stroke.width / 2, stroke.join, stroke.miter_limit, tolerance);
    Dasher dasher(dashes);
    for (const Contour& contour : path) {
      if (stroke.width > 0 && (!contour.empty() || contour.closed())) {
        for (const Dash& dash : dasher.cut(without_stray_handles(contour, tolerance))) {
          draw_dash(dash, stroke.cap, writer);
        }
      }
    }
    return region_of(resolve(std::move(writer).take(), {}, tolerance));
  });
}

// To shrink a shape is to grow what lies round it, whose boundary runs the other way.
Region offset(const Shape& shape, double distance, LineJoin join, double miter_limit,
              double tolerance) {
  using namespace regions;
  constexpr double union_share = 0.25;  // of the tolerance, for removing the overlaps first
  return attempt([&] {
    if (distance == 0) {
      return unite({&shape, 1}, tolerance);
    }
    SideWriter writer(std::abs(distance), join, miter_limit, tolerance);
    for (const Ring& ring : resolve(shape, union_share * tolerance)) {
      const bool hides_detail = join == LineJoin::round && std::abs(distance) > tolerance;
      std::vector<Leg> legs =
          writer.legs_of(hides_detail ? without_fine_detail(ring.curves, tolerance) : ring.curves);
      if (distance < 0) {
        SideWriter::turn_round(legs);
      }
      if (!legs.empty()) {
        writer.side(legs, true);
        writer.close_ring();
      }
    }
    Rings rings = std::move(writer).take();
    if (distance < 0) {
      std::ranges::for_each(rings, regions::reverse);
    }
    return region_of(resolve(std::move(rings), {}, tolerance));
  });
}

}  // namespace courbe
