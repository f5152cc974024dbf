// The size of the results, pinned so that a change to the search cannot give bytes back unseen.
#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/drawing/spelling.hpp"
#include "courbe/simplify/simplify.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

double path_bytes(Effort effort) {
  std::vector<std::string> files{fixture("dahlia.svg")};
  for (const auto& entry : std::filesystem::directory_iterator(fixture("cases"))) {
    files.push_back(entry.path());
  }
  double bytes = 0;
  for (const std::string& file : files) {
    Drawing drawing = svg::read(read_file(file)).drawing;
    simplify(drawing, 5e-4 * drawing.page.size, effort);
    for (const Outline& outline : drawing.outlines) {
      bytes +=
          static_cast<double>(outline.changed ? path_data(outline).size() : outline.source_bytes);
    }
  }
  return bytes;
}

// Processors with different vector widths choose a little differently.
TEST(Simplify, GivesThePinnedSizeAtEachEffort) {
  for (const auto& [effort, pinned] :
       {std::pair(Effort::fast, 30117.0), {Effort::normal, 23852.0}, {Effort::best, 23342.0}}) {
    EXPECT_NEAR(path_bytes(effort), pinned, 0.01 * pinned);
  }
}

}  // namespace
}  // namespace courbe::test
