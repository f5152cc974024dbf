#include "courbe/points/table.hpp"

#include <algorithm>
#include <array>

#include "courbe/support/encoding.hpp"
#include "courbe/support/text.hpp"

namespace courbe::points {
namespace {

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  const bool is_quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return is_quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

/// The place of the quote that closes a cell which opens at `open`, or else `open`.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  constexpr std::size_t longest_cell = 4096;
  constexpr std::string_view around = ",; \t\n";
  if (open > 0 && around.find(text[open - 1]) == std::string_view::npos) {
    return open;  // It is a sign for inches or seconds.
  }
  text = text.substr(0, open + longest_cell);
  for (auto at = text.find('"', open + 1); at < text.size(); at = text.find('"', at + 2)) {
    if (at + 1 == text.size() || text[at + 1] != '"') {
      return at + 1 == text.size() || around.find(text[at + 1]) != std::string_view::npos ? at
                                                                                          : open;
    }
  }
  return open;
}

/// Takes a row from the front of `text`, and returns it without its comment.
std::string_view take_row(std::string_view& text) {
  std::size_t end = 0;
  for (; end < text.size() && text[end] != '\n'; ++end) {
    if (text[end] == '"') {
      end = closing_quote(text, end);
    } else if ((text[end] == '#' || text[end] == '%') && (end == 0 || is_space(text[end - 1])) &&
               !starts_with_error(text.substr(end))) {
      break;
    }
  }
  const std::string_view row = text.substr(0, end);
  text.remove_prefix(std::min(text.find('\n', end), text.size() - 1) + 1);
  return row;
}

}  // namespace

std::string plain_text(std::string_view bytes) {
  constexpr std::array<std::pair<std::string_view, char>, 5> spellings{
      {{"\r\n", '\n'}, {"\r", '\n'}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\u2212", '-'}}};
  const std::string text = decode_text(bytes);
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    // The full-width forms of ASCII's signs and digits.
    if (rest.starts_with("\xEF\xBC") && rest.size() > 2) {
      plain += static_cast<char>(static_cast<unsigned char>(rest[2]) - 0x60);
      rest.remove_prefix(3);
      continue;
    }
    const auto found = std::ranges::find_if(
        spellings, [&](const auto& spelling) { return rest.starts_with(spelling.first); });
    plain += found == spellings.end() ? rest[0] : found->second;
    rest.remove_prefix(found == spellings.end() ? 1 : found->first.size());
  }
  return plain;
}

std::vector<Row> rows_of(std::string_view text) {
  std::vector<Row> rows;
  for (std::size_t line = 1; !text.empty(); ++line) {
    const std::string_view row = take_row(text);
    if (row.find_first_not_of(" \t\f,;\"\x1A") != std::string_view::npos) {
      rows.push_back({line, row});
    }
    line += static_cast<std::size_t>(std::ranges::count(row, '\n'));
  }
  return rows;
}

Cells cells_of(std::string_view line, char separator) {
  if (separator == '\t' && trim(line).find('\t') == std::string_view::npos) {
    separator = ' ';
  }
  Cells cells;
  bool in_quotes = false;
  for (std::size_t start = 0, i = 0; i <= line.size(); ++i) {
    in_quotes = i < line.size() && in_quotes != (line[i] == '"');
    if (i == line.size() || (!in_quotes && line[i] == separator)) {
      const std::string_view cell = unquoted(line.substr(start, i - start));
      if (!cell.empty() || !is_space(separator)) {
        cells.push_back(cell);
      }
      start = i + 1;
    }
  }
  while (!cells.empty() && cells.back().empty()) {
    cells.pop_back();
  }
  return cells;
}

std::optional<double> number_in(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

std::optional<double> grouped_number_in(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of("+-");
  std::size_t at = cell.find_first_not_of("0123456789", first);
  if (at >= cell.size() || at == first || at > first + 3 || cell[first] == '0' ||
      std::string_view(" '.,").find(cell[at]) == std::string_view::npos) {
    return std::nullopt;
  }
  const char mark = cell[at];
  std::string plain(cell.substr(0, at));
  std::size_t groups = 0;
  for (; at + 3 < cell.size() && cell[at] == mark &&
         std::ranges::all_of(cell.substr(at + 1, 3), is_digit);
       at += 4) {
    plain += cell.substr(at + 1, 3);
    ++groups;
  }
  const bool has_fraction =
      at < cell.size() && cell[at] != mark && (cell[at] == '.' || cell[at] == ',');
  const bool may_be_decimal = groups == 1 && !has_fraction && (mark == '.' || mark == ',');
  if (groups == 0 || may_be_decimal || (at < cell.size() && !has_fraction)) {
    return std::nullopt;
  }
  return number_in(plain.append(cell.substr(at)));
}

bool starts_with_error(std::string_view text) {
  constexpr std::size_t longest = 16;
  const std::string_view word = text.substr(0, std::min(longest, text.find_first_of(",; \t\n\"")));
  if (word.size() < 3 || word[0] != '#') {
    return false;
  }
  // In each language they are capitals that end in a mark, but for "not available".
  const bool is_capitals = std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
  const bool is_too_wide =
      word.find_first_not_of('#') == std::string_view::npos && text.size() > word.size() &&
      (text[word.size()] == ',' || text[word.size()] == ';' || text[word.size()] == '\t');
  constexpr std::array<std::string_view, 7> not_available{"#N/A",  "#NV",  "#N/D", "#N/B",
                                                          "#N/D!", "#I/T", "#Н/Д"};
  return (is_capitals && (word.ends_with('!') || word.ends_with('?'))) || is_too_wide ||
         std::ranges::find(not_available, word) != not_available.end();
}

}  // namespace courbe::points
