#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Rows of cells, for a terminal or a spreadsheet.
namespace courbe::cli {

using Row = std::vector<std::string>;

/// Columns padded to one width: the first to the left, the others to the right.
[[nodiscard]] std::string aligned_table(std::span<const Row> rows);

/// A cell of text: quoted where needed, and with an apostrophe before whatever a spreadsheet would
/// take for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

/// The cells, which must be numbers or come from `csv_text`, as one line.
[[nodiscard]] std::string csv_line(const Row& cells);

}  // namespace courbe::cli
