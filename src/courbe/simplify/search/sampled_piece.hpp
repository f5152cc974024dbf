#pragma once

#include <cstddef>

#include "courbe/geometry/deviation.hpp"
#include "courbe/simplify/search/node_rules.hpp"

// A stretch of the source made ready for the search: where a segment may end, and points to fit to.
namespace courbe::detail {

struct Sample {
  Point at;
  double travelled;
};

class SampledPiece {
 public:
  SampledPiece(const Piece& piece, const Constraints& constraints, const Tuning& tuning,
               Scratch& scratch);

  /// There are none if the piece is too small to have a direction.
  [[nodiscard]] const Scratch::List<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Scratch::List<Sample>& samples() const { return samples_; }
  /// In grid steps.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// The source between two nodes.
  [[nodiscard]] Run run(std::size_t from, std::size_t to) const {
    return Run(segments_).subspan(nodes_[from].segment, nodes_[to].segment - nodes_[from].segment);
  }
  /// How long the source between two nodes looks, in tolerances: dense noise adds nothing.
  [[nodiscard]] double apparent_length(std::size_t from, std::size_t to) const;
  /// Whether the result must end exactly where it starts.
  [[nodiscard]] bool returns() const { return returns_; }
  /// Whether a stroke is wide enough to show what happens within the tolerance of its middle.
  [[nodiscard]] bool has_wide_stroke() const { return hook_reach_ > 2 * tolerance_; }
  /// How far from a node a sharp bend counts as a hook.
  [[nodiscard]] double hook_reach() const { return hook_reach_; }
  /// How far the source has turned at this distance from a node.
  [[nodiscard]] double turn_within(std::size_t node, bool forwards, double reach) const;

  /// Whether the source turns through `angle` between two nodes, as `total_turn` counts.
  [[nodiscard]] bool turns_by(std::size_t from, std::size_t to, double angle) const;

 private:
  void add_parts(const Segment& segment, const Tuning& tuning);
  void add_samples(const Segment& segment);
  void thin_nodes(double thinning);
  void look_ahead(bool has_goal);

  double tolerance_;
  double hook_reach_;
  bool returns_;
  Scratch::List<Segment> segments_;
  Scratch::List<Sample> samples_;
  Scratch::List<Node> nodes_;
};

}  // namespace courbe::detail
