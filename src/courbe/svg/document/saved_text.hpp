#pragma once

#include <string>

#include "courbe/support/encoding.hpp"

namespace courbe::svg {

/// The text of an XML file, and how it was saved.
struct SavedText {
  /// UTF-8. Blank lines before the XML declaration are gone, and that names `encoding`.
  std::string text;
  Encoding encoding;
  bool compressed = false;
  bool guessed = false;  ///< nothing in the file says which encoding its bytes are in
  int lines_dropped = 0;
};

/// The warning for text whose encoding is `guessed`.
[[nodiscard]] inline std::string guessed_encoding(const SavedText& saved) {
  return "not valid UTF-8, so read as " + saved.encoding.name;
}

/// Unzips and decodes. Throws `Error` with the cause.
[[nodiscard]] SavedText decode_saved(std::string bytes);

}  // namespace courbe::svg
