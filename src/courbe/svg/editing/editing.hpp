#pragma once

#include <functional>
#include <span>
#include <vector>

#include "courbe/support/warning.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/document/document.hpp"
#include "courbe/svg/edits.hpp"

// Makes the edits that a user asks for. Each function leaves the document renumbered.
namespace courbe::svg {

/// Removes, then recolours, then sets. A root whose size changes gets a `viewBox` if it had none.
/// Throws `Error` if an attribute cannot be set.
void apply_edits(Document& document, const Edits& edits, std::vector<Warning>& warnings);

/// Only the removals, which spare what is set. A pattern for attributes also takes the same
/// property out of `style`.
void apply_removals(Document& document, const Edits& edits);

void set_root_attributes(Document& document, std::span<const Edits::RootAttribute> attributes);

/// Paints a drawing of one colour with `currentColor`. Any other stays, with a warning.
void use_current_colour(Document& document, std::vector<Warning>& warnings);

/// Puts `prefix` before each id that lacks it and for which `stays` is false, and before all
/// references to those. Where not all references can be found, the ids stay, with a warning.
void prefix_ids(Document& document, std::string_view prefix,
                const std::function<bool(NodeId)>& stays, std::vector<Warning>& warnings);

/// Takes declarations out of the element's `style`, and that away if none is left.
void remove_declarations_if(Document& document, NodeId id,
                            const std::function<bool(const Declaration&)>& goes);

}  // namespace courbe::svg
