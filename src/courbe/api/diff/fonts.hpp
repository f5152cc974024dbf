#pragma once

#include "courbe/api/diff.hpp"

namespace courbe::api {

/// Fills in the result, whose sources are fonts and whose tolerance is set.
void compare_typefaces(DiffResult& result, const DiffOptions& options);

/// Null if the font is static, or one location of it was asked for.
[[nodiscard]] const Variations* variations_in(const Source& source);

}  // namespace courbe::api
