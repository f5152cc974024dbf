#include "courbe/preserve/smoothness.hpp"

#include "courbe/construct/curve_end.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/rounding.hpp"

namespace courbe {

int decimals_for_curvature(const Path& path, int least) {
  std::vector<std::pair<Segment, Segment>> nodes;
  for (const Contour& contour : path) {
    for (std::size_t i = contour.closed() ? 0 : 1; i < contour.size(); ++i) {
      const Segment before = contour[(i + contour.size() - 1) % contour.size()];
      if (is_g2(before, contour[i], exact_g2)) {
        nodes.emplace_back(before, contour[i]);
      }
    }
  }
  const int most = Grid::finest_for(largest_number(path)).decimals();
  int decimals = least;
  const auto survives = [&](const std::pair<Segment, Segment>& node) {
    const Grid grid(decimals);
    return is_g2(snapped(node.first, grid), snapped(node.second, grid), 1e-3);
  };
  while (decimals < most && !std::ranges::all_of(nodes, survives)) {
    ++decimals;
  }
  return decimals;
}

}  // namespace courbe
