// Snap rounding, after Greene and Hobby. The unit square round a grid point is *hot* if it holds an
// end of a chord or a crossing of two. Each chord is led through the centre of every hot square
// that it passes. The edges that result meet only at their ends, or coincide, and none lies a grid
// step from its chord. All tests are exact.

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "courbe/geometry/box_index.hpp"
#include "courbe/region/polygons.hpp"

namespace courbe::regions {
namespace {

/// Pairs of chords that come near each other.
constexpr std::size_t max_comparisons = 2'000'000'000;
constexpr Failure too_many_crossings{"it crosses itself too often"};

struct GridLine {
  GridPoint from, to;
  std::uint32_t chord;
};

/// A hot square on the way of a line.
struct Stop {
  std::uint32_t line;
  std::int64_t along;
  GridPoint centre;
};

Point as_point(GridPoint p) { return {static_cast<double>(p.x), static_cast<double>(p.y)}; }

Box box_round(GridPoint a, GridPoint b) {
  Box box{as_point(a), as_point(a)};
  box.add(as_point(b));
  return box;
}

/// A square holds its two lower sides and the corner between them, as rounding does.
bool passes_between_ends(const GridLine& line, GridPoint centre) {
  const GridPoint along = line.to - line.from;
  const GridPoint ahead = centre - line.from;
  const GridPoint rest = line.to - centre;
  if (centre == line.from || centre == line.to || std::int64_t{ahead.x} * rest.x < 0 ||
      std::int64_t{ahead.y} * rest.y < 0) {
    return false;
  }
  const std::int64_t side = 2 * cross(along, ahead);
  return std::abs(side) < std::int64_t{std::abs(along.x)} + std::abs(along.y) ||
         side == cross(along, GridPoint{1, 1});
}

/// The grid point nearest to where the lines cross, if they do so away from their ends.
std::optional<GridPoint> rounded_crossing(const GridLine& a, const GridLine& b) {
  __extension__ using Wide = __int128;
  const auto parts = [](std::int64_t one, std::int64_t other) {
    return (one < 0 && other > 0) || (one > 0 && other < 0);
  };
  const GridPoint along = a.to - a.from;
  const std::int64_t before = cross(b.to - b.from, a.from - b.from);
  const std::int64_t after = cross(b.to - b.from, a.to - b.from);
  if (!parts(before, after) || !parts(cross(along, b.from - a.from), cross(along, b.to - a.from))) {
    return std::nullopt;
  }
  const Wide whole = Wide{std::abs(before)} + std::abs(after);
  const auto share_of = [&](std::int32_t length) {
    const Wide twice = 2 * Wide{length} * std::abs(before) + whole;
    return static_cast<std::int32_t>((twice < 0 ? twice - (2 * whole - 1) : twice) / (2 * whole));
  };
  return GridPoint{a.from.x + share_of(along.x), a.from.y + share_of(along.y)};
}

void sort_distinct(std::vector<GridPoint>& points) {
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

/// Returns them by line, and in their order along it. Adds the crossings to `crossings`.
std::vector<Stop> find_stops(const std::vector<GridLine>& lines,
                             std::vector<GridPoint>& crossings) {
  std::vector<Box> boxes;
  boxes.reserve(lines.size());
  for (const GridLine& line : lines) {
    boxes.push_back(box_round(line.from, line.to));
  }
  const detail::BoxIndex index(boxes, [&](std::uint32_t i) {
    return detail::TurnedBox::round(Line{as_point(lines[i].from), as_point(lines[i].to)}, 1);
  });

  std::vector<Stop> stops;
  std::size_t comparisons = 0;
  const auto visit = [&](std::uint32_t i, GridPoint centre) {
    if (const GridLine& line = lines[i]; passes_between_ends(line, centre)) {
      stops.push_back({i, dot(centre - line.from, line.to - line.from), centre});
    }
    return ++comparisons < max_comparisons && stops.size() < 4 * max_crossings;
  };
  // Polygons are closed, so every end of a line is the start of another.
  bool is_whole = index.each_pair([&](std::uint32_t i, std::uint32_t j) {
    if (const auto crossing = rounded_crossing(lines[i], lines[j])) {
      crossings.push_back(*crossing);
    }
    return visit(i, lines[j].from) && visit(j, lines[i].from) && crossings.size() < max_crossings;
  });
  sort_distinct(crossings);
  for (const GridPoint centre : crossings) {
    is_whole = is_whole && index.each_meeting(box_round(centre, centre),
                                              [&](std::uint32_t i) { return visit(i, centre); });
  }
  if (!is_whole) {
    throw too_many_crossings;
  }
  std::sort(stops.begin(), stops.end(), [](const Stop& a, const Stop& b) {
    return a.line != b.line ? a.line < b.line : a.along < b.along;
  });
  return stops;
}

/// Sorts the edges, and makes one of those that coincide. It goes if their steps cancel.
void merge_edges(Arrangement& arrangement) {
  using Edge = Arrangement::Edge;
  std::vector<Edge>& edges = arrangement.edges;
  const std::vector<GridPoint>& at = arrangement.vertices;
  std::sort(edges.begin(), edges.end(), [&](const Edge& a, const Edge& b) {
    return a.low != b.low     ? a.low < b.low
           : a.high == b.high ? a.chord < b.chord
                              : cross(at[a.high] - at[a.low], at[b.high] - at[a.low]) > 0;
  });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < edges.size();) {
    Edge sum = edges[i];
    while (++i < edges.size() && edges[i].low == sum.low && edges[i].high == sum.high) {
      sum.step.first += edges[i].step.first;
      sum.step.second += edges[i].step.second;
    }
    if (sum.step.first != 0 || sum.step.second != 0) {
      edges[kept++] = sum;
    }
  }
  edges.resize(kept);
}

}  // namespace

Arrangement snap_round(const Polygons& polygons) {
  std::vector<GridLine> lines;
  lines.reserve(polygons.chords.size());
  for (std::uint32_t i = 0; i < polygons.chords.size(); ++i) {
    if (const Chord& chord = polygons.chords[i]; chord.grid_from != chord.grid_to) {
      lines.push_back({chord.grid_from, chord.grid_to, i});
    }
  }
  Arrangement arrangement;
  std::vector<GridPoint>& vertices = arrangement.vertices;
  const std::vector<Stop> stops = find_stops(lines, vertices);
  for (const GridLine& line : lines) {
    vertices.push_back(line.from);
  }
  sort_distinct(vertices);

  const auto number_of = [&](GridPoint p) {
    return static_cast<std::uint32_t>(std::lower_bound(vertices.begin(), vertices.end(), p) -
                                      vertices.begin());
  };
  arrangement.edges.reserve(lines.size() + stops.size());
  auto stop = stops.begin();
  std::uint32_t from = 0;
  for (std::uint32_t i = 0; i < lines.size(); ++i) {
    const GridLine& line = lines[i];
    const bool is_second = polygons.rings[polygons.chords[line.chord].ring].is_second;
    from = vertices[from] == line.from ? from : number_of(line.from);
    const auto go_to = [&](GridPoint p) {
      const std::uint32_t to = number_of(p);
      if (const int step = from < to ? 1 : -1; from != to) {
        arrangement.edges.push_back({std::min(from, to), std::max(from, to),
                                     is_second ? Windings{0, step} : Windings{step, 0}, line.chord,
                                     from < to});
      }
      from = to;
    };
    for (; stop != stops.end() && stop->line == i; ++stop) {
      go_to(stop->centre);
    }
    go_to(line.to);
  }
  merge_edges(arrangement);
  return arrangement;
}

}  // namespace courbe::regions
