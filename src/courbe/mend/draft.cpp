#include "courbe/mend/draft.hpp"

#include <algorithm>
#include <utility>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/implied.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/mend/harm.hpp"

namespace courbe::mending {
namespace {

constexpr std::size_t window_reach =
    4;  ///< pieces on each side: those that move, and one more join

/// The farthest that a point has moved, which bounds the curve and is exact for whole numbers.
double largest_move(const Segment& from, const Segment& to) {
  if (from.index() != to.index() || std::holds_alternative<Arc>(from)) {
    return from == to ? 0 : infinity;
  }
  return std::visit(
      [&]<class Kind>(const Kind& a) {
        const Kind& b = std::get<Kind>(to);
        double most = std::max(distance(a.p0, b.p0), distance(a.p1, b.p1));
        if constexpr (requires { a.p2; }) {
          most = std::max(most, distance(a.p2, b.p2));
        }
        if constexpr (requires { a.p3; }) {
          most = std::max(most, distance(a.p3, b.p3));
        }
        return most;
      },
      from);
}

double bound_within(const std::vector<Segment>& source, const Segment& now, double limit) {
  const double move = source.size() == 1 ? largest_move(source[0], now) : infinity;
  return move <= limit ? move
         : limit > 0   ? deviation_within(source, run_of(now), limit, limit / 2).value_or(infinity)
                       : infinity;
}

}  // namespace

bool is_mostly_whole(const Contour& contour) {
  std::size_t whole = 0;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const Point node = (std::holds_alternative<Quadratic>(contour[i]) ? 2 : 1) * contour.node(i);
    whole += node == Snap{}(node) ? 1 : 0;
  }
  return 2 * whole > contour.size();
}

Draft::Draft(const Inspector& inspector, const WorkingCopy& copy, std::size_t contour,
             Leeway leeway)
    : pieces(copy.paths[0][contour].size()),
      inspector_(inspector),
      tolerance_(leeway.tolerance),
      closure_(copy.paths[0][contour].closure()) {
  // The unit of an SVG path may be far coarser than its tolerance.
  const bool may_be_whole = inspector.typeface() != nullptr || tolerance_ >= 1;
  for (const Path& path : copy.paths) {
    snaps_.push_back(
        {may_be_whole && is_mostly_whole(path[contour]) ? 1 : std::pow(10.0, leeway.decimals)});
  }
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const auto before = previous(i);
    pieces[i].starts_implied = before && inspector.typeface() != nullptr;
    for (std::size_t m = 0; m < masters(); ++m) {
      const Contour& master = copy.paths[m][contour];
      pieces[i].now.push_back(master[i]);
      pieces[i].sources.push_back({master[i]});
      pieces[i].origins.push_back(copy.origins[m][contour][i]);
      pieces[i].starts_implied =
          pieces[i].starts_implied && implies_node(master[*before], master[i]);
    }
  }
}

std::optional<std::size_t> Draft::previous(std::size_t piece) const {
  return piece > 0 ? piece - 1 : is_closed() ? std::optional(pieces.size() - 1) : std::nullopt;
}

std::optional<std::size_t> Draft::next(std::size_t piece) const {
  return piece + 1 < pieces.size() ? piece + 1
         : is_closed()             ? std::optional<std::size_t>(0)
                                   : std::nullopt;
}

std::vector<std::pair<std::size_t, std::size_t>> Draft::pairs() const {
  std::vector<std::pair<std::size_t, std::size_t>> all;
  for (std::size_t b = 1; b < masters(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      all.emplace_back(a, b);
    }
  }
  return all;
}

bool Draft::prove(Piece& piece) const {
  double most = 0;
  for (std::size_t m = 0; m < piece.now.size() && most < infinity; ++m) {
    most = std::max(most, bound_within(piece.sources[m], piece.now[m], tolerance_));
  }
  for (const auto& [a, b] : pairs()) {
    if (most == infinity) {
      break;
    }
    std::vector<Segment> source(piece.sources[a].size());
    std::ranges::transform(piece.sources[a], piece.sources[b], source.begin(), half_way<Segment>);
    most = std::max(most,
                    piece.blend_error + bound_within(source, half_way(piece.now[a], piece.now[b]),
                                                     tolerance_ - piece.blend_error));
  }
  piece.bound = most <= tolerance_ ? most : piece.bound;
  return most <= tolerance_;
}

std::vector<std::size_t> Draft::window(std::size_t piece) const {
  std::size_t first = piece;
  for (std::size_t i = 0;
       i < (is_closed() ? std::min(window_reach, pieces.size() / 2) : window_reach); ++i) {
    first = previous(first).value_or(first);
  }
  std::vector<std::size_t> indices{first};
  while (indices.size() < std::min(pieces.size(), 2 * window_reach + 1) && next(indices.back())) {
    indices.push_back(*next(indices.back()));
  }
  return indices;
}

