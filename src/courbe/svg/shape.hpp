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

}  // namespace courbe::svg
