#include "cut_lines.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "courbe/drawing/distance.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/region/cuts.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

/// A stroke is thin if it is no wider than this share of the page, or than this.
constexpr double thin_share = 0.005, thin_millimetres = 0.5;

/// The outline's closed lines on the page; none if they are not finite.
Path closed_lines_at(const Outline& outline, const Placement& placement) {
  Path lines = transformed(parts_of_lines(outline.path).shape.path, placement.to_page);
  return is_finite(lines) ? lines : Path();
}

bool is_dashed(const Outline& outline) {
  return outline.appearance &&
         (!outline.appearance->dashes.empty() || outline.appearance->has_unknown_dashes);
}

/// The closed lines of one outline at one placement, in a list of all.
struct PlacedLines {
  std::size_t outline, first, count;
  bool is_stroked, is_solid;
};

bool is_background(const Path& lines, const Page& page) {
  const Box box = bounds(lines).inflated(thin_share * page.size);
  return box.contains(page.view.min) && box.contains(page.view.max);
}

bool is_thin(const Outline& outline, const Page& page) {
  const Stroke& stroke = outline.placements[0].stroke.value();
  const double width = stroke.width * (stroke.non_scaling ? 1 : outline.stretch());
  const Distance widest{thin_millimetres * pixels_in("mm").value(), Distance::Unit::pixel, "mm"};
  return width <= thin_share * page.size || (page.has_real_size && width <= widest.on(page));
}

/// Outlines whose closed lines cross.
struct Crossing {
  std::vector<std::size_t> outlines;
  bool mixes_holes_and_parts = false;
};

std::vector<Crossing> find_crossings(const Drawing& drawing, const std::vector<std::size_t>& group,
                                     double reach) {
  Path lines;
  std::vector<std::size_t> owners;
  for (std::size_t k = 0; k < group.size(); ++k) {
    const Outline& outline = drawing.outlines[group[k]];
    std::ranges::move(closed_lines_at(outline, outline.placements[0]), std::back_inserter(lines));
    owners.resize(lines.size(), k);
  }
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  const PathIntersections met = self_intersections(lines);
  for (const PathIntersection& point : met.points) {
    pairs.emplace_back(point.first.contour, point.second.contour);
  }
  for (const PathOverlap& overlap : met.overlaps) {
    pairs.emplace_back(overlap.first.contour, overlap.second.contour);
  }
  std::erase_if(pairs, [](const auto& pair) { return pair.first == pair.second; });
  if (pairs.empty()) {
    return {};
  }
  std::vector<std::size_t> leaders(group.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  const auto leader_of = [&](std::size_t k) {
    while (leaders[k] != k) {
      k = leaders[k] = leaders[leaders[k]];
    }
    return k;
  };
  for (const auto& [a, b] : pairs) {
    const std::size_t one = leader_of(owners[a]);
    const std::size_t other = leader_of(owners[b]);
    leaders[std::max(one, other)] = std::min(one, other);
  }
  const std::vector<std::size_t> depths = depths_of_lines(lines, reach);
  std::map<std::size_t, Crossing> by_leader;
  for (const auto& [a, b] : pairs) {
    by_leader[leader_of(owners[a])].mixes_holes_and_parts |= depths[a] != depths[b];
  }
  for (std::size_t k = 0; k < group.size(); ++k) {
    if (const auto found = by_leader.find(leader_of(k)); found != by_leader.end()) {
      found->second.outlines.push_back(group[k]);
    }
  }
  std::vector<Crossing> crossings;
  crossings.reserve(by_leader.size());
  for (auto& [leader, crossing] : by_leader) {
    crossings.push_back(std::move(crossing));
  }
  return crossings;
}

std::string_view obstacle_to_joining(const Drawing& drawing, const Crossing& crossing) {
  const Outline& first = drawing.outlines[crossing.outlines[0]];
  for (const std::size_t i : crossing.outlines) {
    const Outline& outline = drawing.outlines[i];
    if (!is_thin(outline, drawing.page)) {
      return "a wide stroke would lose a part; run unstroke first";
    }
    if (is_dashed(outline)) {
      return "their dashes would move";
    }
    if (!may_trade(outline) || outline.placements.size() > 1 ||
        outline.appearance->scope != first.appearance->scope) {
      return "one must stay an element of its own";
    }
  }
  return crossing.mixes_holes_and_parts ? "a hole meets the edge of a part" : "";
}

/// In the coordinates of the first.
Region unite_crossing(const Drawing& drawing, const Crossing& crossing, double tolerance) {
  const Outline& first = drawing.outlines[crossing.outlines[0]];
  std::vector<Shape> shapes;
  double moved = 0;
  for (const std::size_t i : crossing.outlines) {
    const Outline& outline = drawing.outlines[i];
    Region inside =
        inside_of(parts_of_lines(mapped(outline.path, map_between(outline, first).value())),
                  enclosing_share * tolerance);
    if (!inside.failure.empty()) {
      return inside;
    }
    moved = std::max(moved, inside.deviation);
    shapes.push_back({std::move(inside.path), true});
  }
  Region region = unite(shapes, tolerance - moved);
  region.deviation += moved;
  return region;
}

void join_crossing(Drawing& drawing, const Crossing& crossing, double tolerance) {
  Outline& first = drawing.outlines[crossing.outlines[0]];
  Region region{.failure = obstacle_to_joining(drawing, crossing)};
  if (region.failure.empty()) {
    region = unite_crossing(drawing, crossing, Job(drawing.page, first, tolerance).tolerance());
  }
  if (!region.failure.empty()) {
    drawing.warnings.push_back(
        {Warning::Code::partly_done,
         (first.name + " is not joined with the lines that it crosses: ").append(region.failure),
         first.name, first.line});
    return;
  }
  const bool runs_back = runs_negatively(drawing, first);
  for (Contour& contour : region.path) {
    contour = runs_back ? reversed(contour) : std::move(contour);
  }
  for (const std::size_t i : crossing.outlines) {
    first.deviation = std::max(first.deviation, drawing.outlines[i].deviation);
  }
  for (const std::size_t i : crossing.outlines) {
    Outline& outline = drawing.outlines[i];
    Path path = std::exchange(region.path, {});
    std::ranges::move(parts_of_lines(outline.path).lines, std::back_inserter(path));
    outline.replace(std::move(path), std::exchange(region.deviation, 0));
    note_new_contours(outline);
  }
}

}  // namespace

