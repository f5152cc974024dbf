#pragma once

#include <string>
#include <vector>

#include "helpers/picture.hpp"

namespace courbe::test {

/// Opens a page in headless Chromium, which can reach no host.
Outcome run_chromium(const std::string& page, const std::vector<std::string>& flags);

/// Each file as an image at the start of its animations, fitted into a square. One that Chromium
/// refuses is blank.
[[nodiscard]] std::vector<Picture> draw_in_chromium(const std::vector<std::string>& files,
                                                    std::size_t side);

}  // namespace courbe::test
