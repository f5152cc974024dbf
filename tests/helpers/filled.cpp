#include "filled.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "brute_force.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/length.hpp"
#include "curves.hpp"

namespace courbe::test {
namespace {

constexpr int steps_in_curve = 192;

std::size_t count_short(const Path& path, double limit) {
  std::size_t count = 0;
  for (const Contour& contour : path) {
    for (const Segment& segment : contour) {
      count += length(segment) < limit ? 1U : 0U;
    }
  }
  return count;
}

}  // namespace

Polylines::Polylines(const Path& path, bool closes) {
  for (const Contour& contour : path) {
    std::vector<Point>& line = lines.emplace_back(1, contour.start_point());
    for (const Segment& segment : contour) {
      const int steps = std::holds_alternative<Line>(segment) ? 1 : steps_in_curve;
      for (int i = 1; i <= steps; ++i) {
        line.push_back(point_at(segment, static_cast<double>(i) / steps));
      }
    }
    line.push_back(closes ? line.front() : line.back());
  }
}

int Polylines::winding(Point p) const {
  int sum = 0;
  for (const std::vector<Point>& line : lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Point a = line[i - 1];
      const Point b = line[i];
      if ((a.y <= p.y) != (b.y <= p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y)) {
        sum += b.y > a.y ? 1 : -1;
      }
    }
  }
  return sum;
}

bool Polylines::fills(Point p, bool even_odd) const {
  return even_odd ? winding(p) % 2 != 0 : winding(p) != 0;
}

double Polylines::distance(Point p) const {
  double least = infinity;
  for (const std::vector<Point>& line : lines) {
    least = std::min(least, distance_to_polyline(p, line));
  }
  return least;
}

bool Polylines::normal_sweeps(const Path& path, Point p, double reach) {
  constexpr int steps = 600;
  for (const Contour& contour : path) {
    for (const Segment& segment : contour) {
      double before = 0;
      for (int i = 0; i <= steps; ++i) {
        const double t = std::clamp(static_cast<double>(i) / steps, 1e-9, 1 - 1e-9);
        const Point to = p - point_at(segment, t);
        const double ahead = dot(to, derivative_at(segment, t));
        if (before * ahead < 0 && norm(to) < reach) {
          return true;
        }
        before = ahead == 0 ? before : ahead;
      }
    }
  }
  return false;
}

std::string fault_of_region(const Path& result, const Path& source, const Box& box,
                            double tolerance, const Oracle& oracle) {
  constexpr int probes_of_each_kind = 60;
  const Polylines filled(result);
  Random random(1);
  std::vector<Point> probes;
  for (int i = 0; i < probes_of_each_kind; ++i) {
    probes.push_back({random.between(box.min.x, box.max.x), random.between(box.min.y, box.max.y)});
    if (!result.empty()) {
      const Contour& contour = result[static_cast<std::size_t>(i) % result.size()];
      const auto segment = static_cast<std::size_t>(random.below(static_cast<int>(contour.size())));
      probes.push_back(point_at(contour[segment], random.between(0, 1)) +
                       random.point(3 * tolerance));
    }
  }
  for (const Point p : probes) {
    const std::optional<bool> wanted = oracle(p);
    if (wanted && filled.winding(p) != (*wanted ? 1 : 0)) {
      return fmt::format("it winds {} times round {}, {}", filled.winding(p), p.x, p.y);
    }
  }
  for (const PathIntersection& met : self_intersections(result).points) {
    // Contours may touch, at a node or tangentially. Zero at a node, as found to within rounding.
    const auto heading = [&](const PathPlace& place) {
      const Segment segment = result[place.contour][place.segment];
      const double to_node = std::min(distance(met.point, start_point(segment)),
                                      distance(met.point, end_point(segment)));
      return to_node < tolerance / 1000 ? Point{} : unit(derivative_at(segment, place.t));
    };
    if (std::abs(cross(heading(met.first), heading(met.second))) > 1e-5) {
      return fmt::format("it crosses itself at {}, {}", met.point.x, met.point.y);
    }
  }
  return count_short(result, tolerance) > count_short(source, 1.1 * tolerance)
             ? "it has a new short segment"
             : "";
}

}  // namespace courbe::test
