// A contour's start decides three costs: `Z` draws the line before it for nothing, a curve after it
// cannot be smooth (S or T), and the moves to it and to the next contour depend on its place. The
// moves tie neighbours together, so the cheapest sequence is found among a few starts for each.
#include "courbe/simplify/contour_starts.hpp"

#include <algorithm>
#include <vector>

#include "courbe/numeric/few.hpp"
#include "courbe/pathdata/commands.hpp"
#include "courbe/pathdata/write.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t starts_per_contour = 6;
/// A start that saves this many bytes less than another will not make up for it by its moves.
constexpr int hopeless_bytes = 3;
constexpr std::size_t most_segments_spelled = 64;

struct Start {
  int bytes;  ///< beside those that any start of the contour takes
  std::uint32_t node;
  GridPoint at, end;      ///< `end` is where the contour leaves the pen
  std::uint32_t follows;  ///< the start of the contour before, in the cheapest sequence to here

  friend bool operator<(const Start& a, const Start& b) { return a.bytes < b.bytes; }
};
using StartList = Few<Start, starts_per_contour + 1>;

Contour started_at(const Contour& contour, std::size_t node) {
  std::vector<Segment> segments = contour.segments();
  std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(node),
              segments.end());
  return {segments, Closure::closed};
}

class StartChooser {
 public:
  explicit StartChooser(Grid grid) : grid_(grid) {}

  /// The cheapest starts of one contour, apart from moves.
  [[nodiscard]] StartList candidates(const Contour& contour) const {
    StartList list;
    if (contour.closure() != Closure::closed || contour.size() < 2) {
      list.push_back({0, 0, grid_.ticks(contour.start_point()), grid_.ticks(contour.end_point())});
      return list;
    }
    Ends before =
        std::visit([&](const auto& s) { return ends_of(s); }, contour[contour.size() - 1]);
    std::uint32_t node = 0;
    contour.visit([&](const auto& segment) {
      const Ends after = ends_of(segment);
      // A `Z` after a line of no length would lose it.
      if (before.from != before.to || node == 0) {
        list.insert_sorted({start_bytes(before, after), node, after.from, after.from});
      }
      while (list.full() ||
             (!list.empty() && list.back().bytes > list.front().bytes + hopeless_bytes)) {
        list.pop_back();
      }
      before = after;
      ++node;
    });
    return list;
  }

  /// Replaces the estimates. They leave out what a letter or a space costs between two commands.
  void spell_out(const Contour& contour, StartList& starts) const {
    for (Start& start : starts) {
      start.bytes =
          static_cast<int>(path_data_size({started_at(contour, start.node)}, grid_, std::nullopt)) -
          pair_bytes(start.at);
    }
  }

  /// Adds to each start the bytes of the cheapest sequence that leads to it.
  void link(const StartList& previous, StartList& starts) const {
    for (Start& start : starts) {
      const int absolute = pair_bytes(start.at);
      int least = INT32_MAX;
      for (std::uint32_t i = 0; i < previous.size(); ++i) {
        if (previous[i].bytes + least_pair_bytes >= least) {
          continue;
        }
        const int bytes =
            previous[i].bytes + std::min(absolute, pair_bytes(start.at - previous[i].end));
        start.follows = bytes < least ? i : start.follows;
        least = std::min(least, bytes);
      }
      start.bytes += least;
    }
  }

 private:
  static constexpr int least_pair_bytes = 3;

  /// What the cost of a start beside a segment depends on. A line's or an arc's handles are its
  /// ends.
  struct Ends {
    std::size_t kind;
    GridPoint from, first_handle, last_handle, to;

    [[nodiscard]] bool is_line() const { return kind == 0; }
    [[nodiscard]] bool is_slanted_line() const {
      return is_line() && from.x != to.x && from.y != to.y;
    }
  };

  template <class Curve>
  [[nodiscard]] Ends ends_of(const Curve& curve) const {
    const GridPoint from = grid_.ticks(curve.p0);
    const GridPoint to = grid_.ticks(reversed(curve).p0);
    if constexpr (std::is_same_v<Curve, Cubic> || std::is_same_v<Curve, Quadratic>) {
      return {Segment(curve).index(), from, grid_.ticks(curve.p1), grid_.ticks(reversed(curve).p1),
              to};
    }
    return {Segment(curve).index(), from, from, to, to};
  }

  [[nodiscard]] int pair_bytes(GridPoint p) const {
    NumberList list(shape_of(p.x, grid_.decimals()));
    list.add(shape_of(p.y, grid_.decimals()));
    return static_cast<int>(list.bytes);
  }

  [[nodiscard]] int line_bytes(const Ends& line) const {
    const GridPoint step = line.to - line.from;
    const auto size = [&](Ticks number) { return shape_of(number, grid_.decimals()).size; };
    return line.is_slanted_line() ? std::min(pair_bytes(step), pair_bytes(line.to))
           : step.y == 0          ? std::min(size(step.x), size(line.to.x))
                                  : std::min(size(step.y), size(line.to.y));
  }

  [[nodiscard]] int start_bytes(const Ends& before, const Ends& after) const {
    if (before.is_line()) {
      return -line_bytes(before) - 1;
    }
    const GridPoint handle = after.first_handle - after.from;
    const bool is_smooth = before.kind == after.kind && handle != GridPoint{} &&
                           handle == before.to - before.last_handle;
    return is_smooth ? pair_bytes(handle) + 1 : 0;
  }

  Grid grid_;
};

}  // namespace

void choose_starts(Path& path, Grid grid, bool spells_out) {
  const StartChooser chooser(grid);
  std::vector<StartList> lists(1);
  lists.reserve(path.size() + 1);
  lists[0].push_back({});
  for (const Contour& contour : path) {
    lists.push_back(chooser.candidates(contour));
    if (spells_out && contour.size() <= most_segments_spelled && lists.back().size() > 1) {
      chooser.spell_out(contour, lists.back());
    }
    chooser.link(lists[lists.size() - 2], lists.back());
  }
  const Start* start = std::min_element(lists.back().begin(), lists.back().end());
  for (std::size_t i = path.size(); i-- > 0; start = &lists[i][start->follows]) {
    if (start->node != 0) {
      path[i] = started_at(path[i], start->node);
    }
  }
}

}  // namespace courbe::detail
