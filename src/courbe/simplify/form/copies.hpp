#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "courbe/simplify/form/fold.hpp"

// Finds pieces that are equal but for a shift, a quarter turn or a mirroring. One of them, the
// model, is simplified, and the others, its copies, get the image of its result.
namespace courbe::detail {

/// What two pieces must agree on to be compared in full.
struct Profile {
  Summary summary;
  double tolerance = 0;
  double stroke_reach = 0;
  bool is_loop = false, has_seams = false, only_points = false;

  [[nodiscard]] static Profile of(const PieceTask& task);
};

/// For each profile, the index of the one that is likely to be its model, which may be its own. A
/// model is its own model. Those that are missing are left out.
[[nodiscard]] std::vector<std::uint32_t> likely_models(
    std::span<const std::optional<Profile>> profiles);

/// How a copy follows from its model.
struct Likeness {
  Affine map;
  bool reversed = false;
  double mismatch = 0;  ///< a proven bound
};

[[nodiscard]] std::optional<Likeness> find_likeness(const PieceTask& model,
                                                    const Summary& model_summary,
                                                    const PieceTask& copy,
                                                    const Summary& copy_summary);

}  // namespace courbe::detail
