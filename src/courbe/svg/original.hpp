#pragma once

#include <string>
#include <utility>
#include <vector>

#include "courbe/svg/document.hpp"

namespace courbe::svg {

struct Original {
  explicit Original(std::string bytes) : document(std::move(bytes)) {}

  Document document;
  std::vector<NodeId> elements;  ///< for each outline, so in rising order
};

}  // namespace courbe::svg
