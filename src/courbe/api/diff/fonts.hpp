#pragma once

#include "courbe/api/diff.hpp"

namespace courbe::api {

/// Fills in the result, whose sources are fonts and whose tolerance is set.
void compare_typefaces(DiffResult& result, const DiffOptions& options);

}  // namespace courbe::api
