#pragma once

#include <optional>
#include <string_view>

#include "courbe/geometry/affine.hpp"
#include "courbe/geometry/box.hpp"

// The small grammars of attribute values. Each gives nothing for text that it does not understand.
namespace courbe::svg {

[[nodiscard]] std::optional<Affine> parse_transform(std::string_view text);

/// In user units. `whole` is what 100% means, if that is known.
[[nodiscard]] std::optional<double> parse_length(std::string_view text,
                                                 std::optional<double> whole);

/// Only a box with an area counts.
[[nodiscard]] std::optional<Box> parse_view_box(std::string_view text);

}  // namespace courbe::svg
