// Only the least part of a symmetric piece is searched, and the result is mirrored. The part's ends
// are rounded first, and are seams to the search.
#include "courbe/simplify/form/symmetric.hpp"

#include <algorithm>
#include <array>

#include "courbe/simplify/form/crossing.hpp"
#include "courbe/simplify/search/circles.hpp"
#include "courbe/simplify/search/node_rules.hpp"

namespace courbe::detail {
namespace {

/// Of the tolerance: how far each coordinate of an end is rounded, in one attempt after the other.
constexpr std::array end_shares{0.6, 0.15, 0.015};

/// In tolerances: how far the rounding of its numbers may have put a small circle out of round.
constexpr double circle_noise = 0.3;
constexpr double most_sag = 0.7;  ///< in tolerances, of the sides of a polygon that traces a circle

bool is_circle(const PieceTask& task, const Summary& summary) {
  const double tolerance = task.constraints.tolerance;
  const Circle circle{summary.box.centre(), (summary.box.width() + summary.box.height()) / 4};
  return task.is_loop() && !task.constraints.only_points &&
         std::ranges::all_of(task.piece.segments, [&](const Segment& segment) {
           if (!std::holds_alternative<Line>(segment)) {
             return circle.holds(segment, tolerance, circle_noise * tolerance);
           }
           return distance(start_point(segment), end_point(segment)) < sampled_length * tolerance &&
                  circle.holds(segment, tolerance, most_sag * tolerance);
         });
}

/// Two halves over one diameter.
std::optional<SimplifiedPiece> simplify_circle(const PieceTask& task, const Summary& summary) {
  const double tolerance = task.constraints.tolerance;
  const std::vector<Segment> loop = task.segments();
  const Point centre = summary.box.centre();
  const Point across =
      task.keeps_start() ? 2 * (centre - start_point(loop.front())) : Point{summary.box.width(), 0};
  for (const double share : end_shares) {
    const Point diameter = shortest_near(across, share * tolerance);
    const Point start =
        shortest_near(centre - diameter / 2, std::min(share, shift_share) * tolerance);
    const Point opposite = start + diameter;
    std::vector<Segment> halves{half_circle(start, opposite, summary.area > 0),
                                half_circle(opposite, start, summary.area > 0)};
    if (const auto bound = deviation_within(started_at(loop, nearest_place(loop, start)), halves,
                                            tolerance, tolerance / 2)) {
      return SimplifiedPiece{.segments = std::move(halves), .deviation = *bound};
    }
  }
  return std::nullopt;
}

class FoldSimplifier {
 public:
  FoldSimplifier(const PieceTask& task, const Fold& fold, const Tuning& tuning)
      : piece_(task.piece),
        fold_(fold),
        tuning_(tuning),
        constraints_(task.constraints.tightened(task.constraints.tolerance /
                                                (task.constraints.tolerance - fold.mismatch))),
        joints_(joints_of(fold.part, false, constraints_.negligible())) {
    if (fold.start) {
      first_ = Crossing::at_start_of(fold.part, *fold.start, constraints_);
      joints_.front().in = fold.start->onward(joints_.front().out);
    } else if (piece_.start) {
      joints_.front().in = piece_.start->neighbour;
    }
    joints_.back().out = fold.end.onward(joints_.back().in);
    begin_ = first_ ? first_->size() : 0;
    last_ = Crossing::at_start_of(image_of(Run(fold.part).subspan(begin_), {}, true), fold.end,
                                  constraints_);
    end_ = fold.part.size() - (last_ ? last_->size() : 0);
  }

  /// `limit` is how far each coordinate of the ends may be rounded.
  [[nodiscard]] std::optional<SimplifiedPiece> attempt(double limit) const {
    const Point start = place(begin_, limit);
    const Point end = place(end_, limit);
    SimplifiedPiece result;
    std::optional<Segment> first;
    std::optional<Segment> last;
    const auto round = [&](const Crossing& crossing, Point at, Point onward) {
      const auto found = crossing.rounded(at, onward, constraints_);
      result.deviation = std::max(result.deviation, found ? found->deviation : infinity);
      return found ? found->segment : Segment{};
    };
    if (first_) {
      first = round(*first_, start, joints_[begin_].out);
    }
    if (last_) {
      last = reversed(round(*last_, end, -joints_[end_].in));
    }
    if (result.deviation == infinity) {
      return std::nullopt;
    }
    if (begin_ < end_) {
      const Run body = Run(fold_.part).subspan(begin_, end_ - begin_);
      auto found = simplify_piece({.segments = {body.begin(), body.end()},
                                   .start = Seam{start, joints_[begin_].in},
                                   .end = Seam{end, joints_[end_].out}},
                                  constraints_, tuning_);
      if (!found) {
        return std::nullopt;
      }
      result.segments = std::move(found->segments);
      result.decimals = found->decimals;
      result.deviation = std::max(result.deviation, found->deviation);
    }
    result.segments = fold_.unfold(first, result.segments, last);
    result.deviation += fold_.mismatch;
    return result;
  }

 private:
  /// Where a node of the part goes.
  [[nodiscard]] Point place(std::size_t node, double limit) const {
    const Joint& joint = joints_[node];
    const Point near = shortest_near(joint.at, limit);
    if (node == fold_.part.size()) {
      return fold_.end.onto_axis(near, joint.in);
    }
    if (node == 0 && fold_.start) {
      return fold_.start->onto_axis(near, joint.out);
    }
    return node == 0 && piece_.start ? piece_.start->at : near;
  }

  const Piece& piece_;
  const Fold& fold_;
  const Tuning& tuning_;
  Constraints constraints_;
  std::vector<Joint> joints_;             ///< of the part
  std::optional<Crossing> first_, last_;  ///< at the part's ends
  std::size_t begin_ = 0, end_ = 0;       ///< of the segments between those
};

std::optional<SimplifiedPiece> simplify_folded(const PieceTask& task, const Summary& summary,
                                               const Tuning& tuning) {
  const std::optional<Fold> fold = find_fold(task, summary);
  if (!fold) {
    return std::nullopt;
  }
  const FoldSimplifier simplifier(task, *fold, tuning);
  for (const double share : end_shares) {
    if (auto found = simplifier.attempt(share * (task.constraints.tolerance - fold->mismatch))) {
      return found;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<SimplifiedPiece> simplify_symmetric(const PieceTask& task, const Summary& summary,
                                                  const Tuning& tuning) {
  std::optional<SimplifiedPiece> found =
      is_circle(task, summary) ? simplify_circle(task, summary) : std::nullopt;
  if (!found) {
    found = simplify_folded(task, summary, tuning);
  }
  if (found) {
    snap_points(*found, task.constraints.tolerance);
  }
  return found;
}

}  // namespace courbe::detail
