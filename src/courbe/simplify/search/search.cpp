// Finds the segments that spell a piece in the fewest bytes. This is a shortest-path problem: the
// vertices are the source's nodes, an edge is a segment that stays within the tolerance of the
// source between two of them, and its weight is its bytes. It is solved from the first node to the
// last. Candidates are judged on samples, which is quick. Only those on the best path are proven,
// and those that pass narrowly. Where a proof fails, the search steps back and proves each
// candidate at that node. Where no candidate reaches a node, it steps back and allows more decimals
// there.
#include "courbe/simplify/search/search.hpp"

#include <algorithm>

#include "courbe/geometry/length.hpp"
#include "courbe/simplify/search/candidates.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t max_visits_per_node = 12;
constexpr std::size_t max_unreached = 2;  ///< nodes in a row, in the hope of passing over them

/// Thinning by more than this may skip a node that no segment can pass over, as in a zigzag.
constexpr double safe_thinning = 0.25;

class Search {
 public:
  Search(const Piece& piece, const SampledPiece& sampled, const Constraints& constraints,
         const ByteCosts& costs, const Tuning& tuning, Scratch& scratch)
      : sampled_(sampled),
        nodes_(sampled.nodes()),
        constraints_(constraints),
        nodes_between_proofs_(tuning.nodes_between_proofs),
        beam_(piece, sampled, constraints, costs, tuning, scratch),
        candidates_(sampled, constraints, costs, tuning, beam_, scratch),
        horizon_(nodes_.size(), scratch.memory()) {}

  std::optional<SimplifiedPiece> run() {
    for (std::size_t visits = max_visits_per_node * (nodes_.size() + 8); visits > 0; --visits) {
      const std::size_t node = beam_.node();
      if (node == 0) {
        beam_.offer_starts();
      } else {
        horizon_[node] = candidates_.offer_all(horizon_[node - 1]);
      }
      beam_.advance();
      if (beam_.to(node).empty()) {
        if (!recover(node)) {
          break;
        }
      } else if ((nodes_[node].pinned || node % nodes_between_proofs_ == 0) && prove(node) &&
                 node + 1 == nodes_.size()) {
        return collect();
      }
    }
    return std::nullopt;
  }

 private:
  /// Proves the best partial path to `node`, or else steps back to the first segment that fails.
  /// Its last segment can wait unless the node is pinned, as the result may not use it.
  bool prove(std::size_t node) {
    const PartialPath& best = beam_.to(node).front();
    const std::size_t last = nodes_[node].pinned ? beam_.index_of(best) : best.previous;
    std::optional<std::size_t> failed;
    for (std::size_t index = last;
         beam_[index].previous != PartialPath::none && !beam_[index].settled;
         index = beam_[index].previous) {
      if (!beam_.prove(index)) {
        failed = beam_[index].node;
        beam_.require_proofs(*failed);
      }
    }
    if (failed) {
      beam_.rewind(*failed);
      return false;
    }
    beam_.settle(last);
    return true;
  }

  /// Called when nothing reaches `node`. False if nothing more can be done.
  bool recover(std::size_t node) {
    std::size_t first = node;
    while (first > 0 && beam_.to(first - 1).empty()) {
      --first;
    }
    if (!nodes_[node].pinned && node - first < max_unreached) {
      return true;
    }
    if (first == 0 || !beam_.refine(first)) {
      return false;
    }
    // The fault may lie with the node before, or with one that an upright line or the return to
    // the start ties to it.
    const int refinement = beam_.refinement(first);
    const auto catch_up = [&](std::size_t other) {
      while (beam_.refinement(other) < refinement) {
        beam_.refine(other);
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
    beam_.rewind(back);
    return true;
  }

  [[nodiscard]] std::optional<SimplifiedPiece> collect() const {
    SimplifiedPiece found;
    const PartialPath& best = beam_.to(nodes_.size() - 1).front();
    found.bytes = best.spelled.bytes;
    found.segments.reserve(static_cast<std::size_t>(best.segments));
    double slide = 0;
    Interval slides{0, 0};
    for (const PartialPath* path = &best; path->previous != PartialPath::none;
         path = &beam_[path->previous]) {
      found.segments.push_back(path->segment);
      found.deviation = std::max(found.deviation, *path->proven);
      if (constraints_.keeps_length) {
        slide += length(path->segment);
        for (const Segment& segment : sampled_.run(beam_[path->previous].node, path->node)) {
          slide -= length(segment);
        }
        slides = {std::min(slides.low, slide), std::max(slides.high, slide)};
      }
    }
    found.slide = std::max(slides.high - slide, slide - slides.low);
    std::ranges::reverse(found.segments);
    return found;
  }

  const SampledPiece& sampled_;
  const Scratch::List<Node>& nodes_;
  const Constraints& constraints_;
  std::size_t nodes_between_proofs_;
  Beam beam_;
  Candidates candidates_;
  Scratch::List<Horizon> horizon_;
};

}  // namespace

std::optional<SimplifiedPiece> search(const Piece& piece, const Constraints& constraints,
                                      const ByteCosts& costs, const Tuning& tuning) {
  const auto attempt = [&](const Tuning& tried) -> std::optional<SimplifiedPiece> {
    Scratch scratch;
    const SampledPiece sampled(piece, constraints, tried, scratch);
    if (sampled.nodes().empty()) {
      return std::nullopt;
    }
    return Search(piece, sampled, constraints, costs, tried, scratch).run();
  };
  std::optional<SimplifiedPiece> found = attempt(tuning);
  if (!found && tuning.thinning > safe_thinning) {
    Tuning careful = tuning;
    careful.thinning = safe_thinning;
    found = attempt(careful);
  }
  return found;
}

}  // namespace courbe::detail
