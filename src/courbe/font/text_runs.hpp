#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace courbe::font::detail {

/// Characters of one script and one direction, which are shaped together.
struct TextRun {
  std::size_t start = 0, size = 0;
  std::uint32_t script = 0;  ///< as HarfBuzz names it
  int level = 0;             ///< odd if it runs from right to left, and higher if it is embedded
};

/// The runs of a line, from left to right. The line has the direction of its first letter. The
/// order follows the rules of Unicode's bidirectional algorithm for letters, numbers and what lies
/// between them; controls and pairs of brackets play no part.
[[nodiscard]] std::vector<TextRun> runs_of_line(std::u32string_view line);

}  // namespace courbe::font::detail
