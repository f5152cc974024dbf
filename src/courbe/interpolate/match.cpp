#include "courbe/interpolate/match.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "courbe/geometry/area.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/interpolate/blend.hpp"

// Parts are compared by their area, centre and spread, and paired so that the total mismatch is
// least. Contours are compared point by point, for each start and direction that leaves them
// compatible: by where a point is, by the step to the next, and by how the steps turn. The measures
// and their weights follow fontTools' varLib.interpolatable, so that the two tools agree.
namespace courbe {
namespace {

constexpr int chords_per_curve = 3;  ///< enough to tell one part from another
constexpr double step_weight = 3;
constexpr double turn_weight = 4;

/// All are lengths: the signed root of the area, the centre, the spreads in x and y, and the slant.
using Profile = std::array<double, 6>;

double signed_root(double value) { return std::copysign(std::sqrt(std::abs(value)), value); }

Profile profile_of(Part part) {
  if (part.empty()) {
    return {};
  }
  const Point origin = part[0].start_point();
  double area = 0;
  double xy = 0;
  Point first;
  Point second;
  for (const Contour& contour : part) {
    Point a = contour.start_point() - origin;
    const auto chord_to = [&](Point end) {
      const Point b = end - origin;
      const double triangle = cross(a, b) / 2;
      area += triangle;
      first += triangle / 3 * (a + b);
      second += triangle / 6 *
                Point{a.x * a.x + a.x * b.x + b.x * b.x, a.y * a.y + a.y * b.y + b.y * b.y};
      xy += triangle / 12 * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y);
      a = b;
    };
    contour.visit([&]<class Kind>(const Kind& segment) {
      const int chords = std::is_same_v<Kind, Line> ? 1 : chords_per_curve;
      for (int i = 1; i <= chords; ++i) {
        chord_to(point_at(segment, static_cast<double>(i) / chords));
      }
    });
    chord_to(contour.start_point());
  }
  if (area == 0) {
    return {0, origin.x, origin.y, 0, 0, 0};
  }
  const Point centre = first / area;
  const Point spread{std::sqrt(std::abs(second.x / area - square(centre.x))),
                     std::sqrt(std::abs(second.y / area - square(centre.y)))};
  const double covariance = xy / area - centre.x * centre.y;
  const double slant =
      spread.x * spread.y > 0 ? std::clamp(covariance / (spread.x * spread.y), -1.0, 1.0) : 0;
  return {signed_root(area), origin.x + centre.x, origin.y + centre.y,
          2 * spread.x,      2 * spread.y,        slant * std::sqrt(std::abs(area))};
}

double gap_between(const Profile& a, const Profile& b) {
  double sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    sum += square(a[k] - b[k]);
  }
  return sum;
}

OrderMatch in_order(std::size_t count) {
  OrderMatch match{std::vector<std::size_t>(count)};
  std::iota(match.partners.begin(), match.partners.end(), std::size_t{0});
  return match;
}

OrderMatch pair_profiles(const std::vector<Profile>& first, const std::vector<Profile>& second) {
  const std::size_t count = first.size();
  std::vector<double> costs(count * count);
  bool each_is_nearest = true;
  for (std::size_t i = 0; i < count; ++i) {
    const std::span row(&costs[i * count], count);
    for (std::size_t j = 0; j < count; ++j) {
      row[j] = gap_between(first[i], second[j]);
    }
    each_is_nearest = each_is_nearest && row[i] <= std::ranges::min(row);
  }
  if (each_is_nearest || !std::isfinite(std::accumulate(costs.begin(), costs.end(), 0.0))) {
    return in_order(count);
  }
  OrderMatch match{cheapest_pairing(costs, count)};
  double best = 0;
  double present = 0;
  for (std::size_t i = 0; i < count; ++i) {
    best += costs[i * count + match.partners[i]];
    present += costs[i * count + i];
  }
  match.share = best / present;
  return best < present ? match : in_order(count);
}

/// A node or a control point, with what is compared of it.
struct Station {
  Point at;
  bool is_node = false;
  Point step, bend;
  double turn = 0;
};

void measure_steps(std::vector<Station>& stations) {
  const std::size_t count = stations.size();
  for (std::size_t i = 0; i < count; ++i) {
    stations[i].step = stations[i + 1 == count ? 0 : i + 1].at - stations[i].at;
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Point next = stations[i + 1 == count ? 0 : i + 1].step;
    stations[i].bend = next - stations[i].step;
    stations[i].turn = signed_root(cross(stations[i].step, next));
  }
}

std::vector<Station> stations_of(const Contour& contour) {
  std::vector<Station> stations;
  stations.reserve(3 * contour.size());
  contour.visit([&](const auto& segment) {
    stations.push_back({segment.p0, true});
    if constexpr (requires { segment.p2; }) {
      stations.push_back({segment.p1});
    }
    if constexpr (requires { segment.p3; }) {
      stations.push_back({segment.p2});
    }
  });
  measure_steps(stations);
  return stations;
}

