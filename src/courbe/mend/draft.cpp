#include "courbe/mend/draft.hpp"

#include <algorithm>

#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/implied.hpp"
#include "courbe/interpolate/blend.hpp"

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

Draft::Draft(const Inspector& inspector, std::span<const Contour> masters, double tolerance)
    : pieces(masters[0].size()),
      inspector_(inspector),
      tolerance_(tolerance),
      closure_(masters[0].closure()) {
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const auto before = previous(i);
    pieces[i].starts_implied = before && inspector.typeface() != nullptr;
    for (const Contour& master : masters) {
      pieces[i].now.push_back(master[i]);
      pieces[i].sources.push_back({master[i]});
      pieces[i].starts_implied =
          pieces[i].starts_implied && implies_node(master[*before], master[i]);
    }
  }
}

Contour Draft::contour(std::size_t master) const {
  std::vector<Segment> segments;
  segments.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    segments.push_back(piece.now[master]);
  }
  return {segments, closure_};
}

std::optional<std::size_t> Draft::previous(std::size_t piece) const {
  return piece > 0 ? piece - 1 : is_closed() ? std::optional(pieces.size() - 1) : std::nullopt;
}

std::optional<std::size_t> Draft::next(std::size_t piece) const {
  return piece + 1 < pieces.size() ? piece + 1
         : is_closed()             ? std::optional<std::size_t>(0)
                                   : std::nullopt;
}

std::vector<Finding> Draft::find(std::size_t master, Inspector::Check check) const {
  return inspector_.find({contour(master)}, {check});
}

std::vector<bool> Draft::found_in_all(Inspector::Check check) const {
  std::vector<std::size_t> counts(pieces.size());
  for (std::size_t m = 0; m < masters() && std::ranges::count(counts, m) > 0; ++m) {
    for (const Finding& finding : find(m, check)) {
      std::size_t& count = counts.at(finding.place->segment);
      count += count == m ? 1 : 0;
    }
  }
  std::vector<bool> found(counts.size());
  std::transform(counts.begin(), counts.end(), found.begin(),
                 [&](std::size_t count) { return count == masters(); });
  return found;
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
  const bool is_whole = pieces.size() <= 2 * window_reach + 1;
  std::size_t first = is_whole ? 0 : piece;
  for (std::size_t i = 0; !is_whole && i < window_reach; ++i) {
    first = previous(first).value_or(first);
  }
  std::vector<std::size_t> indices{first};
  while (indices.size() < std::min(pieces.size(), 2 * window_reach + 1) && next(indices.back())) {
    indices.push_back(*next(indices.back()));
  }
  return indices;
}

std::size_t Draft::count_faults(std::size_t master, std::span<const std::size_t> window) const {
  std::vector<Segment> segments;
  for (const std::size_t i : window) {
    segments.push_back(pieces[i].now[master]);
  }
  const Path path{Contour(segments, Closure::open)};
  checks::Subject subject = inspector_.subject(path);
  for (const Inspector::Check check : {checks::find_near_axes, checks::find_kinks,
                                       checks::find_zero_length_segments, checks::find_cusps}) {
    check(subject);
  }
  const std::size_t lasting = subject.findings.size();
  checks::find_missing_extrema(subject);
  return lasting + subject.findings.size();
}

bool Draft::try_move(std::size_t master, std::size_t piece, const std::function<void()>& move) {
  const std::vector<std::size_t> indices = window(piece);
  const std::size_t faults = count_faults(master, indices);
  std::vector<std::pair<Segment, double>> before;
  for (const std::size_t i : indices) {
    before.emplace_back(pieces[i].now[master], pieces[i].bound);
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
  bool is_kept = count_faults(master, indices) < faults;
  for (std::size_t k = 0; k < indices.size() && is_kept; ++k) {
    is_kept = pieces[indices[k]].now[master] == before[k].first || prove(pieces[indices[k]]);
  }
  for (std::size_t k = 0; k < indices.size() && !is_kept; ++k) {
    std::tie(pieces[indices[k]].now[master], pieces[indices[k]].bound) = before[k];
  }
  return is_kept;
}

}  // namespace courbe::mending
