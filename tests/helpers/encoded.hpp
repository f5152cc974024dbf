#pragma once

#include <string>
#include <string_view>

#include "courbe/support/encoding.hpp"

namespace courbe::test {

/// The bytes of a file with this text, as iconv writes them.
inline std::string encoded(const std::string& text, const char* encoding,
                           std::string_view mark = "") {
  return std::string(mark) + convert_text(text, "UTF-8", encoding).value();
}

}  // namespace courbe::test
