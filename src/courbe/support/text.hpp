#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Text helpers. None depends on the locale.
namespace courbe {

[[nodiscard]] constexpr bool is_space(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f';
}

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

[[nodiscard]] constexpr char lower_case(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] std::string_view trim(std::string_view text);

/// The parts between separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

/// The finite number that is the whole of `text`, white space aside.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

/// `text` made safe as XML or HTML content, and as an attribute value in either kind of quotes.
[[nodiscard]] std::string escape_markup(std::string_view text);

/// Whether `text` fits a shell's pattern: `?` is any character, `[a-c]` one of these and `[!a-c]`
/// any other, and `*` any run of characters. None of them takes a `/`, but `**` does.
[[nodiscard]] bool matches_glob(std::string_view text, std::string_view pattern);

/// "1 file", "2 files".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

/// "unknown filter 'simplfy'; did you mean 'simplify'?", or the list if no name is near.
[[nodiscard]] std::string unknown_name(std::string_view what, std::string_view name,
                                       std::span<const std::string> known);

}  // namespace courbe
