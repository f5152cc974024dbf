#include "helpers/brute_force.hpp"

#include <algorithm>

namespace courbe::test {
namespace {

double farthest(std::span<const Point> points, std::span<const Point> polyline) {
  double most = 0;
  for (const Point p : points) {
    const double gap = distance_to_polyline(p, polyline);
    most = gap <= most ? most : gap;
  }
  return most;
}

/// Points that are `spacing` apart along the run, or a little less.
std::vector<Point> spaced(std::span<const Segment> run, int count, double& spacing) {
  const std::vector<Point> dense = sample(run, 1024);
  double length = 0;
  for (std::size_t i = 1; i < dense.size(); ++i) {
    length += distance(dense[i - 1], dense[i]);
  }
  spacing = length / count;
  std::vector<Point> points{dense.front()};
  double next = spacing;
  double travelled = 0;
  for (std::size_t i = 1; i < dense.size() && length > 0; ++i) {
    const double step = distance(dense[i - 1], dense[i]);
    for (; next < travelled + step; next += spacing) {
      points.push_back(lerp(dense[i - 1], dense[i], (next - travelled) / step));
    }
    travelled += step;
  }
  points.push_back(dense.back());
  return points;
}

}  // namespace

std::vector<Point> sample(std::span<const Segment> run, int steps) {
  std::vector<Point> points{start_point(run.front())};
  for (const Segment& segment : run) {
    for (int i = 1; i <= steps; ++i) {
      points.push_back(point_at(segment, static_cast<double>(i) / steps));
    }
  }
  return points;
}

double distance_to_polyline(Point p, std::span<const Point> polyline) {
  double least = squared_norm(p - polyline[0]);
  for (std::size_t i = 1; i < polyline.size(); ++i) {
    const Point edge = polyline[i] - polyline[i - 1];
    const Point offset = p - polyline[i - 1];
    const double t =
        edge == Point{} ? 0 : std::clamp(dot(offset, edge) / squared_norm(edge), 0.0, 1.0);
    least = std::min(least, squared_norm(offset - t * edge));
  }
  return std::sqrt(least);
}

double sampled_distance(std::span<const Segment> a, std::span<const Segment> b, int steps) {
  // The polylines are finer than the samples, so that their own error hardly counts.
  constexpr int finer = 4;
  return std::max(farthest(sample(a, steps), sample(b, finer * steps)),
                  farthest(sample(b, steps), sample(a, finer * steps)));
}

double sampled_distance(const Path& a, const Path& b, int steps) {
  const auto run = [](const Contour& contour) {
    return contour.empty()
               ? std::vector<Segment>{Line{contour.start_point(), contour.start_point()}}
               : contour.segments();
  };
  double most = a.size() == b.size() ? 0 : infinity;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    const double gap = sampled_distance(run(a[i]), run(b[i]), steps);
    most = gap <= most ? most : gap;
  }
  return most;
}

Bracket sampled_frechet(std::span<const Segment> a, std::span<const Segment> b, int count) {
  double spacing_a = 0;
  double spacing_b = 0;
  const std::vector<Point> p = spaced(a, count, spacing_a);
  const std::vector<Point> q = spaced(b, count, spacing_b);
  std::vector<double> row(q.size(), infinity);
  for (std::size_t i = 0; i < p.size(); ++i) {
    double diagonal = i == 0 ? 0 : infinity;
    double left = infinity;
    for (std::size_t j = 0; j < q.size(); ++j) {
      left = std::max(squared_norm(p[i] - q[j]), std::min({left, diagonal, row[j]}));
      diagonal = row[j];
      row[j] = left;
    }
  }
  const double discrete = std::sqrt(row.back());
  const double slack = (spacing_a + spacing_b) / 2;
  return {discrete - slack, discrete + slack};
}

}  // namespace courbe::test
