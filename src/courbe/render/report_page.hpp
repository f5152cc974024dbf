#pragma once

#include <string>
#include <string_view>

// What the pages of `check` and `diff` share.
namespace courbe::render {

/// Any bytes, as text in HTML. A file's name need not be UTF-8.
[[nodiscard]] std::string as_text(std::string_view text);

/// The start of a page, with the shared style sheet and then `style`.
[[nodiscard]] std::string page_head(std::string_view title, std::string_view style);

/// An element that holds JSON for the page's script.
[[nodiscard]] std::string data_element(std::string_view json);

}  // namespace courbe::render
