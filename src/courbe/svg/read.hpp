#pragma once

#include <memory>
#include <span>
#include <string>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// What reports call each of the document's shapes.
[[nodiscard]] std::vector<std::string> shape_names(const Document& document);

/// An outline for each shape. `names` are those of the shapes as they were parsed, if passes have
/// run since.
[[nodiscard]] Drawing read_drawing(const Document& document,
                                   std::span<const std::string> names = {});

/// The same, for filters: it can also ask the document for paints and for a scene, until that is
/// edited.
[[nodiscard]] Drawing read_with_paints(const std::shared_ptr<const Document>& document,
                                       std::span<const std::string> names = {});

}  // namespace courbe::svg
