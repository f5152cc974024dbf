#include "courbe/svg/placement/dashes.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "courbe/geometry/length.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {
namespace {

/// Where dashes and gaps end in one period, from 0 on. Empty if the array is not understood.
std::vector<double> dash_ends(std::string_view array) {
  std::vector<double> ends{0};
  for (const std::string_view word : words_of(array)) {
    const auto size = parse_length(word, std::nullopt);
    if (!size || *size < 0) {
      return {};
    }
    ends.push_back(ends.back() + *size);
  }
  return ends.back() > 0 && ends.back() < infinity ? ends : std::vector<double>();
}

double distance_to_nearest(const std::vector<double>& ends, double position) {
  const double phase = position - ends.back() * std::floor(position / ends.back());
  const auto next = std::lower_bound(ends.begin() + 1, ends.end() - 1, phase);
  return std::min(std::abs(*next - phase), std::abs(phase - next[-1]));
}

/// About how far the join or the cap at the end of a segment reaches beyond two butt ends.
double size_of_joint(const Contour& contour, std::size_t segment, const Stroke& stroke) {
  const bool is_last = segment + 1 == contour.size();
  if (is_last && stroke.cap != LineCap::butt) {
    return stroke.width / 2;
  }
  if ((is_last && !contour.closed()) ||
      (stroke.cap == LineCap::round && stroke.join == LineJoin::round)) {
    return 0;
  }
  return stroke.width / 2 *
         distance(end_tangent(contour[segment]), start_tangent(contour[is_last ? 0 : segment + 1]));
}

}  // namespace

double dash_clearance(const Path& path, const Stroke& stroke, const DashSettings& settings,
                      double least_size) {
  const std::vector<double> ends = dash_ends(settings.array);
  const auto offset = parse_length(settings.offset.empty() ? "0" : settings.offset, std::nullopt);
  if (ends.empty() || !offset || stroke.non_scaling || stroke.width <= least_size) {
    return infinity;
  }
  const double stated_length = parse_number(settings.path_length).value_or(0);
  const double unit = stated_length > 0 ? length(path) / stated_length : 1;
  double least = infinity;
  for (const Contour& contour : path) {
    double along = 0;
    // Dashes that are measured in shares of one contour keep their places at its end.
    const std::size_t fixed = stated_length > 0 && path.size() == 1 ? 1 : 0;
    for (std::size_t i = 0; i + fixed < contour.size() && unit > 0; ++i) {
      along += length(contour[i]);
      if (size_of_joint(contour, i, stroke) > least_size) {
        least = std::min(least, unit * distance_to_nearest(ends, along / unit + *offset));
      }
    }
  }
  return least;
}

}  // namespace courbe::svg
