#pragma once

#include <cstddef>

#include "courbe/numeric/scalar.hpp"
#include "courbe/simplify/simplify.hpp"

namespace courbe::detail {

/// What an effort means to the search.
struct Tuning {
  std::size_t beam = 1;          ///< the partial paths that are kept for each node
  double margin = 2;             ///< by how many bytes a kept one may be longer than the best
  std::size_t endpoints = 1;     ///< the places that are tried for a curve's end, after each path
  bool side_endpoints = false;   ///< whether those include places to either side of the source
  std::size_t curve_span = 256;  ///< the most nodes that one curve may replace
  int spans = 1;                 ///< the spans that are tried for each node, of those that fit
  int fits = 1;                  ///< the curves of one kind that are tried for each span
  int iterations = 4;            ///< of a fit
  int roundings = 2;             ///< that are tried for a curve's handles
  /// A span is given up when no curve between its own ends comes within this many tolerances.
  /// Moving the ends can win back a little.
  double curve_limit = 1.05;
  /// A curve is fitted only if it could be the shortest. For that, its last handle is taken to need
  /// this share of the end point's bytes, and each handle to save `luck` bytes by its rounding.
  double handle_share = 0.95, luck = 2;
  /// S and Q are tried if they add little misfit to the span's cubic. That limit falls by this
  /// share as the cubic's own error grows to the tolerance.
  double caution = 0;
  /// No curve starts at a node if the next one is reached in fewer than this many more bytes. For a
  /// long curve it is twice as many.
  double start_margin = -infinity;
  /// The shortest span, in tolerances, for which an S with no first handle is tried.
  double least_smooth_length = 0;
  std::size_t nodes_between_proofs = 1;
  /// A curve that lies more tolerances than this from its samples often fails its proof, so it is
  /// proven before it is kept.
  double risky_error = 0.85;
  bool quadratics = true;
  bool spells_out_starts = false;  ///< see `choose_starts`

  /// The nodes that are offered inside a curve, and inside a small one.
  int cuts = 0, small_cuts = 0;
  bool curves_to_cuts = false;  ///< whether curves may end at those, where a line does
  double thinning = 0;  ///< nodes that bend the source less than this, in tolerances, are skipped
};

[[nodiscard]] Tuning tuning_for(Effort effort);

}  // namespace courbe::detail