bool Draft::is_harmless(const Piece* before, std::span<const Piece> old,
                        std::span<const Piece> fresh, const Piece* after) const {
  for (std::size_t m = 0; m < masters(); ++m) {
    const auto faults_with = [&](std::span<const Piece> middle) {
      std::vector<Segment> run;
      if (before != nullptr) {
        run.push_back(before->now[m]);
      }
      for (const Piece& piece : middle) {
        run.push_back(piece.now[m]);
      }
      if (after != nullptr) {
        run.push_back(after->now[m]);
      }
      return count_faults(inspector_, run);
    };
    if ((before != nullptr &&
         !stays_smooth(old.front().origins[m], turn_between(before->now[m], old.front().now[m]),
                       turn_between(before->now[m], fresh.front().now[m]))) ||
        (after != nullptr &&
         !stays_smooth(after->origins[m], turn_between(old.back().now[m], after->now[m]),
                       turn_between(fresh.back().now[m], after->now[m]))) ||
        faults_with(fresh) > faults_with(old)) {
      return false;
    }
  }
  return true;
}

std::vector<Segment> Draft::run_of_window(std::size_t master,
                                          std::span<const std::size_t> window) const {
  std::vector<Segment> run;
  for (const std::size_t i : window) {
    run.push_back(pieces[i].now[master]);
  }
  return run;
}

bool Draft::does_no_harm(std::size_t master, std::span<const std::size_t> window,
                         std::span<const Segment> before) const {
  const std::vector<Segment> after = run_of_window(master, window);
  for (std::size_t k = 0; k < window.size(); ++k) {
    const Piece& piece = pieces[window[k]];
    const std::size_t last = (k == 0 ? window.size() : k) - 1;
    if (!stays_level(before[k], after[k]) ||
        (inspector_.typeface() != nullptr &&
         !stays_whole(before[k], after[k], piece.starts_implied)) ||
        (previous(window[k]) == window[last] &&
         !stays_smooth(piece.origins[master], turn_between(before[last], before[k]),
                       turn_between(after[last], after[k])))) {
      return false;
    }
  }
  return true;
}

bool Draft::try_move(std::size_t master, std::size_t piece, const std::function<void()>& move,
                     const std::function<bool()>& is_done) {
  const std::vector<std::size_t> indices = window(piece);
  const std::vector<Segment> before = run_of_window(master, indices);
  std::vector<double> bounds;
  for (const std::size_t i : indices) {
    bounds.push_back(pieces[i].bound);
  }
  move();
  for (const std::size_t i : indices) {
    if (pieces[i].starts_implied) {
      auto& in = std::get<Quadratic>(pieces[*previous(i)].now[master]);
      auto& out = std::get<Quadratic>(pieces[i].now[master]);
      if (!implies_node(in, out)) {
        in.p2 = out.p0 = midpoint(in.p1, out.p1);
      }
    }
  }
  const std::vector<Segment> after = run_of_window(master, indices);
  bool is_kept = is_done() && does_no_harm(master, indices, before) &&
                 count_faults(inspector_, after) < count_faults(inspector_, before);
  for (std::size_t k = 0; k < indices.size() && is_kept; ++k) {
    is_kept = after[k] == before[k] || prove(pieces[indices[k]]);
  }
  for (std::size_t k = 0; k < indices.size() && !is_kept; ++k) {
    pieces[indices[k]].now[master] = before[k];
    pieces[indices[k]].bound = bounds[k];
  }
  return is_kept;
}

void Draft::store(WorkingCopy& copy, std::size_t contour) {
  for (std::size_t m = 0; m < masters() && !notes.empty(); ++m) {
    std::vector<NodeOrigin>& origins = copy.origins[m][contour];
    const NodeOrigin end = is_closed() ? pieces[0].origins[m] : origins.back();
    std::vector<Segment> segments;
    origins.clear();
    for (const Piece& piece : pieces) {
      segments.push_back(piece.now[m]);
      origins.push_back(piece.origins[m]);
    }
    origins.push_back(end);
    copy.paths[m][contour] = Contour(segments, closure_);
  }
  std::ranges::move(std::exchange(notes, {}), std::back_inserter(copy.notes));
}

bool Drafts::store() {
  const std::size_t noted = copy_.notes.size();
  for (auto& [contour, draft] : drafts_) {
    draft.store(copy_, contour);
  }
  return copy_.notes.size() > noted;
}

double Drafts::deviation() const {
  double most = 0;
  for (const auto& [contour, draft] : drafts_) {
    most = std::max(most, std::ranges::max_element(draft.pieces, {}, &Draft::Piece::bound)->bound);
  }
  return most;
}

}  // namespace courbe::mending
