#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "courbe/geometry/path.hpp"

// Which parts of two masters belong together, judged by their shapes and not by their order.
// A *mismatch* is a sum of squared differences between things that are paired.
namespace courbe {

/// With more than this many, parts are taken to be in order and contours to start alike.
inline constexpr std::size_t max_matched_parts = 400;
inline constexpr std::size_t max_matched_points = 5000;

/// A pairing is surely wrong if another has under this share of its mismatch.
inline constexpr double certain_share = 0.5;
/// So is one that leaves a contour, half-way, with under this share of the area that it should
/// have.
inline constexpr double collapsed_share = 0.7;

/// A contour, or all those of a component.
using Part = std::span<const Contour>;

struct OrderMatch {
  std::vector<std::size_t> partners;  ///< for each part of the first master, one of the second
  double share = 1;                   ///< its mismatch, over that of the order as it is
};

/// For each row of a square table of finite costs, a column of its own, so that their sum is least.
[[nodiscard]] std::vector<std::size_t> cheapest_pairing(const std::vector<double>& costs,
                                                        std::size_t count);

/// Requires as many parts in both.
[[nodiscard]] OrderMatch best_order(std::span<const Part> first, std::span<const Part> second);
/// For the contours of two paths.
[[nodiscard]] OrderMatch best_order(const Path& first, const Path& second);

struct StartMatch {
  std::size_t node = 0;  ///< where the second contour should start
  bool reverses = false;
  /// Its mismatch, over that of the contours as they are; 0 if they are not compatible as they are.
  double share = 1;

  [[nodiscard]] Contour applied_to(const Contour& second) const;
};

/// Nothing if no start and direction make the second contour compatible with the first.
[[nodiscard]] std::optional<StartMatch> best_start(const Contour& first, const Contour& second);

/// Whether a node or the middle of a segment of either is farther than `limit` from the other.
[[nodiscard]] bool strays(const Contour& a, const Contour& b, double limit);

/// Whether the start that the second contour has is surely wrong.
[[nodiscard]] bool is_certain(const StartMatch& best, const Contour& first, const Contour& second);

}  // namespace courbe
