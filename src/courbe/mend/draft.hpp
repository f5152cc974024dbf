#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "courbe/mend/inspector.hpp"

namespace courbe::mending {

/// One contour in all its masters while it is mended. Each segment remembers what it stands for, so
/// that repairs do not add up to more than the tolerance. Node `i` is the start of piece `i`.
class Draft {
 public:
  struct Piece {
    std::vector<Segment> now;                   ///< in each master
    std::vector<std::vector<Segment>> sources;  ///< likewise
    bool starts_implied = false;                ///< half-way between two control points, in all
    double blend_error = 0;  ///< how far the blends of `sources` are from the original's
    double bound = 0;
  };

  /// Requires compatible masters with segments.
  Draft(const Inspector& inspector, std::span<const Contour> masters, double tolerance);

  std::vector<Piece> pieces;

  [[nodiscard]] const Inspector& inspector() const { return inspector_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] std::size_t masters() const { return pieces[0].now.size(); }
  [[nodiscard]] bool is_closed() const { return closure_ != Closure::open; }
  [[nodiscard]] Contour contour(std::size_t master) const;
  /// Nothing at the ends of an open contour.
  [[nodiscard]] std::optional<std::size_t> previous(std::size_t piece) const;
  [[nodiscard]] std::optional<std::size_t> next(std::size_t piece) const;

  [[nodiscard]] std::vector<Finding> find(std::size_t master, Inspector::Check check) const;
  /// For each piece, whether the check finds fault with it in every master.
  [[nodiscard]] std::vector<bool> found_in_all(Inspector::Check check) const;

  /// Sets the piece's bound, unless it cannot be proven within the tolerance.
  [[nodiscard]] bool prove(Piece& piece) const;
  /// The pairs of masters whose blends are watched.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> pairs() const;

  /// The pieces around one, in order; the whole contour if it is short.
  [[nodiscard]] std::vector<std::size_t> window(std::size_t piece) const;
  /// How many of the faults that moving points may cause those pieces have. A missing extremum,
  /// which is easily added, counts once, and any other twice.
  [[nodiscard]] std::size_t count_faults(std::size_t master,
                                         std::span<const std::size_t> window) const;

  /// Calls `move`, which may move points of one master on this piece and those next to it. That is
  /// undone unless it stays within the tolerance and leaves fewer faults there.
  bool try_move(std::size_t master, std::size_t piece, const std::function<void()>& move);

 private:
  const Inspector& inspector_;
  double tolerance_;
  Closure closure_;
};

}  // namespace courbe::mending
