#pragma once

#include <optional>
#include <string_view>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/document.hpp"

namespace courbe::svg {

/// Whether an element of this name is a path or a basic shape.
[[nodiscard]] bool is_shape(std::string_view name);

/// Whether this attribute states the geometry of a shape of that name.
[[nodiscard]] bool is_geometry_attribute(std::string_view shape, std::string_view attribute);

/// The geometry and form of a shape, with percentages taken of `viewport`. One that cannot be read
/// whole has what renderers draw of it, and is marked to be kept.
[[nodiscard]] Outline read_shape(const Element& element, Point viewport);

}  // namespace courbe::svg
