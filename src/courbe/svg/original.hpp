#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "courbe/svg/document/saved_text.hpp"

namespace courbe::svg {

/// Where a shape's element stands in the text. See `Node`.
struct ShapeTags {
  std::string name;
  std::uint32_t prefix_size = 0;
  std::uint32_t start_tag = 0, end_tag = 0;
};

/// All that writing needs. The tree is not kept, as that of a large map outweighs its text.
struct Original {
  SavedText saved;
  std::vector<ShapeTags> shapes;  ///< for each outline
};

}  // namespace courbe::svg
