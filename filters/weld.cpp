#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "courbe/region/cuts.hpp"
#include "courbe/support/parallel.hpp"
#include "filters.hpp"
#include "regions.hpp"

namespace courbe {
namespace {

struct WeldSettings {
  std::optional<Distance> gap;
  bool shared = false;
};

/// Whether a fill paints any of it. A straight line has the default fill in SVG, and no area.
bool shows_fill(const Outline& outline) {
  const auto is_line = [](const Contour& contour) {
    return contour.size() <= 1 && (contour.empty() || std::holds_alternative<Line>(contour[0]));
  };
  return std::ranges::any_of(outline.placements,
                             [](const Placement& p) { return p.fill.has_value(); }) &&
         !std::ranges::all_of(outline.path, is_line);
}

/// The same for outlines whose contours may change places; nothing if this one keeps its own.
std::optional<std::string> style_key(const Outline& outline) {
  const auto is_alike = [&](const Placement& p) {
    return p.stroke == outline.placements[0].stroke;
  };
  if (!may_trade(outline) || !outline.placements[0].stroke ||
      !std::ranges::all_of(outline.placements, is_alike)) {
    return std::nullopt;
  }
  const Appearance& appearance = *outline.appearance;
  const Stroke& stroke = *outline.placements[0].stroke;
  // The pen's ellipse on the page, which a turn or a move leaves as it is.
  const Affine m = stroke.non_scaling ? Affine{} : outline.to_page();
  const double scale = m.max_stretch();
  const auto coarse = [=](double value) { return std::round(1e4 * value / square(scale)) + 0.0; };
  return fmt::format(
      "{} {} {:.4g} {:.4g} {} {} {} {} {} {} {} {} {} {}", appearance.scope, appearance.stroke.key,
      stroke.width * scale, appearance.dashes.empty() ? 0 : scale, coarse(m.a * m.a + m.c * m.c),
      coarse(m.a * m.b + m.c * m.d), coarse(m.b * m.b + m.d * m.d), static_cast<int>(stroke.join),
      static_cast<int>(stroke.cap), stroke.miter_limit, stroke.non_scaling,
      fmt::join(appearance.dashes, ","), appearance.dash_offset, outline.placements[0].direct);
}

std::vector<std::vector<std::size_t>> group_by_style(Drawing& drawing) {
  std::vector<std::vector<std::size_t>> groups;
  std::map<std::string, std::size_t> by_key;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    const Outline& outline = drawing.outlines[i];
    const bool is_painted = outline.appearance != nullptr;
    if (outline.keep.everything || outline.path.empty() || !is_finite(outline.path) ||
        outline.form == Form::fixed_point_list || (is_painted && shows_fill(outline))) {
      continue;
    }
    const bool is_stroked = std::ranges::any_of(
        outline.placements, [](const Placement& p) { return p.stroke.has_value(); });
    if (const auto key = style_key(outline)) {
      const std::size_t group = by_key.emplace(*key, groups.size()).first->second;
      groups.resize(std::max(groups.size(), group + 1));
      groups[group].push_back(i);
    } else if (outline.keep.nodes || outline.keep.whole_length) {
      drawing.warnings.push_back(left_alone(outline, "markers or text follow its contours"));
    } else if (is_painted && is_stroked && !outline.appearance->cannot_repaint.empty()) {
      drawing.warnings.push_back(left_alone(outline, outline.appearance->cannot_repaint));
    } else if (!is_painted || is_stroked) {
      groups.push_back({i});
    }
  }
  return groups;
}

/// The contours are welded in the coordinates of the group's first outline. Returns a warning, or
/// nothing.
std::optional<Warning> weld_group(Drawing& drawing, const std::vector<std::size_t>& group,
                                  const WeldSettings& options, double tolerance) {
  const Outline& first = drawing.outlines[group[0]];
  const Job job(drawing.page, first, tolerance);
  Path contours;
  std::vector<std::size_t> owners;
  std::vector<Path> before;
  for (std::size_t k = 0; k < group.size(); ++k) {
    const Outline& outline = drawing.outlines[group[k]];
    before.push_back(mapped(outline.path, map_between(outline, first).value()));
    contours.insert(contours.end(), before[k].begin(), before[k].end());
    owners.resize(contours.size(), k);
  }
  if (!is_finite(contours)) {
    return std::nullopt;
  }
  const double gap = options.gap ? job.length(*options.gap) : job.tolerance();
  std::vector<Path> after(group.size());
  std::vector<double> moved(group.size());
  for (Welded& welded : weld(contours, {gap, job.tolerance(), options.shared})) {
    moved[owners[welded.source]] = std::max(moved[owners[welded.source]], welded.moved);
    after[owners[welded.source]].push_back(std::move(welded.contour));
  }
  if (first.appearance && !first.appearance->dashes.empty()) {
    for (std::size_t k = 0; k < group.size(); ++k) {
      // A line that is drawn twice may go, but none may get another start.
      auto next = before[k].begin();
      if (!std::ranges::all_of(after[k], [&](const Contour& contour) {
            next = std::find(next, before[k].end(), contour);
            return next != before[k].end();
          })) {
        return left_alone(drawing.outlines[group[k]],
                          "welding would move its dashes, so lines of its style stay too");
      }
    }
  }
  for (std::size_t k = 0; k < group.size(); ++k) {
    Outline& outline = drawing.outlines[group[k]];
    if (after[k] == before[k]) {
      continue;
    }
    outline.replace(mapped(std::move(after[k]), map_between(first, outline).value()), 0);
    outline.deviation += moved[k] * first.stretch();
    if (outline.appearance && shows_fill(outline)) {
      outline.repaint = Repaint::stroke_only;
      for (Placement& placement : outline.placements) {
        placement.fill.reset();
      }
    }
    note_new_contours(outline);
  }
  return std::nullopt;
}

void apply_weld(Drawing& drawing, const WeldSettings& options, double tolerance) {
  load_appearances(drawing);
  const auto groups = group_by_style(drawing);
  std::vector<std::optional<Warning>> warnings(groups.size());
  parallel_for(groups.size(), [&](std::size_t i) {
    warnings[i] = weld_group(drawing, groups[i], options, tolerance);
  });
  for (const auto& warning : warnings) {
    if (warning) {
      drawing.warnings.push_back(*warning);
    }
  }
}

}  // namespace

Filter weld_filter() {
  return FilterBuilder<WeldSettings>("weld",
                                     "Join lines whose ends meet, and drop those drawn twice.")
      .approximates()
      .reshapes()
      .option("gap", &WeldSettings::gap, "the widest gap to close; by default, the tolerance")
      .option("shared", &WeldSettings::shared,
              "also open a closed contour, to drop a side that another draws")
      .for_drawing(apply_weld);
}

}  // namespace courbe
