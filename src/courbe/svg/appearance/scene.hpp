#pragma once

#include "courbe/drawing/scene.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// Each place where the document draws a shape, through `use` and markers, with the paint and the
/// clips that it has there. `earlier` are the edits that have led to the document. Throws `Error`
/// past a limit.
[[nodiscard]] Scene read_scene(const Document& document,
                               const std::vector<SourceEdit>& earlier = {});

}  // namespace courbe::svg
