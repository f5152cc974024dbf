// From the last link back, each link's unknowns are eliminated. That leaves the least cost of all
// that follows as a function of the motion of its start. A pass forwards then gives the unknowns.

#include "courbe/numeric/chained_squares.hpp"

#include <algorithm>
#include <cmath>

namespace courbe::detail {

std::optional<std::vector<ChainedSquares::Unknowns>> ChainedSquares::solve(
    std::span<const std::array<Motion, 2>> effects) && {
  constexpr std::size_t own = 2, size = 6;
  for (std::size_t link = effects.size(); link-- > 0;) {
    const Products& later = sums_[link + 1];
    Products& sum = sums_[link];
    const auto& effect = effects[link];
    for (std::size_t u = 0; u < own; ++u) {
      Equation row{};
      for (std::size_t k = own; k < size; ++k) {
        for (std::size_t i = own; i + 1 < size; ++i) {
          row[k] += effect[u][i - own] * later[std::min(i, k)][std::max(i, k)];
        }
        sum[u][k] += row[k];
      }
      for (std::size_t v = u; v < own; ++v) {
        sum[u][v] += row[2] * effect[v][0] + row[3] * effect[v][1] + row[4] * effect[v][2];
      }
    }
    for (std::size_t i = own; i < size; ++i) {
      for (std::size_t k = i; k < size; ++k) {
        sum[i][k] += later[i][k];
      }
    }
    for (std::size_t u = 0; u < own; ++u) {
      if (!(sum[u][u] > 0)) {
        return std::nullopt;
      }
      for (std::size_t i = u + 1; i < size; ++i) {
        const double factor = sum[u][i] / sum[u][u];
        for (std::size_t k = i; k < size; ++k) {
          sum[i][k] -= factor * sum[u][k];
        }
      }
    }
  }
  std::vector<Unknowns> unknowns;
  unknowns.reserve(effects.size());
  Equation known{0, 0, 0, 0, 0, -1};
  for (std::size_t link = 0; link < effects.size(); ++link) {
    for (std::size_t u = own; u-- > 0;) {
      double rest = 0;
      for (std::size_t k = u + 1; k < size; ++k) {
        rest -= sums_[link][u][k] * known[k];
      }
      known[u] = rest / sums_[link][u][u];
    }
    unknowns.push_back({known[0], known[1]});
    for (std::size_t i = 0; i < Motion{}.size(); ++i) {
      known[own + i] += known[0] * effects[link][0][i] + known[1] * effects[link][1][i];
    }
  }
  return std::isfinite(known[2] + known[3] + known[4]) ? std::optional(std::move(unknowns))
                                                       : std::nullopt;
}

}  // namespace courbe::detail
