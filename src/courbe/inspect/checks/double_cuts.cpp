// Finds stretches that strokes of an SVG file draw twice. A shared stretch begins at an end of one
// of its two segments, so a point just inside each end is dropped onto the segments near it. The
// pairs that this finds are measured by the routine with which `weld` removes such stretches.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "courbe/geometry/box_index.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/inspect/checks/rules.hpp"
#include "courbe/region/cuts.hpp"

namespace courbe::checks {
namespace {

constexpr double cut_reach = 0.05;  ///< in `Limits::unit`: how near lines are that count as one
constexpr double hairline = 5;      ///< likewise: the widest stroke that is taken for a cut
constexpr std::size_t most_cut_probes = 200'000'000;
constexpr std::size_t most_cut_segments = 2'000'000;
constexpr std::size_t most_partners = 8;  ///< that are sought at one end of a segment

/// A stroked contour at one of the places where it is drawn.
struct Cut {
  std::size_t outline;
  std::uint32_t contour;
  const Placement* placement;
};

struct CutSegment {
  Segment segment;
  std::size_t cut;
  std::uint32_t number;  ///< in its contour
};

/// What a contour shares with one that is drawn before it, or with itself.
struct Shared {
  double length = 0, longest = 0;
  Point middle;  ///< of the longest stretch
  std::uint32_t segment = 0, other_segment = 0;
};

class CutSurvey {
 public:
  CutSurvey(const Drawing& drawing, const Limits& limits)
      : drawing_(drawing), limits_(limits), reach_(cut_reach * limits.unit) {
    for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
      for (const Placement& placement : drawing.outlines[i].placements) {
        // Filled neighbours in a picture, such as a map, each have a stroke round their border.
        if (placement.direct && placement.stroke && (!placement.fill || is_physical())) {
          add(i, placement);
        }
      }
    }
  }

  std::vector<Finding> run() && {
    std::map<std::pair<std::size_t, std::size_t>, Shared> by_contours;
    for (const auto& [earlier, later] : candidates()) {
      if (const auto stretch =
              shared_stretch(segments_[earlier].segment, segments_[later].segment)) {
        Shared& shared = by_contours[{segments_[earlier].cut, segments_[later].cut}];
        shared.length += stretch->length;
        if (stretch->length > shared.longest) {
          shared = {shared.length, stretch->length, stretch->middle, segments_[later].number,
                    segments_[earlier].number};
        }
      }
    }
    std::vector<Finding> findings;
    for (const auto& [both, shared] : by_contours) {
      if (shared.length >= limits_.recut_length && !is_duplicate(both.first, both.second)) {
        findings.push_back(finding_for(cuts_[both.first], cuts_[both.second], shared));
      }
    }
    if (!is_complete_) {
      findings.push_back(
          {.check = "too-complex",
           .outline = cuts_.back().outline,
           .size = infinity,
           .message = "the strokes are too many to be searched in full for double cuts"});
    }
    return findings;
  }

 private:
  [[nodiscard]] bool is_physical() const { return !drawing_.page.physical_unit.empty(); }

  [[nodiscard]] Contour contour_of(const Cut& cut) const {
    return transformed(drawing_.outlines[cut.outline].path[cut.contour], cut.placement->to_page);
  }

  void add(std::size_t outline, const Placement& placement) {
    for (std::uint32_t i = 0; i < drawing_.outlines[outline].path.size() && is_complete_; ++i) {
      const Contour contour = contour_of(cuts_.emplace_back(Cut{outline, i, &placement}));
      const std::size_t count = is_finite(contour) ? contour.size() : 0;
      for (std::uint32_t k = 0; k < count; ++k) {
        segments_.push_back({contour[k], cuts_.size() - 1, k});
      }
      is_complete_ = segments_.size() + cuts_.size() <= most_cut_segments;
    }
  }

  [[nodiscard]] bool passes(const Segment& segment, Point point) const {
    const auto* line = std::get_if<Line>(&segment);
    return (line == nullptr || square(cross(line->p1 - line->p0, point - line->p0)) <=
                                   square(reach_) * squared_norm(line->p1 - line->p0)) &&
           nearest(segment, point).distance <= reach_;
  }