/// With `second` begun at station `offset`. Infinite if nodes meet controls, or it passes `limit`.
double mismatch_of(const std::vector<Station>& first, const std::vector<Station>& second,
                   std::size_t offset, double limit) {
  double sum = 0;
  for (const Station& a : first) {
    const Station& b = second[offset];
    offset = offset + 1 == second.size() ? 0 : offset + 1;
    sum += squared_norm(a.at - b.at) + square(step_weight) * squared_norm(a.step - b.step) +
           squared_norm(a.bend - b.bend) + square(turn_weight * (a.turn - b.turn));
    if (a.is_node != b.is_node || sum > limit) {
      return infinity;
    }
  }
  return sum;
}

}  // namespace

// The Hungarian method: rows are added one by one, each along the cheapest path of exchanges that
// ends in a free column. Potentials keep the costs along such paths from being negative.
std::vector<std::size_t> cheapest_pairing(const std::vector<double>& costs, std::size_t count) {
  const std::size_t none = count;
  std::vector<double> row_potential(count);
  std::vector<double> column_potential(count + 1);
  std::vector<std::size_t> row_of(count + 1, none);
  for (std::size_t added = 0; added < count; ++added) {
    std::vector<double> reach(count, infinity);
    std::vector<std::size_t> came_from(count, none);
    std::vector<bool> is_visited(count + 1);
    std::size_t column = none;
    row_of[none] = added;
    while (row_of[column] != none) {
      is_visited[column] = true;
      const std::size_t row = row_of[column];
      std::size_t next = none;
      for (std::size_t j = 0; j < count; ++j) {
        const double cost = costs[row * count + j] - row_potential[row] - column_potential[j];
        if (!is_visited[j] && cost < reach[j]) {
          reach[j] = cost;
          came_from[j] = column;
        }
        next = !is_visited[j] && (next == none || reach[j] < reach[next]) ? j : next;
      }
      const double step = reach[next];
      for (std::size_t j = 0; j <= count; ++j) {
        if (is_visited[j]) {
          row_potential[row_of[j]] += step;
          column_potential[j] -= step;
        } else {
          reach[j] -= step;
        }
      }
      column = next;
    }
    for (; column != none; column = came_from[column]) {
      row_of[column] = row_of[came_from[column]];
    }
  }
  std::vector<std::size_t> partners(count);
  for (std::size_t j = 0; j < count; ++j) {
    partners[row_of[j]] = j;
  }
  return partners;
}

OrderMatch best_order(std::span<const Part> first, std::span<const Part> second) {
  if (first.size() < 2 || first.size() > max_matched_parts) {
    return in_order(first.size());
  }
  std::vector<Profile> ones(first.size());
  std::vector<Profile> others(second.size());
  std::ranges::transform(first, ones.begin(), profile_of);
  std::ranges::transform(second, others.begin(), profile_of);
  OrderMatch match = pair_profiles(ones, others);
  // In a master that runs the other way throughout, holes look like outer contours.
  double reordered = 0;
  double turned = 0;
  for (std::size_t i = 0; i < ones.size(); ++i) {
    Profile other = others[i];
    other[0] = -other[0];
    reordered += gap_between(ones[i], others[match.partners[i]]);
    turned += gap_between(ones[i], other);
  }
  return turned < reordered ? in_order(first.size()) : match;
}

OrderMatch best_order(const Path& first, const Path& second) {
  const auto parts_of = [](const Path& path) {
    std::vector<Part> parts;
    for (const Contour& contour : path) {
      parts.emplace_back(&contour, 1);
    }
    return parts;
  };
  return best_order(parts_of(first), parts_of(second));
}

Contour StartMatch::applied_to(const Contour& second) const {
  return reverses ? reversed(restarted(second, node)) : restarted(second, node);
}

bool strays(const Contour& a, const Contour& b, double limit) {
  const auto leaves = [limit](const Contour& one, const Path& other) {
    return std::any_of(one.begin(), one.end(), [&](const Segment& segment) {
      return nearest(other, start_point(segment))->at.distance > limit ||
             nearest(other, point_at(segment, 0.5))->at.distance > limit;
    });
  };
  return leaves(a, {b}) || leaves(b, {a});
}

bool is_certain(const StartMatch& best, const Contour& first, const Contour& second) {
  const auto area_with = [&](const Contour& other) {
    return std::abs(signed_area(half_way(first, other)));
  };
  return best.share < certain_share ||
         (best.share < 1 &&
          area_with(second) < collapsed_share * area_with(best.applied_to(second)));
}

std::optional<StartMatch> best_start(const Contour& first, const Contour& second) {
  const std::vector<Station> ones = stations_of(first);
  std::vector<Station> others = stations_of(second);
  if (!first.closed() || !second.closed() || ones.size() != others.size() || ones.empty() ||
      ones.size() > max_matched_points) {
    return are_compatible(first, second) ? std::optional(StartMatch{}) : std::nullopt;
  }
  const double present = mismatch_of(ones, others, 0, infinity);
  double least = present;
  StartMatch best;
  for (const bool reverses : {false, true}) {
    if (reverses) {
      std::reverse(others.begin() + 1, others.end());
      measure_steps(others);
    }
    for (std::size_t offset = 0, node = 0; offset < others.size(); ++offset) {
      if (!others[offset].is_node) {
        continue;
      }
      if (const double cost = mismatch_of(ones, others, offset, least); cost < least) {
        least = cost;
        best = {reverses && node > 0 ? second.size() - node : node, reverses, cost / present};
      }
      ++node;
    }
  }
  return least < infinity ? std::optional(best) : std::nullopt;
}

}  // namespace courbe
