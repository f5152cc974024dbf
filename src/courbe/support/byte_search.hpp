#pragma once

#include <cstddef>
#include <string_view>

namespace courbe {

/// The place of the first byte that passes `test`, or the text's size. Bytes are tested a block at
/// a time, in vector registers if `test` takes no branch. That pays where such bytes are rare.
template <class Test>
[[nodiscard]] std::size_t find_rare_byte(std::string_view text, const Test& test) {
  constexpr std::size_t block = 32;
  std::size_t at = 0;
  for (; at + block <= text.size(); at += block) {
    unsigned char found = 0;
    for (std::size_t i = 0; i < block; ++i) {
      found |= static_cast<unsigned char>(test(text[at + i]));
    }
    if (found != 0) {
      break;
    }
  }
  while (at < text.size() && !test(text[at])) {
    ++at;
  }
  return at;
}

[[nodiscard]] std::size_t find_non_ascii(std::string_view text);
[[nodiscard]] inline bool is_ascii(std::string_view text) {
  return find_non_ascii(text) == text.size();
}

}  // namespace courbe
