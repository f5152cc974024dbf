#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/document/document.hpp"

// Gives a shape other paints, in a way that outranks whatever set its old ones.
namespace courbe::svg {

/// As `outline.repaint` asks. Requires an outline with an appearance.
void repaint(Document& document, NodeId id, const Outline& outline);

/// For a shape whose opacity a group takes over.
void clear_opacity(Document& document, NodeId id, const Appearance& appearance);

}  // namespace courbe::svg
