#include "courbe/support/byte_search.hpp"

namespace courbe {

std::size_t find_non_ascii(std::string_view text) {
  return find_rare_byte(text, [](char c) { return (c & 0x80) != 0; });
}

}  // namespace courbe
