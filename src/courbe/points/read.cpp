#include "courbe/points/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::points {
namespace {

constexpr double largest_coordinate = 1e50;  // its fourth power is still a number
constexpr auto none = std::string_view::npos;

using Cells = std::vector<std::string_view>;

struct Row {
  std::size_t line;
  std::string_view text;
};

/// With one kind of line end, of space and of minus sign.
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
    const auto* found = std::ranges::find_if(
        spellings, [&](const auto& spelling) { return rest.starts_with(spelling.first); });
    plain += found == spellings.end() ? rest[0] : found->second;
    rest.remove_prefix(found == spellings.end() ? 1 : found->first.size());
  }
  return plain;
}

/// The lines that hold more than a comment and empty cells.
std::vector<Row> rows_of(std::string_view text) {
  std::vector<Row> rows;
  std::size_t number = 0;
  for (std::string_view line : split(text, '\n')) {
    ++number;
    for (std::size_t i = 0; i < line.size(); ++i) {
      if ((line[i] == '#' || line[i] == '%') && (i == 0 || is_space(line[i - 1]))) {
        line = line.substr(0, i);
      }
    }
    if (line.find_first_not_of(" \t\f,;\"\x1A") != none) {
      rows.push_back({number, line});
    }
  }
  return rows;
}

