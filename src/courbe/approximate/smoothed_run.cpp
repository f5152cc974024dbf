// The turn at a station is the angle between the chords to points a fixed length before and after
// it. A corner is a station whose turn is large, stays large with shorter chords, and is the
// largest nearby. Elsewhere the direction comes from a parabola that is fitted to the points around
// the station.
#include "courbe/approximate/smoothed_run.hpp"

#include <array>

#include "courbe/approximate/greedy.hpp"

namespace courbe::detail {
namespace {

/// Noise of one tolerance turns an arm of this many tolerances by a few degrees only.
constexpr double arm_in_tolerances = 8;

bool is_line(const Segment& segment) { return std::holds_alternative<Line>(segment); }

}  // namespace

/// A parabola fitted about a station.
struct SmoothedRun::Trend {
  Knot knot;
  double scatter = 0;  ///< the root mean square of the sideways errors
};

SmoothedRun::SmoothedRun(Run run, bool closed, double tolerance, double corner, bool edges_count)
    : run_(run), closed_(closed), edges_count_(edges_count), tolerance_(tolerance) {
  stations_.push_back({0, start_point(run.front())});
  for (std::size_t i = 1; i <= run.size(); ++i) {
    const Point point = end_point(run[i - 1]);
    const double step = distance(stations_.back().point, point);
    if (i == run.size() || step >= tolerance || bounds(run[i]).longer_side() >= 2 * tolerance ||
        bounds(run[i - 1]).longer_side() >= 2 * tolerance) {
      stations_.push_back({i, point, stations_.back().travelled + step});
    }
  }
  find_corners(to_radians(corner));
  measure_room();
}

double SmoothedRun::reach() const {
  return std::min(arm_in_tolerances * tolerance_, stations_.back().travelled / 8);
}

Point SmoothedRun::point_at_length(double travelled) const {
  const double whole = stations_.back().travelled;
  travelled = closed_ && whole > 0 ? travelled - whole * std::floor(travelled / whole) : travelled;
  const auto to = std::ranges::upper_bound(stations_.begin() + 1, stations_.end() - 1, travelled,
                                           {}, &Station::travelled);
  const Station& from = to[-1];
  const double span = to->travelled - from.travelled;
  const double t = span > 0 ? std::clamp((travelled - from.travelled) / span, 0.0, 1.0) : 0;
  return to->node == from.node + 1 ? point_at(run_[from.node], t) : lerp(from.point, to->point, t);
}

double SmoothedRun::turn(std::size_t station, double arm) const {
  const Station& at = stations_[station];
  const Point in = at.point - point_at_length(at.travelled - arm);
  const Point out = point_at_length(at.travelled + arm) - at.point;
  return in == Point{} || out == Point{} ? 0 : std::abs(turn_angle(in, out));
}

std::pair<double, double> SmoothedRun::arms(std::size_t station) const {
  const auto after = [&](std::size_t i) {
    return stations_[i + 1].travelled - stations_[i].travelled;
  };
  return {after((station + last() - 1) % last()), after(station % last())};
}

const Segment& SmoothedRun::arriving(std::size_t station) const {
  return run_[(node(station) + run_.size() - 1) % run_.size()];
}

const Segment& SmoothedRun::leaving(std::size_t station) const {
  return run_[node(station) % run_.size()];
}

/// There an arm is cut short, and noise alone may turn it any way.
bool SmoothedRun::is_near_an_end(std::size_t station) const {
  const auto is_near = [&](const Station& end) {
    return std::abs(stations_[station].travelled - end.travelled) < reach() &&
           distance(stations_[station].point, end.point) < std::min(2.5 * tolerance_, reach() / 2);
  };
  return !closed_ && (is_near(stations_.front()) || is_near(stations_.back()));
}

/// Whether a long gap that took the direction of the short ones beside it would bulge by more than
/// those are long.
bool SmoothedRun::would_swing_out(std::size_t station) const {
  constexpr double bulge = 4.0 / 27;  // of a cubic, over its length and the sine at one end
  const auto [before, after] = arms(station);
  const double shorter = std::max(std::min(before, after), tolerance_);
  const double longer = std::max(before, after);
  return longer > uneven_spacing * shorter &&
         bulge * longer * std::sin(std::min(turn(station, std::max(shorter, reach())), pi / 2)) >
             std::max(shorter, 2 * tolerance_);
}

void SmoothedRun::find_corners(double corner) {
  // A curve turns half as much over half the length; a corner turns as much.
  constexpr double abrupt = 0.65;
  constexpr double rival_reach = 0.7;  // of the arm: within this, only the sharpest is a corner
  constexpr std::size_t max_rivals = 32;
  std::vector<double> sharpness(last());
  for (std::size_t i = closed_ ? 0 : 1; i < last(); ++i) {
    const double wide = turn(i, reach());
    sharpness[i] =
        wide > corner && !is_near_an_end(i) && turn(i, reach() / 2) > abrupt * wide ? wide : 0;
    const double own = to_radians(turn_between(arriving(i), leaving(i)));
    const double shorter = std::min(arms(i).first, arms(i).second);
    // A smooth curve would pass the middle of such chords at this distance.
    stations_[i].corner = edges_count_ ? shorter * own / 8 > tolerance_ : would_swing_out(i);
  }
  const auto is_sharpest = [&](std::size_t i, std::size_t step) {
    for (std::size_t k = (i + step) % last(), seen = 0;
         k != i && ++seen <= max_rivals &&
         distance(stations_[k].point, stations_[i].point) < rival_reach * reach();
         k = (k + step) % last()) {
      if (sharpness[k] > sharpness[i] || (sharpness[k] == sharpness[i] && k < i)) {
        return false;
      }
    }
    return true;
  };
  for (std::size_t i = 0; i < last(); ++i) {
    if (sharpness[i] > 0 && is_sharpest(i, 1) && is_sharpest(i, last() - 1)) {
      stations_[i].corner = true;
      sharpen(i);
    }
  }
  stations_.back().corner = stations_.front().corner = stations_.front().corner || !closed_;
}

/// Moves a corner to the very tip, which may be a node between stations.
void SmoothedRun::sharpen(std::size_t station) {
  if (station == 0) {
    return;
  }
  Station& at = stations_[station];
  const Point outwards = unit(at.point - point_at_length(at.travelled - reach())) +
                         unit(at.point - point_at_length(at.travelled + reach()));
  for (std::size_t i = node(station - 1) + 1; i < node(station + 1); ++i) {
    if (dot(start_point(run_[i]) - at.point, outwards) > 0) {
      at.node = i;
      at.point = start_point(run_[i]);
    }
  }
}

void SmoothedRun::measure_room() {
  for (int lap = 0; lap < 2; ++lap) {
    for (std::size_t i = 0; i <= last(); ++i) {
      for (const auto& [here, other] : {std::pair(i, i - 1), {last() - i, last() - i + 1}}) {
        Station& at = stations_[here];
        const Station& near = stations_[i == 0 ? last() - here : other];
        const double step = i == 0 ? 0 : std::abs(at.travelled - near.travelled);
        at.room = at.corner ? 0 : std::min(at.room, near.room + step);
      }
    }
  }
}

// Least squares on even steps, by the orthogonal polynomials 1, k and k² - 24.
SmoothedRun::Trend SmoothedRun::trend(std::size_t station, double window) const {
  constexpr int half = 8;
  const Station& at = stations_[station];
  std::array<Point, 2 * half + 1> offsets;
  Point mean;
  Point slope;
  Point bend;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const double k = static_cast<double>(i) - half;
    offsets[i] = point_at_length(at.travelled + window * k / half) - at.point;
    mean += offsets[i] / 17;
    slope += k * offsets[i] / 408;
    bend += (k * k - 24) * offsets[i] / 7752;
  }
  const Point normal = perpendicular(unit(slope));
  double sum = 0;
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const double k = static_cast<double>(i) - half;
    sum += square(dot(normal, offsets[i] - mean - (k * k - 24) * bend));
  }
  const double shift = std::clamp(dot(normal, mean - 24 * bend), -tolerance_ / 2, tolerance_ / 2);
  return {{at.point + shift * normal, unit(slope)}, std::sqrt(sum / 17)};
}

