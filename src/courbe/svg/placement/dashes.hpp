#pragma once

#include <string_view>

#include "courbe/geometry/path.hpp"
#include "courbe/geometry/stroke.hpp"

namespace courbe::svg {

/// The values of `stroke-dasharray`, `stroke-dashoffset` and `pathLength`, as they are written.
struct DashSettings {
  std::string_view array, offset, path_length;

  friend bool operator==(const DashSettings&, const DashSettings&) = default;
};

/// The least distance, along the path, from an end of a dash to a corner whose join, or an end
/// whose cap, is larger than `least_size`. Infinite if there is none, or the settings are not
/// understood.
[[nodiscard]] double dash_clearance(const Path& path, const Stroke& stroke,
                                    const DashSettings& settings, double least_size);

}  // namespace courbe::svg
