#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "courbe/inspect/check.hpp"
#include "courbe/inspect/checks/subject.hpp"

// The checks and their thresholds. To add one, write its function and list it in rules.cpp.
namespace courbe::checks {

class MasterPair;

/// Where in a variable font a finding counts.
enum class Scope : std::uint8_t {
  any_master,
  every_master,  ///< only if all have it: another may need the points
  half_way_too,  ///< in any master, and as an error between two
};

/// It looks at one outline, at two masters, or at the whole drawing.
struct Rule {
  CheckHelp help;
  void (*run)(Subject&) = nullptr;
  Scope scope = Scope::any_master;
  void (*compare)(MasterPair&) = nullptr;
  std::vector<Finding> (*survey)(const Drawing&, const Limits&) = nullptr;
};

struct Threshold {
  /// A default length is in thousandths of the page's size, and a default area in their squares.
  enum class Unit : std::uint8_t { length, area, number };

  std::string_view name;
  double Limits::*member;
  Unit unit;
  double default_value;
  std::string_view summary;
};

[[nodiscard]] std::span<const Rule> rules();
[[nodiscard]] std::span<const Threshold> thresholds();

inline constexpr double units_per_page = 1000;

[[nodiscard]] Limits limits_for(const Drawing& drawing, const CheckOptions& options);

/// Three significant digits or a whole number, for messages.
[[nodiscard]] std::string brief(double value);

// crossings.cpp
void find_self_intersections(Subject& subject);

// contours.cpp
void find_overlaps(Subject& subject);
void find_duplicate_contours(Subject& subject);
void find_redundant_contours(Subject& subject);
void find_coincident_segments(Subject& subject);
void find_tiny_contours(Subject& subject);
void find_open_contours(Subject& subject);

// direction.cpp
void find_wrong_directions(Subject& subject);

// glyphs.cpp
void find_empty_glyph(Subject& subject);
void find_inked_space(Subject& subject);
void find_damage(Subject& subject);

// duplicates.cpp: the part of `duplicate-contour` that looks at the whole drawing.
[[nodiscard]] std::vector<Finding> find_duplicates_across_outlines(const Drawing& drawing,
                                                                   const Limits& limits);

// double_cuts.cpp
[[nodiscard]] std::vector<Finding> find_double_cuts(const Drawing& drawing, const Limits& limits);

// axes.cpp
void find_near_axes(Subject& subject);

// segments.cpp
void find_zero_length_segments(Subject& subject);
void find_short_segments(Subject& subject);
void find_zero_handles(Subject& subject);
void find_flat_curves(Subject& subject);
void find_missing_extrema(Subject& subject);
void find_inflections(Subject& subject);
void find_cusps(Subject& subject);

// nodes.cpp
void find_collinear_lines(Subject& subject);
void find_kinks(Subject& subject);
void find_spikes(Subject& subject);
void find_misalignments(Subject& subject);
void find_curvature_jumps(Subject& subject);

// masters.cpp
void find_incompatibilities(MasterPair& pair);
void find_wrong_orders(MasterPair& pair);
void find_wrong_starts(MasterPair& pair);
void find_underweight_contours(MasterPair& pair);
void find_interpolation_kinks(MasterPair& pair);

}  // namespace courbe::checks
