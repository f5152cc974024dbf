// Snaps the nodes of an SVG file to a grid with a filter of its own, and then simplifies it.
#include <iostream>

#include "courbe/chain/chain.hpp"
#include "courbe/chain/filter_builder.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"

namespace {

using namespace courbe;

struct Options {
  double step = 1;
};

Contour snap(const Contour& contour, const Options& options, Job& job) {
  const auto on_grid = [&](Point p) {
    return options.step * Point{std::round(p.x / options.step), std::round(p.y / options.step)};
  };
  Contour result(on_grid(contour.start_point()));
  for (const Segment& segment : contour) {
    const Segment moved = with_ends(segment, result.end_point(), on_grid(end_point(segment)));
    job.moved_by(deviation(run_of(segment), run_of(moved)).bound);
    result.append(moved);
  }
  result.close(contour.closure());
  return result;
}

}  // namespace

int main() {
  std::vector<Filter> filters = standard_filters();
  filters.push_back(FilterBuilder<Options>("snap", "Move each node to a grid.")
                        .option("step", &Options::step, "the size of the grid", {.least = 1e-9})
                        .for_each_contour(snap));
  try {
    const Chain chain{{parse_step(filters, "snap:step=2"), parse_step(filters, "simplify")}, {}};
    svg::File file = svg::read(read_standard_input());
    chain.apply(file.drawing);
    chain.round(file.drawing);
    std::cout << svg::write(file.drawing, *file.original);
    std::cerr << "moved by at most " << file.drawing.deviation() << '\n';
  } catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
