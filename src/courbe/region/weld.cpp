// Pairs up the ends of open contours, the nearest first, and walks the chains that result. The
// search widens in steps, so ends that meet exactly are out of the way before a wide gap is tried.

#include <algorithm>
#include <tuple>

#include "courbe/approximate/move_ends.hpp"
#include "courbe/geometry/box_index.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/region/cuts.hpp"

namespace courbe {
namespace {

/// Contour i has the ends 2i, where it starts, and 2i + 1.
class Welder {
 public:
  Welder(std::vector<Welded> parts, const WeldOptions& options)
      : parts_(std::move(parts)), options_(options), partners_(2 * parts_.size(), lone) {}

  std::vector<Welded> run() && {
    for (const double share : {0x1p-16, 0x1p-8, 0x1p-4, 0x1p-2, 1.0}) {
      pair_ends(share * options_.gap);
    }
    std::vector<Welded> result;
    std::vector<bool> is_taken(parts_.size());
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (!is_taken[i]) {
        moved_ = 0;
        Contour chain = chain_through(i, is_taken);
        result.push_back({std::move(chain), parts_[i].source, moved_});
      }
    }
    return result;
  }

 private:
  static constexpr std::size_t lone = ~std::size_t{0};

  struct Match {
    double gap;
    double turn;  ///< among ends that all meet, the straightest way on is taken
    std::size_t first, second;
  };

  [[nodiscard]] Point place_of(std::size_t end) const {
    const Contour& contour = parts_[end / 2].contour;
    return end % 2 == 0 ? contour.start_point() : contour.end_point();
  }

  [[nodiscard]] Point outwards(std::size_t end) const {
    const Contour& contour = parts_[end / 2].contour;
    return end % 2 == 0 ? -start_tangent(contour[0]) : end_tangent(contour[contour.size() - 1]);
  }

  /// A stroke shorter than the gap has both ends near each other, and is no loop.
  [[nodiscard]] bool may_close(std::size_t part) const {
    const Contour& contour = parts_[part].contour;
    return length(contour) > 3 * distance(contour.start_point(), contour.end_point());
  }

  void pair_ends(double gap) {
    constexpr std::size_t most_matches = 32;  // for one end
    std::vector<std::size_t> ends;
    std::vector<Box> places;
    for (std::size_t end = 0; end < partners_.size(); ++end) {
      const Contour& contour = parts_[end / 2].contour;
      if (partners_[end] == lone && !contour.closed() && !contour.empty()) {
        ends.push_back(end);
        places.push_back({place_of(end), place_of(end)});
      }
    }
    const detail::BoxIndex index(places);
    std::vector<Match> matches;
    for (std::size_t i = 0; i < ends.size(); ++i) {
      std::size_t seen = 0;
      index.each_meeting(places[i].inflated(gap), [&](std::uint32_t k) {
        const double apart = distance(places[i].min, places[k].min);
        if (k > i && apart <= gap && (ends[i] / 2 != ends[k] / 2 || may_close(ends[i] / 2))) {
          matches.push_back({apart, dot(outwards(ends[i]), outwards(ends[k])), ends[i], ends[k]});
        }
        return ++seen < most_matches;
      });
    }
    std::ranges::sort(matches, {},
                      [](const Match& m) { return std::tuple(m.gap, m.turn, m.first, m.second); });
    for (const Match& match : matches) {
      if (partners_[match.first] == lone && partners_[match.second] == lone) {
        partners_[match.first] = match.second;
        partners_[match.second] = match.first;
      }
    }
  }

  /// Carries `segments` on to `to`.
  void reach(std::vector<Segment>& segments, Point to) {
    Segment& last = segments.back();
    const double gap = distance(end_point(last), to);
    const auto moved = detail::with_moved_ends(last, start_point(last), to);
    if (moved.moved <= options_.tolerance && 4 * gap <= bounds(last).longer_side()) {
      last = moved.segment;
      moved_ = std::max(moved_, moved.moved);
    } else {
      segments.emplace_back(Line{end_point(last), to});
    }
  }

  /// It runs the way of that part, and starts there if it is closed.
  Contour chain_through(std::size_t part, std::vector<bool>& is_taken) {
    std::size_t first = 2 * part;
    if (partners_[first] == lone && partners_[first + 1] == lone) {
      return parts_[part].contour;
    }
    bool is_loop = false;
    while (partners_[first] != lone && !is_loop) {
      first = partners_[first] ^ 1U;
      is_loop = first == 2 * part;
    }
    std::vector<Segment> segments;
    for (std::size_t end = first; end != lone && !is_taken[end / 2]; end = partners_[end ^ 1U]) {
      is_taken[end / 2] = true;
      if (!segments.empty()) {
        reach(segments, place_of(end));
      }
      const Contour& own = parts_[end / 2].contour;
      std::ranges::copy((end % 2 == 0 ? own : reversed(own)).segments(),
                        std::back_inserter(segments));
    }
    // Nor is a chain of such strokes.
    const double gap = distance(end_point(segments.back()), place_of(first));
    is_loop = is_loop && length(Contour(segments, Closure::open)) > 1.5 * gap;
    if (is_loop) {
      reach(segments, place_of(first));
    }
    return {segments, is_loop ? Closure::closed : Closure::open};
  }

  std::vector<Welded> parts_;
  WeldOptions options_;
  double moved_ = 0;                   ///< the most, in the current chain
  std::vector<std::size_t> partners_;  ///< for each end, the one that it is joined to
};

}  // namespace

std::vector<Welded> weld(const Path& path, const WeldOptions& options) {
  return Welder(detail::without_retraced(path, options), options).run();
}

}  // namespace courbe
