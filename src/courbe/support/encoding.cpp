#include "courbe/support/encoding.hpp"

#include <iconv.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "courbe/support/require.hpp"

namespace courbe {

std::optional<char32_t> take_character(std::string_view& text) {
  constexpr std::size_t longest = 4;
  if (utf8_length(text.substr(0, longest)) == 0) {
    text.remove_prefix(1);
    return std::nullopt;
  }
  const char* next = text.data();
  const char32_t code = utf8::unchecked::next(next);
  text.remove_prefix(static_cast<std::size_t>(next - text.data()));
  return code;
}

void append_character(std::string& text, char32_t code) {
  utf8::unchecked::append(code, std::back_inserter(text));
}

std::size_t utf8_length(std::string_view bytes) {
  return static_cast<std::size_t>(utf8::find_invalid(bytes.begin(), bytes.end()) - bytes.begin());
}

std::string valid_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    append_character(text, take_character(bytes).value_or(replacement_character));
  }
  return text;
}

std::optional<std::string> convert_text(std::string bytes, const char* from, const char* to) {
  constexpr std::size_t most_growth = 4;
  std::string text(most_growth * (bytes.size() + 1), '\0');
  iconv_t handle = iconv_open(to, from);
  if (handle == reinterpret_cast<iconv_t>(-1)) {
    return std::nullopt;
  }
  char* in = bytes.data();
  char* out = text.data();
  std::size_t left = bytes.size();
  std::size_t room = text.size();
  iconv(handle, &in, &left, &out, &room);
  iconv_close(handle);
  return left == 0 ? std::optional(text.substr(0, text.size() - room)) : std::nullopt;
}

std::string decode_text(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return required(convert_text(std::string(bytes), "UTF-16"),
                    "not valid UTF-16 text; save the file as UTF-8");
  }
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  return std::string(bytes.substr(bytes.starts_with(mark) ? mark.size() : 0));
}

}  // namespace courbe
