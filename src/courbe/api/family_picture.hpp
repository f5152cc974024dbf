#pragma once

#include "courbe/api/pictures.hpp"

namespace courbe::api {

/// The grid of masters or the strip of blends that the options ask for.
[[nodiscard]] PictureResult draw_family(const Input& input, const PictureOptions& options);

}  // namespace courbe::api
