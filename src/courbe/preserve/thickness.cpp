#include "courbe/preserve/thickness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>
#include <utility>

#include "courbe/geometry/evaluators.hpp"
#include "courbe/numeric/nearest.hpp"
#include "courbe/pathdata/write.hpp"

namespace courbe::detail {
namespace {

// Lengths are in tolerances.
constexpr double chord_error = 1.0 / 6;  ///< of the edges that stand for a curve
constexpr double shortest_edge = 1.0 / 8;
constexpr double max_edges_per_curve = 64;
constexpr double least_spacing = 0.25, most_spacing = 16;
constexpr double samples_per_contour = 32;
constexpr double max_samples_per_edge = 16, max_samples_besides = 4096;
constexpr double max_samples_in_all = 1e9;  ///< so that 32 bits can count them
constexpr float parallel_cosine = 0.9F;
constexpr float coincident = 1.0F / 16;  ///< edges nearer than this are one border, drawn twice

/// A corner of the polygon that stands for a contour, and the edge that ends there.
struct Corner {
  Point at;
  std::uint32_t segment;
  float travelled;  ///< at the edge's start
  float length;
  std::uint32_t first_sample = 0;
};

/// The corners of all contours in a row. A contour's first corner has no edge.
struct Polygons {
  std::vector<Corner> corners;
  std::vector<std::uint32_t> starts;  ///< of each contour, and the end of the last

  [[nodiscard]] Point edge(std::size_t i) const { return corners[i].at - corners[i - 1].at; }

  /// Calls `visit` with each corner that has an edge.
  template <class Visitor>
  void for_each_edge(const Visitor& visit) const {
    for (std::size_t c = 0; c + 1 < starts.size(); ++c) {
      for (std::size_t i = starts[c] + 1; i < starts[c + 1]; ++i) {
        visit(i);
      }
    }
  }
};

Polygons polygons_of(const Path& path, double tolerance, std::vector<ContourThickness>& contours) {
  constexpr std::size_t usual_corners = 2048;
  Polygons polygons;
  polygons.corners.reserve(count_nodes(path) + path.size() + usual_corners);
  const Point origin = path[0].start_point();
  const double scale = 1 / tolerance;
  for (std::size_t c = 0; c < path.size(); ++c) {
    const Contour& contour = path[c];
    double travelled = 0;
    std::uint32_t index = 0;
    Point from = scale * (contour.start_point() - origin);
    polygons.starts.push_back(static_cast<std::uint32_t>(polygons.corners.size()));
    polygons.corners.push_back({from});
    const auto add = [&](Point end) {
      const Point to = scale * (end - origin);
      if (squared_norm(to - from) > square(shortest_edge)) {
        const double length = distance(std::exchange(from, to), to);
        Corner& corner = polygons.corners.emplace_back();
        corner.at = to;
        corner.segment = index;
        corner.travelled = static_cast<float>(travelled);
        corner.length = static_cast<float>(length);
        travelled += length;
      }
    };
    contour.visit([&]<class Curve>(const Curve& curve) {
      if constexpr (!std::is_same_v<Curve, Line>) {
        const double needed = std::sqrt(max_bend(curve) * scale / (8 * chord_error));
        const int steps =
            1 + static_cast<int>(needed < max_edges_per_curve ? needed : max_edges_per_curve);
        for_each_step(curve, steps, add);
      }
      add(reversed(curve).p0);
      ++index;
    });
    if (!contour.empty()) {
      --index;
      add(contour.start_point());
    }
    contours[c].length = travelled;
  }
  polygons.starts.push_back(static_cast<std::uint32_t>(polygons.corners.size()));
  return polygons;
}

/// The rows, or the columns, that are laid over the polygons. Each edge is sampled by those that it
/// is more nearly square to.
class Rows {
 public:
  Rows(const Polygons& polygons, double spacing, bool are_columns)
      : polygons_(polygons),
        spacing_(spacing),
        density_(1 / spacing),
        along_(are_columns ? &Point::y : &Point::x),
        across_(are_columns ? &Point::x : &Point::y),
        above_(polygons.corners.size()) {
    number_rows();
  }

  /// Whether the edge that ends at corner `i` is sampled by these rows.
  [[nodiscard]] bool samples(std::size_t i) const {
    const Point edge = polygons_.edge(i);
    return (std::abs(edge.y) >= std::abs(edge.x)) == (along_ == &Point::x);
  }

