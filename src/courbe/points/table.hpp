#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text as rows of cells, as people type it and spreadsheets save it.
namespace courbe::points {

using Cells = std::vector<std::string_view>;

struct Row {
  std::size_t line;  ///< where it starts, counted from 1
  std::string_view text;
};

/// UTF-8, with one kind of line end, of space and of minus sign.
[[nodiscard]] std::string plain_text(std::string_view bytes);

/// The rows that hold more than a comment and empty cells. A quoted cell may hold line breaks.
[[nodiscard]] std::vector<Row> rows_of(std::string_view text);

/// A tab as `separator` stands for spaces too. Empty cells at the end are dropped; between spaces
/// or tabs, all are.
[[nodiscard]] Cells cells_of(std::string_view line, char separator);

/// A comma counts as a decimal point.
[[nodiscard]] std::optional<double> number_in(std::string_view cell);

/// The number in a cell such as `1 040,5`, `1.040,5`, `1,040.5` or `1'040`, whose thousands are
/// parted beyond doubt.
[[nodiscard]] std::optional<double> grouped_number_in(std::string_view cell);

/// Whether the text starts as a spreadsheet's error does, such as `#N/A` or `#DIV/0!`.
[[nodiscard]] bool starts_with_error(std::string_view text);

}  // namespace courbe::points
