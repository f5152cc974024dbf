#pragma once

#include <optional>
#include <string>
#include <string_view>

// The shortest spellings of values. None changes a value, and each gives nothing for text that it
// is not sure is valid.
namespace courbe::svg::passes {

/// Numbers, each with a unit if `lengths`; `px` is left out.
[[nodiscard]] std::optional<std::string> short_numbers(std::string_view text, bool lengths);

[[nodiscard]] std::optional<std::string> short_colour(std::string_view text);

/// Empty for one that does nothing.
[[nodiscard]] std::optional<std::string> short_transform(std::string_view text);

/// A style sheet without its comments, licences aside, and without needless white space.
[[nodiscard]] std::string short_css(std::string_view css);

}  // namespace courbe::svg::passes
