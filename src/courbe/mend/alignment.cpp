// An alignment is a closed route through pairs of nodes. Each step takes one segment of one contour
// and a few of the other, and the cheapest route is found by dynamic programming, from each pair
// that a route may begin at. Costs rest mostly on directions, which masters of any weight and width
// share, and less on places. Their unit is a radian.
#include "courbe/mend/alignment.hpp"

#include <algorithm>
#include <array>

#include "courbe/geometry/length.hpp"
#include "courbe/numeric/scalar.hpp"

namespace courbe::mending {
namespace {

constexpr std::size_t longest_run = 4;  ///< segments that one may stand for
/// How many segments of each contour a step takes.
constexpr std::array<std::pair<std::size_t, std::size_t>, 2 * longest_run - 1> strides{
    {{1, 1}, {1, 2}, {2, 1}, {1, 3}, {3, 1}, {1, 4}, {4, 1}}};

constexpr double place_cost = 2;          ///< of a node that has moved across the contour's box
constexpr double stretch_cost = 2;        ///< of a step that has gained the contour's whole length
constexpr double other_kind_cost = 0.3;   ///< of a line that is a curve in the other
constexpr double lone_node_cost = 0.5;    ///< of one without a partner; its turn is added
constexpr double lone_change_cost = 0.5;  ///< more, if a line and a curve meet there
constexpr double most_pair_cost = 3.5;    ///< past which two nodes are never partners
constexpr double most_mean_cost = 2.5;    ///< for each node, of contours that are alike
constexpr double rival_margin = 0.25;     ///< within which another route is about as good

double angle_between(Point a, Point b) { return std::abs(turn_angle(a, b)); }

/// A node, with the segment that leaves it.
struct Site {
  Point at;
  Point place;  ///< as a share of the contour's box
  Point arriving, leaving;
  double share = 0;  ///< of the contour's length
  bool is_line = false;
};

/// A segment of no length has the directions of those around it.
std::vector<Site> sites_of(const Contour& contour) {
  const Box box = bounds(contour);
  const double least_side = box.longer_side() / 4;
  const double whole = length(contour);
  const std::size_t count = contour.size();
  std::vector<Site> sites(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Point offset = contour.node(i) - box.centre();
    Site& site = sites[i];
    site = {.at = contour.node(i),
            .place = {offset.x / std::max(box.width(), least_side),
                      offset.y / std::max(box.height(), least_side)},
            .share = length(contour[i]) / whole,
            .is_line = std::holds_alternative<Line>(contour[i])};
    for (std::size_t k = 0; k < count && site.leaving == Point{}; ++k) {
      site.leaving = start_tangent(contour[(i + k) % count]);
    }
    for (std::size_t k = 1; k <= count && site.arriving == Point{}; ++k) {
      site.arriving = end_tangent(contour[(i + count - k) % count]);
    }
  }
  return sites;
}

/// The segments from one node to a later one.
struct Stretch {
  Point chord;
  double share = 0;
  double lone_cost = 0;  ///< of the nodes inside it
  bool is_straight = true;

  Stretch(const std::vector<Site>& sites, std::size_t first, std::size_t count)
      : chord(sites[(first + count) % sites.size()].at - sites[first].at) {
    for (std::size_t k = 0; k < count; ++k) {
      const Site& site = sites[(first + k) % sites.size()];
      share += site.share;
      is_straight = is_straight && site.is_line;
      if (k > 0) {
        const bool changes_kind = site.is_line != sites[(first + k - 1) % sites.size()].is_line;
        lone_cost += lone_node_cost + angle_between(site.arriving, site.leaving) +
                     (changes_kind ? lone_change_cost : 0);
      }
    }
  }
};

class Aligner {
 public:
  Aligner(const Contour& first, const Contour& second)
      : ones_(sites_of(first)),
        others_(sites_of(second)),
        rows_(ones_.size()),
        columns_(others_.size()) {
    for (const Site& a : ones_) {
      for (const Site& b : others_) {
        const double cost = angle_between(a.arriving, b.arriving) +
                            angle_between(a.leaving, b.leaving) +
                            place_cost * distance(a.place, b.place);
        pair_costs_.push_back(cost <= most_pair_cost ? cost : infinity);
      }
    }
    step_costs_.resize(pair_costs_.size());
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < columns_; ++j) {
        for (std::size_t s = 0; s < strides.size(); ++s) {
          step_costs_[i * columns_ + j][s] =
              cost_of_step(i, j, strides[s].first, strides[s].second);
        }
      }
    }
  }

