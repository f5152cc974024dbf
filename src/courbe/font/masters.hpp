#pragma once

#include "courbe/drawing/glyph.hpp"
#include "courbe/font/exact.hpp"
#include "courbe/font/face.hpp"
#include "courbe/interpolate/variations.hpp"

namespace courbe::font::detail {

/// Sets `masters` and `half_way` for a variable font. A glyph's masters are the default, the peaks
/// of its deltas, the ends of each axis and, while the axes are few, the combinations of their
/// ends.
void add_masters(Typeface& typeface, const Face& face, const ExactOutlines& exact);

/// Requires a variable font.
[[nodiscard]] std::shared_ptr<const Variations> variations_of(const Face& face,
                                                              const ExactOutlines& exact);

}  // namespace courbe::font::detail