  /// Pairs of segments, the earlier first.
  std::set<std::pair<std::size_t, std::size_t>> candidates() {
    std::vector<Box> boxes;
    boxes.reserve(segments_.size());
    for (const CutSegment& one : segments_) {
      boxes.push_back(bounds(one.segment).inflated(reach_));
    }
    const detail::BoxIndex index(boxes, [this](std::uint32_t i) {
      return detail::TurnedBox::round(segments_[i].segment, reach_);
    });
    std::set<std::pair<std::size_t, std::size_t>> pairs;
    std::size_t probes = 0;
    for (std::size_t i = 0; i < segments_.size() && probes < most_cut_probes; ++i) {
      const double inside = std::min(0.5, limits_.unit / 2 / boxes[i].longer_side());
      for (const double t : {inside, 1 - inside}) {
        const Point point = point_at(segments_[i].segment, t);
        std::size_t found = 0;
        index.each_meeting({point, point}, [&](std::size_t other) {
          ++probes;
          if (other != i && passes(segments_[other].segment, point)) {
            pairs.insert(std::minmax(i, other));
            ++found;
          }
          return found < most_partners;
        });
      }
    }
    is_complete_ = is_complete_ && probes < most_cut_probes;
    return pairs;
  }

  [[nodiscard]] std::optional<Shared> shared_stretch(const Segment& earlier,
                                                     const Segment& later) const {
    const Path both{Contour({&earlier, 1}, Closure::open), Contour({&later, 1}, Closure::open)};
    double from = 0;
    double to = 1;
    for (const Welded& rest :
         detail::without_retraced(both, {.gap = reach_, .tolerance = reach_})) {
      if (rest.source == 0) {
        continue;
      }
      if (rest.contour == both[1]) {
        return std::nullopt;
      }
      if (distance(rest.contour.start_point(), start_point(later)) <= reach_) {
        from = nearest(later, rest.contour.end_point()).t;
      } else {
        to = nearest(later, rest.contour.start_point()).t;
      }
    }
    const Segment stretch = part(later, from, to);
    return Shared{.length = length(stretch), .middle = point_at(stretch, 0.5)};
  }

  /// Whether `duplicate-contour` reports the two.
  [[nodiscard]] bool is_duplicate(std::size_t first, std::size_t second) const {
    const auto is_first_placement = [&](const Cut& cut) {
      return cut.placement == drawing_.outlines[cut.outline].placements.data();
    };
    return first != second && is_first_placement(cuts_[first]) &&
           is_first_placement(cuts_[second]) &&
           find_repeats({contour_of(cuts_[first]), contour_of(cuts_[second])}, reach_)[1];
  }

  [[nodiscard]] bool looks_like_a_cut(const Placement& placement) const {
    const Stroke& stroke = *placement.stroke;
    const double width = stroke.width * (stroke.non_scaling ? 1 : placement.to_page.max_stretch());
    return width <= hairline * limits_.unit || (is_physical() && !placement.fill);
  }

  /// Another colour is another pass of the machine, such as scoring.
  bool have_one_colour(const Cut& a, const Cut& b) {
    if (appearances_.empty() && drawing_.read_appearances) {
      appearances_ = drawing_.read_appearances();
    }
    const auto colour = [&](const Cut& cut) {
      const Outline& outline = drawing_.outlines[cut.outline];
      return outline.appearance                  ? outline.appearance->stroke.key
             : cut.outline < appearances_.size() ? appearances_[cut.outline].stroke.key
                                                 : "";
    };
    return colour(a) == colour(b);
  }

  Finding finding_for(const Cut& earlier, const Cut& later, const Shared& shared) {
    const bool is_cut_twice = looks_like_a_cut(*earlier.placement) &&
                              looks_like_a_cut(*later.placement) && have_one_colour(earlier, later);
    return {.check = "double-cut",
            .level = is_cut_twice ? Level::warning : Level::info,
            .outline = later.outline,
            .place = SegmentIndex{later.contour, shared.segment},
            .point = shared.middle,
            .value = shared.length,
            .threshold = limits_.recut_length,
            .size = shared.length,
            .message = fmt::format("a length of {} is also drawn by segment {} of contour {} of "
                                   "{}, and would be cut twice",
                                   brief(shared.length), shared.other_segment, earlier.contour,
                                   drawing_.outlines[earlier.outline].name),
            .is_of_later_rule = true};
  }

  const Drawing& drawing_;
  const Limits& limits_;
  double reach_;
  std::vector<Cut> cuts_;
  std::vector<CutSegment> segments_;
  std::vector<Appearance> appearances_;
  bool is_complete_ = true;
};

}  // namespace

std::vector<Finding> find_double_cuts(const Drawing& drawing, const Limits& limits) {
  return CutSurvey(drawing, limits).run();
}

}  // namespace courbe::checks
