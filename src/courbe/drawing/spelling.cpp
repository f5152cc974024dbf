#include "courbe/drawing/spelling.hpp"

#include <algorithm>
#include <charconv>
#include <functional>

#include "courbe/pathdata/write.hpp"
#include "courbe/support/text.hpp"

namespace courbe {

namespace {

/// The most decimals of a number in the text; nothing if it has a character that could be left out.
std::optional<int> compact_decimals(std::string_view text) {
  int most = 0;
  int decimals = -1;  // Of the current number, once past its point.
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const char next = i + 1 < text.size() ? text[i + 1] : 'z';
    const bool is_idle_separator =
        c == ' ' ? next > '9' || next == ' ' : c == ',' || (c < ' ' && is_space(c));
    const bool is_idle_zero = c == '0' && decimals >= 0 && !is_digit(next);
    if (is_idle_separator || is_idle_zero) {
      return std::nullopt;
    }
    if (c == 'e' && next == '-') {
      const std::string_view digits = text.substr(i + 2, 3);
      int exponent = 0;
      std::from_chars(digits.data(), digits.data() + digits.size(), exponent);
      most = std::max(most, std::max(decimals, 0) + exponent);
    }
    if (!is_digit(c)) {
      decimals = c == '.' ? 0 : -1;
    } else if (decimals >= 0) {
      decimals = std::min(decimals + 1, all_decimals);
    }
    most = std::max(most, decimals);
  }
  return most;
}

std::size_t hash_of(std::string_view text) { return std::hash<std::string_view>{}(text); }

}  // namespace

void note_source(Outline& outline, std::string_view text) {
  outline.source_bytes = text.size();
  if (const auto decimals = compact_decimals(text)) {
    outline.compact_source = CompactText{hash_of(text), *decimals};
  }
}

bool has_own_spelling(const Outline& outline, const std::optional<SinglePrecision>& precision) {
  const auto& source = outline.compact_source;
  if (outline.changed || !source || outline.path.empty()) {
    return false;
  }
  const auto is_spelled = [&](Shortest shortest) {
    return hash_of(spell(outline.path, outline.form, source->decimals, precision, shortest).text) ==
           source->hash;
  };
  if (outline.form != Form::path_data) {
    return is_spelled(Shortest::text) || is_spelled(Shortest::gzipped);
  }
  // Sizes are quicker to find, and rule out most sources. The one for gzip is never the smaller.
  const auto size = [&](Shortest shortest) {
    return path_data_size(outline.path, Grid(source->decimals), precision, shortest);
  };
  const std::size_t most = size(Shortest::gzipped);
  return (outline.source_bytes == most && is_spelled(Shortest::gzipped)) ||
         (outline.source_bytes <= most && outline.source_bytes == size(Shortest::text) &&
          is_spelled(Shortest::text));
}

Spelling spell(const Path& path, Form form, std::optional<int> decimals,
               const std::optional<SinglePrecision>& precision) {
  return spell(path, form, decimals, precision, Shortest::text);
}

Spelling spell(const Path& path, Form form, std::optional<int> decimals,
               const std::optional<SinglePrecision>& precision, Shortest shortest) {
  const Grid grid = decimals ? Grid(*decimals) : default_grid(path);
  if (form == Form::fixed_point_list) {
    return {write_point_list(path, grid), true};
  }
  Spelling data{write_path_data(path, grid, precision, shortest), false};
  if (form == Form::point_list && is_point_list(path)) {
    constexpr std::size_t longer_names = sizeof("polygon points") - sizeof("path d");
    Spelling points{write_point_list(path, grid), true};
    return points.text.size() + longer_names <= data.text.size() ? points : data;
  }
  return data;
}

std::size_t spelled_size(const Path& path, Form form, int decimals,
                         const std::optional<SinglePrecision>& precision) {
  return form == Form::path_data ? path_data_size(path, Grid(decimals), precision)
                                 : spell(path, form, decimals, precision).text.size();
}

bool is_shorter(const Path& path, Form form, int decimals, std::size_t bytes) {
  return (form != Form::fixed_point_list && relative_data_size(path, Grid(decimals)) < bytes) ||
         spelled_size(path, form, decimals, std::nullopt) < bytes;
}

}  // namespace courbe
