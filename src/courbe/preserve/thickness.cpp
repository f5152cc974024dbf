#include "courbe/preserve/thickness.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <numeric>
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
};

/// A contour's polygon. Its first corner has no edge.
struct Polygon {
  std::uint32_t first, end;  ///< of its corners
  Box box;
};

struct Polygons {
  std::vector<Corner> corners;
  std::vector<Polygon> all;

  [[nodiscard]] Point edge(std::size_t i) const { return corners[i].at - corners[i - 1].at; }
};

Polygons polygons_of(const Path& path, double tolerance, std::vector<ContourThickness>& contours) {
  constexpr std::size_t usual_edges_per_segment = 10, most_spare_corners = 1 << 16;
  const std::size_t nodes = count_nodes(path) + path.size();
  Polygons polygons;
  polygons.corners.reserve(std::min(usual_edges_per_segment * nodes, nodes + most_spare_corners));
  polygons.all.reserve(path.size());
  const Point origin = path[0].start_point();
  const double scale = 1 / tolerance;
  for (std::size_t c = 0; c < path.size(); ++c) {
    const Contour& contour = path[c];
    double travelled = 0;
    std::uint32_t index = 0;
    Point from = scale * (contour.start_point() - origin);
    Polygon polygon{static_cast<std::uint32_t>(polygons.corners.size()), 0, {from, from}};
    polygons.corners.push_back({from});
    const auto add = [&](Point end) {
      const Point to = scale * (end - origin);
      if (squared_norm(to - from) > square(shortest_edge)) {
        const float length =
            std::sqrt(static_cast<float>(squared_norm(to - std::exchange(from, to))));
        Corner& corner = polygons.corners.emplace_back();
        corner.at = to;
        corner.segment = index;
        corner.travelled = static_cast<float>(travelled);
        corner.length = length;
        travelled += length;
        polygon.box.add(to);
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
    polygon.end = static_cast<std::uint32_t>(polygons.corners.size());
    polygons.all.push_back(polygon);
  }
  return polygons;
}

using Axis = double Point::*;
using Order = std::vector<std::uint32_t>;

/// The polygons by where they begin along an axis.
Order order_along(const Polygons& polygons, Axis axis) {
  Order order(polygons.all.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t c) { return polygons.all[c].box.min.*axis; });
  return order;
}

/// Where a row crosses an edge.
struct Crossing {
  std::uint32_t corner;  ///< at which the edge ends
  std::uint32_t row;
};

/// A crossing as its row lists it.
struct Place {
  double along;
  std::uint32_t corner, crossing;
};

/// Most rows are short, or nearly in order already.
void sort_row(Place* first, Place* end) {
  constexpr std::ptrdiff_t moves_per_place = 8;
  std::ptrdiff_t moves_left = moves_per_place * (end - first);
  for (Place* next = first; next != end; ++next) {
    const Place moving = *next;
    Place* hole = next;
    for (; hole != first && moving.along < hole[-1].along; --hole) {
      *hole = hole[-1];
    }
    *hole = moving;
    if ((moves_left -= next - hole) < 0) {
      std::sort(first, end, [](const Place& a, const Place& b) { return a.along < b.along; });
      return;
    }
  }
}

/// The rows, or the columns, that are laid over the polygons. Each edge is sampled by those that it
/// is more nearly square to.
class Rows {
 public:
  Rows(const Polygons& polygons, double spacing, Axis along)
      : polygons_(polygons),
        spacing_(spacing),
        density_(1 / spacing),
        along_(along),
        across_(along == &Point::x ? &Point::y : &Point::x),
        extents_(polygons.all.size()) {}

  /// Adds its samples to the contours. `length` is that of all edges.
  void measure(const Order& along, const Order& across, double length, double reach,
               std::vector<ContourThickness>& contours) {
    starts_.resize(number_rows(across) + 2);
    find_crossings(static_cast<std::size_t>(length * density_));
    thicknesses_.assign(count_, static_cast<float>(reach));
    const double widest_gap = std::numbers::sqrt2 * reach;
    const std::unique_ptr<Place[]> places = deal_into_rows(along, contours);
    for (std::size_t row = 0; row + 2 < starts_.size(); ++row) {
      Place* const first = places.get() + starts_[row];
      Place* const end = places.get() + starts_[row + 1];
      sort_row(first, end);
      for (const Place* left = first; end - left > 1; ++left) {
        if (left[1].along - left->along < widest_gap) {
          measure_between(*left, left[1]);
        }
      }
    }
    add_thin_samples(static_cast<float>(reach), contours);
  }

 private:
  /// How the rows meet one polygon.
  struct Extent {
    std::int64_t skipped;      ///< the rows below it that have no number
    std::uint32_t first, end;  ///< of its crossings
  };

  [[nodiscard]] std::int64_t row_above(Point p) const {
    return nearest_integer(p.*across_ * density_);
  }

  [[nodiscard]] bool samples(Point edge) const {
    return (std::abs(edge.y) >= std::abs(edge.x)) == (along_ == &Point::x);
  }

  /// Where the crossing lies, as a share of its edge.
  [[nodiscard]] double share_of(Crossing crossing, const Extent& extent) const {
    const double row = static_cast<double>(extent.skipped) + 0.5 + crossing.row;
    return (row * spacing_ - polygons_.corners[crossing.corner - 1].at.*across_) /
           polygons_.edge(crossing.corner).*across_;
  }

  /// Rows that no polygon reaches get no number, so that far ones cost nothing. Returns the count.
  std::size_t number_rows(const Order& order) {
    std::int64_t skipped = row_above(polygons_.all[order.front()].box.min);
    std::int64_t reached = skipped;
    for (const std::uint32_t c : order) {
      skipped += std::max<std::int64_t>(row_above(polygons_.all[c].box.min) - reached, 0);
      reached = std::max(reached, row_above(polygons_.all[c].box.max));
      extents_[c].skipped = skipped;
    }
    return static_cast<std::size_t>(reached - skipped);
  }

  /// Lists them along the contours. An edge has one for each spacing, and with rounding at most two
  /// more.
  void find_crossings(std::size_t spacings) {
    crossings_ =
        std::make_unique_for_overwrite<Crossing[]>(spacings + 2 * polygons_.corners.size());
    Crossing* const crossings = crossings_.get();
    std::uint32_t count = 0;
    for (std::size_t c = 0; c < extents_.size(); ++c) {
      const Polygon& polygon = polygons_.all[c];
      const auto number = [&, skipped = extents_[c].skipped](std::uint32_t corner) {
        return static_cast<std::uint32_t>(row_above(polygons_.corners[corner].at) - skipped);
      };
      extents_[c].first = count;
      std::uint32_t at = number(polygon.first);
      for (std::uint32_t i = polygon.first + 1; i < polygon.end; ++i) {
        const std::uint32_t goal = number(i);
        // Most edges have one or none, and which is not worth a branch.
        do {
          const auto rises = static_cast<std::uint32_t>(goal > at);
          const auto falls = static_cast<std::uint32_t>(goal < at);
          crossings[count] = {i, at - falls};
          count += rises | falls;
          at += rises - falls;
        } while (at != goal);
      }
      extents_[c].end = count;
    }
    count_ = count;
  }

  /// Lists the crossings row by row, and counts each contour's samples.
  std::unique_ptr<Place[]> deal_into_rows(const Order& order,
                                          std::vector<ContourThickness>& contours) {
    for (std::uint32_t k = 0; k < count_; ++k) {
      ++starts_[crossings_[k].row + 2];
    }
    // Each row's start, one place late until it is filled.
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    auto places = std::make_unique_for_overwrite<Place[]>(count_);
    for (const std::uint32_t c : order) {
      const Extent extent = extents_[c];
      std::size_t sampled = 0;
      for (std::uint32_t k = extent.first; k < extent.end; ++k) {
        const Crossing crossing = crossings_[k];
        const Point edge = polygons_.edge(crossing.corner);
        const double along = polygons_.corners[crossing.corner - 1].at.*along_ +
                             share_of(crossing, extent) * edge.*along_;
        places[starts_[crossing.row + 1]++] = {along, crossing.corner, k};
        sampled += static_cast<std::size_t>(samples(edge));
      }
      contours[c].samples += sampled;
    }
    return places;
  }

  void measure_between(const Place& left, const Place& right) {
    const auto length = [&](const Place& place) { return polygons_.corners[place.corner].length; };
    if (std::abs(dot(polygons_.edge(left.corner), polygons_.edge(right.corner))) <=
        parallel_cosine * length(left) * length(right)) {
      return;
    }
    for (const Place* place : {&left, &right}) {
      const Point edge = polygons_.edge(place->corner);
      const float apart =
          static_cast<float>(std::abs((right.along - left.along) * edge.*across_)) / length(*place);
      if (samples(edge) && apart > coincident) {
        thicknesses_[place->crossing] = std::min(thicknesses_[place->crossing], apart);
      }
    }
  }

  void add_thin_samples(float reach, std::vector<ContourThickness>& contours) const {
    std::vector<ThicknessSample> own;
    for (std::size_t c = 0; c < contours.size(); ++c) {
      own.clear();
      for (std::uint32_t k = extents_[c].first; k < extents_[c].end; ++k) {
        if (thicknesses_[k] < reach) {
          const Corner& corner = polygons_.corners[crossings_[k].corner];
          const auto share = static_cast<float>(share_of(crossings_[k], extents_[c]));
          own.push_back(
              {corner.segment, corner.travelled + share * corner.length, thicknesses_[k]});
        }
      }
      std::vector<ThicknessSample> all(contours[c].thin.size() + own.size());
      std::ranges::merge(contours[c].thin, own, all.begin(), {}, place_on_contour,
                         place_on_contour);
      contours[c].thin = std::move(all);
    }
  }

  static std::pair<std::uint32_t, float> place_on_contour(const ThicknessSample& sample) {
    return {sample.segment, sample.travelled};
  }

  const Polygons& polygons_;
  double spacing_, density_;
  Axis along_, across_;
  std::vector<Extent> extents_;  ///< for each polygon
  std::unique_ptr<Crossing[]> crossings_;
  std::uint32_t count_ = 0;            ///< of those
  std::vector<float> thicknesses_;     ///< at each
  std::vector<std::uint32_t> starts_;  ///< where each row's places begin
};

}  // namespace

