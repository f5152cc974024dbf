#pragma once

#include <cstddef>
#include <cstdint>

namespace courbe {

/// How long to search for a shorter path. The promise is the same at every level.
enum class Effort : std::uint8_t { fast, normal, best };

namespace detail {

/// What an effort means to the search.
struct Tuning {
  std::size_t beam;      ///< the ways of reaching a node that are kept
  double margin;         ///< by how many bytes a kept way may be dearer than the best
  int spans;             ///< the curve spans that are priced for each node
  std::size_t stations;  ///< the places that are tried for a curve's end
  int roundings;         ///< the roundings of a curve's handles that are tried
  int iterations;        ///< of a fit
  int cuts;              ///< the nodes that are offered inside a curve
  double thinning;       ///< nodes that bend a polyline less than this, in tolerances, are skipped
  bool quadratics;
};

[[nodiscard]] Tuning tuning_for(Effort effort);

}  // namespace detail
}  // namespace courbe
