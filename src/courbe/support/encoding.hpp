#pragma once

#include <optional>
#include <string>
#include <string_view>

// Text as people save it. Everything inside courbe is UTF-8.
namespace courbe {

/// What stands in for bytes that are no character.
inline constexpr char32_t replacement_character = 0xFFFD;

/// How a file spells its characters.
struct Encoding {
  std::string name = "UTF-8";  ///< as iconv knows it
  std::string_view mark;       ///< the byte order mark that the file starts with, if any
};

/// What the first bytes prove: a byte order mark, or the zero bytes of ASCII characters in UTF-16
/// or UTF-32. Nothing if they prove nothing.
[[nodiscard]] std::optional<Encoding> marked_encoding(std::string_view bytes);

/// Takes one UTF-8 character from the front of `text`, which must not be empty. If the bytes there
/// are no character, it takes those that could have begun one, and gives nothing.
[[nodiscard]] std::optional<char32_t> take_character(std::string_view& text);

void append_character(std::string& text, char32_t code);

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// The text after the mark. Throws `Error` if the encoding is unknown, or with the line if the
/// bytes are not text in it.
[[nodiscard]] std::string to_utf8(std::string bytes, const Encoding& encoding);

/// The mark and the text. Throws `Error` if the encoding lacks one of its characters.
[[nodiscard]] std::string from_utf8(std::string text, const Encoding& encoding);

/// The text of a file that declares no encoding: by its mark, else UTF-8 if it is valid as such,
/// else Windows-1252.
[[nodiscard]] std::string decode_text(std::string_view bytes);

}  // namespace courbe
