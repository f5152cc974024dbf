#include "courbe/points/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <optional>

#include "courbe/points/table.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::points {
namespace {

constexpr double largest_coordinate = 1e50;  // its fourth power is still a number
constexpr auto none = std::string_view::npos;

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
    if (number_in(cells[i]) || grouped_number_in(cells[i])) {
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

std::string_view excerpt(const Row& row) {
  constexpr std::size_t shown = 60;
  return trim(row.text).substr(0, shown);
}

[[noreturn]] void refuse(const Row& row, std::string_view cause) {
  throw Error::at_line(row.line, fmt::format("'{}' {}", excerpt(row), cause));
}

/// Such as 1,234 or 12.500, where `mark` might part thousands.
bool looks_grouped(std::string_view cell, char mark) {
  cell.remove_prefix(cell.starts_with('-') || cell.starts_with('+') ? 1 : 0);
  const std::size_t at = cell.find(mark);
  return at >= 1 && at <= 3 && cell.size() == at + 4 && cell[0] != '0' &&
         std::ranges::all_of(cell.substr(at + 1), is_digit);
}

/// Such as `0,0 10,4 20,7`, as in SVG's `points`.
bool holds_several_pairs(std::string_view line) {
  if (line.find_first_of("\t;\"") != none || std::ranges::count(line, ',') < 3) {
    return false;
  }
  return std::ranges::all_of(cells_of(line, ' '), [](std::string_view word) {
    const auto halves = split(word, ',');
    return halves.size() == 2 && parse_number(halves[0]) && parse_number(halves[1]);
  });
}

/// Whether a cell labels a row that sums up the others.
bool is_total_label(std::string_view cell) {
  constexpr std::array<std::string_view, 27> labels{
      "total",      "totals",   "subtotal", "sum",    "average", "avg",      "mean",
      "median",     "count",    "stdev",    "summe",  "gesamt",  "ergebnis", "gesamtergebnis",
      "mittelwert", "somme",    "moyenne",  "totaal", "totale",  "suma",     "somma",
      "soma",       "promedio", "summa",    "合計",   "合计",    "总计"};
  const std::string words = lower_case(cell.substr(0, cell.find(':')));
  const std::string_view label =
      trim(std::string_view(words).substr(words.starts_with("grand ") ? 6 : 0));
  return std::ranges::find(labels, label) != labels.end() || label.starts_with("total ");
}

class Reader {
 public:
  Reader(std::span<const Row> rows, Shape shape, std::optional<Columns> wanted)
      : rows_(rows), shape_(std::move(shape)), wanted_(std::move(wanted)) {}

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
    if (list_.points.empty()) {
      throw Error("no points");
    }
    warn_of_sums();
    return std::move(list_);
  }

 private:
  /// How a comma or a point is used in the numbers.
  struct Mark {
    char sign;
    const Row* doubtful = nullptr;  ///< the first row where it may part thousands
    bool is_decimal = false;        ///< somewhere, beyond doubt
    bool parts_thousands = false;   ///< likewise
  };

  bool is_heading(const Row& row, const Cells& before) {
    const Shape own = shape_of(row.text, shape_.separator);
    if (has_error(cells_of(row.text, shape_.separator))) {
      return false;
    }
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
      list_.warnings.push_back(
          Warning::at_line(row.line, Warning::Code::not_read, "taken as a title"));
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
    if (wanted_) {
      columns_ = {column_called((*wanted_)[0], header), column_called((*wanted_)[1], header)};
    } else if (named('x') != shape_.numbers.end() && named('y') != shape_.numbers.end()) {
      columns_ = {*named('x'), *named('y')};
    } else if (shape_.numbers.size() == 2) {
      columns_ = {shape_.numbers[0], shape_.numbers[1]};
    } else {
      refuse(rows_.front(),
             fmt::format("is ambiguous: it has {} numbers; pick two with --columns, or name x and "
                         "y in a header{}",
                         shape_.numbers.size(),
                         shape_.separator == ',' ? ", or part decimal commas by semicolons" : ""));
    }
    width_ = std::max(header.size(), shape_.numbers.back() + 1);
  }

  static std::size_t column_called(const std::string& name, const Cells& header) {
    constexpr double most_columns = 1e6;
    const auto found = std::ranges::find(header, lower_case(name),
                                         [](std::string_view cell) { return lower_case(cell); });
    if (found != header.end()) {
      return static_cast<std::size_t>(found - header.begin());
    }
    const double number = parse_number(name).value_or(0);
    if (number >= 1 && number <= most_columns && number == std::floor(number)) {
      return static_cast<std::size_t>(number) - 1;
    }
    throw Error(
        header.empty()
            ? "there is no header, so count the columns from 1, as in 2,3"
            : unknown_name("column", name, std::vector<std::string>(header.begin(), header.end())));
  }

  static bool has_error(const Cells& cells) {
    return std::ranges::any_of(cells, starts_with_error);
  }

  /// A row of totals need not have a label. It may as well be a point, so it stays one.
  void warn_of_sums() {
    constexpr std::size_t least_points = 4;
    const std::vector<Point>& points = list_.points;
    const Point sum = std::accumulate(points.begin(), points.end() - 1, Point{});
    if (points.size() >= least_points && sum != Point{} &&
        distance(sum, points.back()) <= 1e-9 * norm(sum)) {
      list_.warnings.push_back(
          Warning::at_line(last_line_, Warning::Code::assumed,
                           "it is the sum of the points before it; if it is a total, take it out"));
    }
  }

  void read_row(const Row& row) {
    const Cells cells = cells_of(row.text, shape_.separator);
    if (std::ranges::any_of(cells, is_total_label)) {
      list_.warnings.push_back(
          Warning::at_line(row.line, Warning::Code::not_read,
                           fmt::format("'{}' is passed over, as a row of totals", excerpt(row))));
      return;
    }
    last_line_ = row.line;
    const auto is_error = [&](std::size_t column) {
      return column < cells.size() ? starts_with_error(cells[column]) : has_error(cells);
    };
    if (std::ranges::any_of(columns_, is_error)) {
      refuse(row, "has a spreadsheet's error in place of x or y; mend the cell, or delete the row");
    }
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
    if (const auto grouped = grouped_number_in(cell);
        grouped && std::abs(*grouped) <= largest_coordinate) {
      const std::size_t sign = cell.find_first_of(".,");
      for (Mark& mark : marks_) {  // A mark that parts thousands here is in doubt everywhere.
        mark.parts_thousands |=
            sign != none && cell[sign] == mark.sign && cell.find_first_of(" '") == none;
      }
      return *grouped;
    }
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
      if (mark.doubtful != nullptr && (mark.parts_thousands || (!mark.is_decimal && has_rival))) {
        refuse(*mark.doubtful, fmt::format("is ambiguous: '{}' may part thousands; save the "
                                           "numbers without grouping",
                                           mark.sign));
      }
    }
  }

