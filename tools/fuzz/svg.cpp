// The targets for SVG, lists of points, filters and the simplifier.
#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "courbe/chain/chain.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/points/read.hpp"
#include "courbe/simplify/simplify.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/file.hpp"
#include "courbe/svg/minify.hpp"
#include "courbe/svg/values.hpp"
#include "helpers/brute_force.hpp"
#include "target.hpp"

namespace courbe::fuzz {
namespace {

void path_data(std::string_view text) {
  for (const Path& path : {read_path_data(text).path, read_point_list(text, true).path}) {
    expect(is_finite(path), "what is read is finite");
    const std::string written = write_path_data(path);
    const ParsedPath back = read_path_data(written);
    expect(largest_number(path) > 1e59 || (!back.error && back.path.size() == path.size()),
           "what is written can be read", written);
  }
}

/// Whatever is read must be simplified and written as a document that can be read again.
void document(std::string_view bytes) {
  svg::File file = svg::read(std::string(bytes));
  const double tolerance = tolerance_on(file.drawing.page, {});
  simplify(file.drawing, tolerance, Effort::fast);
  expect(file.drawing.deviation() <= tolerance, "the deviation is within the tolerance");
  const std::string plain = svg::write(file.drawing, *file.original);
  for (const std::string& written : {plain, svg::minify(plain).text}) {
    try {
      (void)svg::read(written);
    } catch (const Error& error) {
      expect(false, error.what(), written);
    }
  }
}

constexpr std::string_view shapes =
    R"(<g id="a" class="b"><path id="c" d="M1.001 1L5 1L9 1.001C9 5 5 9 1 9z"/>
<rect class="d" width="4" height="3"/></g><use href="#c"/></svg>)";

void transforms(std::string_view text) {
  (void)svg::parse_transform(text);
  (void)svg::parse_css_transform(text, {100, 100});
  document("<svg viewBox='0 0 10 10'><g transform='" + escape_markup(text) +
           "' style='transform:" + escape_markup(text) +
           "'><path stroke='red' d='M0 0L1 .001L2 0A1 2 3 0 1 4 4'/></g>" + std::string(shapes));
}

void css(std::string_view text) {
  document("<svg viewBox='0 0 10 10' style='" + escape_markup(text) + "'><style>" +
           escape_markup(text) + "</style>" + std::string(shapes));
}

void point_list(std::string_view bytes) {
  (void)points::is_list(bytes);
  const std::vector<Point> all = points::read(bytes).points;
  expect(!all.empty() && std::ranges::all_of(all, [](Point p) { return is_finite(p); }),
         "there are points, all finite");
}

/// Each line is a step of a chain.
void filter_options(std::string_view text) {
  static const std::vector<Filter> filters = standard_filters();
  constexpr std::size_t max_steps = 2;
  constexpr std::size_t max_nodes = 2000;
  Drawing drawing =
      drawing_of(parse_path("M0 0C40 30-10 30 30 0Q35 9 40 0A5 8 20 1 1 45 9H0zM9 9l1 1"));
  std::vector<std::string_view> lines = split(text, '\n');
  lines.resize(std::min(lines.size(), max_steps));
  for (const std::string_view line : lines) {
    const Chain chain{{parse_step(filters, line)}};
    chain.apply(drawing);
    expect(is_finite(drawing.outlines[0].path) && drawing.deviation() >= 0,
           "a filter's result is finite");
    if (count_nodes(drawing) > max_nodes) {
      return;
    }
    chain.round(drawing);
    (void)svg::write(drawing);
  }
}

/// The first byte sets the effort, the stroke and the tolerance. A second line is a neighbour.
void simplifier(std::string_view bytes) {
  if (bytes.empty()) {
    return;
  }
  const auto choice = static_cast<std::uint8_t>(bytes[0]);
  Drawing drawing;
  for (const std::string_view data : split(bytes.substr(1), '\n')) {
    drawing.outlines.push_back({.path = read_path_data(data).path});
    if ((choice & 4U) != 0) {
      drawing.outlines.back().placements[0].stroke =
          Stroke{.width = 2, .dashed = (choice & 8U) != 0};
    }
  }
  const Drawing before = drawing;
  const double tolerance = bounds(drawing).longer_side() * std::pow(0.6, 4 + (choice >> 4U) % 12U);
  simplify(drawing, tolerance, static_cast<Effort>((choice & 3U) % 3U));
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    const Outline& outline = drawing.outlines[i];
    const ParsedPath result = read_path_data(courbe::path_data(outline));
    if (!outline.changed || result.error) {
      expect(!outline.changed || largest_number(outline.path) > 1e59, "the result can be read");
      continue;
    }
    // Brute force measures to polylines, which are this far from their curves.
    constexpr int steps = 16;
    double sag = 0;
    for (const Path* path : {&result.path, &before.outlines[i].path}) {
      for (const Contour& contour : *path) {
        for (const Segment& segment : contour) {
          sag = std::max(sag, max_bend(segment) / (8 * square(4 * steps)));
        }
      }
    }
    expect(outline.deviation <= tolerance, "the bound is within the tolerance");
    expect(test::sampled_distance(before.outlines[i].path, result.path, steps) <=
               outline.deviation + sag + 1e-5 * tolerance,
           "the bound holds", courbe::path_data(outline));
  }
}

const std::array targets{Target("path_data", path_data),
                         Target("transforms", transforms),
                         Target("css", css),
                         Target("point_list", point_list),
                         Target("document", document),
                         Target("filter_options", filter_options),
                         Target("simplifier", simplifier)};

}  // namespace
}  // namespace courbe::fuzz