  [[nodiscard]] std::uint32_t crossings_of(std::size_t i) const {
    return std::max(above_[i], above_[i - 1]) - std::min(above_[i], above_[i - 1]);
  }

  /// Where the rows cross an edge, in shares of its length.
  struct Shares {
    double first, step;
  };

  /// Requires an edge that has crossings.
  [[nodiscard]] Shares shares_of(std::size_t i) const {
    const double from = polygons_.corners[i - 1].at.*across_;
    const double inverse = 1 / polygons_.edge(i).*across_;
    const double first_row = static_cast<double>(row_above(from)) + std::copysign(0.5, inverse);
    return {(first_row * spacing_ - from) * inverse, spacing_ * std::abs(inverse)};
  }

  /// Lowers the thickness of each sample that has a neighbour in its row.
  void measure(double reach, std::vector<float>& thicknesses) {
    cross_rows();
    const double widest_gap = std::numbers::sqrt2 * reach;
    for (std::uint32_t row = 0; row < count_; ++row) {
      Crossing* const first = crossings_.data() + starts_[row];
      Crossing* const end = crossings_.data() + starts_[row + 1];
      sort_row(first, end);
      for (const Crossing* left = first; left + 1 < end; ++left) {
        if (left[1].along - left->along < widest_gap) {
          measure_between(*left, left[1], thicknesses);
        }
      }
    }
  }

 private:
  struct Crossing {
    double along;
    std::uint32_t corner, sample;
  };

  [[nodiscard]] std::int64_t row_above(double across) const {
    return nearest_integer(across * density_);
  }

  /// Rows that no contour reaches get no number, so that far contours cost nothing.
  void number_rows() {
    struct Range {
      std::int64_t low, high;
      std::size_t contour;
    };
    const std::vector<std::uint32_t>& starts = polygons_.starts;
    std::vector<Range> ranges;
    ranges.reserve(starts.size());
    for (std::size_t c = 0; c + 1 < starts.size(); ++c) {
      Range range{INT64_MAX, INT64_MIN, c};
      for (std::size_t i = starts[c]; i < starts[c + 1]; ++i) {
        const std::int64_t row = row_above(polygons_.corners[i].at.*across_);
        range.low = std::min(range.low, row);
        range.high = std::max(range.high, row);
        above_[i] = static_cast<std::uint32_t>(row);
      }
      ranges.push_back(range);
    }
    std::ranges::sort(ranges, {}, &Range::low);
    std::int64_t skipped = ranges.front().low;
    std::int64_t reached = skipped;
    for (const auto& [low, high, c] : ranges) {
      skipped += std::max<std::int64_t>(low - reached, 0);
      reached = std::max(reached, high);
      for (std::size_t i = starts[c]; i < starts[c + 1]; ++i) {
        above_[i] -= static_cast<std::uint32_t>(skipped);
      }
    }
    count_ = static_cast<std::uint32_t>(reached - skipped);
  }

  /// Deals the crossings into their rows.
  void cross_rows() {
    starts_.resize(count_ + 2);
    polygons_.for_each_edge([&](std::size_t i) {
      ++starts_[std::min(above_[i - 1], above_[i]) + 1];
      --starts_[std::max(above_[i - 1], above_[i]) + 1];
    });
    std::uint32_t in_row = 0;
    std::uint32_t total = 0;
    for (std::uint32_t& start : starts_) {  // Each row's start, one place late until it is filled.
      in_row += start;
      start = std::exchange(total, total + in_row);
    }
    crossings_.resize(total);
    polygons_.for_each_edge([&](std::size_t i) {
      const std::uint32_t count = crossings_of(i);
      if (count == 0) {
        return;
      }
      const Shares shares = shares_of(i);
      const double length = polygons_.edge(i).*along_;
      const double step = shares.step * length;
      double along = polygons_.corners[i - 1].at.*along_ + shares.first * length;
      const bool rises = above_[i] > above_[i - 1];
      std::uint32_t row = above_[i - 1] - (rises ? 0 : 1);
      for (std::uint32_t k = 0; k < count; ++k, along += step, row += rises ? 1 : UINT32_MAX) {
        crossings_[starts_[row + 1]++] = {along, static_cast<std::uint32_t>(i),
                                          polygons_.corners[i].first_sample + k};
      }
    });
  }

