#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "courbe/geometry/deviation.hpp"
#include "courbe/simplify/piece.hpp"
#include "courbe/simplify/scratch.hpp"

// A stretch of the source made ready for the search: where a segment may end, what must be kept
// there, and points to fit to. The rules that make a result look drawn are set here.
namespace courbe::detail {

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
  bool pinned = false;  ///< no segment may pass over it
  /// The segment before it curls up within the pen's width. Renderers draw that each in their own
  /// way, so it is kept, with all the decimals that can be had.
  bool ends_hook = false;
  /// It must be in line with where the piece ends, for the lines up to there to be upright.
  bool at_goal_x = false, at_goal_y = false;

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
  Trace(const Piece& piece, const Demands& demands, const Tuning& tuning, Scratch& scratch);

  /// There are none if the piece is too small to have a direction.
  [[nodiscard]] const Scratch::List<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Scratch::List<Sample>& samples() const { return samples_; }
  /// The source between two nodes.
  [[nodiscard]] Run run(std::size_t from, std::size_t to) const {
    return Run(segments_).subspan(nodes_[from].segment, nodes_[to].segment - nodes_[from].segment);
  }
  /// How long the source between two nodes looks, in tolerances: dense noise adds nothing.
  [[nodiscard]] double apparent_length(std::size_t from, std::size_t to) const;
  /// Whether the result must end exactly where it starts.
  [[nodiscard]] bool returns() const { return returns_; }
  /// Whether a stroke is wide enough to show what happens within the tolerance of its middle.
  [[nodiscard]] bool has_wide_pen() const { return hook_reach_ > 2 * tolerance_; }
  /// How far from a node a sharp bend counts as a hook.
  [[nodiscard]] double hook_reach() const { return hook_reach_; }
  /// How far the source has turned at this distance from a node.
  [[nodiscard]] double turn_within(std::size_t node, bool forwards, double reach) const;

 private:
  void add_parts(const Segment& segment, const Tuning& tuning);
  void add_samples(const Segment& segment);
  void apply_rules(const Piece& piece, const Demands& demands);
  void thin_nodes(double thinning);
  void look_ahead(bool has_goal);

  double tolerance_;
  double hook_reach_;
  bool returns_;
  Scratch::List<Segment> segments_;
  Scratch::List<Sample> samples_;
  Scratch::List<Node> nodes_;
};

/// Whether a segment is a line, or a cubic that draws one.
[[nodiscard]] bool is_straight(const Segment& segment, double tolerance);

/// About how far a cubic has turned from its first `tangent` when it is `reach` from its start.
[[nodiscard]] double hook(const Cubic& cubic, Point tangent, double reach);

}  // namespace courbe::detail
