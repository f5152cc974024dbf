#pragma once

#include "courbe/api/diff.hpp"

namespace courbe::api {

/// Adds how two SVG files look different to their result. It is built only with `courbe::render`.
void compare_looks(DiffResult& result, const DiffOptions& options);

}  // namespace courbe::api
