#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "courbe/geometry/deviation.hpp"
#include "courbe/simplify/demands.hpp"
#include "courbe/simplify/effort.hpp"

// A stretch of the source made ready for the search: where a segment may end, what must be kept
// there, and points to fit to. The rules that make a result look drawn are set here.
namespace courbe::detail {

/// An end of a piece that another piece goes on from.
struct Seam {
  Point at;         ///< where the result must end
  Point neighbour;  ///< the source's direction of travel on the far side
};

/// A contour or a part of one, in grid steps.
struct Piece {
  std::vector<Segment> segments;
  bool closed = false;  ///< it is a whole closed contour
  std::optional<Seam> start, end;
  Point cursor;  ///< what the move to its start is relative to
};

/// A place where a segment of the result may end.
struct Node {
  Joint source;
  Point aim;                    ///< the direction that a smooth result should have here
  double turn = 0;              ///< the source's, as it looks; angles are measured as unit chords
  double pen_slack = infinity;  ///< see `Pen::slack`
  double travelled = 0;
  double room = 0;  ///< the length to the next pinned node
  std::uint32_t segment = 0;
  std::uint32_t sample = 0;
  /// How many segments before this node must stay straight, horizontal and vertical.
  std::uint32_t straights = 0, horizontals = 0, verticals = 0;
  bool pinned = false;                          ///< no segment may pass over it
  bool at_start_x = false, at_start_y = false;  ///< so that the way back can be upright

  /// The turn that the result may make here between segments this long, in tolerances. It is
  /// infinite at a corner.
  [[nodiscard]] double allowed_turn(double shorter_length) const;
};

struct Sample {
  Point at;
  double travelled;
};

class Trace {
 public:
  Trace(const Piece& piece, const Demands& demands, const Tuning& tuning);

  /// There are none if the piece is too small to have a direction.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }
  /// The source between two nodes.
  [[nodiscard]] Run run(std::size_t from, std::size_t to) const {
    return Run(segments_).subspan(nodes_[from].segment, nodes_[to].segment - nodes_[from].segment);
  }
  /// Whether the result must end exactly where it starts.
  [[nodiscard]] bool returns() const { return returns_; }

 private:
  void add_samples(const Segment& segment);
  void apply_rules(std::vector<Node>& vertices, const Piece& piece, const Demands& demands) const;
  void choose_nodes(const std::vector<Node>& vertices, double thinning);
  void look_ahead();

  double tolerance_;
  bool returns_;
  std::vector<Segment> segments_;
  std::vector<Sample> samples_;
  std::vector<Node> nodes_;
};

/// The segment at which a closed contour is best started: `Z` then draws its dearest line, or else
/// the start is a corner, where a node is needed anyway.
[[nodiscard]] std::size_t best_start(Run segments, double tolerance);

}  // namespace courbe::detail
