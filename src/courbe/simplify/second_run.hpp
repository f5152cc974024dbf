#pragma once

#include <cstddef>

#include "courbe/geometry/path.hpp"

// Each run may move an outline by the whole tolerance, and can nearly always save a few more bytes
// by that. These rules tell an earlier result from a new drawing, with no mark in the file.
namespace courbe::detail {

/// Whether most nodes lie on the grid that a search with this tolerance uses.
[[nodiscard]] bool is_on_search_grid(const Path& path, double tolerance);

/// Whether so much is saved that no earlier run can have had this tolerance.
[[nodiscard]] bool is_first_run_saving(std::size_t before, std::size_t after);

/// The bytes of a drawing's path data, and what a run would save of them.
class Savings {
 public:
  /// `is_own` tells that the path is spelled as courbe spells. `after` is its size if it is
  /// changed.
  void add(std::size_t before, std::size_t after, bool is_own);
  /// Whether the saving is so small, and so much is spelled as courbe spells, that the drawing must
  /// have been simplified before.
  [[nodiscard]] bool is_second_run() const;

  /// False if it would be no second run with fewer of its paths spelled so, either.
  [[nodiscard]] bool may_be_second_run() const;

 private:
  struct Bytes {
    double all = 0, own = 0;

    [[nodiscard]] bool is_mostly_own() const { return 2 * own > all; }
  };

  Bytes drawing_, changed_;
  double saved_ = 0;
};

}  // namespace courbe::detail
