// Checks of whole contours, and of how they meet.
#include <fmt/format.h>

#include <algorithm>

#include "courbe/inspect/checks/rules.hpp"
#include "courbe/inspect/checks/visible.hpp"

namespace courbe::checks {
namespace {

using enum Level;
using Ring = Topology::Ring;
using Side = Topology::Side;

bool fills_nonzero(const Subject& subject) { return subject.paint().fill == FillRule::nonzero; }

/// A contour, given by its start.
Finding on_contour(const Subject& subject, std::uint32_t contour, Level level) {
  return {.level = level,
          .place = SegmentIndex{contour, 0},
          .point = subject.path()[contour].start_point()};
}

/// Whether the other contours ink all of this one: just inside its own edge, and just outside each
/// of theirs that passes through it, where a gap between them would show.
bool is_covered(const Topology& topology, std::uint32_t contour) {
  const Ring& ring = topology.rings[contour];
  const auto is_inked = [&](Point p) { return topology.winding(p, contour) * ring.area > 0; };
  if (!std::ranges::all_of(topology.points_beside(contour, Side::inside), is_inked)) {
    return false;
  }
  for (std::uint32_t i = 0; i < topology.rings.size(); ++i) {
    if (i != contour && topology.rings[i].box.meets(ring.box)) {
      const bool is_hole = topology.rings[i].area * ring.area < 0;
      for (const Point p : topology.points_beside(i, is_hole ? Side::inside : Side::outside)) {
        if (topology.winding_of(contour, p) != 0 && !is_inked(p)) {
          return false;
        }
      }
    }
  }
  return true;
}

}  // namespace

void find_overlaps(Subject& subject) {
  for (const auto& [contours, both] : subject.topology().pairs) {
    const auto crossings = static_cast<double>(both.crossings);
    if (both.identical || (both.crossings == 0 && !both.share_ink) ||
        crossings < subject.limits().crossings || !subject.paint().fill) {
      continue;
    }
    const Component* one = subject.component_of(contours.first);
    const Component* other = subject.component_of(contours.second);
    std::string message = fmt::format("overlaps contour {}", contours.second);
    if (one != other && one != nullptr && other != nullptr) {
      message += fmt::format("; they belong to the components {} and {}", one->base_name,
                             other->base_name);
    }
    // A node that rounding has pushed just over an edge.
    const bool grazes = both.extent.longer_side() < subject.limits().short_length;
    subject.report({.level = one != other || grazes ? info : subject.level(warning, info, info),
                    .place = both.first,
                    .other = both.second,
                    .point = both.point,
                    .value = crossings,
                    .threshold = subject.limits().crossings,
                    .size = both.extent.longer_side(),
                    .message = std::move(message)});
  }
}

void find_duplicate_contours(Subject& subject) {
  const Topology& topology = subject.topology();
  std::vector<bool> is_reported(topology.rings.size());
  for (const auto& [contours, both] : topology.pairs) {
    const std::uint32_t original = contours.first;
    const std::uint32_t copy = contours.second;
    const double area = std::abs(topology.rings[copy].area);
    if (both.identical && area >= subject.limits().duplicate_area && !is_reported[copy]) {
      is_reported[copy] = true;
      const bool cancels = topology.rings[original].area * topology.rings[copy].area < 0;
      // A second outer contour adds nothing, but a second hole inks the first again.

      const bool shows =
          subject.typeface() != nullptr && (cancels || topology.rings[copy].depth % 2 == 1) &&
          square_fits(subject.path(), copy, subject.limits().visible_size, [&](int winding) {
            return cancels ? winding == 0 : winding * topology.rings[copy].area > 0;
          });
      Finding finding = on_contour(subject, copy, shows ? error : warning);
      finding.other = SegmentIndex{original, 0};
      finding.value = area;
      finding.threshold = subject.limits().duplicate_area;
      finding.size = std::sqrt(area);
      finding.message = fmt::format("repeats contour {}{}", original, cancels ? " backwards" : "");
      subject.report(std::move(finding));
    }
  }
}

// A contour that lies inside a single other one is a fault of direction.
void find_redundant_contours(Subject& subject) {
  const Topology& topology = subject.topology();
  for (std::uint32_t i = 0; i < topology.rings.size() && fills_nonzero(subject); ++i) {
    const Ring& ring = topology.rings[i];
    const double area = std::abs(ring.area);
    if (ring.meets_another && !ring.has_twin && !ring.is_twisted && area > 0 &&
        area >= subject.limits().redundant_area && is_covered(topology, i)) {
      Finding finding = on_contour(subject, i, subject.level(warning, info, info));
      finding.value = area;
      finding.threshold = subject.limits().redundant_area;
      finding.size = std::sqrt(area);
      finding.message = "adds no ink: other contours cover it";
      subject.report(std::move(finding));
    }
  }
}

void find_coincident_segments(Subject& subject) {
  const Topology& topology = subject.topology();
  for (const Topology::Stretch& stretch : topology.stretches) {
    const Topology::Pair* both = topology.pair(stretch.first.contour, stretch.second.contour);
    if (stretch.length < subject.limits().shared_length ||
        (both != nullptr && (both->identical || (both->share_ink && subject.paint().fill)))) {
      continue;
    }
    subject.report({.level = both == nullptr ? subject.level(warning, info, info) : info,
                    .place = stretch.first,
                    .other = stretch.second,
                    .point = stretch.middle,
                    .value = stretch.length,
                    .threshold = subject.limits().shared_length,
                    .size = stretch.length,
                    .message = fmt::format("runs along segment {} of contour {} for {}",
                                           stretch.second.segment, stretch.second.contour,
                                           brief(stretch.length))});
  }
}

void find_tiny_contours(Subject& subject) {
  if (subject.paint().stroke || !subject.paint().fill) {
    return;  // A stroke gives ink to any contour.
  }
  const double limit = subject.limits().tiny_area;
  for (const std::uint32_t i : subject.contours()) {
    const Contour& contour = subject.path()[i];
    const Topology& topology = subject.topology();
    const Ring& ring = topology.rings[i];
    const double box_area = ring.box.width() * ring.box.height();
    const bool is_flat = std::abs(ring.area) <= 1e-12 * box_area && !ring.is_twisted;
    if (box_area < limit || is_flat) {
      // Hinting uses contours of one point as anchors, and maps and traced pictures have specks.
      const Level level =
          contour.empty() ? info : subject.level(warning, warning, is_flat ? warning : info);
      Finding finding = on_contour(subject, i, level);
      finding.value = is_flat ? 0 : box_area;
      finding.threshold = limit;
      finding.size = ring.box.longer_side();
      finding.message = ring.box.longer_side() == 0 ? "the contour is a single point"
                        : is_flat                   ? "the contour encloses nothing"
                                                    : fmt::format("the contour is only {} by {}",
                                                                  brief(ring.box.width()), brief(ring.box.height()));
      subject.report(std::move(finding));
    }
  }
}

// A fill closes a contour by itself, and a stroke may well be open. Each is suspect the other way.
void find_open_contours(Subject& subject) {
  const Placement& paint = subject.paint();
  for (const std::uint32_t i : subject.contours()) {
    const Contour& contour = subject.path()[i];
    const double gap = distance(contour.start_point(), contour.end_point());
    // A compiler refuses any open contour. A single point is passed over.
    if (subject.typeface() != nullptr && !contour.closed() && !contour.empty()) {
      subject.report(
          {.level = error,
           .place = SegmentIndex{i, static_cast<std::uint32_t>(contour.size() - 1)},
           .point = contour.end_point(),
           .value = gap,
           .size = gap,
           .message =
               gap == 0 ? "its ends meet, but it is not closed"
                        : fmt::format("it is not closed, and ends {} from its start", brief(gap))});
      continue;
    }
    const bool ends_meet = gap <= subject.limits().open_gap;
    if (contour.closed() || contour.size() < 2 ||
        !(ends_meet ? paint.stroke || !paint.fill : paint.fill.has_value())) {
      continue;
    }
    subject.report(
        {.level = ends_meet || !paint.stroke ? warning : info,
         .place = SegmentIndex{i, static_cast<std::uint32_t>(contour.size() - 1)},
         .point = contour.end_point(),
         .value = gap,
         .threshold = subject.limits().open_gap,
         .size = gap,
         .message = ends_meet
                        ? "its ends meet, but it is not closed, so a stroke has no join there"
                        : fmt::format("it is filled, but ends {} from its start", brief(gap))});
  }
}

}  // namespace courbe::checks
