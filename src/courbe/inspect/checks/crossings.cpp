// Finds contours that cross themselves.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/geometry/area.hpp"
#include "courbe/inspect/checks/rules.hpp"
#include "courbe/inspect/checks/visible.hpp"
#include "courbe/interpolate/open_corners.hpp"

namespace courbe::checks {
namespace {

using enum Level;

/// Whether ink of both directions meets at a crossing, so that the outline shows a twist there.
bool shows_twist(const Topology& topology, const Topology::Loop& loop) {
  const auto [least, most] = topology.windings_around(loop.at);
  return least < 0 && most > 0;
}

Finding on_loop(const Subject& subject, const Topology::Loop& loop, Level level) {
  const double area = std::abs(loop.area);
  return {.level = level,
          .place = index_of(loop.at.first),
          .other = index_of(loop.at.second),
          .point = loop.at.point,
          .value = area,
          .threshold = subject.limits().loop_area,
          .size = std::sqrt(area),
          .message = fmt::format("crosses segment {}, making a loop of area {}",
                                 loop.at.second.segment, brief(area))};
}

/// Whether the master's contour crosses itself at the same two segments, or at those next to them.
bool has_crossing(Subject& master, const PathIntersection& crossing) {
  const std::size_t count = master.path()[crossing.first.contour].size();
  const auto is_near = [count](const PathPlace& a, const PathPlace& b) {
    return (a.segment + count + 1 - b.segment) % count <= 2;
  };
  return std::ranges::any_of(master.topology().loops, [&](const Topology::Loop& loop) {
    const PathIntersection& own = loop.at;
    return own.first.contour == crossing.first.contour &&
           ((is_near(own.first, crossing.first) && is_near(own.second, crossing.second)) ||
            (is_near(own.first, crossing.second) && is_near(own.second, crossing.first)));
  });
}

/// An overlap that is drawn on purpose is in every master. A wide one that is not comes of a point
/// that has slipped.
bool is_wide_in_some_masters(Subject& subject, const Topology::Loop& loop) {
  const std::size_t number = loop.at.first.contour;
  const Contour& contour = subject.path()[number];
  const double side = subject.limits().visible_size;
  const auto crossings_in = [number](Subject& master) {
    return std::ranges::count(master.topology().loops, number,
                              [](const Topology::Loop& one) { return one.at.first.contour; });
  };
  // With as many crossings, this one has only slid along the contour.
  const auto lacks_it = [&](Subject* master) {
    return subject.is_numbered_like(*master, number) &&
           crossings_in(*master) < crossings_in(subject) && !has_crossing(*master, loop.at);
  };
  if (std::abs(loop.area) < square(side) || std::ranges::none_of(subject.masters, lacks_it)) {
    return false;
  }
  const int usual = signed_area(contour) < 0 ? -1 : 1;
  return square_fits({contour}, 0, side, [usual](int winding) { return winding != usual; });
}

/// Whether it is the loop of an open corner, which no built font has.
bool is_erased(const Topology::Loop& loop, std::span<const std::size_t> corners,
               std::size_t segments) {
  const auto surround = [&](const PathPlace& before, const PathPlace& after) {
    return (before.segment + 2) % segments == after.segment &&
           std::ranges::binary_search(corners, (before.segment + 1) % segments);
  };
  return surround(loop.at.first, loop.at.second) || surround(loop.at.second, loop.at.first);
}

enum class LoopKind : std::uint8_t { overlap, in_some_masters, twist };

/// A contour of a glyph gets one finding, for its worst crossing. One that only overlaps itself
/// fills as it should. One that twists has ink of both directions, which shows if both are wide.
void report_worst_loop(Subject& subject, std::span<const Topology::Loop> loops) {
  constexpr std::size_t most_compared = 100;  // crossings of a contour that are sought in masters
  const Topology::Loop* worst = nullptr;
  std::pair<LoopKind, double> worst_rank;
  std::size_t count = 0;
  const Contour& contour = subject.path()[loops[0].at.first.contour];
  const auto corners =
      subject.typeface()->erases_open_corners ? open_corners(contour) : std::vector<std::size_t>{};
  for (const Topology::Loop& loop : loops) {
    if (std::abs(loop.area) >= subject.limits().loop_area &&
        !is_erased(loop, corners, contour.size())) {
      const std::pair rank(shows_twist(subject.topology(), loop) ? LoopKind::twist
                           : count < most_compared && is_wide_in_some_masters(subject, loop)
                               ? LoopKind::in_some_masters
                               : LoopKind::overlap,
                           std::abs(loop.area));
      if (++count == 1 || rank > worst_rank) {
        worst = &loop;
        worst_rank = rank;
      }
    }
  }
  if (worst == nullptr) {
    return;
  }
  const auto has_wide_ink = [&](int sign) {
    return square_fits(subject.path(), worst->at.first.contour, subject.limits().visible_size,
                       [sign](int winding) { return sign * winding > 0; });
  };
  Finding finding = on_loop(subject, *worst, warning);
  switch (worst_rank.first) {
    case LoopKind::overlap:
      finding.level = subject.level(warning, info, info);
      finding.message += ", which leaves the fill as it is";
      break;
    case LoopKind::in_some_masters: finding.message += " that not all masters have"; break;
    case LoopKind::twist:
      finding.level = has_wide_ink(1) && has_wide_ink(-1) ? error : warning;
      finding.message += " that runs the other way";
      break;
  }
  finding.message += count > 1 ? fmt::format("; the contour has {} crossings", count) : "";
  subject.report(std::move(finding));
}

}  // namespace

void find_self_intersections(Subject& subject) {
  const auto& loops = subject.topology().loops;
  for (auto first = loops.begin(); first != loops.end();) {
    const auto end = std::find_if(first, loops.end(), [&](const Topology::Loop& loop) {
      return loop.at.first.contour != first->at.first.contour;
    });
    if (subject.typeface() != nullptr) {
      report_worst_loop(subject, {first, end});
    }
    for (; first != end; ++first) {
      if (subject.typeface() == nullptr && std::abs(first->area) >= subject.limits().loop_area) {
        subject.report(on_loop(subject, *first, subject.paint().fill ? warning : info));
      }
    }
  }
}

}  // namespace courbe::checks
