#pragma once

#include <optional>
#include <vector>

#include "courbe/drawing/scene.hpp"
#include "courbe/svg/document/document.hpp"

// Edits of a document that a filter asks for. It gets the drawing of an edited copy, which
// remembers them; they are made again in the document that the drawing is stored in.
namespace courbe::svg {

/// `earlier` are the edits that have led to `document`. Nothing if `edit` changes nothing.
[[nodiscard]] std::optional<EditedSource> read_edited(const Document& document,
                                                      std::vector<SourceEdit> earlier,
                                                      const SourceEdit& edit);

/// Makes the edits that have led to the drawing, in the document that it was first read from.
void repeat_edits(const Drawing& drawing, Document& document);

/// The element that the first `url()` of a value names, or `no_node`.
[[nodiscard]] NodeId target_of_url(const Document& document, std::string_view value);

}  // namespace courbe::svg
