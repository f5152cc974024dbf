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
/// The same in headless Firefox.
[[nodiscard]] std::vector<Picture> draw_in_firefox(const std::vector<std::string>& files,
                                                   std::size_t side);

/// The top left corner of a page.
[[nodiscard]] Picture screenshot_in_chromium(const std::string& page, std::size_t width,
                                             std::size_t height);

}  // namespace courbe::test
