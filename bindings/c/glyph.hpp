#pragma once

#include "courbe/api/json.hpp"
#include "jobs.hpp"

namespace courbe::bindings {

/// Reads the request's next input. With the option `em`, path data becomes a glyph.
[[nodiscard]] api::Source load_next(Request& request);

/// The job `pen`.
[[nodiscard]] Reply filter_for_pen(Request& request);

}  // namespace courbe::bindings
