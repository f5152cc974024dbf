#pragma once

#include <span>
#include <string>

#include "courbe/svg/file.hpp"
#include "courbe/svg/xml/document.hpp"

namespace courbe::svg {

/// What reports call a shape, and where the user finds it.
struct ShapeLabel {
  std::string name;
  int line = 0;
};

/// `shape` is an index into `Document::shapes`.
[[nodiscard]] ShapeLabel label_of(const Document& document, std::size_t shape);

/// Takes the document's text. `labels` is empty, or has one for each shape in place of its own.
[[nodiscard]] File read(Document& document, std::span<const ShapeLabel> labels);

}  // namespace courbe::svg