  // Each route has a pair among the first few nodes of the first contour, and begins at the
  // earliest.
  std::vector<Alignment> run() {
    std::vector<std::pair<double, Pair>> starts;
    for (std::size_t i = 0; i < std::min(longest_run, rows_); ++i) {
      for (std::size_t j = 0; j < columns_; ++j) {
        starts.emplace_back(pair_costs_[i * columns_ + j], Pair{i, j});
      }
    }
    std::ranges::sort(starts);  // An early good route cuts the other searches short.
    limit_ = most_mean_cost * static_cast<double>(std::max(rows_, columns_));
    for (auto& [cost, start] : starts) {
      cost = cost < infinity ? search_from(start) : infinity;
      limit_ = std::min(limit_, cost + rival_margin);
    }
    std::ranges::sort(starts);
    for (const auto& [cost, start] : starts) {
      if (cost <= limit_) {
        search_from(start);
        collect(rows_, columns_, 0);
      }
    }
    std::ranges::stable_sort(found_, {}, &Alignment::cost);
    return std::move(found_);
  }

 private:
  using Pair = std::pair<std::size_t, std::size_t>;

  /// With that of the pair that it leaves.
  [[nodiscard]] double cost_of_step(std::size_t i, std::size_t j, std::size_t down,
                                    std::size_t across) const {
    const double own = pair_costs_[i * columns_ + j];
    if (own == infinity ||
        pair_costs_[(i + down) % rows_ * columns_ + (j + across) % columns_] == infinity) {
      return infinity;
    }
    const Stretch a(ones_, i, down);
    const Stretch b(others_, j, across);
    return own + angle_between(a.chord, b.chord) + stretch_cost * std::abs(a.share - b.share) +
           a.lone_cost + b.lone_cost + (a.is_straight == b.is_straight ? 0 : other_kind_cost);
  }

  /// `i` and `j` count from the start. A route may not come to a node before the one it began at.
  [[nodiscard]] double step_cost(std::size_t i, std::size_t j, std::size_t stride) const {
    return start_.first + i >= rows_
               ? infinity
               : step_costs_[(start_.first + i) * columns_ + (start_.second + j) % columns_]
                            [stride];
  }

  double& reach(std::size_t i, std::size_t j) { return reach_[i * (columns_ + 1) + j]; }

  /// Finds the least cost of reaching each pair, and returns that of coming round to the start.
  double search_from(Pair start) {
    start_ = start;
    reach_.assign((rows_ + 1) * (columns_ + 1), infinity);
    reach(0, 0) = 0;
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < columns_; ++j) {
        for (std::size_t s = 0; s < strides.size() && reach(i, j) <= limit_; ++s) {
          if (const auto [down, across] = strides[s]; i + down <= rows_ && j + across <= columns_) {
            double& next = reach(i + down, j + across);
            next = std::min(next, reach(i, j) + step_cost(i, j, s));
          }
        }
      }
    }
    return reach(rows_, columns_);
  }

  /// Walks back along every route that is within the limit. `rest` is the cost from here on.
  void collect(std::size_t i, std::size_t j, double rest) {
    if (i == 0 && j == 0) {
      found_.push_back({{route_.rbegin(), route_.rend()}, rest});
      return;
    }
    for (std::size_t s = 0; s < strides.size() && found_.size() < max_alignments; ++s) {
      if (const auto [down, across] = strides[s]; down <= i && across <= j) {
        const double longer = rest + step_cost(i - down, j - across, s);
        if (reach(i - down, j - across) + longer <= limit_) {
          route_.emplace_back(start_.first + i - down, (start_.second + j - across) % columns_);
          collect(i - down, j - across, longer);
          route_.pop_back();
        }
      }
    }
  }

  std::vector<Site> ones_, others_;
  std::size_t rows_, columns_;
  std::vector<double> pair_costs_;
  std::vector<std::array<double, strides.size()>> step_costs_;
  double limit_ = infinity;
  Pair start_;
  std::vector<double> reach_;
  std::vector<Pair> route_;
  std::vector<Alignment> found_;
};

bool can_align(const Contour& contour) {
  return contour.closed() && contour.size() > 1 && contour.size() <= max_aligned_nodes &&
         bounds(contour).longer_side() > 0;
}

}  // namespace

std::vector<Alignment> best_alignments(const Contour& first, const Contour& second) {
  return can_align(first) && can_align(second) ? Aligner(first, second).run()
                                               : std::vector<Alignment>{};
}

}  // namespace courbe::mending
