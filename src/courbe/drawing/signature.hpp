#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "courbe/drawing/drawing.hpp"

// Each search may move a path by the whole tolerance, so a path must tell that it is simplified,
// whatever is edited around it. A comma costs no more than a space, so the text of a simplified
// path has one comma: its signature. The number of spaces before the comma tells how many times the
// tolerance is double the text's last decimal place. Any program that rewrites the path loses that.
namespace courbe {

/// Signs path data or a list of points that is spelled as courbe spells. `tolerance` is in the
/// path's units. The text grows by a byte if it has no space.
void sign(std::string& text, double tolerance);

/// False only if the text is not signed. It takes no parsing.
[[nodiscard]] bool may_be_signed(std::string_view text);

/// If `text`, which spells `path`, is signed: a tolerance that is over half of the one that it was
/// signed with. It is infinite if the text is too short to tell.
[[nodiscard]] std::optional<double> signed_tolerance(std::string_view text, const Path& path,
                                                     Form form);

}  // namespace courbe
