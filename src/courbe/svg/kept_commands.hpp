#pragma once

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// Rounds the data of each path, in the document and in its drawing, and keeps every command, as
/// morphing needs. Every outline is then marked to be left alone.
void round_and_keep_commands(Document& document, Drawing& drawing, double tolerance);

}  // namespace courbe::svg
