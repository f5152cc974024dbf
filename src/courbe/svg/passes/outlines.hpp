// How the minifier writes outlines.
#pragma once

#include "courbe/drawing/spelling.hpp"
#include "courbe/svg/analysis/tree.hpp"
#include "courbe/svg/shape.hpp"

namespace courbe::svg::passes {

/// Whether the element is a shape with signed data, which must not move again.
[[nodiscard]] bool is_simplified(const Node& shape);

/// Changes each outline that simplifying has left as it was, if its data is then shorter. It loses
/// the digits that mean nothing at this tolerance.
void respell_outlines(const Document& document, Drawing& drawing, double tolerance);

/// A file that stands alone is meant to be served, and so gzipped. That is worth a few bytes, but
/// no path may grow.
[[nodiscard]] Spelling spell_for_gzip(const Outline& outline);

/// For an outline that nothing outside the file can stroke. If it is only filled, its lone moves
/// go, and a contour that ends at its start is closed, so that a `Z` can draw one of its lines.
void tidy_fill(Outline& outline);

}  // namespace courbe::svg::passes
