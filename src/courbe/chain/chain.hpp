#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "courbe/chain/filter.hpp"

namespace courbe {

/// Throws `Error`, with the nearest name, if there is no such filter.
[[nodiscard]] const Filter& find_filter(std::span<const Filter> filters, std::string_view name);

/// Reads `NAME` or `NAME:KEY=VALUE,KEY=VALUE`. A value may itself hold commas, before numbers or in
/// brackets. Throws `Error` for an unknown name or a bad value.
[[nodiscard]] Step parse_step(std::span<const Filter> filters, std::string_view text);

/// Filters, applied in order. Their deviations add up in each outline.
struct Chain {
  std::vector<Step> steps;
  std::optional<Distance> tolerance;  ///< for steps that have none; if unset, the page's default

  /// The tolerance of a step that has `own`, or none.
  [[nodiscard]] Distance tolerance_for(const std::optional<Distance>& own, const Page& page) const;

  /// Leaves the numbers unrounded, as measuring wants them.
  void apply(Drawing& drawing) const;

  /// Gives each changed outline the fewest decimals that move it, provenly, by no more than
  /// `rounding_share` of the smallest tolerance; or at most `decimals`, however far that moves it.
  /// Call it between `apply` and writing.
  void round(Drawing& drawing, std::optional<int> decimals = std::nullopt) const;
};

}  // namespace courbe
