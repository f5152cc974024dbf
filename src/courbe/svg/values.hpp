#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/geometry/affine.hpp"
#include "courbe/geometry/box.hpp"

// The small grammars of attribute values. Each gives nothing for text that it does not understand.
namespace courbe::svg {

/// The parts between white space and commas.
[[nodiscard]] std::vector<std::string_view> words_of(std::string_view text);

/// Whether a point follows a digit and no digit follows it, as in `20.`. Browsers take such a
/// number for an error, and other renderers read it, as the functions here do.
[[nodiscard]] bool has_bare_point(std::string_view text);

/// Reads the attribute.
[[nodiscard]] std::optional<Affine> parse_transform(std::string_view text);

/// Reads the CSS property, in which percentages are of `whole`.
[[nodiscard]] std::optional<Affine> parse_css_transform(std::string_view text, Point whole);

/// The same, with a map for each of its functions.
[[nodiscard]] std::optional<std::vector<Affine>> parse_css_functions(std::string_view text,
                                                                     Point whole);
/// Reads `transform-origin`, as a step from the corner of a box of size `whole`.
[[nodiscard]] std::optional<Point> parse_origin(std::string_view text, Point whole);

/// The largest of a list of factors, as in CSS's `scale`.
[[nodiscard]] std::optional<double> parse_largest_factor(std::string_view text);

/// In user units. `whole` is what 100% means, if that is known.
[[nodiscard]] std::optional<double> parse_length(std::string_view text,
                                                 std::optional<double> whole);

/// Only a box with an area counts.
[[nodiscard]] std::optional<Box> parse_view_box(std::string_view text);

/// The map that shows `view` in a viewport of `size`, as `preserveAspectRatio` asks.
[[nodiscard]] Affine fit_view(const Box& view, Point size, std::string_view aspect);

/// The address in each `url()`.
[[nodiscard]] std::vector<std::string_view> urls_in(std::string_view text);

/// What follows the `#` of an address; empty if nothing does.
[[nodiscard]] std::string_view fragment_of(std::string_view address);

/// Undoes a URL's `%20` and CSS's `\.`.
[[nodiscard]] std::string unescape_fragment(std::string_view escaped);

}  // namespace courbe::svg
