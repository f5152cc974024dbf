#pragma once

#include <optional>
#include <string>
#include <string_view>

// Everything inside courbe is UTF-8.
namespace courbe {

/// What stands in for bytes that are no character.
inline constexpr char32_t replacement_character = 0xFFFD;

/// Takes one UTF-8 character from the front of `text`, which must not be empty. If the bytes there
/// are no character, it takes one of them, and gives nothing.
[[nodiscard]] std::optional<char32_t> take_character(std::string_view& text);

void append_character(std::string& text, char32_t code);

/// How many of the bytes, from the first, are valid UTF-8.
[[nodiscard]] std::size_t utf8_length(std::string_view bytes);

[[nodiscard]] inline bool is_utf8(std::string_view bytes) {
  return utf8_length(bytes) == bytes.size();
}

/// With `replacement_character` for what is not UTF-8.
[[nodiscard]] std::string valid_utf8(std::string_view bytes);

/// Nothing if the bytes are not text in `from`, or if iconv lacks one of the encodings.
[[nodiscard]] std::optional<std::string> convert_text(std::string bytes, const char* from,
                                                      const char* to = "UTF-8");

/// The text of a file that declares no encoding. That is UTF-8, unless a byte order mark says
/// UTF-16.
[[nodiscard]] std::string decode_text(std::string_view bytes);

}  // namespace courbe
