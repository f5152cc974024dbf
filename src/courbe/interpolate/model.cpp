#include "courbe/interpolate/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

// A variable font stores the default master, and for each other master a difference that counts in
// full at the master's position, its peak, and fades to nothing at the edges of a box around it.
// Masters are taken in order, those on fewer axes first. Each box is cut back to the earlier
// masters inside it, and each difference is what the earlier ones leave to be made up. The order
// and the cuts are those that fontTools' varLib chooses, so the blends are those of a built font.
namespace courbe {
namespace {

/// More pairs would add little: with many axes, nearly any two masters are neighbours.
constexpr std::size_t pairs_per_master = 3;

double squared_gap(const Normalized& a, const Normalized& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis) {
    sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  }
  return sum;
}

std::vector<std::size_t> axes_used(const Normalized& position) {
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < position.size(); ++axis) {
    if (position[axis] != 0) {
      axes.push_back(axis);
    }
  }
  return axes;
}

auto rank_among(const Normalized& position, std::span<const Normalized> masters) {
  const std::vector<std::size_t> axes = axes_used(position);
  int off_masters = 0;  // axes on which no master lies at this value
  std::vector<bool> signs;
  std::vector<double> sizes;
  for (const std::size_t axis : axes) {
    off_masters += std::ranges::none_of(masters, [&](const Normalized& other) {
      return other[axis] == position[axis] && axes_used(other).size() == 1;
    });
    signs.push_back(position[axis] > 0);
    sizes.push_back(std::abs(position[axis]));
  }
  return std::tuple(axes.size(), off_masters, axes, signs, sizes);
}

}  // namespace

double VariationModel::Region::influence_at(const Normalized& position) const {
  double share = 1;
  for (std::size_t axis = 0; axis < peak.size(); ++axis) {
    const double value = position[axis];
    if (peak[axis] == 0 || value == peak[axis]) {
      continue;
    }
    if (value <= low[axis] || value >= high[axis]) {
      return 0;
    }
    const double edge = value < peak[axis] ? low[axis] : high[axis];
    share *= (value - edge) / (peak[axis] - edge);
  }
  return share;
}

/// The cut is along the axes where it takes the least from the box.
void VariationModel::Region::stop_at(const Normalized& earlier) {
  const std::vector<std::size_t> axes = axes_used(peak);
  if (axes != axes_used(earlier) || influence_at(earlier) == 0) {
    return;
  }
  const auto edge = [&](std::size_t axis) -> double& {
    return earlier[axis] < peak[axis] ? low[axis] : high[axis];
  };
  const auto share_left = [&](std::size_t axis) {
    return earlier[axis] == peak[axis] ? 0
                                       : (earlier[axis] - peak[axis]) / (edge(axis) - peak[axis]);
  };
  double most = 0;
  for (const std::size_t axis : axes) {
    most = std::max(most, share_left(axis));
  }
  for (const std::size_t axis : axes) {
    if (most > 0 && share_left(axis) == most) {
      edge(axis) = earlier[axis];
    }
  }
}

VariationModel::VariationModel(std::span<const Normalized> masters) {
  std::vector<std::pair<decltype(rank_among({}, {})), std::size_t>> order;
  for (std::size_t i = 0; i < masters.size(); ++i) {
    order.emplace_back(rank_among(masters[i], masters), i);
  }
  std::sort(order.begin(), order.end());
  for (const auto& [rank, master] : order) {
    Region region{.master = master, .peak = masters[master]};
    for (const double value : region.peak) {
      region.low.push_back(value < 0 ? -1 : 0);
      region.high.push_back(value > 0 ? 1 : 0);
    }
    for (const Region& earlier : regions_) {
      region.stop_at(earlier.peak);
    }
    regions_.push_back(std::move(region));
  }
}

std::vector<double> VariationModel::weights_at(const Normalized& position) const {
  constexpr double rounding = 1e-13;
  std::vector<double> weights(regions_.size());
  std::vector<const Region*> counted;  // Few of the later ones have any weight.
  for (std::size_t i = regions_.size(); i-- > 0;) {
    double& weight = weights[regions_[i].master];
    weight = regions_[i].influence_at(position);
    for (auto later = counted.rbegin(); later != counted.rend(); ++later) {
      weight -= weights[(*later)->master] * regions_[i].influence_at((*later)->peak);
    }
    weight = std::abs(weight) < rounding ? 0 : weight;
    if (weight != 0) {
      counted.push_back(&regions_[i]);
    }
  }
  return weights;
}

double AxisMap::operator()(double input) const {
  if (points.empty()) {
    return input;
  }
  const auto after =
      std::ranges::find_if(points, [&](const auto& point) { return point.first >= input; });
  if (after == points.begin() || after == points.end() || after->first == input) {
    const auto& nearest = after == points.end() ? points.back() : *after;
    return nearest.second + (input - nearest.first);
  }
  const auto& before = after[-1];
  return std::lerp(before.second, after->second,
                   (input - before.first) / (after->first - before.first));
}

AxisMap AxisMap::inverse() const {
  AxisMap back;
  for (const auto& [input, output] : points) {
    back.points.emplace_back(output, input);
  }
  std::ranges::sort(back.points);
  return back;
}

Normalized middle_of(const Normalized& a, const Normalized& b) {
  Normalized middle(a.size());
  std::ranges::transform(a, b, middle.begin(), [](double x, double y) { return (x + y) / 2; });
  return middle;
}

// A master is between two others if it lies inside the sphere that has them at opposite poles.
std::vector<std::pair<std::size_t, std::size_t>> neighbours(std::span<const Master> masters) {
  constexpr double rounding = 1e-9;
  const auto gap = [&](std::size_t a, std::size_t b) {
    const bool has_places = masters[a].normalized.size() == masters[b].normalized.size();
    return has_places ? squared_gap(masters[a].normalized, masters[b].normalized) : 0;
  };
  std::vector<std::tuple<double, std::size_t, std::size_t>> all;
  for (std::size_t b = 0; b < masters.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (masters[a].group == masters[b].group) {
        all.emplace_back(gap(a, b), a, b);
      }
    }
  }
  std::sort(all.begin(), all.end());
  std::vector<std::size_t> linked_to(masters.size());
  std::iota(linked_to.begin(), linked_to.end(), std::size_t{0});
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const auto& [length, a, b] : all) {
    bool is_wanted = pairs.size() < pairs_per_master * masters.size();
    for (std::size_t c = 0; is_wanted && c < masters.size(); ++c) {
      is_wanted = masters[c].group != masters[a].group || gap(a, c) + gap(c, b) > length - rounding;
    }
    if (is_wanted || linked_to[a] != linked_to[b]) {
      pairs.emplace_back(a, b);
      std::ranges::replace(linked_to, std::size_t{linked_to[b]}, std::size_t{linked_to[a]});
    }
  }
  return pairs;
}

}  // namespace courbe