Thickness measure_thickness(const Path& path, double tolerance, double reach) {
  constexpr double largest = 1e14;  // Rows are counted in whole numbers.
  Thickness result{std::vector<ContourThickness>(path.size())};
  if (path.empty() || !(largest_number(path) / tolerance < largest)) {
    return result;
  }
  const Polygons polygons = polygons_of(path, tolerance, result.contours);
  const std::size_t edges = polygons.corners.size() - path.size();
  double length = 0;
  for (const ContourThickness& contour : result.contours) {
    length += contour.length;
  }
  const auto is_placed = [](const Polygon& polygon) { return is_finite(polygon.box.min); };
  if (edges == 0 || !(length < largest) || !std::ranges::all_of(polygons.all, is_placed)) {
    return result;
  }
  result.spacing = std::max(
      std::clamp(length / static_cast<double>(path.size()) / samples_per_contour, least_spacing,
                 most_spacing),
      length / std::min(max_samples_per_edge * static_cast<double>(edges) + max_samples_besides,
                        max_samples_in_all));
  const Order by_x = order_along(polygons, &Point::x);
  const Order by_y = order_along(polygons, &Point::y);
  Rows(polygons, result.spacing, &Point::x).measure(by_x, by_y, length, reach, result.contours);
  Rows(polygons, result.spacing, &Point::y).measure(by_y, by_x, length, reach, result.contours);
  return result;
}

}  // namespace courbe::detail
