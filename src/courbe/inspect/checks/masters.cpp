// Checks of two masters against each other.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "courbe/geometry/area.hpp"
#include "courbe/inspect/checks/master_pair.hpp"
#include "courbe/inspect/checks/rules.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/open_corners.hpp"
#include "courbe/support/text.hpp"

namespace courbe::checks {
namespace {

Finding at_start_of(const MasterPair& pair, std::size_t contour, Level level) {
  const Path& path = pair.second.master.path;
  if (contour >= path.size()) {
    return {.level = level};
  }
  return {.level = level,
          .place = SegmentIndex{static_cast<std::uint32_t>(contour), 0},
          .point = path[contour].start_point(),
          .size = bounds(path[contour]).longer_side()};
}

/// Masters that are wrongly paired are each sound, and the fault shows between them.
void report_where_it_shows(MasterPair& pair, Finding finding) {
  const Path& middle = pair.middle().path;
  if (finding.place && finding.place->contour < middle.size()) {
    finding.point = middle[finding.place->contour].start_point();
  }
  pair.report(std::move(finding), !middle.empty());
}

template <class Items, class Name>
std::string listed(const Items& items, const Name& name) {
  std::string text;
  for (const auto& item : items) {
    text.append(text.empty() ? "" : ", ").append(std::invoke(name, item));
  }
  return text.empty() ? "none" : text;
}

void report_difference(MasterPair& pair, Finding finding, std::string_view what,
                       const std::string& in_first, const std::string& in_second) {
  finding.message =
      fmt::format("{}{} in {} but {} in {}", what, in_first, label_of(pair.first.master), in_second,
                  label_of(pair.second.master));
  pair.report(std::move(finding));
}

std::string point_name(char type) {
  return type == 'o'   ? "off the curve"
         : type == 'l' ? "a line"
         : type == 'c' ? "a curve"
         : type == 'q' ? "a qcurve"
                       : "a move";
}

void compare_points(MasterPair& pair, std::size_t contour, const std::string& ones,
                    const std::string& others) {
  Finding finding = at_start_of(pair, contour, Level::error);
  finding.value = static_cast<double>(others.size());
  finding.threshold = static_cast<double>(ones.size());
  if (ones.size() != others.size()) {
    report_difference(pair, std::move(finding), "the contour has ", counted(ones.size(), "point"),
                      std::to_string(others.size()));
    return;
  }
  const auto [one, other] = std::ranges::mismatch(ones, others);
  report_difference(pair, std::move(finding), fmt::format("point {} is ", one - ones.begin()),
                    point_name(*one), point_name(*other));
}

void compare_open_corners(MasterPair& pair, std::uint32_t contour) {
  const Contour& own = pair.second.master.path[contour];
  const std::vector<std::size_t> ones = open_corners(pair.first.master.path[contour]);
  const std::vector<std::size_t> others = open_corners(own);
  std::vector<std::size_t> unshared;
  std::ranges::set_symmetric_difference(ones, others, std::back_inserter(unshared));
  for (const std::size_t line : unshared) {
    const bool is_in_first = std::ranges::binary_search(ones, line);
    report_difference(pair,
                      {.level = Level::error,
                       .place = SegmentIndex{contour, static_cast<std::uint32_t>(line)},
                       .point = own.node(line),
                       .size = distance(own.node(line), own.node(line + 1))},
                      "a build ", is_in_first ? "erases an open corner" : "keeps the corner",
                      is_in_first ? "keeps it" : "erases it as an open one");
  }
}

/// A finding of one of the second master's components, which has contours.
Finding on_component(const MasterPair& pair, const Component& component, Level level) {
  Finding finding = at_start_of(pair, component.first_contour, level);
  finding.source = {pair.second.master.source->glyph.start.file, component.line};
  return finding;
}

/// Calls `compare` with each component that draws something, as the two sources place it.
template <class Compare>
void for_each_component(const MasterPair& pair, const Compare& compare) {
  const auto& first = pair.first.master.source;
  const auto& second = pair.second.master.source;
  if (first && second &&
      std::ranges::equal(first->components, second->components, {}, &Component::base,
                         &Component::base)) {
    for (std::size_t i = 0; i < first->components.size(); ++i) {
      if (second->components[i].contours > 0) {
        compare(first->components[i], second->components[i]);
      }
    }
  }
}

bool is_flipped(const Component& component) { return component.transform.determinant() < 0; }

/// The least share that a component keeps of its area between two placements, against the geometric
/// mean of their areas at the same weights. One that is turned half round passes through a point.
double least_area_share(const Affine& a, const Affine& b) {
  constexpr int steps = 16;
  double least = 1;
  for (int step = 1; step < steps; ++step) {
    const double t = static_cast<double>(step) / steps;
    const Affine blend{std::lerp(a.a, b.a, t),
                       std::lerp(a.b, b.b, t),
                       std::lerp(a.c, b.c, t),
                       std::lerp(a.d, b.d, t),
                       0,
                       0};
    const double expected = a.determinant() * std::pow(b.determinant() / a.determinant(), t);
    least = std::min(least, std::max(blend.determinant() / expected, 0.0));
  }
  return least;
}

void find_underweight_components(MasterPair& pair) {
  for_each_component(pair, [&](const Component& one, const Component& other) {
    const double share = one.transform.determinant() * other.transform.determinant() > 0
                             ? least_area_share(one.transform, other.transform)
                             : 1;
    if (share < pair.limits().weight_share) {
      Finding finding =
          on_component(pair, other, share < collapsed_share ? Level::error : Level::warning);
      finding.value = share;
      finding.threshold = pair.limits().weight_share;
      finding.message =
          fmt::format("the component {} turns, and loses {:.0f}% of its area between {}",
                      other.base_name, 100 * (1 - share), pair.names());
      report_where_it_shows(pair, std::move(finding));
    }
  });
}

}  // namespace

// A compiled font cannot have such masters.
void find_incompatibilities(MasterPair& pair) {
  if (!pair.first.master.source || !pair.second.master.source) {
    return;
  }
  const MasterSource& a = *pair.first.master.source;
  const MasterSource& b = *pair.second.master.source;
  if (a.point_types.size() != b.point_types.size()) {
    report_difference(pair,
                      {.level = Level::error,
                       .value = static_cast<double>(b.point_types.size()),
                       .threshold = static_cast<double>(a.point_types.size()),
                       .size = infinity},
                      "it has ", counted(a.point_types.size(), "contour"),
                      std::to_string(b.point_types.size()));
  } else {
    for (std::uint32_t i = 0; i < a.point_types.size(); ++i) {
      if (a.point_types[i] != b.point_types[i]) {
        compare_points(pair, i, a.point_types[i], b.point_types[i]);
      } else if (const std::size_t first = a.glyph.contours[i].leading_controls,
                 second = b.glyph.contours[i].leading_controls;
                 first != second) {
        report_difference(pair, at_start_of(pair, i, Level::error), "the contour is stored with ",
                          counted(first, "control point") + " before its first node",
                          std::to_string(second));
      } else if (pair.first.subject.typeface()->erases_open_corners) {
        compare_open_corners(pair, i);
      }
    }
  }
  if (!std::ranges::equal(a.components, b.components, {}, &Component::base, &Component::base)) {
    report_difference(pair, {.level = Level::error, .size = infinity}, "its components are ",
                      listed(a.components, &Component::base_name),
                      listed(b.components, &Component::base_name));
  }
  // A build reverses a mirrored component, and a blend passes through a line.
  for_each_component(pair, [&](const Component& one, const Component& other) {
    if (is_flipped(one) != is_flipped(other)) {
      report_difference(pair, on_component(pair, other, Level::error),
                        "the component " + other.base_name + " is ",
                        is_flipped(one) ? "mirrored" : "not mirrored",
                        is_flipped(other) ? "mirrored" : "not");
    }
  });
  // A layer that only corrects an outline often has no anchors.
  const auto is_bare = [](const MasterSource& one) { return one.is_layer && one.anchors.empty(); };
  if (a.anchors != b.anchors && !is_bare(a) && !is_bare(b)) {
    report_difference(pair, {.level = Level::warning}, "its anchors are ",
                      listed(a.anchors, std::identity{}), listed(b.anchors, std::identity{}));
  }
}

void find_wrong_orders(MasterPair& pair) {
  const auto& order = pair.better_order();
  if (!order) {
    return;
  }
  std::size_t part = 0;
  while (part + 1 < order->partners.size() && order->partners[part] == part) {
    ++part;
  }
  const std::size_t own = pair.second.own_contours().size();
  Finding finding = at_start_of(
      pair, part < own ? part : pair.second.subject.components()[part - own].first_contour,
      order->share < certain_share ? Level::error : Level::warning);
  finding.value = order->share;
  finding.threshold = pair.limits().order_share;
  finding.message = fmt::format("the order of {} differs between {}: the second should have {}",
                                own == order->partners.size() ? "contours"
                                : own == 0                    ? "components"
                                                              : "contours and components",
                                pair.names(), fmt::join(order->partners, ", "));
  report_where_it_shows(pair, std::move(finding));
}

void find_wrong_starts(MasterPair& pair) {
  for (const auto& [first, second, start] : pair.partners()) {
    if (!start) {
      continue;
    }
    const Contour& one = pair.first.master.path[first];
    const Contour& other = pair.second.master.path[second];
    const bool shows =
        is_certain(*start, one, other) &&
        (!are_compatible(one, other) || strays(half_way(one, start->applied_to(other)),
                                               half_way(one, other), pair.limits().visible_size));
    Finding finding = at_start_of(pair, second, shows ? Level::error : Level::warning);
    finding.value = start->share;
    finding.threshold = pair.limits().start_share;
    const Point better = other.node(start->node);
    finding.message = fmt::format(
        "the {} between {}: the second should start at ({:.6g}, {:.6g}){}",
        start->reverses ? "directions differ" : "start points differ", pair.names(), better.x + 0.0,
        better.y + 0.0, start->reverses ? " and run the other way" : "");
    report_where_it_shows(pair, std::move(finding));
  }
}

// The area of a contour that only grows or stretches is never under the geometric mean half-way.
void find_underweight_contours(MasterPair& pair) {
  find_underweight_components(pair);
  for (const MasterPair::Partners& both : pair.partners()) {
    if (!pair.is_sound(both)) {
      continue;
    }
    const Contour& one = pair.first.master.path[both.first];
    const Contour& other = pair.second.master.path[both.second];
    const Contour middle = half_way(one, other);
    const double expected = std::sqrt(signed_area(one) * signed_area(other));
    const double share = std::abs(signed_area(middle)) / expected;
    if (expected > 0 && share < pair.limits().weight_share) {
      const bool shows = share < collapsed_share && expected > square(pair.limits().visible_size);
      pair.report(
          {.level = shows ? Level::error : Level::warning,
           .place = SegmentIndex{both.first, 0},
           .point = middle.start_point(),
           .value = share,
           .threshold = pair.limits().weight_share,
           .size = std::sqrt(expected * (1 - share)),
           .message = fmt::format("the contour loses {:.0f}% of its area half-way between {}",
                                  100 * (1 - share), pair.names())},
          true);
    }
  }
}

void find_interpolation_kinks(MasterPair& pair) {
  const Limits& limits = pair.limits();
  std::vector<bool> is_sound(pair.first.master.path.size());
  for (const MasterPair::Partners& both : pair.partners()) {
    is_sound[both.first] = pair.is_sound(both);
  }
  const auto others = pair.second.subject.joins();
  const auto key = [](const Join& join) {
    return std::pair(join.out->index.contour, join.out->index.segment);
  };
  auto twin = others.begin();
  for (const Join& join : pair.first.subject.joins()) {
    while (twin != others.end() && key(*twin) < key(join)) {
      ++twin;
    }
    if (twin == others.end() || key(*twin) != key(join) || twin->in->index != join.in->index ||
        !is_sound[join.out->index.contour] || (join.in->is_line() && join.out->is_line()) ||
        !join.is_smooth() || !twin->is_smooth()) {
      continue;
    }
    const Point arriving = midpoint(join.arriving(), twin->arriving());
    const Point leaving = midpoint(join.leaving(), twin->leaving());
    const double offset = distance_to_line({}, -arriving, leaving);
    const double turn = offset < limits.interpolation_offset
                            ? 0
                            : to_degrees(std::abs(turn_angle(arriving, leaving)));
    if (turn > limits.interpolation_angle) {
      pair.report({.level = Level::warning,
                   .place = join.out->index,
                   .point = midpoint(join.at(), twin->at()),
                   .value = offset,
                   .threshold = limits.interpolation_offset,
                   .size = offset,
                   .message = fmt::format("turns by {} degrees half-way between {}", brief(turn),
                                          pair.names())},
                  true);
    }
  }
}

}  // namespace courbe::checks