/// The window widens for as long as a parabola leaves no more than the noise.
SmoothedRun::Knot SmoothedRun::smoothed_knot(std::size_t station) const {
  const double room = std::min(stations_[station].room, stations_.back().travelled / 4);
  Trend best = trend(station, std::min(reach(), room));
  constexpr double scatter_growth = 1.4;
  constexpr double least_noise = 0.02;  // in tolerances
  const double noise = std::max(scatter_growth * best.scatter, least_noise * tolerance_);
  for (double window = 2 * reach(); window <= std::min(8 * reach(), room); window *= 2) {
    const Trend wider = trend(station, window);
    if (!(wider.scatter < noise)) {
      break;
    }
    best = wider;
  }
  return best.knot;
}

SmoothedRun::Knot SmoothedRun::knot(std::size_t station) const {
  const Station& at = stations_[station];
  const Segment& in = arriving(station);
  const Segment& out = leaving(station);
  const auto [before, after] = arms(station);
  if (std::max(before, after) < reach()) {
    const Knot smoothed = smoothed_knot(station);
    const bool may_move = is_line(in) && is_line(out) && station % last() != 0;
    return {may_move ? smoothed.point : at.point, smoothed.direction};
  }
  if (!is_line(in) || !is_line(out)) {
    return {at.point, is_line(in)    ? end_tangent(in)
                      : is_line(out) ? start_tangent(out)
                                     : unit(end_tangent(in) + start_tangent(out))};
  }
  const Point back = at.point - point_at_length(at.travelled - std::max(before, reach()));
  const Point ahead = point_at_length(at.travelled + std::max(after, reach())) - at.point;
  if (edges_count_ && std::max(before, after) > 3 * std::min(before, after)) {
    return {at.point, unit(before > after ? back : ahead)};  // a straight side meets a curve
  }
  return {at.point, unit(norm(ahead) * unit(back) + norm(back) * unit(ahead))};
}

}  // namespace courbe::detail
