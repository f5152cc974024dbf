// Finds contours that run the wrong way for their nesting.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "courbe/inspect/checks/rules.hpp"
#include "courbe/inspect/checks/visible.hpp"

namespace courbe::checks {
namespace {

/// The sign of the area of an outer contour, and so of the winding number of sound ink.
int ink_sign(const Subject& subject) { return subject.limits().clockwise ? -1 : 1; }

/// Whether a contour of a glyph runs against the rule for its depth.
bool is_reversed(const Subject& subject, const Topology::Ring& ring) {
  return (ink_sign(subject) * ring.area < 0) == (ring.depth % 2 == 0);
}

bool is_wide_where(const Subject& subject, std::uint32_t contour, const WindingTest& test) {
  return square_fits(subject.path(), contour, subject.limits().visible_size, test);
}

/// Whether a filled counter would be seen. A part of a variable glyph may sink into another in one
/// master, and come out of it in the next.
bool is_missed_hole(const Subject& subject, std::uint32_t contour) {
  return std::ranges::all_of(subject.masters,
                             [&](Subject* master) {
                               const auto& rings = master->topology().rings;
                               return contour >= rings.size() ||
                                      (rings[contour].parent && !rings[contour].meets_another);
                             }) &&
         is_wide_where(subject, contour, [](int winding) { return winding != 0; });
}

/// A contour inside another must run the other way, or it cuts no hole.
void check_inner_direction(Subject& subject, std::uint32_t contour, Finding finding) {
  const auto& rings = subject.topology().rings;
  const Topology::Ring& ring = rings[contour];
  const Topology::Ring& parent = rings[*ring.parent];
  const bool is_glyph = subject.typeface() != nullptr;
  if (ring.area * parent.area < 0 || parent.is_twisted || ring.meets_another ||
      (is_glyph && is_reversed(subject, parent))) {
    return;
  }
  const bool is_overlaid = subject.component_of(contour) != subject.component_of(*ring.parent);
  const bool is_hole = ring.depth % 2 == 1;
  finding.level = is_overlaid || (!is_hole && !is_glyph)                    ? Level::info
                  : is_hole && is_glyph && is_missed_hole(subject, contour) ? Level::error
                                                                            : Level::warning;
  finding.other = SegmentIndex{*ring.parent, 0};
  finding.message = fmt::format("runs the same way as contour {} around it, so it {}", *ring.parent,
                                is_hole ? "cuts no hole" : "is drawn in reverse");
  subject.report(std::move(finding));
}

/// Whether some of a contour's ink is wound the wrong way in all. One that has none is a hole in
/// the others, or the inner edge of a stroke that loops.
bool has_reversed_ink(Subject& subject, std::uint32_t contour) {
  const Topology& topology = subject.topology();
  return std::ranges::any_of(topology.points_beside(contour, Topology::Side::inside),
                             [&](Point p) { return ink_sign(subject) * topology.winding(p) < 0; });
}

/// It must be wide both where it cancels and where it is ink of its own: else it is a hole that
/// pokes out a little, or a part that barely touches.
bool cancels_visibly(const Subject& subject, std::uint32_t contour) {
  const int sign = ink_sign(subject);
  return is_wide_where(subject, contour, [](int winding) { return winding == 0; }) &&
         is_wide_where(subject, contour, [sign](int winding) { return sign * winding < 0; });
}

/// An outer contour that is reversed together with its holes still fills the same.
void check_outer_direction(Subject& subject, std::uint32_t contour, Finding finding) {
  const Topology& topology = subject.topology();
  const Topology::Ring& ring = topology.rings[contour];
  if (!is_reversed(subject, ring) || (ring.meets_another && !has_reversed_ink(subject, contour))) {
    return;
  }
  const bool is_formats_rule = subject.limits().clockwise == subject.typeface()->clockwise;
  finding.message =
      fmt::format("an outer contour runs {}clockwise, against {}", ring.area < 0 ? "" : "counter-",
                  is_formats_rule ? "the format's rule" : "the rest of the font");
  std::optional<std::uint32_t> crossed;
  for (std::uint32_t i = 0; i < topology.rings.size() && finding.level != Level::error; ++i) {
    const Topology::Ring& other = topology.rings[i];
    const Topology::Pair* both = ring.meets_another ? topology.pair(contour, i) : nullptr;
    if (other.parent == contour && other.area * ring.area > 0 && !other.meets_another &&
        is_missed_hole(subject, i)) {
      finding.level = Level::error;
      finding.message += fmt::format(", so contour {} cuts no hole", i);
    } else if (!crossed && both != nullptr && !both->identical && other.depth == 0 &&
               other.area * ring.area < 0) {
      crossed = i;
    }
  }
  if (finding.level != Level::error && crossed && cancels_visibly(subject, contour)) {
    finding.level = Level::error;
    finding.other = SegmentIndex{*crossed, 0};
    finding.message += fmt::format(", and cancels the ink of contour {}", *crossed);
  }
  const Component* component = subject.component_of(contour);
  if (component != nullptr && component->mirrored) {
    finding.message += fmt::format(": the component {} is mirrored", component->base_name);
    subject.findings.push_back(std::move(finding));  // The fault is this glyph's, not the base's.
  } else {
    subject.report(std::move(finding));
  }
}

}  // namespace

void find_wrong_directions(Subject& subject) {
  const auto& rings = subject.topology().rings;
  for (std::uint32_t i = 0; i < rings.size() && subject.paint().fill == FillRule::nonzero; ++i) {
    const double area = std::abs(rings[i].area);
    if (area == 0 || area < subject.limits().direction_area || rings[i].is_twisted ||
        (subject.typeface() != nullptr && !subject.path()[i].closed())) {
      continue;
    }
    Finding finding{.level = Level::warning,
                    .place = SegmentIndex{i, 0},
                    .point = subject.path()[i].start_point(),
                    .value = rings[i].area,
                    .threshold = subject.limits().direction_area,
                    .size = std::sqrt(area)};
    if (rings[i].parent) {
      check_inner_direction(subject, i, std::move(finding));
    } else if (subject.typeface() != nullptr) {
      check_outer_direction(subject, i, std::move(finding));
    }
  }
}

}  // namespace courbe::checks