  std::span<const Row> rows_;
  Shape shape_;
  std::optional<Columns> wanted_;
  std::size_t last_line_ = 0;  ///< of the last point
  std::array<std::size_t, 2> columns_{};
  std::size_t width_ = 0;
  std::array<Mark, 2> marks_{{{','}, {'.'}}};
  List list_;
};

}  // namespace

bool is_list(std::string_view bytes) {
  constexpr std::size_t looked_at = 4096;
  if (bytes.starts_with('<')) {
    return false;
  }
  std::string start(bytes.substr(0, looked_at));
  std::erase(start, '\0');  // which leaves the digits of UTF-16
  std::ranges::replace(start, '\r', '\n');
  const std::vector<Row> rows = rows_of(start);
  const auto is_markup = [](const Row& row) { return row.text.find_first_of("<\x1F") != none; };
  return std::ranges::none_of(rows, is_markup) && usual_shape(rows);
}

Columns parse_columns(std::string_view text) {
  const auto parts = split(text, ',');
  if (parts.size() != 2 || trim(parts[0]).empty() || trim(parts[1]).empty()) {
    throw Error(fmt::format("'{}' is not two columns such as Easting,Northing or 2,3", text));
  }
  return {std::string(trim(parts[0])), std::string(trim(parts[1]))};
}

List read(std::string_view bytes, const std::optional<Columns>& columns) {
  const std::string text = plain_text(bytes);
  const std::vector<Row> rows = rows_of(text);
  for (const Row& row : rows) {
    if (holds_several_pairs(row.text)) {
      refuse(row,
             "is ambiguous: several points, or decimal commas? Each point needs a line of its own");
    }
  }
  if (const auto shape = usual_shape(rows)) {
    return Reader(rows, *shape, columns).run();
  }
  if (rows.empty()) {
    throw Error("no points");
  }
  refuse(rows.back(), "is not a point, and nor is any other line; each needs an x and a y");
}

}  // namespace courbe::points
