// Takes out of each segment what an earlier one draws too. Two segments can only share a stretch
// that starts and ends at an end of one of them, so the four ends are dropped onto the other
// segment, and the stretch between the outermost is tested with the deviation routine.
// Only ends are indexed, so segments that merely cross are never compared.

#include <algorithm>

#include "courbe/geometry/box_index.hpp"
#include "courbe/geometry/deviation.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/region/cuts.hpp"

namespace courbe::detail {
namespace {

/// A range of t.
using Interval = std::pair<double, double>;

/// Whether `one` is a line that passes neither end of `other`. It is a quick test for lines that
/// only cross.
bool ends_lie_off(const Segment& one, const Segment& other, double reach) {
  const auto* line = std::get_if<Line>(&one);
  const auto lies_off = [&](Point p) {
    const Point along = line->p1 - line->p0;
    return square(cross(along, p - line->p0)) > square(reach) * squared_norm(along);
  };
  return line != nullptr && lies_off(start_point(other)) && lies_off(end_point(other));
}

/// The range of `own` that `other` draws too.
std::optional<Interval> shared_range(const Segment& own, const Segment& other, double reach) {
  // Segments that only meet at an angle are near each other for a short way too.
  constexpr double least_length_in_widths = 32;
  if (ends_lie_off(own, other, reach) && ends_lie_off(other, own, reach)) {
    return std::nullopt;
  }
  std::vector<std::pair<double, double>> matches;  // t on each
  for (const double end : {0.0, 1.0}) {
    if (const Nearest foot = nearest(other, point_at(own, end)); foot.distance <= reach) {
      matches.emplace_back(end, foot.t);
    }
    if (const Nearest foot = nearest(own, point_at(other, end)); foot.distance <= reach) {
      matches.emplace_back(foot.t, end);
    }
  }
  if (matches.size() < 2) {
    return std::nullopt;
  }
  const auto [from, to] = std::ranges::minmax(matches);
  const Segment stretch = part(own, from.first, to.first);
  const double width = std::min(reach, bounds(stretch).longer_side() / least_length_in_widths);
  return width > 0 && deviation_within(run_of(stretch), run_of(part(other, from.second, to.second)),
                                       width, width)
             ? std::optional(Interval{from.first, to.first})
             : std::nullopt;
}

class Retracing {
 public:
  Retracing(const Path& path, double reach) : reach_(reach) {
    std::vector<Box> ends;
    for (const Contour& contour : path) {
      starts_.push_back(items_.size());
      for (const Segment& segment : contour) {
        items_.push_back({segment});
        for (const Point end : {start_point(segment), end_point(segment)}) {
          ends.push_back(Box{end, end}.inflated(reach));
        }
      }
    }
    ends_.emplace(ends);
  }

  /// Returns the ranges of a segment that no earlier one has drawn; or all of it, if it must be
  /// `whole`. Unless nothing is left, it then counts as drawn.
  [[nodiscard]] std::vector<Interval> draw(std::size_t contour, std::size_t segment, bool whole) {
    Item& own = items_[starts_[contour] + segment];
    own.state = State::dropped;
    if (!whole && own.left.empty()) {
      return {};
    }
    // A later segment that lies wholly within this one will not find this one's ends.
    std::vector<std::uint32_t> later_ends;
    ends_->each_near(own.segment, 0, [&](std::uint32_t end) {
      if (const Item& other = items_[end / 2]; other.state == State::waiting) {
        later_ends.push_back(end);
      } else if (other.state == State::drawn && !whole) {
        take_out(own, other);
      }
      return whole || !own.left.empty();
    });
    if (!whole && own.left.empty()) {
      return {};
    }
    own.state = State::drawn;
    std::ranges::sort(later_ends);
    for (std::size_t i = 1; i < later_ends.size(); ++i) {
      if (later_ends[i - 1] / 2 == later_ends[i] / 2) {
        take_out(items_[later_ends[i] / 2], own);
      }
    }
    return whole ? std::vector<Interval>{{0, 1}} : std::move(own.left);
  }

 private:
  enum class State : std::uint8_t { waiting, drawn, dropped };

  struct Item {
    Segment segment;
    std::vector<Interval> left{{0, 1}};
    State state = State::waiting;
  };

  void take_out(Item& item, const Item& drawn) const {
    if (const auto shared =
            item.left.empty() ? std::nullopt : shared_range(item.segment, drawn.segment, reach_)) {
      item.left = cut_out(item.segment, item.left, *shared);
    }
  }

  [[nodiscard]] std::vector<Interval> cut_out(const Segment& segment,
                                              const std::vector<Interval>& ranges,
                                              Interval cut) const {
    std::vector<Interval> left;
    for (const auto& [from, to] : ranges) {
      for (const Interval& rest :
           {Interval{from, std::min(to, cut.first)}, Interval{std::max(from, cut.second), to}}) {
        if (rest.first < rest.second &&
            bounds(part(segment, rest.first, rest.second)).longer_side() > reach_) {
          left.push_back(rest);
        }
      }
    }
    return left;
  }

  double reach_;
  std::vector<Item> items_;
  std::vector<std::size_t> starts_;  ///< of each contour's items
  std::optional<BoxIndex> ends_;     ///< item i has the ends 2i and 2i + 1
};

/// Adds what is left of a contour to `parts`.
void add_undrawn(const Contour& contour, std::size_t number, bool opens, Retracing& retracing,
                 std::vector<Welded>& parts) {
  const bool stays_whole = contour.closed() && !opens;
  Path left;
  bool is_cut = false;
  bool goes_on = false;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const std::vector<Interval> whole{{0, 1}};
    const std::vector<Interval> ranges = retracing.draw(number, i, stays_whole);
    is_cut |= ranges != whole;
    for (const auto& [from, to] : ranges) {
      const Segment piece = part(contour[i], from, to);
      if (!goes_on || from > 0) {
        left.emplace_back(start_point(piece));
      }
      left.back().append(piece);
      goes_on = to == 1;
    }
    goes_on &= !ranges.empty();
  }
  if (!is_cut) {
    left = {contour};
  }
  for (Contour& rest : left) {
    parts.push_back({std::move(rest), number});
  }
}

}  // namespace

std::vector<Welded> without_retraced(const Path& path, const WeldOptions& options) {
  const double reach = std::min(options.gap, options.tolerance);
  Retracing retracing(path, reach);
  std::vector<Welded> parts;
  const auto repeats = find_repeats(path, reach);
  for (const bool closed : {true, false}) {
    for (std::size_t i = 0; i < path.size(); ++i) {
      const bool is_copy = closed && repeats[i] && path[*repeats[i]].closed();
      if (path[i].closed() == closed && !is_copy) {
        add_undrawn(path[i], i, options.opens, retracing, parts);
      }
    }
  }
  std::ranges::stable_sort(parts, {}, &Welded::source);
  return parts;
}

}  // namespace courbe::detail
