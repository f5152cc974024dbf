#pragma once

#include <span>

#include "courbe/svg/css/cascade.hpp"

namespace courbe::svg {

/// A bound on how much an element's `transform` stretches at any moment, as a CSS animation or
/// transition takes it between the values in `settings`. Values that cannot be read are left out.
[[nodiscard]] double stretch_in_between(std::span<const Setting> settings);

}  // namespace courbe::svg
