// Between the tree and the drawing that was read from it.
#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/minify/tree.hpp"
#include "courbe/svg/read.hpp"

namespace courbe::svg::passes {

/// Whether most of the path data that may be rewritten is spelled as courbe spells, or there is
/// none.
[[nodiscard]] bool is_mostly_own_spelling(const Drawing& drawing, double tolerance);

/// Writes the changed outlines into their elements. The data of the others is respelled where that
/// is shorter, and loses the digits that mean nothing at this tolerance.
void write_outlines(Tree& tree, Drawing& drawing, double tolerance);

/// Gives a shape another name, and one attribute in place of those that stated its geometry.
void set_geometry(Tree& tree, NodeId id, const Name& shape, const Name& attribute,
                  const std::string& value);

}  // namespace courbe::svg::passes
