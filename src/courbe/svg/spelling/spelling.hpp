// The shortest spellings of values. None changes a value, and those that may give nothing do so for
// text that is not surely valid.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/geometry/affine.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/svg/css/css.hpp"

namespace courbe::svg::passes {

/// Numbers, each with a unit if `lengths`; `px` is left out.
[[nodiscard]] std::optional<std::string> short_numbers(std::string_view text, bool lengths);
[[nodiscard]] std::optional<std::string> short_colour(std::string_view text);
[[nodiscard]] std::optional<std::string> short_families(std::string_view text);

/// Empty for one that does nothing.
[[nodiscard]] std::optional<std::string> short_transform(std::string_view text);

/// Whether a comment is to be kept, as it states a licence or a copyright.
[[nodiscard]] bool is_licence(std::string_view comment);

/// A style sheet without its comments, licences aside, and without needless white space.
[[nodiscard]] std::string short_css(std::string_view css);

/// The value of any CSS property of this name.
[[nodiscard]] std::string short_css_value(std::string_view name, std::string_view value);

/// The value of a `style` attribute.
[[nodiscard]] std::string style_text(std::span<const Declaration> declarations);

/// A computed number, to 13 digits.
[[nodiscard]] std::string number_text(double value);
[[nodiscard]] std::string list_text(std::span<const double> numbers);

/// Empty for the identity.
[[nodiscard]] std::string transform_text(Affine map);

/// Nothing unless the list holds only plain numbers.
[[nodiscard]] std::optional<std::vector<double>> numbers_in(std::string_view list);

/// Whether the map only turns and shifts, up to this error in its entries.
[[nodiscard]] bool is_rotation(const Affine& map, double error);
[[nodiscard]] double degrees_of(const Affine& rotation);

/// Whether the value may hold a length or an angle with no unit. A style sheet ignores that, an
/// attribute does not, and browsers differ on `style`.
[[nodiscard]] bool may_lack_unit(const Declaration& declaration);

}  // namespace courbe::svg::passes
