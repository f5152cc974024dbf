#pragma once

#include <string>

#include "courbe/mend/draft.hpp"

namespace courbe::mending {

/// Makes each contour compatible in all masters, by splitting segments and making curves of lines.
/// If `may_restart`, it also gets the start and the direction of the default's. The contours must
/// be in order. Returns why that cannot be done, or else an empty text.
[[nodiscard]] std::string match_nodes(const Inspector& inspector, WorkingCopy& copy, Leeway leeway,
                                      bool may_restart);

}  // namespace courbe::mending
