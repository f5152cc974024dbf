#include "courbe/preserve/detail.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/geometry/area.hpp"
#include "courbe/preserve/thickness.hpp"

namespace courbe {
namespace {

using detail::ContourThickness;
using detail::ThicknessSample;

// Lengths are in tolerances, so how far a contour may move is its share.
constexpr double least_detail_share = 1.0 / 16;
constexpr double share_of_thickness = 0.085;
constexpr double share_of_stroke_width = 0.095;
constexpr double invisible_thickness = 1.0 / 64;

/// A speck is a roundish contour that is tiny beside another of its path: an islet, or dirt on a
/// scan. Its shape matters less than a letter's.
constexpr double speck_share_of_thickness = 0.25;
constexpr double speck_length = 0.02;     ///< at the most, of the longest contour's
constexpr double speck_slenderness = 16;  ///< at the most: length over thickness, 2 pi for a disc

/// A hairline is a thin part of a thick contour that is long for its thickness.
constexpr double hairline_slenderness = 16;
constexpr double hairline_share_of_thickness = 0.22;
constexpr double hairline_gap = 2.2;       ///< the most between its samples, in spacings
constexpr double hairline_contrast = 1.5;  ///< the least ratio of the contour's share to its own
/// Hairlines are sought below each of these, so that a thick one does not hide its thinnest part.
constexpr float hairline_thicknesses[] = {6, 2};

/// A thin stroke may shift by its own width unseen, as long as its bends are much larger.
constexpr double stroke_share_of_bend = 1.0 / 60;
/// Around a fill, only the stroke of a small shape needs care, such as that of a plot marker.
constexpr double stroke_share_of_size = 1.0 / 30;
constexpr double shortest_chord = 1.5;  ///< bends within this are noise

double clamped_share(double share) { return share < 1 ? std::max(share, least_detail_share) : 1; }

/// The contour's length over the angle through which it turns: the radius of its usual bend.
double mean_bend_radius(const Contour& contour, double tolerance) {
  constexpr int chords_per_curve = 4;
  double length = 0;
  double turn = 0;
  Point at = contour.start_point();
  Point heading;
  for (const Segment& segment : contour) {
    const int chords = std::holds_alternative<Line>(segment) ? 1 : chords_per_curve;
    for (int k = 1; k <= chords; ++k) {
      const Point chord = point_at(segment, static_cast<double>(k) / chords) - at;
      if (squared_norm(chord) > square(shortest_chord * tolerance)) {
        length += norm(chord) / tolerance;
        turn += heading == Point{} ? 0 : distance(heading, unit(chord));
        heading = unit(chord);
        at += chord;
      }
    }
  }
  return turn > 0 ? length / turn : infinity;
}

/// The thickness that half of the contour's edge has at the most; infinite if that is out of reach.
double median_thickness(const ContourThickness& contour) {
  const std::size_t middle = contour.samples / 2;
  if (middle >= contour.thin.size()) {
    return infinity;
  }
  std::vector<ThicknessSample> thin = contour.thin;
  std::ranges::nth_element(thin, thin.begin() + static_cast<std::ptrdiff_t>(middle), {},
                           &ThicknessSample::thickness);
  return thin[middle].thickness;
}

/// Lowers the shares of the segments along a run of thin samples, if it is a hairline.
void mark_hairline(std::span<const ThicknessSample> run, double spacing, double stroke_width,
                   std::size_t segments, Detail& detail) {
  double thickness = 0;
  for (const ThicknessSample& sample : run) {
    thickness += sample.thickness;
  }
  thickness /= static_cast<double>(run.size());
  if (run.back().travelled - run.front().travelled <
      std::max(hairline_slenderness * thickness, spacing)) {
    return;
  }
  // Few different shares make few places at which the contour must be cut.
  const double share = clamped_share(
      std::exp2(std::round(std::log2(hairline_share_of_thickness * (thickness + stroke_width)))));
  if (hairline_contrast * share > detail.share) {
    return;
  }
  detail.segment_shares.resize(segments, static_cast<float>(detail.share));
  for (std::size_t i = run.front().segment; i <= run.back().segment; ++i) {
    detail.segment_shares[i] = std::min(detail.segment_shares[i], static_cast<float>(share));
  }
}

void mark_hairlines(const ContourThickness& contour, double spacing, double stroke_width,
                    std::size_t segments, Detail& detail) {
  const std::span<const ThicknessSample> thin = contour.thin;
  for (const float most : hairline_thicknesses) {
    for (std::size_t first = 0, end = 0; first < thin.size(); first = std::max(end, first + 1)) {
      for (end = first; end < thin.size() && thin[end].thickness < most &&
                        (end == first ||
                         thin[end].travelled - thin[end - 1].travelled < hairline_gap * spacing);) {
        ++end;
      }
      if (end > first + 1) {
        mark_hairline(thin.subspan(first, end - first), spacing, stroke_width, segments, detail);
      }
    }
  }
}

/// `stroke_width` is that of the stroke around the fill.
void follow_fill(const Path& path, double tolerance, double stroke_width,
                 std::vector<Detail>& details) {
  const detail::Thickness measured =
      detail::measure_thickness(path, tolerance, 1 / share_of_thickness);
  const double longest =
      std::ranges::max_element(measured.contours, {}, &ContourThickness::length)->length;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const ContourThickness& contour = measured.contours[i];
    const double mean = 2 * std::abs(signed_area(path[i])) / square(tolerance) / contour.length;
    const double thickness =
        std::min(mean > invisible_thickness ? mean : infinity, median_thickness(contour));
    const bool is_speck =
        contour.length < std::min(speck_length * longest, speck_slenderness * thickness);
    const double share =
        (is_speck ? speck_share_of_thickness : share_of_thickness) * (thickness + stroke_width);
    details[i].share = std::min(details[i].share, clamped_share(share));
    mark_hairlines(contour, measured.spacing, stroke_width, path[i].size(), details[i]);
  }
}

}  // namespace

