#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/json.hpp"
#include "courbe/drawing/distance.hpp"
#include "courbe/inspect/difference.hpp"
#include "courbe/render/comparison.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::api {

struct DiffOptions {
  std::optional<Distance> tolerance;  ///< if unset, the first page's plain default
  bool outlines_only = false;         ///< no `Change` is looked for
};

/// A way in which two files look different, besides the deviation of their outlines.
struct Change {
  /// docs/pictures.md describes them.
  enum class Kind : std::uint8_t {
    page,
    picture,
    paint,
    text,
    outline,
    missing,
    unpainted,
    axis,
    advance,
    ink
  };

  Kind kind = Kind::picture;
  std::string name;    ///< of the outline, glyph, axis or feature; it may be empty
  Json first, second;  ///< what each file has there: a text, a number or null
  Box box;             ///< on the page; it may be empty
  Location location;   ///< in a variable font
  std::string part;    ///< the id of the symbol or definition that it is in, if any
  double deviation = 0, tolerance = 0;  ///< of an `outline`, in the units of its part

  [[nodiscard]] std::string message() const;
};

/// What was compared besides the outlines.
enum class Compared : std::uint8_t { outlines, pictures, glyphs };

struct DiffResult {
  /// A glyph that deviates in a variable font has the path of the location where it does so most.
  std::array<Source, 2> sources;
  double tolerance = 0;
  Difference difference;
  std::optional<render::PixelCount> pixels;  ///< set by `count_pixels`
  std::vector<Warning> warnings;             ///< on the comparison; each drawing has its own
  Compared compared = Compared::outlines;
  std::vector<Change> changes;
  /// What the files have that is not painted, such as "animations". Its text was compared.
  std::vector<std::string> unpainted;

  [[nodiscard]] bool is_within_tolerance() const {
    return is_within(difference.deviation(), tolerance);
  }

  /// Whether the two are within the tolerance, neither lacks a glyph, and nothing else has changed.
  [[nodiscard]] bool passes() const {
    return is_within_tolerance() && difference.missing_glyphs == 0 && changes.empty();
  }
  /// Of an outline in drawing 0 or 1; nothing if that lacks it.
  [[nodiscard]] std::optional<std::size_t> nodes(std::size_t side,
                                                 const OutlineDifference& outline) const;
};

/// Throws `Error` if two SVG files are to be painted, and librsvg is missing or refuses one. A
/// build without `courbe::render` compares their outlines, and warns of that.
[[nodiscard]] DiffResult diff(Source first, Source second, const DiffOptions& options = {});

/// The members of the whole report.
[[nodiscard]] Json::Object to_json(const DiffResult& result);

}  // namespace courbe::api
