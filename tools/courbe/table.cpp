#include "table.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"

namespace courbe::cli {
namespace {

std::size_t characters_in(std::string_view text) {
  const auto starts_one = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_one));
}

}  // namespace

std::string aligned_table(std::span<const Row> rows) {
  constexpr std::size_t widest = 48;  // one long name must not widen every row
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::clamp(characters_in(row[i]), widths[i], widest);
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::size_t padding = widths[i] - std::min(widths[i], characters_in(row[i]));
      text.append(i == 0 ? 0 : padding + 2, ' ').append(row[i]).append(i == 0 ? padding : 0, ' ');
    }
    text += '\n';
  }
  return text;
}

std::string csv_text(std::string_view text) {
  const bool is_formula = trim(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = is_formula ? "'" : "";
  for (const char c : text) {
    cell.append(c == '"' ? 2 : 1, c);
  }
  return text.find_first_of("\",;\t\r\n") == std::string_view::npos ? cell : '"' + cell + '"';
}

std::string csv_line(const Row& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    line.append(cell).append(&cell == &cells.back() ? "\n" : ",");
  }
  return line;
}

}  // namespace courbe::cli
