#include "courbe/font/container.hpp"

#include <algorithm>
#include <array>

#include "courbe/font/font.hpp"

namespace courbe::font {
namespace {

using namespace std::string_view_literals;
using detail::number_at;

bool is_opentype(std::string_view bytes) {
  return bytes.starts_with("\0\1\0\0"sv) || bytes.starts_with("OTTO") ||
         bytes.starts_with("true\0"sv) || bytes.starts_with("ttcf");
}

/// Where the records of a face's tables are. Each has a tag, a checksum, an offset and a size.
struct Records {
  static constexpr std::size_t step = 16;
  std::size_t start = 0, end = 0;
};

Records records_of(std::string_view bytes, std::size_t face) {
  const bool is_collection = bytes.starts_with("ttcf");
  if (!is_opentype(bytes) || (is_collection && face >= number_at(bytes, 8, 4))) {
    return {};
  }
  constexpr std::size_t header = 12;
  const std::size_t start = is_collection ? number_at(bytes, header + 4 * face, 4) : 0;
  return {start + header, start + header + Records::step * number_at(bytes, start + 4, 2)};
}

}  // namespace

bool is_font(std::string_view bytes) {
  bytes = detail::without_mark(bytes);
  constexpr std::array starts{"wOFF"sv,           "wOF2"sv,       "\x80\1"sv,
                              "%!PS-AdobeFont"sv, "%!FontType"sv, "%!PS-Adobe-3.0 Resource-"sv,
                              "\1\0\4"sv,         "STARTFONT "sv, "\1fcp"sv};
  return is_opentype(bytes) ||
         std::ranges::any_of(starts, [&](std::string_view s) { return bytes.starts_with(s); });
}

namespace detail {

std::size_t number_at(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::size_t value = 0;
  for (std::size_t i = 0; i < size && offset + size <= bytes.size(); ++i) {
    value = value << 8U | static_cast<unsigned char>(bytes[offset + i]);
  }
  return value;
}

std::string_view without_mark(std::string_view bytes) {
  return bytes.substr(bytes.starts_with("\xEF\xBB\xBF%!") ? 3 : 0);
}

std::size_t stated_size(std::string_view bytes, std::size_t face) {
  if (bytes.starts_with("wOF")) {
    return number_at(bytes, 8, 4);
  }
  const Records records = records_of(bytes, face);
  std::size_t size = records.end;
  for (std::size_t at = records.start; at < records.end; at += Records::step) {
    size = std::max(size, number_at(bytes, at + 8, 4) + number_at(bytes, at + 12, 4));
  }
  return size;
}

std::string_view stored_table(std::string_view bytes, std::size_t face, std::string_view tag) {
  const Records records = records_of(bytes, face);
  for (std::size_t at = records.start; at < records.end; at += Records::step) {
    if (number_at(bytes, at, 4) == number_at(tag, 0, 4)) {
      const std::size_t offset = std::min(number_at(bytes, at + 8, 4), bytes.size());
      return bytes.substr(offset, number_at(bytes, at + 12, 4));
    }
  }
  return {};
}

}  // namespace detail
}  // namespace courbe::font
