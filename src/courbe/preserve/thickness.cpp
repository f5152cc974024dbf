#include "courbe/preserve/thickness.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "courbe/geometry/evaluators.hpp"
#include "courbe/pathdata/write.hpp"

namespace courbe::detail {
namespace {

// Lengths are in tolerances.
constexpr double chord_error = 1.0 / 16;  ///< of the edges that stand for a curve
constexpr double max_edges_per_curve = 64;
constexpr double least_spacing = 0.25, most_spacing = 8;
constexpr double samples_per_contour = 32;
constexpr double max_samples_per_edge = 16, max_samples_besides = 4096;
constexpr float parallel_cosine = 0.9F;
constexpr float coincident = 1.0F / 16;  ///< edges nearer than this are one border, drawn twice

struct Edge {
  Point from, to;
  std::uint32_t contour, segment;
  float travelled, length;
};

struct RowCrossing {
  std::int64_t row;
  double along_row;
  std::uint32_t edge;
  float travelled;
};

std::vector<Edge> edges_of(const Path& path, double tolerance,
                           std::vector<ContourThickness>& contours) {
  std::vector<Edge> edges;
  const Point origin = path[0].start_point();
  for (std::uint32_t c = 0; c < path.size(); ++c) {
    const Contour& contour = path[c];
    double& travelled = contours[c].length;
    Point from = (contour.start_point() - origin) / tolerance;
    const auto add = [&](Point end, std::uint32_t segment) {
      const Point to = (end - origin) / tolerance;
      if (squared_norm(to - from) > square(2 * chord_error)) {
        const double length = distance(from, to);
        edges.push_back({std::exchange(from, to), to, c, segment, static_cast<float>(travelled),
                         static_cast<float>(length)});
        travelled += length;
      }
    };
    for (std::uint32_t i = 0; i < contour.size(); ++i) {
      if (const Segment segment = contour[i]; !std::holds_alternative<Line>(segment)) {
        const double needed = std::sqrt(max_bend(segment) / (8 * chord_error * tolerance));
        const int steps =
            1 + static_cast<int>(needed < max_edges_per_curve ? needed : max_edges_per_curve);
        const SegmentEvaluator curve(segment);
        for (int k = 1; k < steps; ++k) {
          add(curve.at(static_cast<double>(k) / steps).point, i);
        }
      }
      add(contour.node(i + 1), i);
    }
    if (!contour.empty()) {
      add(contour.start_point(), static_cast<std::uint32_t>(contour.size() - 1));
    }
  }
  return edges;
}

/// Sorted by row, and along each. Rows are horizontal.
std::vector<RowCrossing> cross_rows(const std::vector<Edge>& edges, double spacing) {
  std::vector<RowCrossing> crossings;
  const auto row_above = [&](Point p) {
    return static_cast<std::int64_t>(std::ceil(p.y / spacing - 0.5));
  };
  std::int64_t lowest = INT64_MAX;
  std::int64_t highest = INT64_MIN;
  for (std::uint32_t i = 0; i < edges.size(); ++i) {
    const Edge& edge = edges[i];
    const auto [first, end] = std::minmax({row_above(edge.from), row_above(edge.to)});
    for (std::int64_t row = first; row < end; ++row) {
      const double t =
          ((static_cast<double>(row) + 0.5) * spacing - edge.from.y) / (edge.to.y - edge.from.y);
      crossings.push_back({row, edge.from.x + t * (edge.to.x - edge.from.x), i,
                           edge.travelled + static_cast<float>(t) * edge.length});
    }
    lowest = std::min(lowest, first);
    highest = std::max(highest, end);
  }
  // Rows are dealt into buckets first, which leaves only a few crossings to sort in each.
  const auto rows_per_bucket =
      1 + static_cast<std::size_t>(highest - lowest) / (crossings.size() + 1);
  const auto bucket_of = [&](std::int64_t row) {
    return static_cast<std::size_t>(row - lowest) / rows_per_bucket;
  };
  std::vector<std::ptrdiff_t> starts(bucket_of(highest) + 2);
  for (const RowCrossing& crossing : crossings) {
    ++starts[bucket_of(crossing.row)];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<RowCrossing> sorted(crossings.size());
  for (const RowCrossing& crossing : crossings) {
    sorted.begin()[--starts[bucket_of(crossing.row)]] = crossing;
  }
  for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
    std::sort(sorted.begin() + starts[i], sorted.begin() + starts[i + 1],
              [](const RowCrossing& a, const RowCrossing& b) {
                return std::tie(a.row, a.along_row, a.edge) < std::tie(b.row, b.along_row, b.edge);
              });
  }
  return sorted;
}

/// Samples the edges that are nearer to upright than to level.
void sample_rows(const std::vector<Edge>& edges, double reach, Thickness& result) {
  const std::vector<RowCrossing> crossings = cross_rows(edges, result.spacing);
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    const Edge& edge = edges[crossings[i].edge];
    const Point step = edge.to - edge.from;
    if (std::abs(step.y) < std::abs(step.x)) {
      continue;
    }
    double thickness = reach;
    for (const std::size_t k : {i - 1, i + 1}) {
      if (k < crossings.size() && crossings[k].row == crossings[i].row) {
        const Edge& other = edges[crossings[k].edge];
        const double apart =
            std::abs((crossings[k].along_row - crossings[i].along_row) * step.y) / edge.length;
        const bool faces = std::abs(dot(step, other.to - other.from)) >
                           parallel_cosine * edge.length * other.length;
        thickness = faces && apart > coincident ? std::min(thickness, apart) : thickness;
      }
    }
    ContourThickness& contour = result.contours[edge.contour];
    ++contour.samples;
    if (thickness < reach) {
      contour.thin.push_back({edge.segment, crossings[i].travelled, static_cast<float>(thickness)});
    }
  }
}

}  // namespace

Thickness measure_thickness(const Path& path, double tolerance, double reach) {
  constexpr double largest = 1e15;  // Rows are counted in whole numbers.
  Thickness result{std::vector<ContourThickness>(path.size())};
  if (path.empty() || !(largest_number(path) / tolerance < largest)) {
    return result;
  }
  std::vector<Edge> edges = edges_of(path, tolerance, result.contours);
  double length = 0;
  for (const ContourThickness& contour : result.contours) {
    length += contour.length;
  }
  if (edges.empty() || !(length < largest)) {
    return result;
  }
  result.spacing = std::max(
      std::clamp(length / static_cast<double>(path.size()) / samples_per_contour, least_spacing,
                 most_spacing),
      length / (max_samples_per_edge * static_cast<double>(edges.size()) + max_samples_besides));
  sample_rows(edges, reach, result);
  for (Edge& edge : edges) {  // Columns are the rows of the mirrored path.
    std::swap(edge.from.x, edge.from.y);
    std::swap(edge.to.x, edge.to.y);
  }
  sample_rows(edges, reach, result);
  for (ContourThickness& contour : result.contours) {
    std::ranges::sort(contour.thin, {}, &ThicknessSample::travelled);
  }
  return result;
}

}  // namespace courbe::detail
