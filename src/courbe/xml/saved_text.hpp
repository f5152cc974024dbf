#pragma once

#include <string>
#include <string_view>

// XML files as they are saved. Everything inside courbe is UTF-8.
namespace courbe::xml {

/// How a file spells its characters.
struct Encoding {
  std::string name = "UTF-8";
  std::string_view mark;  ///< the byte order mark that the file starts with, if any

  /// The bytes of a file with this text.
  [[nodiscard]] std::string encode(std::string text) const;

  friend bool operator==(const Encoding&, const Encoding&) = default;
};

struct SavedText {
  std::string text;
  Encoding encoding;
};

/// Decodes by the byte order mark, or else by the XML declaration. Throws `Error` if that names an
/// unknown encoding, or with the line if the bytes are not valid in it. UTF-8 is left for the
/// parser to check.
[[nodiscard]] SavedText decode(std::string bytes);

/// Decoded text, with its declaration made to say UTF-8 if it names an encoding.
[[nodiscard]] std::string declared_as_utf8(std::string text);

}  // namespace courbe::xml