double Detail::least(std::size_t first, std::size_t count) const {
  double least = share;
  for (std::size_t i = first; i < first + count && !segment_shares.empty(); ++i) {
    least = std::min<double>(least, segment_shares[i % segment_shares.size()]);
  }
  return least;
}

double likely_detail_share(const Contour& contour, double tolerance) {
  double length = distance(contour.start_point(), contour.end_point());
  for (const Segment& segment : contour) {
    const Point middle = point_at(segment, 0.5);
    length += distance(start_point(segment), middle) + distance(middle, end_point(segment));
  }
  return clamped_share(share_of_thickness * 2 * std::abs(signed_area(contour)) / length /
                       tolerance);
}

double least_share(std::span<const Detail> details) {
  double least = 1;
  for (const Detail& detail : details) {
    least = std::min(least, detail.least());
  }
  return least;
}

std::vector<Detail> find_detail(const Drawing& drawing, const Outline& outline,
                                double page_tolerance) {
  std::vector<Detail> details(outline.path.size());
  if (!drawing.keeps_detail || details.empty()) {
    return details;
  }
  const double tolerance = page_tolerance / outline.stretch();
  bool is_filled = outline.placements.empty();
  double thinnest_stroke = infinity;
  double stroke_on_fill = is_filled ? 0 : infinity;
  for (const Placement& placement : outline.placements) {
    const auto& stroke = placement.stroke;
    const double stroke_width =
        stroke ? stroke->width / (stroke->non_scaling ? page_tolerance : tolerance) : 0;
    is_filled |= placement.fill.has_value();
    thinnest_stroke = stroke ? std::min(thinnest_stroke, stroke_width) : thinnest_stroke;
    stroke_on_fill = placement.fill ? std::min(stroke_on_fill, stroke_width) : stroke_on_fill;
  }
  for (std::size_t i = 0; i < details.size() && share_of_stroke_width * thinnest_stroke < 1; ++i) {
    const Contour& contour = outline.path[i];
    const double size = bounds(contour).longer_side() / tolerance;
    const double by_shape =
        std::min(stroke_share_of_size * size,
                 is_filled ? 1 : stroke_share_of_bend * mean_bend_radius(contour, tolerance));
    details[i].share = clamped_share(std::max(share_of_stroke_width * thinnest_stroke, by_shape));
  }
  if (is_filled && share_of_thickness * stroke_on_fill < 1) {
    follow_fill(outline.path, tolerance, stroke_on_fill, details);
  }
  return details;
}

}  // namespace courbe
