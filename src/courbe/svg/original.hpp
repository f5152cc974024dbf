#pragma once

#include <cstddef>
#include <vector>

#include "courbe/svg/document.hpp"

namespace courbe::svg {

struct Original {
  Document document;
  std::vector<std::size_t> elements;  ///< for each outline
};

}  // namespace courbe::svg
