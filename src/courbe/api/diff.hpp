#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/drawing/distance.hpp"
#include "courbe/inspect/difference.hpp"
#include "courbe/render/comparison.hpp"

namespace courbe::api {

struct DiffOptions {
  std::optional<Distance> tolerance;  ///< if unset, the first page's plain default
};

struct DiffResult {
  std::array<Source, 2> sources;
  double tolerance = 0;
  Difference difference;
  std::optional<render::PixelCount> pixels;  ///< set by `count_pixels`
  std::vector<std::string> warnings;         ///< on the comparison; each drawing has its own

  /// The bound on a move of exactly the tolerance, such as one font unit, has a margin for
  /// rounding.
  [[nodiscard]] bool is_within_tolerance() const {
    constexpr double margin = 1e-5;
    return difference.deviation() <= (1 + margin) * tolerance;
  }

  /// Whether the two are within the tolerance, and neither lacks a glyph.
  [[nodiscard]] bool passes() const {
    return is_within_tolerance() && difference.missing_glyphs == 0;
  }
  /// Of an outline in drawing 0 or 1; nothing if that lacks it.
  [[nodiscard]] std::optional<std::size_t> nodes(std::size_t side,
                                                 const OutlineDifference& outline) const;
};

[[nodiscard]] DiffResult diff(Source first, Source second, const DiffOptions& options = {});

/// The members of the whole report.
[[nodiscard]] Json::Object to_json(const DiffResult& result);

}  // namespace courbe::api
