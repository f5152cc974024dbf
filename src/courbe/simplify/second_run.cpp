#include "courbe/simplify/second_run.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/preserve/rounding.hpp"

namespace courbe::detail {
namespace {

/// The search puts a node on a finer grid only where it must. In a source that has one decimal too
/// many, nine coordinates in ten are off the grid.
constexpr double most_off_grid = 0.4;
/// A first run saves more than this share of the bytes, and a second one less.
constexpr double first_run_saving = 0.25;

}  // namespace

bool is_on_search_grid(const Path& path, double tolerance) {
  const Grid grid(std::max(decimals_for(tolerance), 0));
  const auto is_off = [&](double x) {
    constexpr double summing_error = 1e-3;  // in steps of the grid
    return !grid.holds(std::abs(x)) || std::abs(grid.snap(x) - x) > summing_error * grid.step();
  };
  double all = 0;
  double off = 0;
  for (const Contour& contour : path) {
    for (std::size_t i = 0; i <= contour.size(); ++i) {
      all += 2;
      off += (is_off(contour.node(i).x) ? 1 : 0) + (is_off(contour.node(i).y) ? 1 : 0);
    }
  }
  return off <= most_off_grid * all;
}

bool is_first_run_saving(std::size_t before, std::size_t after) {
  constexpr double chance_bytes = 60;  // One short path may shrink by any share.
  return static_cast<double>(after) + chance_bytes <
         (1 - first_run_saving) * static_cast<double>(before);
}

void Savings::add(std::size_t before, std::size_t after, bool is_own) {
  const auto count = [&](Bytes& bytes) {
    bytes.all += static_cast<double>(before);
    bytes.own += is_own ? static_cast<double>(before) : 0;
  };
  count(drawing_);
  if (after < before) {
    count(changed_);
    saved_ += static_cast<double>(before - after);
  }
}

bool Savings::may_be_second_run() const {
  return drawing_.own > 0 && saved_ < first_run_saving * drawing_.all;
}

bool Savings::is_second_run() const {
  return changed_.is_mostly_own()
             ? saved_ < first_run_saving * drawing_.all
             : drawing_.is_mostly_own() && saved_ < first_run_saving * changed_.all;
}

}  // namespace courbe::detail
