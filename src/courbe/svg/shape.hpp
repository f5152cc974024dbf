#pragma once

#include <span>
#include <string_view>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// The attributes that state the geometry of a shape of this name.
[[nodiscard]] std::span<const Name> geometry_attributes(const Name& shape);

[[nodiscard]] bool is_geometry_attribute(const Name& shape, const Name& attribute);

/// The geometry and form of a shape, with percentages taken of `viewport`. One that cannot be read
/// whole has what renderers draw of it, and is marked to be kept.
[[nodiscard]] Outline read_shape(const Node& element, Point viewport);

/// The same with no viewport. It is read once, and kept on the node until its geometry is edited,
/// so only one thread may ask for a node.
[[nodiscard]] const std::shared_ptr<const Outline>& outline_of(const Node& element);

/// How many nodes its outline has.
[[nodiscard]] std::size_t nodes_of_shape(const Node& element);

/// Makes a shape a `path`, `polygon` or `polyline` with this data, or a `circle` with this radius,
/// in place of its own geometry.
void set_geometry(Document& document, NodeId id, const Name& shape, std::string_view data);

}  // namespace courbe::svg
