#pragma once

#include "courbe/inspect/checks/subject.hpp"

// A stretch of a glyph's outline is *hidden* if it has ink on both sides, as where strokes overlap.
// A flaw there is never seen. Each function gives `info` for a hidden place, and else `level`.
namespace courbe::checks {

[[nodiscard]] Level unless_hidden(const Subject& subject, const Segment& segment, double t,
                                  Level level);
/// All of the edge must be hidden.
[[nodiscard]] Level unless_hidden(const Subject& subject, const Edge& edge, Level level);
/// Both edges must be hidden next to the node.
[[nodiscard]] Level unless_hidden(const Subject& subject, const Join& join, Level level);

}  // namespace courbe::checks
