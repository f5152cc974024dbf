#pragma once

#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"

// Edits the text of a well-formed start tag.
namespace courbe::svg {

void remove_attribute(std::string& tag, std::string_view name);

/// Gives the tag the paints that `outline.repaint` asks for, and an opacity of 1 if a group is to
/// take over its own. Requires an outline with an appearance.
void repaint_tag(std::string& tag, const Outline& outline, bool clears_opacity);

}  // namespace courbe::svg
