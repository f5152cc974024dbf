#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "courbe/numeric/few.hpp"
#include "courbe/simplify/search/prices.hpp"
#include "courbe/simplify/search/span.hpp"
#include "courbe/simplify/search/trace.hpp"

namespace courbe::detail {

/// One way of writing the piece up to a node: a last segment, and the way before it.
struct Way {
  static constexpr std::uint32_t none = UINT32_MAX;

  Segment segment;  ///< a point for a way that only starts
  Point at;
  Point tangent;      ///< at its end
  double length = 0;  ///< of the source that the segment covers, in tolerances
  Tally tally;
  int segments = 0;
  double score = 0;  ///< the bytes, and a little for each node and for straying
  std::uint32_t node = 0;
  std::uint32_t previous = none;
  std::uint32_t first = none;    ///< the way that its first segment ends
  std::optional<double> proven;  ///< the bound for its last segment
  bool settled = false;          ///< all its segments are proven
};

/// The best few ways to each node so far. It holds every rule that a way must keep at a node.
class Ways {
 public:
  static constexpr std::size_t max_stations = 3 * 3 + 2;  ///< choices of x and y, and sidesteps
  using Stations = Few<Point, max_stations>;

  Ways(const Piece& piece, const Trace& trace, const Demands& demands, const Prices& prices,
       const Tuning& tuning, Scratch& scratch);

  /// The node in hand. Offers are for ways to it.
  [[nodiscard]] std::size_t node() const { return starts_.size() - 1; }
  /// The ways to an earlier node, the best first.
  [[nodiscard]] std::span<const Way> to(std::size_t node) const {
    return {ways_.data() + starts_[node], ways_.data() + starts_[node + 1]};
  }
  [[nodiscard]] const Way& operator[](std::size_t index) const { return ways_[index]; }
  [[nodiscard]] std::size_t index_of(const Way& way) const {
    return static_cast<std::size_t>(&way - ways_.data());
  }

  /// The places on the grid where a segment from `way` may end.
  [[nodiscard]] Stations stations(const Way& way) const;
  /// The step of the grid for the numbers of a segment from node `from`.
  [[nodiscard]] double step(std::size_t from) const;
  [[nodiscard]] Aim start_aim(const Way& way, double length) const;
  [[nodiscard]] Aim end_aim(const Way& way, double length) const;

  /// Whether a way that adds at least `bytes` to `way` could be kept.
  [[nodiscard]] bool wants(const Way& way, double bytes) const {
    return way.tally.bytes + bytes + node_price * (way.segments + 1) < threshold_;
  }
  [[nodiscard]] bool has_offers() const { return !offers_.empty(); }
  /// Whether `Z` would draw a line to the node in hand.
  [[nodiscard]] bool closes() const { return piece_.closed && is_last(); }

  void offer_starts();
  /// Offers `way` followed by `segment`, which the samples admit. False if it breaks a rule.
  bool offer(const Way& way, const Segment& segment, Tally tally);
  /// Keeps the best offers, and goes on to the next node.
  void advance();
  /// Forgets the ways to this node and those after it.
  void rewind(std::size_t node);

  /// Proves the way's last segment, once.
  [[nodiscard]] bool prove(std::size_t index);
  /// Notes that all the way's segments are proven.
  void settle(std::size_t index);
  /// From now on, segments that end at this node are proven before they are kept.
  void distrust(std::size_t node) { caution_[node].proves = true; }
  /// From now on, this node is put on a finer grid, nearer to the source. False if there is none.
  bool refine(std::size_t node);
  [[nodiscard]] int refinement(std::size_t node) const { return caution_[node].refinement; }

 private:
  static constexpr double node_price = 0.25;  ///< in bytes

  struct Caution {
    bool proves = false;
    int refinement = 0;
  };

  [[nodiscard]] bool is_last() const { return node() + 1 == nodes_.size(); }
  [[nodiscard]] Point goal_of(const Way& way) const;
  [[nodiscard]] Stations stations(Point from, std::optional<double> x,
                                  std::optional<double> y) const;
  void add_sidesteps(Point from, Stations& places) const;
  [[nodiscard]] bool is_in_reach(Point place) const;
  [[nodiscard]] bool may_leave(const Way& way, Point tangent, double length) const;
  [[nodiscard]] bool may_arrive(const Way& way, Point leaving) const;
  [[nodiscard]] bool adds_hook(const Way& way, Point leaving) const;
  [[nodiscard]] bool may_join(const Node& node, const Joint& joint, double length) const;
  [[nodiscard]] std::optional<double> bound(const Way& way) const;
  [[nodiscard]] bool prove_at_once(Way& way);
  void keep(const Way& way);

  const Piece& piece_;
  const Trace& trace_;
  const Scratch::List<Node>& nodes_;
  const Demands& demands_;
  const Prices& prices_;
  const Tuning& tuning_;
  Scratch::List<Way> ways_;
  Scratch::List<std::uint32_t> starts_;  ///< where in `ways_` each node's begin
  Scratch::List<Caution> caution_;
  Scratch::List<Way> offers_;
  double threshold_ = infinity;  ///< the score that an offer must beat
  std::size_t longest_to_prove_ = SIZE_MAX;
};

}  // namespace courbe::detail
