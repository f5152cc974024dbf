#include "courbe/inspect/checks/visible.hpp"

#include <algorithm>
#include <cmath>

// The path is made a polygon, and cut by level rows. Along each row, the crossings give the
// stretches that pass the test. A square fits where three rows in turn share a long enough stretch.
namespace courbe::checks {
namespace {

constexpr double most_rows = 1000;
constexpr double most_chords = 32;       ///< for one curve
constexpr double flatness_share = 0.05;  ///< of the side: how far a chord may be from its curve

struct Crossing {
  double x;
  int turn;
  bool is_own;
};

struct Stretch {
  double from, to;
};

std::vector<Stretch> stretches_of(std::vector<Crossing>& row, const WindingTest& test) {
  std::ranges::sort(row, {}, &Crossing::x);
  std::vector<Stretch> stretches;
  int own = 0;
  int whole = 0;
  for (std::size_t i = 0; i + 1 < row.size(); ++i) {
    whole += row[i].turn;
    own += row[i].is_own ? row[i].turn : 0;
    if (own != 0 && test(whole)) {
      if (stretches.empty() || stretches.back().to < row[i].x) {
        stretches.push_back({row[i].x, row[i].x});
      }
      stretches.back().to = row[i + 1].x;
    }
  }
  return stretches;
}

std::vector<Stretch> shared_stretches(const std::vector<Stretch>& a, const std::vector<Stretch>& b,
                                      double least) {
  std::vector<Stretch> shared;
  for (std::size_t i = 0, k = 0; i < a.size() && k < b.size(); ++(a[i].to < b[k].to ? i : k)) {
    const Stretch both{std::max(a[i].from, b[k].from), std::min(a[i].to, b[k].to)};
    if (both.to - both.from >= least) {
      shared.push_back(both);
    }
  }
  return shared;
}

}  // namespace

bool square_fits(const Path& path, std::size_t contour, double side, const WindingTest& test) {
  const Box box = bounds(path[contour]);
  if (!(box.width() >= side && box.height() >= side && box.height() > 0)) {
    return false;
  }
  const double step = std::max(side / 2, box.height() / most_rows);
  const double bottom = box.min.y + step / 3;  // Rows then miss most whole coordinates.
  std::vector<std::vector<Crossing>> rows(static_cast<std::size_t>(box.height() / step) + 1);
  const auto row_above = [&](double y) {
    return static_cast<std::size_t>(
        std::clamp(std::ceil((y - bottom) / step), 0.0, static_cast<double>(rows.size())));
  };
  for (std::size_t i = 0; i < path.size(); ++i) {
    Point a = path[i].start_point();
    const auto chord_to = [&](Point b) {
      for (std::size_t row = row_above(std::min(a.y, b.y)); row < row_above(std::max(a.y, b.y));
           ++row) {
        const double share = (bottom + step * static_cast<double>(row) - a.y) / (b.y - a.y);
        rows[row].push_back({std::lerp(a.x, b.x, share), b.y < a.y ? 1 : -1, i == contour});
      }
      a = b;
    };
    for (const Segment& segment : path[i]) {
      const double chords = std::clamp(
          std::ceil(std::sqrt(max_bend(segment) / (16 * flatness_share * step))), 1.0, most_chords);
      for (int k = 1; k <= chords; ++k) {
        chord_to(point_at(segment, k / chords));
      }
    }
    chord_to(path[i].start_point());
  }
  std::vector<Stretch> last_row;
  std::vector<Stretch> last_two;
  for (std::vector<Crossing>& row : rows) {
    std::vector<Stretch> stretches = stretches_of(row, test);
    if (!shared_stretches(last_two, stretches, side).empty()) {
      return true;
    }
    last_two = shared_stretches(last_row, stretches, side);
    last_row = std::move(stretches);
  }
  return false;
}

}  // namespace courbe::checks
