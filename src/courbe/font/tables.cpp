#include "courbe/font/tables.hpp"

#include <algorithm>

#include "courbe/font/container.hpp"

namespace courbe::font::detail {
namespace {

constexpr std::size_t most_peaks = 256;

/// A number with 14 binary places.
double fraction_at(std::string_view bytes, std::size_t offset) {
  return static_cast<std::int16_t>(number_at(bytes, offset, 2)) / normalized_steps;
}

Normalized peak_at(std::string_view bytes, std::size_t offset, std::size_t step, std::size_t axes) {
  Normalized peak(axes);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    peak[axis] = std::clamp(fraction_at(bytes, offset + axis * step), -1.0, 1.0);
  }
  return peak;
}

/// An entry of `loca` or `gvar`, whose short form holds half the offset.
std::size_t offset_at(std::string_view offsets, std::size_t index, bool is_long) {
  return is_long ? number_at(offsets, 4 * index, 4) : 2 * number_at(offsets, 2 * index, 2);
}

bool has_long_offsets(const Face& face) {
  constexpr std::size_t index_format = 50;
  return number_at(face.table("head").bytes, index_format, 2) != 0;
}

/// The operand of `vstore` in a CFF2 Top DICT; 0 if there is none.
std::size_t variation_store_of(std::string_view dict) {
  constexpr std::size_t vstore = 24;
  std::size_t operand = 0;
  for (std::size_t at = 0; at < dict.size();) {
    const std::size_t code = number_at(dict, at++, 1);
    if (code == vstore) {
      return operand;
    }
    if (code == 28 || code == 29) {  // a whole number of two or four bytes
      const std::size_t size = code == 28 ? 2 : 4;
      operand = number_at(dict, std::exchange(at, at + size), size);
    } else if (code == 30) {  // a real number, which ends in the digit 15
      while (at < dict.size() && (number_at(dict, at++, 1) & 15U) != 15) {
      }
    } else if (code >= 247 || code == 12) {  // a number or an operator of two bytes
      operand = (code - 247) * 256 + number_at(dict, at++, 1) + 108;
    } else {
      operand = code - 139;
    }
  }
  return 0;
}

bool has_cubic_flag(std::string_view glyph) {
  constexpr std::size_t header = 10;
  constexpr unsigned on_curve = 1;
  constexpr unsigned repeats = 8;
  constexpr unsigned cubic = 0x80;
  const auto contours = static_cast<std::int16_t>(number_at(glyph, 0, 2));
  if (contours <= 0) {
    return false;
  }
  std::size_t at = header + 2 * static_cast<std::size_t>(contours);
  const std::size_t points = number_at(glyph, at - 2, 2) + 1;
  at += 2 + number_at(glyph, at, 2);
  for (std::size_t point = 0; point < points && at < glyph.size(); ++point) {
    const auto flags = static_cast<unsigned char>(glyph[at++]);
    if ((flags & (cubic | on_curve)) == cubic) {
      return true;
    }
    point += (flags & repeats) != 0 ? number_at(glyph, at++, 1) : 0;
  }
  return false;
}

}  // namespace

std::vector<Normalized> glyph_peaks(std::string_view gvar, std::uint32_t glyph, std::size_t axes) {
  constexpr std::size_t header = 20;
  constexpr std::size_t has_own_peak = 0x8000;
  constexpr std::size_t has_range = 0x4000;
  constexpr std::size_t low_bits = 0x0FFF;
  if (gvar.size() < header || number_at(gvar, 4, 2) != axes || glyph >= number_at(gvar, 12, 2)) {
    return {};
  }
  const bool is_long = (number_at(gvar, 14, 2) & 1U) != 0;
  const std::size_t start = offset_at(gvar.substr(header), glyph, is_long);
  if (offset_at(gvar.substr(header), glyph + 1, is_long) <= start) {
    return {};
  }
  std::size_t at = number_at(gvar, 16, 4) + start;
  std::vector<Normalized> peaks(std::min(number_at(gvar, at, 2) & low_bits, most_peaks));
  at += 4;
  for (Normalized& peak : peaks) {
    const std::size_t index = number_at(gvar, at + 2, 2);
    const bool is_own = (index & has_own_peak) != 0;
    const std::size_t shared = number_at(gvar, 8, 4) + 2 * axes * (index & low_bits);
    peak = peak_at(gvar, is_own ? at + 4 : shared, 2, axes);
    at += 4 + (is_own ? 2 * axes : 0) + ((index & has_range) != 0 ? 4 * axes : 0);
  }
  return peaks;
}

std::vector<Normalized> font_peaks(std::string_view cff2, std::size_t axes) {
  constexpr std::size_t range_bytes = 6;  // a start, a peak and an end
  const std::size_t store = variation_store_of(
      cff2.substr(std::min(number_at(cff2, 2, 1), cff2.size()), number_at(cff2, 3, 2)));
  const std::size_t list = store + 2 + number_at(cff2, store + 4, 4);
  if (store == 0 || store >= cff2.size() || number_at(cff2, list, 2) != axes) {
    return {};
  }
  std::vector<Normalized> peaks(std::min(number_at(cff2, list + 2, 2), most_peaks));
  for (std::size_t i = 0; i < peaks.size(); ++i) {
    peaks[i] = peak_at(cff2, list + 6 + i * axes * range_bytes, range_bytes, axes);
  }
  return peaks;
}

std::vector<AxisMap> axis_maps(std::string_view avar, std::size_t axes) {
  std::vector<AxisMap> maps(axes);
  std::size_t at = 8;
  for (std::size_t axis = 0; axis < std::min(axes, number_at(avar, 6, 2)); ++axis) {
    const std::size_t count = number_at(avar, std::exchange(at, at + 2), 2);
    for (std::size_t i = 0; i < count && at < avar.size(); ++i, at += 4) {
      maps[axis].points.emplace_back(fraction_at(avar, at), fraction_at(avar, at + 2));
    }
  }
  return maps;
}

Table clamped_offsets(const Face& face) {
  Table loca = face.table("loca");
  const bool is_long = has_long_offsets(face);
  const std::size_t width = is_long ? 4 : 2;
  const std::size_t last = face.glyph_count();
  const std::size_t end = face.table("glyf").bytes.size();
  if (offset_at(loca.bytes, last, is_long) <= end) {
    return loca;
  }
  const auto clamped = std::make_shared<std::string>(loca.bytes);
  for (std::size_t i = 0; i <= last; ++i) {
    for (std::size_t k = 0; k < width && offset_at(loca.bytes, i, is_long) > end; ++k) {
      (*clamped)[width * i + k] =
          static_cast<char>((is_long ? end : end / 2) >> 8 * (width - 1 - k));
    }
  }
  return {*clamped, clamped};
}

std::vector<std::uint32_t> cubic_glyphs(const Face& face) {
  const Table glyf = face.table("glyf");
  const Table loca = face.table("loca");
  const bool is_long = has_long_offsets(face);
  std::vector<std::uint32_t> found;
  for (std::uint32_t glyph = 0; glyph < face.glyph_count(); ++glyph) {
    const std::size_t start = offset_at(loca.bytes, glyph, is_long);
    const std::size_t end = offset_at(loca.bytes, glyph + 1, is_long);
    if (start < std::min(end, glyf.bytes.size()) &&
        has_cubic_flag(glyf.bytes.substr(start, end - start))) {
      found.push_back(glyph);
    }
  }
  return found;
}

}  // namespace courbe::font::detail
