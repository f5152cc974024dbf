#include "courbe/svg/kept_commands.hpp"

#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/rounded_text.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::svg {
namespace {

/// Of the tolerance, for the grid that is tried first. It suits thin ink, and nearly every path
/// passes on it, so the borders that paths share stay together.
constexpr double kept_commands_share = 1.0 / 16;

std::optional<double> prove_rounding(const Path& source, const Path& rounded,
                                     const Constraints& constraints) {
  double moved = source.size() == rounded.size() ? 0 : infinity;
  for (std::size_t i = 0; i < source.size() && moved < infinity; ++i) {
    moved = std::max(moved, prove_rounding(source[i], rounded[i], constraints).value_or(infinity));
  }
  return moved < infinity ? std::optional(moved) : std::nullopt;
}

struct RoundedData {
  std::string text;
  Path path;
  double moved = 0;
};

/// On the coarsest grid that meets the constraints; nothing unless that is shorter.
std::optional<RoundedData> round_once(std::string_view data, const Path& source,
                                      const Constraints& constraints) {
  const double largest = 2 * largest_number(source);  // A step may be twice a position.
  for (Grid grid(std::max(0, decimals_for(kept_commands_share * constraints.tolerance)));
       grid.holds(std::max(largest, 1.0)); grid = Grid(grid.decimals() + 1)) {
    std::string text = round_commands(data, grid);
    Path path = read_path_data(text).path;
    if (const auto moved = prove_rounding(source, path, constraints)) {
      return text.size() < data.size()
                 ? std::optional(RoundedData{std::move(text), std::move(path), *moved})
                 : std::nullopt;
    }
  }
  return std::nullopt;
}

/// The new data, if there is any. The outline then has the new path.
std::optional<std::string> round_data(std::string_view data, Outline& outline, double tolerance) {
  const Constraints constraints =
      plan_single_precision(outline, tolerance).applied_to(constraints_of(outline, tolerance));
  auto rounded = constraints.tolerance > 0 && constraints.tolerance < infinity
                     ? round_once(data, outline.path, constraints)
                     : std::nullopt;
  // Such data has no signature, so it must be data that a second run does not round further.
  if (!rounded || round_once(rounded->text, rounded->path, constraints)) {
    return std::nullopt;
  }
  outline.path = std::move(rounded->path);
  outline.deviation += rounded->moved * outline.stretch();
  return std::move(rounded->text);
}

}  // namespace

void round_and_keep_commands(Document& document, Drawing& drawing, double tolerance) {
  std::vector<std::optional<std::string>> rounded(drawing.outlines.size());
  parallel_for_alike(rounded.size(), [&](std::size_t i) {
    Outline& outline = drawing.outlines[i];
    if (!outline.keep.everything && outline.form == Form::path_data && !outline.path.empty() &&
        !outline.simplified_for) {
      rounded[i] = round_data(document[document.shapes()[i]]["d"], outline, tolerance);
    }
    outline.keep.everything = outline.keep.everything.value_or("its nodes are to be kept");
  });
  for (std::size_t i = 0; i < rounded.size(); ++i) {
    if (rounded[i]) {
      document.set_attribute(document.shapes()[i], "d", document.store(*rounded[i]));
    }
  }
}

}  // namespace courbe::svg
