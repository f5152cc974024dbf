#pragma once

#include <vector>

#include "courbe/api/json.hpp"
#include "courbe/drawing/repair.hpp"

namespace courbe::api {

/// The array `repairs` of a report. It refers to `repairs`, which must outlive it.
[[nodiscard]] Json to_json(const std::vector<RepairRecord>& repairs);

}  // namespace courbe::api