  static void sort_row(Crossing* first, Crossing* end) {
    constexpr std::ptrdiff_t few = 24;
    if (end - first > few) {
      std::sort(first, end, [](const Crossing& a, const Crossing& b) { return a.along < b.along; });
      return;
    }
    for (Crossing* next = first; next != end; ++next) {
      const Crossing moving = *next;
      Crossing* place = next;
      for (; place != first && moving.along < place[-1].along; --place) {
        *place = place[-1];
      }
      *place = moving;
    }
  }

  void measure_between(const Crossing& left, const Crossing& right,
                       std::vector<float>& thicknesses) const {
    const auto length = [&](const Crossing& crossing) {
      return polygons_.corners[crossing.corner].length;
    };
    if (std::abs(dot(polygons_.edge(left.corner), polygons_.edge(right.corner))) <=
        parallel_cosine * length(left) * length(right)) {
      return;
    }
    for (const Crossing* crossing : {&left, &right}) {
      const double step = polygons_.edge(crossing->corner).*across_;
      const float apart =
          static_cast<float>(std::abs((right.along - left.along) * step)) / length(*crossing);
      if (samples(crossing->corner) && apart > coincident) {
        thicknesses[crossing->sample] = std::min(thicknesses[crossing->sample], apart);
      }
    }
  }

  const Polygons& polygons_;
  double spacing_, density_;
  double Point::*along_, Point::*across_;
  std::vector<std::uint32_t> above_;  ///< for each corner, the number of the next row
  std::uint32_t count_ = 0;
  std::vector<std::uint32_t> starts_;  ///< where each row's crossings begin
  std::vector<Crossing> crossings_;
};

/// Samples are numbered along the contours, so that they need no sorting.
void sample(Polygons& polygons, double reach, Thickness& result) {
  std::array<Rows, 2> grids{Rows(polygons, result.spacing, false),
                            Rows(polygons, result.spacing, true)};
  const auto grid_of = [&](std::size_t i) -> const Rows& {
    return grids[grids[0].samples(i) ? 0 : 1];
  };
  std::uint32_t count = 0;
  for (std::size_t c = 0; c < result.contours.size(); ++c) {
    const std::uint32_t first = polygons.corners[polygons.starts[c]].first_sample = count;
    for (std::size_t i = polygons.starts[c] + 1; i < polygons.starts[c + 1]; ++i) {
      polygons.corners[i].first_sample = std::exchange(count, count + grid_of(i).crossings_of(i));
    }
    result.contours[c].samples = count - first;
  }

  std::vector<float> thicknesses(count, static_cast<float>(reach));
  for (Rows& rows : grids) {
    rows.measure(reach, thicknesses);
  }

  std::size_t contour = 0;
  std::size_t i = 0;
  for (std::uint32_t k = 0; k < count; ++k) {
    if (thicknesses[k] < static_cast<float>(reach)) {
      while (i + 1 < polygons.corners.size() && polygons.corners[i + 1].first_sample <= k) {
        ++i;
      }
      while (polygons.starts[contour + 1] <= i) {
        ++contour;
      }
      const Corner& corner = polygons.corners[i];
      const auto [first, step] = grid_of(i).shares_of(i);
      const auto share = static_cast<float>(first + step * (k - corner.first_sample));
      result.contours[contour].thin.push_back(
          {corner.segment, corner.travelled + share * corner.length, thicknesses[k]});
    }
  }
}

}  // namespace

Thickness measure_thickness(const Path& path, double tolerance, double reach) {
  constexpr double largest = 1e14;  // Rows are counted in whole numbers.
  Thickness result{std::vector<ContourThickness>(path.size())};
  if (path.empty() || !(largest_number(path) / tolerance < largest)) {
    return result;
  }
  Polygons polygons = polygons_of(path, tolerance, result.contours);
  const std::size_t edges = polygons.corners.size() - path.size();
  double length = 0;
  for (const ContourThickness& contour : result.contours) {
    length += contour.length;
  }
  if (edges == 0 || !(length < largest)) {
    return result;
  }
  result.spacing = std::max(
      std::clamp(length / static_cast<double>(path.size()) / samples_per_contour, least_spacing,
                 most_spacing),
      length / std::min(max_samples_per_edge * static_cast<double>(edges) + max_samples_besides,
                        max_samples_in_all));
  sample(polygons, reach, result);
  return result;
}

}  // namespace courbe::detail
