// Between the tree and the drawing that was read from it.
#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/analysis/tree.hpp"
#include "courbe/svg/read.hpp"

namespace courbe::svg::passes {

/// Whether the element is a shape with signed data, which must not move again.
[[nodiscard]] bool is_simplified(const Node& shape);

/// Writes the changed outlines into their elements. The data of the others is respelled where that
/// is shorter, and loses the digits that mean nothing at this tolerance.
void write_outlines(Tree& tree, Drawing& drawing, double tolerance);

/// Gives a shape another name, and one attribute in place of those that stated its geometry.
void set_geometry(Tree& tree, NodeId id, const Name& shape, const Name& attribute,
                  const std::string& value);

}  // namespace courbe::svg::passes
