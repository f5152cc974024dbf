// A shortest path through the source's nodes, whose edges are segments and whose weights are bytes.
// Candidates are judged on samples, and only those on the best way are proven. Where a proof fails,
// or no candidate reaches a node, the search steps back and takes more care there.
#include "courbe/simplify/search/search.hpp"

#include <algorithm>

#include "courbe/geometry/length.hpp"
#include "courbe/simplify/search/candidates.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t nodes_between_proofs = 8;
constexpr std::size_t max_visits_per_node = 12;
constexpr std::size_t max_unreached = 2;  ///< nodes in a row, in the hope of passing over them

class Search {
 public:
  Search(const Piece& piece, const Trace& trace, const Demands& demands, const Prices& prices,
         const Tuning& tuning, Scratch& scratch)
      : trace_(trace),
        nodes_(trace.nodes()),
        demands_(demands),
        ways_(piece, trace, demands, prices, tuning, scratch),
        candidates_(trace, demands, prices, tuning, ways_, scratch),
        horizon_(nodes_.size(), scratch.memory()) {}

  std::optional<Found> run() {
    for (std::size_t visits = max_visits_per_node * (nodes_.size() + 8); visits > 0; --visits) {
      const std::size_t node = ways_.node();
      if (node == 0) {
        ways_.offer_starts();
      } else {
        horizon_[node] = candidates_.offer_all(horizon_[node - 1]);
      }
      ways_.advance();
      const bool is_last = node + 1 == nodes_.size();
      if (ways_.to(node).empty()) {
        if (!recover(node)) {
          break;
        }
      } else if ((is_last || node % nodes_between_proofs == 0) && prove(node) && is_last) {
        return collect();
      }
    }
    return std::nullopt;
  }

 private:
  /// Proves the best way to `node`, or else steps back to the first segment that fails.
  bool prove(std::size_t node) {
    std::optional<std::size_t> failed;
    std::size_t index = ways_.index_of(ways_.to(node).front());
    for (; ways_[index].previous != Way::none && !ways_[index].settled;
         index = ways_[index].previous) {
      if (!ways_.prove(index)) {
        failed = ways_[index].node;
        ways_.distrust(*failed);
      }
    }
    if (failed) {
      ways_.rewind(*failed);
      return false;
    }
    ways_.settle(ways_.index_of(ways_.to(node).front()));
    return true;
  }

  /// Called when nothing reaches `node`. False if nothing more can be done.
  bool recover(std::size_t node) {
    std::size_t first = node;
    while (first > 0 && ways_.to(first - 1).empty()) {
      --first;
    }
    if (!nodes_[node].pinned && node - first < max_unreached) {
      return true;
    }
    if (first == 0 || !ways_.refine(first)) {
      return false;
    }
    // The fault may lie with the node before, or with one that an upright line or the way back to
    // the start ties to it.
    const int refinement = ways_.refinement(first);
    const auto catch_up = [&](std::size_t other) {
      while (ways_.refinement(other) < refinement) {
        ways_.refine(other);
      }
      return other;
    };
    std::size_t back = catch_up(first - 1);
    while (back > 0 && nodes_[back].horizontals + nodes_[back].verticals >
                           nodes_[back - 1].horizontals + nodes_[back - 1].verticals) {
      back = catch_up(back - 1);
    }
    if (refinement > 1 && (nodes_[first].at_goal_x || nodes_[first].at_goal_y)) {
      catch_up(1);
      back = catch_up(0);
    }
    ways_.rewind(back);
    return true;
  }

  [[nodiscard]] std::optional<Found> collect() const {
    Found found;
    const Way& best = ways_.to(nodes_.size() - 1).front();
    found.bytes = best.tally.bytes;
    found.segments.reserve(static_cast<std::size_t>(best.segments));
    double slide = 0;
    Interval slides{0, 0};
    for (const Way* way = &best; way->previous != Way::none; way = &ways_[way->previous]) {
      found.segments.push_back(way->segment);
      found.deviation = std::max(found.deviation, *way->proven);
      if (demands_.keeps_length) {
        slide += length(way->segment);
        for (const Segment& segment : trace_.run(ways_[way->previous].node, way->node)) {
          slide -= length(segment);
        }
        slides = {std::min(slides.low, slide), std::max(slides.high, slide)};
      }
    }
    found.slide = std::max(slides.high - slide, slide - slides.low);
    std::ranges::reverse(found.segments);
    return found;
  }

  const Trace& trace_;
  const Scratch::List<Node>& nodes_;
  const Demands& demands_;
  Ways ways_;
  Candidates candidates_;
  Scratch::List<Horizon> horizon_;
};

}  // namespace

std::optional<Found> search(const Piece& piece, const Demands& demands, const Prices& prices,
                            const Tuning& tuning) {
  Scratch scratch;
  const Trace trace(piece, demands, tuning, scratch);
  if (trace.nodes().empty()) {
    return std::nullopt;
  }
  return Search(piece, trace, demands, prices, tuning, scratch).run();
}

}  // namespace courbe::detail