std::vector<std::size_t> depths_of_lines(const Path& lines, double reach) {
  const auto firsts = find_repeats(lines, reach);
  Path distinct;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    places.push_back(firsts[i] ? places[*firsts[i]] : distinct.size());
    if (!firsts[i]) {
      distinct.push_back(lines[i]);
    }
  }
  const std::vector<std::size_t> depths = nesting_depths(distinct);
  std::ranges::transform(places, places.begin(), [&](std::size_t i) { return depths[i]; });
  return places;
}

std::vector<LineDepths> depths_on_page(const Drawing& drawing, double reach) {
  Path lines;
  std::vector<PlacedLines> all;
  for (const Outline& outline : drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      const bool is_stroked = shows_stroke(outline, placement);
      const bool is_filled =
          placement.fill && outline.appearance && !outline.fill_colouring().is_clear;
      if (!placement.direct || !(is_stroked || is_filled)) {
        continue;
      }
      Path own = closed_lines_at(outline, placement);
      if (!own.empty() && (is_stroked || !is_background(own, drawing.page))) {
        all.push_back({index_in(drawing, outline), lines.size(), own.size(), is_stroked,
                       is_stroked && !is_dashed(outline)});
        std::ranges::move(own, std::back_inserter(lines));
      }
    }
  }
  std::vector<std::size_t> depths = depths_of_lines(lines, reach);
  const auto depths_of = [&](const PlacedLines& placed) {
    return std::span(depths).subspan(placed.first, placed.count);
  };
  // Marks on a part lie round nothing, so the depths are found again without them.
  Path edges;
  std::vector<std::size_t> places;
  for (const PlacedLines& placed : all) {
    if (placed.is_solid || std::ranges::min(depths_of(placed)) == 0) {
      for (std::size_t i = placed.first; i < placed.first + placed.count; ++i) {
        edges.push_back(std::move(lines[i]));
        places.push_back(i);
      }
    }
  }
  if (edges.size() < lines.size()) {
    const std::vector<std::size_t> of_edges = depths_of_lines(edges, reach);
    for (std::size_t i = 0; i < places.size(); ++i) {
      depths[places[i]] = of_edges[i];
    }
  }
  std::vector<LineDepths> result(drawing.outlines.size());
  for (const PlacedLines& placed : all) {
    LineDepths& own = result[placed.outline];
    const std::span<const std::size_t> here = depths_of(placed);
    if (placed.is_stroked && own.depths.empty()) {
      own.depths.assign(here.begin(), here.end());
    } else if (placed.is_stroked) {
      own.vary |= !std::ranges::equal(own.depths, here,
                                      [](std::size_t a, std::size_t b) { return a % 2 == b % 2; });
    }
  }
  return result;
}

void join_cut_lines(Drawing& drawing, double tolerance) {
  std::map<std::string, std::vector<std::size_t>> by_colour;
  for (const Outline& outline : drawing.outlines) {
    if (outline.appearance && !outline.placements.empty() && outline.placements[0].direct &&
        !outline.placements[0].fill && shows_stroke(outline, outline.placements[0])) {
      by_colour[outline.appearance->stroke.key].push_back(index_in(drawing, outline));
    }
  }
  for (const auto& [colour, group] : by_colour) {
    for (const Crossing& crossing : find_crossings(drawing, group, tolerance)) {
      join_crossing(drawing, crossing, tolerance);
    }
  }
}

}  // namespace courbe
