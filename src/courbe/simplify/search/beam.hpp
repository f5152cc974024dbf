#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "courbe/numeric/few.hpp"
#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/simplify/search/sampled_piece.hpp"
#include "courbe/simplify/search/span.hpp"

// The search visits the source's nodes in order. For each it keeps the few shortest partial paths
// that reach it: that is the beam. A partial path is a result for the source up to that node, and
// is stored as its last segment and a link to the partial path before it.
namespace courbe::detail {

struct PartialPath {
  static constexpr std::uint32_t none = UINT32_MAX;

  Segment segment;  ///< a point if the path has only its move
  Point at;
  Point tangent;      ///< at its end
  double length = 0;  ///< of the source that the segment covers, in tolerances
  ByteCount spelled;
  int segments = 0;
  double score = 0;  ///< the bytes, and a little for each node and for its distance
  std::uint32_t node = 0;
  std::uint32_t previous = none;
  std::uint32_t first = none;    ///< the partial path that holds its first segment
  std::optional<double> proven;  ///< the bound for its last segment
  bool settled = false;          ///< all its segments are proven
};

/// The best partial paths to each node so far. It checks every rule that applies at a node.
class Beam {
 public:
  static constexpr std::size_t max_endpoints = 3 * 3 + 2;  ///< choices of x and y, and two aside
  using Endpoints = Few<Point, max_endpoints>;

  Beam(const Piece& piece, const SampledPiece& sampled, const Constraints& constraints,
       const ByteCosts& costs, const Tuning& tuning, Scratch& scratch);

  /// The current node, at which the offered segments end.
  [[nodiscard]] std::size_t node() const { return starts_.size() - 1; }
  /// The partial paths to an earlier node, the best first.
  [[nodiscard]] std::span<const PartialPath> to(std::size_t node) const {
    return {paths_.data() + starts_[node], paths_.data() + starts_[node + 1]};
  }
  [[nodiscard]] const PartialPath& operator[](std::size_t index) const { return paths_[index]; }
  [[nodiscard]] std::size_t index_of(const PartialPath& path) const {
    return static_cast<std::size_t>(&path - paths_.data());
  }

  /// The places on the grid where a segment from `path` may end. They last until the next call.
  [[nodiscard]] const Endpoints& endpoints(const PartialPath& path);
  /// The squared distance from the current node, in tolerances.
  [[nodiscard]] double offset2(Point at) const {
    return squared_norm(at - nodes_[node()].source.at) * per_tolerance2_;
  }
  /// The step of the grid for the numbers of a segment from node `from`.
  [[nodiscard]] double step(std::size_t from) const;
  [[nodiscard]] Aim start_aim(const PartialPath& path, double length) const;
  [[nodiscard]] Aim end_aim(const PartialPath& path, double length) const;

  /// Whether a segment that adds at least `bytes` to `path` could be kept.
  [[nodiscard]] bool wants(const PartialPath& path, double bytes) const {
    return path.spelled.bytes + bytes + node_cost * (path.segments + 1) < threshold_;
  }
  [[nodiscard]] bool has_offers() const { return !offers_.empty(); }
  /// Whether `Z` would draw a line to the current node.
  [[nodiscard]] bool closes() const { return piece_.closed && is_last(); }

  void offer_starts();
  /// Offers `path` followed by `segment`, which the samples admit. False if it breaks a rule.
  /// `error` is a Bézier's distance from the samples, in tolerances.
  bool offer(const PartialPath& path, const Segment& segment, ByteCount spelled, double error = 0);
  /// Keeps the best offers, and goes on to the next node.
  void advance();
  /// Forgets the partial paths to this node and those after it.
  void rewind(std::size_t node);

  /// Proves the partial path's last segment, once.
  [[nodiscard]] bool prove(std::size_t index);
  /// Notes that all the partial path's segments are proven.
  void settle(std::size_t index);
  /// From now on, segments that end at this node are proven before they are kept.
  void require_proofs(std::size_t node) { precision_[node].proves = true; }
  /// From now on, this node is put on a finer grid, nearer to the source. False if there is none.
  bool refine(std::size_t node);
  [[nodiscard]] int refinement(std::size_t node) const { return precision_[node].refinement; }

 private:
  static constexpr double node_cost = 0.25;  ///< in bytes

  struct Precision {
    bool proves = false;
    int refinement = 0;
  };

  [[nodiscard]] bool is_last() const { return node() + 1 == nodes_.size(); }
  [[nodiscard]] Point goal_of(const PartialPath& path) const;
  /// The coordinate without its noise, if it is on the grid and a whole number of the path's units.
  [[nodiscard]] std::optional<double> whole_coordinate(double steps) const;
  [[nodiscard]] const Endpoints& endpoints(Point from, std::optional<double> x,
                                           std::optional<double> y);
  void add_side_endpoints(Point from, Endpoints& places) const;

  [[nodiscard]] bool may_leave(const PartialPath& path, Point tangent, double length) const;
  [[nodiscard]] bool may_arrive(const PartialPath& path, Point leaving) const;
  [[nodiscard]] bool adds_hook(const PartialPath& path, Point leaving) const;
  [[nodiscard]] bool adds_loop(const PartialPath& path) const;
  [[nodiscard]] bool may_join(const Node& node, const Joint& joint, double length) const;
  [[nodiscard]] std::optional<double> bound(const PartialPath& path) const;
  [[nodiscard]] bool prove_at_once(PartialPath& path);
  void keep(const PartialPath& path);

  const Piece& piece_;
  const SampledPiece& sampled_;
  const Scratch::List<Node>& nodes_;
  const Constraints& constraints_;
  const ByteCosts& costs_;
  const Tuning& tuning_;
  Scratch::List<PartialPath> paths_;
  Scratch::List<std::uint32_t> starts_;  ///< where in `paths_` each node's begin
  Scratch::List<Precision> precision_;
  Scratch::List<PartialPath> offers_;
  Endpoints places_;  ///< the last result of `endpoints`
  double per_tolerance2_ = 1 / square(constraints_.tolerance);
  double threshold_ = infinity;  ///< the score that an offer must beat
  std::size_t longest_to_prove_ = SIZE_MAX;
};

}  // namespace courbe::detail