std::string_view unquoted(std::string_view cell) {
  cell = trim(cell);
  const bool is_quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return is_quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

/// Empty cells at the ends are dropped; between spaces or tabs, all are.
Cells cells_of(std::string_view line, char separator) {
  if (separator == '\t' && trim(line).find('\t') == none) {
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

/// How a row is cut, and which of its cells are numbers.
struct Shape {
  char separator = ',';  ///< a tab stands for spaces too
  std::vector<std::size_t> numbers;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 trips on the implied comparison with 0.
  friend auto operator<=>(const Shape&, const Shape&) = default;
};

Shape shape_of(std::string_view line, char separator) {
  Shape shape{separator, {}};
  const Cells cells = cells_of(line, separator);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (number_in(cells[i])) {
      shape.numbers.push_back(i);
    }
  }
  return shape;
}

/// The shape that most rows have, of those with two numbers or more.
std::optional<Shape> usual_shape(std::span<const Row> rows) {
  constexpr std::size_t most_votes = 1000;
  std::map<Shape, std::size_t> votes;
  for (const Row& row : rows.first(std::min(rows.size(), most_votes))) {
    const bool has_tabs = trim(row.text).find('\t') != none;
    for (const char separator : std::string_view(has_tabs ? ";\t," : ";,\t")) {
      if (const Shape shape = shape_of(row.text, separator); shape.numbers.size() >= 2) {
        ++votes[shape];
        break;
      }
    }
  }
  const auto best =
      std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
  return best == votes.end() ? std::nullopt : std::optional(best->first);
}

[[noreturn]] void refuse(const Row& row, std::string_view cause) {
  constexpr std::size_t shown = 60;
  throw Error(fmt::format("line {}: '{}' {}", row.line, trim(row.text).substr(0, shown), cause));
}

/// Such as 1,234 or 12.500, where `mark` might part thousands.
bool looks_grouped(std::string_view cell, char mark) {
  cell.remove_prefix(cell.starts_with('-') || cell.starts_with('+') ? 1 : 0);
  const std::size_t at = cell.find(mark);
  return at >= 1 && at <= 3 && cell.size() == at + 4 && cell[0] != '0' &&
         std::ranges::all_of(cell.substr(at + 1), is_digit);
}

class Reader {
 public:
  Reader(std::span<const Row> rows, Shape shape) : rows_(rows), shape_(std::move(shape)) {}

  List run() && {
    Cells header;
    for (; is_heading(rows_.front(), header); rows_ = rows_.subspan(1)) {
      header = cells_of(rows_.front().text, shape_.separator);
    }
    choose_columns(header);
    for (const Row& row : rows_) {
      read_row(row);
    }
    check_marks();
    return std::move(list_);
  }

 private:
  /// How a comma or a point is used in the numbers.
  struct Mark {
    char sign;
    const Row* doubtful = nullptr;  ///< the first row where it may part thousands
    bool is_decimal = false;        ///< somewhere, beyond doubt
  };

  bool is_heading(const Row& row, const Cells& before) {
    const Shape own = shape_of(row.text, shape_.separator);
    if (own == shape_ || (!own.numbers.empty() && own.numbers[0] == 0)) {
      return false;
    }
    // A first point with one bad number must not pass for a title, as "Run 3" may.
    const bool fills_columns = cells_of(row.text, shape_.separator).size() > shape_.numbers.back();
    if (!own.numbers.empty() && fills_columns &&
        (shape_.separator != '\t' || before.size() > shape_.numbers.back())) {
      return false;
    }
    if (!own.numbers.empty() || usual_shape({&row, 1})) {
      list_.warnings.push_back(fmt::format("line {}: taken as a title", row.line));
    }
    return true;
  }

  void choose_columns(const Cells& header) {
    const auto named = [&](char axis) {
      return std::ranges::find_if(shape_.numbers, [&](std::size_t column) {
        const std::string name = column < header.size() ? lower_case(header[column]) : "";
        return name.starts_with(axis) && (name.size() == 1 || name.find_first_of(" ([_") == 1);
      });
    };
    if (named('x') != shape_.numbers.end() && named('y') != shape_.numbers.end()) {
      columns_ = {*named('x'), *named('y')};
    } else if (shape_.numbers.size() == 2) {
      columns_ = {shape_.numbers[0], shape_.numbers[1]};
    } else {
      refuse(rows_.front(),
             fmt::format("is ambiguous: it has {} numbers; name x and y in a header{}",
                         shape_.numbers.size(),
                         shape_.separator == ',' ? ", or part decimal commas by semicolons" : ""));
    }
    width_ = std::max(header.size(), shape_.numbers.back() + 1);
  }

  void read_row(const Row& row) {
    const Cells cells = cells_of(row.text, shape_.separator);
    if (cells.size() <= std::max(columns_[0], columns_[1])) {
      refuse(row, "lacks x or y, or parts them otherwise than the other lines do");
    }
    if (cells.size() > width_ && number_in(cells[width_])) {
      refuse(row, "is ambiguous: it has more numbers than the other lines");
    }
    list_.points.push_back(
        {coordinate(row, cells[columns_[0]]), coordinate(row, cells[columns_[1]])});
  }

  double coordinate(const Row& row, std::string_view cell) {
    const auto value = number_in(cell);
    if (!value || std::abs(*value) > largest_coordinate) {
      refuse(row, value ? "holds a number past 1e50" : "has an x or a y that is not a number");
    }
    if (shape_.separator == '\t' && cell.find(',') != none &&
        trim(row.text).find_first_of("\t\"") == none) {
      refuse(row,
             "is ambiguous: two points, or decimal commas? Part x and y by a semicolon or a tab");
    }
    for (Mark& mark : marks_) {
      if (looks_grouped(cell, mark.sign)) {
        mark.doubtful = mark.doubtful != nullptr ? mark.doubtful : &row;
      } else if (cell.find(mark.sign) != none) {
        mark.is_decimal = true;
      }
    }
    return *value;
  }

  /// A mark is in doubt if the file uses the other one too, or if it is a comma among commas.
  void check_marks() const {
    for (const auto& [mark, other] : {std::pair(marks_[0], marks_[1]), {marks_[1], marks_[0]}}) {
      const bool has_rival =
          other.is_decimal || other.doubtful != nullptr || mark.sign == shape_.separator;
      if (mark.doubtful != nullptr && !mark.is_decimal && has_rival) {
        refuse(*mark.doubtful, fmt::format("is ambiguous: '{}' may part thousands; save the "
                                           "numbers without grouping",
                                           mark.sign));
      }
    }
  }

  std::span<const Row> rows_;
  Shape shape_;
  std::array<std::size_t, 2> columns_{};
  std::size_t width_ = 0;
  std::array<Mark, 2> marks_{{{','}, {'.'}}};
  List list_;
};

}  // namespace

bool is_list(std::string_view bytes) {
  constexpr std::size_t looked_at = 4096;
  std::string start(bytes.substr(0, looked_at));
  std::erase(start, '\0');  // which leaves the digits of UTF-16
  std::ranges::replace(start, '\r', '\n');
  const std::vector<Row> rows = rows_of(start);
  const auto is_markup = [](const Row& row) { return row.text.find_first_of("<\x1F") != none; };
  return std::ranges::none_of(rows, is_markup) && usual_shape(rows);
}

List read(std::string_view bytes) {
  const std::string text = plain_text(bytes);
  const std::vector<Row> rows = rows_of(text);
  if (const auto shape = usual_shape(rows)) {
    return Reader(rows, *shape).run();
  }
  if (rows.empty()) {
    throw Error("no points");
  }
  refuse(rows.back(), "is not a point, and nor is any other line; each needs an x and a y");
}

}  // namespace courbe::points
