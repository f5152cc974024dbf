#include "courbe/drawing/signature.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/pathdata/write.hpp"

namespace courbe {
namespace {

/// The power of two at or below the text's last decimal place.
int last_place_of(const Grid& grid) { return std::ilogb(grid.step()); }

/// Whether the writer gives this text, with any of its settings. They follow from the path's paint
/// and placement, which may have been edited since.
bool is_written_as(std::string_view text, const Path& path, Form form, const Grid& grid,
                   double tolerance) {
  const auto is_text = [&](std::string written) {
    sign(written, tolerance);
    return written == text;
  };
  if (form != Form::path_data) {
    return is_text(write_point_list(path, grid));
  }
  for (const int drift : SinglePrecision::drifts) {
    for (const bool exact_joins : {false, true}) {
      for (const Shortest shortest : {Shortest::text, Shortest::gzipped}) {
        if (is_text(write_path_data(path, grid, SinglePrecision{drift, exact_joins}, shortest))) {
          return true;
        }
      }
    }
  }
  return is_text(write_path_data(path, grid));
}

}  // namespace

void sign(std::string& text, double tolerance) {
  std::size_t comma = text.find(' ');
  if (comma == std::string::npos) {
    Scanner in(text);
    if ((in.accept('M') || in.accept('m')) && in.number()) {
      text.insert(in.position(), 1, ',');
    }
    return;
  }
  const double doublings =
      std::floor(std::log2(tolerance)) - last_place_of(Grid(most_decimals(text)));
  for (int i = 0; i < doublings && text.find(' ', comma + 1) != std::string::npos; ++i) {
    comma = text.find(' ', comma + 1);
  }
  text[comma] = ',';
}

bool may_be_signed(std::string_view text) {
  const std::size_t comma = text.find(',');
  return comma != std::string_view::npos && text.find(',', comma + 1) == std::string_view::npos;
}

std::optional<double> signed_tolerance(std::string_view text, const Path& path, Form form) {
  if (path.empty() || !may_be_signed(text)) {
    return std::nullopt;
  }
  const std::size_t comma = text.find(',');
  const auto doublings = static_cast<int>(std::ranges::count(text.substr(0, comma), ' '));
  const Grid grid(most_decimals(text));
  const double tolerance = text.find(' ', comma) == std::string_view::npos
                               ? infinity
                               : std::ldexp(1.0, last_place_of(grid) + doublings);
  return is_written_as(text, path, form, grid, tolerance) ? std::optional(tolerance) : std::nullopt;
}

}  // namespace courbe
