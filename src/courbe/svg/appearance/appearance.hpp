#pragma once

#include <vector>

#include "courbe/drawing/appearance.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// One for each of the document's shapes.
[[nodiscard]] std::vector<Appearance> read_appearances(const Document& document);

}  // namespace courbe::svg
