#include "courbe/support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include "courbe/support/error.hpp"

namespace courbe {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view name;
  std::string_view mark;
  std::string_view ascii;  ///< an ASCII character, with `x` for the byte that is not zero
};

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
constexpr std::array<Signature, 5> signatures{{{"UTF-32LE", "\xFF\xFE\0\0"sv, "x\0\0\0"sv},
                                               {"UTF-32BE", "\0\0\xFE\xFF"sv, "\0\0\0x"sv},
                                               {"UTF-16LE", "\xFF\xFE", "x\0"sv},
                                               {"UTF-16BE", "\xFE\xFF", "\0x"sv},
                                               {"UTF-8", "\xEF\xBB\xBF", ""}}};

struct Converted {
  std::string text;  ///< as far as the conversion got
  bool whole = true;
};

Converted convert(std::string_view bytes, const std::string& from, const std::string& to) {
  iconv_t handle = iconv_open(to.c_str(), from.c_str());
  if (handle == reinterpret_cast<iconv_t>(-1)) {
    throw Error("unknown encoding '" + (from == "UTF-8" ? to : from) + "'");
  }
  const std::unique_ptr<void, decltype(&iconv_close)> owner(handle, iconv_close);
  Converted result;
  result.text.reserve(bytes.size());
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t left = bytes.size();
  for (bool last = false; !last && result.whole;) {
    last = left == 0;  // A last call with no input ends any shift state.
    std::array<char, 16384> block;
    char* out = block.data();
    std::size_t room = block.size();
    const std::size_t status = iconv(handle, last ? nullptr : &in, &left, &out, &room);
    result.whole = status != static_cast<std::size_t>(-1) || errno == E2BIG;
    result.text.append(block.data(), out);
  }
  return result;
}

}  // namespace

std::optional<Encoding> marked_encoding(std::string_view bytes) {
  for (const Signature& signature : signatures) {
    if (bytes.starts_with(signature.mark)) {
      return Encoding{std::string(signature.name), signature.mark};
    }
  }
  const auto both_or_neither_zero = [](char a, char b) { return (a == 0) == (b == 0); };
  for (const Signature& signature : signatures) {
    if (!signature.ascii.empty() &&
        std::ranges::equal(signature.ascii, bytes.substr(0, signature.ascii.size()),
                           both_or_neither_zero)) {
      return Encoding{std::string(signature.name)};
    }
  }
  return std::nullopt;
}

std::optional<char32_t> take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  text.remove_prefix(1);
  if (lead < 0x80) {
    return lead;
  }
  if (lead < 0xC2 || lead > 0xF4) {
    return std::nullopt;
  }
  const int more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  // The range of the second byte rules out overlong forms, surrogates and codes past U+10FFFF.
  unsigned least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  unsigned most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  char32_t code = lead & (0x3FU >> more);
  for (int i = 0; i < more; ++i, least = 0x80, most = 0xBF) {
    const unsigned next = text.empty() ? 0 : static_cast<unsigned char>(text[0]);
    if (next < least || next > most) {
      return std::nullopt;
    }
    code = code << 6U | (next & 0x3FU);
    text.remove_prefix(1);
  }
  return code;
}

void append_character(std::string& text, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> (6 * more));
  for (int i = more - 1; i >= 0; --i) {
    text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
  }
}

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    if (!take_character(bytes)) {
      return false;
    }
  }
  return true;
}

std::string to_utf8(std::string bytes, const Encoding& encoding) {
  bytes.erase(0, encoding.mark.size());
  if (encoding.name == "UTF-8") {
    return bytes;
  }
  Converted result = convert(bytes, encoding.name, "UTF-8");
  if (!result.whole) {
    throw Error::at_line(1 + static_cast<std::size_t>(std::ranges::count(result.text, '\n')),
                         "not valid " + encoding.name + " text");
  }
  return std::move(result.text);
}

std::string from_utf8(std::string text, const Encoding& encoding) {
  if (encoding.name != "UTF-8") {
    Converted result = convert(text, "UTF-8", encoding.name);
    if (!result.whole) {
      throw Error("the text cannot be written as " + encoding.name);
    }
    text = std::move(result.text);
  }
  text.insert(0, encoding.mark);
  return text;
}

std::string decode_text(std::string_view bytes) {
  const Encoding unmarked{is_utf8(bytes) ? "UTF-8" : "WINDOWS-1252"};
  return to_utf8(std::string(bytes), marked_encoding(bytes).value_or(unmarked));
}

}  // namespace courbe
