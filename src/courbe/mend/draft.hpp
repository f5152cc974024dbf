#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "courbe/mend/inspector.hpp"

namespace courbe::mending {

/// Where new coordinates may lie.
struct Snap {
  double per_unit = 1;  ///< steps

  [[nodiscard]] double operator()(double value) const {
    return std::round(value * per_unit) / per_unit + 0.0;
  }
  [[nodiscard]] Point operator()(Point p) const { return {(*this)(p.x), (*this)(p.y)}; }
};

/// Whether most of its nodes are on whole numbers. Implied ones need not be.
[[nodiscard]] bool is_mostly_whole(const Contour& contour);

/// How far points may move, in the outline's units, and how finely fractions are written.
struct Leeway {
  double tolerance = 0;
  int decimals = 0;
};

/// One contour in all its masters while its points are moved. Each segment remembers what it stands
/// for, so that repairs do not add up to more than the tolerance. Node `i` is the start of piece
/// `i`.
class Draft {
 public:
  struct Piece {
    std::vector<Segment> now;                   ///< in each master
    std::vector<std::vector<Segment>> sources;  ///< likewise
    std::vector<NodeOrigin> origins;            ///< of its start, likewise
    bool starts_implied = false;                ///< half-way between two control points, in all
    double blend_error = 0;  ///< how far the blends of `sources` are from the original's
    double bound = 0;
  };

  /// Requires compatible masters, and a contour with segments.
  Draft(const Inspector& inspector, const WorkingCopy& copy, std::size_t contour, Leeway leeway);

  std::vector<Piece> pieces;
  std::vector<Note> notes;  ///< of the repairs since the last `store`

  [[nodiscard]] const Inspector& inspector() const { return inspector_; }
  [[nodiscard]] std::size_t masters() const { return snaps_.size(); }
  /// Whole numbers, if most of the master's nodes are on them.
  [[nodiscard]] Snap snap(std::size_t master) const { return snaps_[master]; }
  [[nodiscard]] bool is_closed() const { return closure_ != Closure::open; }
  /// Nothing at the ends of an open contour.
  [[nodiscard]] std::optional<std::size_t> previous(std::size_t piece) const;
  [[nodiscard]] std::optional<std::size_t> next(std::size_t piece) const;

  /// Sets the piece's bound, unless it cannot be proven within the tolerance.
  [[nodiscard]] bool prove(Piece& piece) const;
  /// The pairs of masters whose blends are watched.
  [[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>> pairs() const;

  /// Whether `fresh` may stand for `old` between two pieces, of which either may be null: in no
  /// master does it add a fault, or put a kink in a smooth node at its ends.
  [[nodiscard]] bool is_harmless(const Piece* before, std::span<const Piece> old,
                                 std::span<const Piece> fresh, const Piece* after) const;

  /// Calls `move`, which may move points of one master on this piece and those next to it. That is
  /// undone unless `is_done` then holds, it stays within the tolerance, leaves fewer faults there
  /// and does no harm.
  bool try_move(std::size_t master, std::size_t piece, const std::function<void()>& move,
                const std::function<bool()>& is_done);

  /// Puts the contour and the notes into the copy, if there are any notes.
  void store(WorkingCopy& copy, std::size_t contour);

 private:
  /// The pieces around one, in order.
  [[nodiscard]] std::vector<std::size_t> window(std::size_t piece) const;
  [[nodiscard]] std::vector<Segment> run_of_window(std::size_t master,
                                                   std::span<const std::size_t> window) const;
  [[nodiscard]] bool does_no_harm(std::size_t master, std::span<const std::size_t> window,
                                  std::span<const Segment> before) const;

  const Inspector& inspector_;
  double tolerance_;
  Closure closure_;
  std::vector<Snap> snaps_;
};

/// The drafts of a working copy's contours, each made when it is first needed.
class Drafts {
 public:
  Drafts(const Inspector& inspector, WorkingCopy& copy, Leeway leeway)
      : inspector_(inspector), copy_(copy), leeway_(leeway) {}

  [[nodiscard]] Draft& operator[](std::size_t contour) {
    return drafts_.try_emplace(contour, inspector_, copy_, contour, leeway_).first->second;
  }

  /// Brings the copy up to date, and returns whether that has changed it.
  bool store();
  /// A proven bound on how far they have moved.
  [[nodiscard]] double deviation() const;

 private:
  const Inspector& inspector_;
  WorkingCopy& copy_;
  Leeway leeway_;
  std::map<std::size_t, Draft> drafts_;
};

}  // namespace courbe::mending
