#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

using Speller = std::function<Spelling(const Outline&)>;

/// Writes each outline that filters have changed, repainted, added or dropped into the document
/// that the drawing was read from. The caller must renumber it. `spell` is called on all threads.
void store(const Drawing& drawing, Document& document, const Speller& spell);

}  // namespace courbe::svg
