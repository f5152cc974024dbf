#pragma once

#include "courbe/api/formats.hpp"

namespace courbe::api {

/// `load` for a job that draws the input: a compiled font sets the selected text, and any font gets
/// the selected size.
[[nodiscard]] Source load_to_draw(Input input);

}  // namespace courbe::api
