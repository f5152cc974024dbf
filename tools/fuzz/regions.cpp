// Fuzzes the operations on regions, their filters and the DXF writer.

#include <array>
#include <cmath>

#include "courbe/chain/chain.hpp"
#include "courbe/dxf/write.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/geometry/winding.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/region/region.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/file.hpp"
#include "target.hpp"

namespace courbe::fuzz {
namespace {

constexpr std::size_t most_nodes = 60;

int winding_round(const Path& path, Point p) {
  int sum = 0;
  for (const Contour& contour : path) {
    sum += winding_number(contour, p);
  }
  return sum;
}

Path closed(Path path) {
  for (Contour& contour : path) {
    contour.close();
  }
  return path;
}

/// Probes a grid of points, but those near an edge of `edges`.
template <class Fills>
void expect_filled(const Path& result, const Path& edges, double tolerance, const Fills& fills) {
  constexpr int side = 5;
  const Box box = bounds(edges);
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const Point p =
          box.min + Point{box.width() * (column + 0.437), box.height() * (row + 0.561)} / side;
      if (const auto foot = nearest(edges, p); foot && foot->at.distance > 1.1 * tolerance) {
        expect(winding_round(result, p) == (fills(p) ? 1 : 0), "a point is filled rightly");
      }
    }
  }
}

/// A line is a path. The choices are the operation, the tolerance and the pen.
void operate(std::array<unsigned, 3> choice, std::string_view text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  const Shape a{read_path_data(lines.front()).path, (choice[0] & 8U) != 0};
  const Shape b{read_path_data(lines.back()).path, (choice[0] & 16U) != 0};
  Path edges = closed(a.path);
  std::ranges::copy(closed(b.path), std::back_inserter(edges));
  const double size = bounds(edges).longer_side();
  if (count_nodes(edges) > most_nodes || !(size > 0)) {
    return;
  }
  const double tolerance = size * std::pow(0.6, 4 + choice[1] % 12);
  const double reach = size * std::pow(0.7, choice[1] / 16);
  const auto join = static_cast<LineJoin>(choice[2] % 3);
  const unsigned op = choice[0] % 8;
  const Dashes dashes = choice[2] < 192 ? Dashes{} : Dashes{{size / 3, size / 7, 0}, reach};
  const Region region =
      op < 4   ? combine(a, static_cast<Operation>(op), b, tolerance)
      : op < 6 ? offset(a, op == 4 ? reach : -reach, join, 4, tolerance)
               : stroke_region(a.path, {reach, join, static_cast<LineCap>(choice[2] / 3 % 3)},
                               dashes, tolerance);
  expect(is_finite(region.path) && region.deviation <= tolerance, "the result is within bounds");
  // The measures that serve as the judge lose their precision at extreme sizes.
  if (op < 4 && region.failure.empty() && size > 1e-6 && size < 1e9) {
    expect_filled(region.path, edges, tolerance, [&](Point p) {
      const auto fills = [p](const Shape& shape) {
        const int winding = winding_round(shape.path, p);
        return shape.even_odd ? winding % 2 != 0 : winding != 0;
      };
      const bool x = fills(a);
      const bool y = fills(b);
      return std::array{x || y, x && !y, x && y, x != y}[op];
    });
  }
}

/// The choices are filters.
void filter_document(std::array<unsigned, 3> choice, std::string_view text) {
  constexpr std::array steps{"unstroke",    "union:across",       "weld:gap=1%", "subtract:with=b",
                             "weld:shared", "offset:distance=1%", "arcs:only",   "xor:with=a"};
  static const std::vector<Filter> filters = standard_filters();
  svg::File file = svg::read(std::string(text));
  Drawing& drawing = file.drawing;
  double size = drawing.page.size;
  for (const Outline& outline : drawing.outlines) {
    size = std::max(size, bounds(outline.path).longer_side() * outline.stretch());
    for (const Placement& placement : outline.placements) {
      size = std::max(size, placement.stroke ? placement.stroke->width * outline.stretch() : 0);
    }
  }
  if (count_nodes(drawing) > most_nodes || !(size < 100 * drawing.page.size)) {
    return;
  }
  Chain chain{{}, Distance{size / 500}};
  for (const unsigned step : {choice[1], choice[1] / 8}) {
    chain.steps.push_back(parse_step(filters, steps[step % steps.size()]));
  }
  chain.apply(drawing);
  chain.round(drawing);
  const std::string written = svg::write(drawing, *file.original);
  try {
    (void)svg::read(written);
  } catch (const Error& error) {
    expect(false, "the result can be read", error.what() + ('\n' + written));
  }
  if (choice[2] % 4 == 0) {
    expect(dxf::write(drawing, size / 500).text.ends_with("EOF\n"), "the DXF file is whole");
  }
}

/// Three bytes of choices, and then a document or path data.
void regions(std::string_view bytes) {
  if (bytes.size() > 3) {
    const auto byte = [&](std::size_t i) -> unsigned {
      return static_cast<std::uint8_t>(bytes[i]);
    };
    (bytes[3] == '<' ? filter_document : operate)({byte(0), byte(1), byte(2)}, bytes.substr(3));
  }
}

const Target regions_target("regions", regions);

}  // namespace
}  // namespace courbe::fuzz
