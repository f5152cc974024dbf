#pragma once

#include <span>
#include <vector>

#include "courbe/inspect/checks/rules.hpp"

namespace courbe::checks {

/// What all the outlines of a drawing are examined with.
struct Examination {
  const Drawing& drawing;
  std::span<const Rule> rules;
  const Limits& limits;
};

/// The findings of one outline, and of a variable glyph's whole design space. `vouched` is as for
/// a `Subject`.
[[nodiscard]] std::vector<Finding> examine(const Examination& examination, const Outline& outline,
                                           const std::vector<bool>& vouched);

}  // namespace courbe::checks
