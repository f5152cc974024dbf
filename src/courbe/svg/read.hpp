#pragma once

#include <span>
#include <string>

#include "courbe/svg/document/document.hpp"
#include "courbe/svg/file.hpp"

namespace courbe::svg {

/// What reports call a shape, and where the user finds it.
struct ShapeLabel {
  std::string name;
  int line = 0;
};

/// `shape` is an index into `Document::shapes`.
[[nodiscard]] ShapeLabel label_of(const Document& document, std::size_t shape);

/// An outline for each of `Document::shapes`. `labels` is empty, or has one for each shape in place
/// of its own.
[[nodiscard]] Drawing read_drawing(const Document& document, std::span<const ShapeLabel> labels);

/// The same as a file, which takes the document's text.
[[nodiscard]] File read(Document& document, std::span<const ShapeLabel> labels);

}  // namespace courbe::svg
