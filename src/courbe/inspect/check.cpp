#include "courbe/inspect/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "courbe/geometry/area.hpp"
#include "courbe/inspect/checks/examine.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

using checks::Limits;
using checks::Rule;

using checks::Threshold;
using checks::units_per_page;

std::string known_check(std::string_view name) {
  std::vector<std::string> names;
  for (const Rule& rule : checks::rules()) {
    if (names.emplace_back(rule.help.name) == name) {
      return names.back();
    }
  }
  throw Error(unknown_name("check", name, names));
}

const Threshold& known_threshold(std::string_view name) {
  std::vector<std::string> names;
  for (const Threshold& threshold : checks::thresholds()) {
    if (names.emplace_back(threshold.name) == name) {
      return threshold;
    }
  }
  throw Error(unknown_name("threshold", name, names));
}

bool is_built(const Outline& outline) { return !outline.glyph || outline.glyph->is_built; }

/// For each component of each outline, whether its base is examined elsewhere.
std::vector<std::vector<bool>> vouched_components(const Drawing& drawing) {
  std::unordered_set<std::uint32_t> examined;
  for (const Outline& outline : drawing.outlines) {
    if (outline.glyph) {
      examined.insert(outline.glyph->index);
    }
  }
  std::vector<std::vector<bool>> vouched(drawing.outlines.size());
  for (std::size_t i = 0; i < vouched.size(); ++i) {
    if (const auto& glyph = drawing.outlines[i].glyph) {
      for (const Component& component : glyph->components) {
        vouched[i].push_back(!glyph->is_built || !glyph->is_as_built ||
                             !examined.insert(component.base).second);
      }
    }
  }
  return vouched;
}

/// If most glyphs run against their format's rule, that is one fault of the whole font, and each
/// glyph is then held to the font's own rule.
std::optional<Finding> find_reversed_font(const Drawing& drawing) {
  constexpr std::size_t least_glyphs = 4;
  std::vector<double> areas(drawing.typeface ? drawing.outlines.size() : 0);
  parallel_for_alike(areas.size(), [&](std::size_t i) {
    const Outline& outline = drawing.outlines[i];
    areas[i] =
        is_built(outline) ? (drawing.typeface->clockwise ? -1 : 1) * signed_area(outline.path) : 0;
  });
  const auto is_reversed = [](double area) { return area < 0; };
  const auto reversed = static_cast<std::size_t>(std::ranges::count_if(areas, is_reversed));
  const std::size_t inked = areas.size() - static_cast<std::size_t>(std::ranges::count(areas, 0.0));
  if (reversed < least_glyphs || 2 * reversed <= inked) {
    return std::nullopt;
  }
  return Finding{
      .check = "direction",
      .level = Level::warning,
      .outline = static_cast<std::size_t>(std::ranges::find_if(areas, is_reversed) - areas.begin()),
      .value = static_cast<double>(reversed),
      .threshold = static_cast<double>(inked) / 2,
      .size = infinity,
      .message = fmt::format("the font runs the other way: in {} of {} glyphs, outer contours run "
                             "{}clockwise, against the format's rule",
                             reversed, inked, drawing.typeface->clockwise ? "counter-" : ""),
      .location = drawing.typeface->default_location};
}

/// A circle or the like has no nodes to get wrong, and a clip path is not drawn.
bool is_examined(const Outline& outline) {
  return (outline.form != Form::shape || outline.changed) &&
         (outline.placements.empty() ||
          std::ranges::any_of(outline.placements, &Placement::direct));
}

void add_survey(const Drawing& drawing, std::vector<Finding> findings,
                std::vector<std::vector<Finding>>& by_outline) {
  std::unordered_map<std::size_t, Point> corners;
  for (Finding& finding : findings) {
    const auto [corner, is_new] = corners.try_emplace(finding.outline);
    if (const Outline& outline = drawing.outlines[finding.outline]; is_new) {
      corner->second = checks::least_corner(transformed(outline.path, outline.to_page()));
    }
    finding.offset = finding.point - corner->second;
    by_outline[finding.outline].push_back(std::move(finding));
  }
}

std::vector<Finding> ranked(std::vector<std::vector<Finding>> by_outline) {
  std::vector<Finding*> order;
  for (std::size_t i = 0; i < by_outline.size(); ++i) {
    for (Finding& finding : by_outline[i]) {
      finding.outline = i;
      order.push_back(&finding);
    }
  }
  // Sizes that differ only by rounding errors tie, and so keep the order of the outlines.
  std::ranges::stable_sort(order, std::greater{}, [](const Finding* f) {
    return std::pair(f->level, static_cast<float>(f->size));
  });
  std::vector<Finding> all;
  all.reserve(order.size());
  for (Finding* finding : order) {
    all.push_back(std::move(*finding));
  }
  return all;
}

}  // namespace

std::vector<CheckHelp> standard_checks() {
  std::vector<CheckHelp> all;
  for (const Rule& rule : checks::rules()) {
    all.push_back(rule.help);
  }
  return all;
}

std::vector<ThresholdHelp> standard_thresholds() {
  std::vector<ThresholdHelp> all;
  for (const Threshold& threshold : checks::thresholds()) {
    const double value = threshold.default_value;
    const bool is_plain = threshold.unit == Threshold::Unit::number || value == 0;
    all.push_back({threshold.name,
                   is_plain ? fmt::format("{:g}", value)
                   : threshold.unit == Threshold::Unit::length
                       ? fmt::format("{:g}%", 100 * value / units_per_page)
                       : fmt::format("({:g}%)^2", 100 * std::sqrt(value) / units_per_page),
                   threshold.summary});
  }
  return all;
}

void CheckOptions::only(std::string_view check) {
  also(check);
  runs_defaults_ = false;
}

void CheckOptions::also(std::string_view check) { added_.push_back(known_check(check)); }
void CheckOptions::skip(std::string_view check) { skipped_.push_back(known_check(check)); }

void CheckOptions::set_threshold(std::string_view name, std::string_view value) {
  const bool is_length = known_threshold(name).unit == Threshold::Unit::length;
  const bool is_share = is_length && value.ends_with('%');
  const auto amount = parse_number(value.substr(0, value.size() - (is_share ? 1 : 0)));
  if (!amount || *amount < 0) {
    throw Error(fmt::format("{}: '{}' is not a number{} of 0 or more", name, value,
                            is_length ? " or a percentage" : ""));
  }
  thresholds_[std::string(name)] = {is_share ? *amount / 100 : *amount, is_share};
}

bool CheckOptions::runs(const CheckHelp& check) const {
  const auto has = [&](const auto& names) { return std::ranges::count(names, check.name) > 0; };
  return ((runs_defaults_ && check.by_default) || has(added_)) && !has(skipped_);
}

std::optional<CheckOptions::Value> CheckOptions::threshold(std::string_view name) const {
  const auto found = thresholds_.find(name);
  return found == thresholds_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Finding> check(const Drawing& drawing, const CheckOptions& options,
                           const std::function<void()>& on_progress) {
  std::vector<Rule> rules;
  for (const Rule& rule : checks::rules()) {
    if (options.runs(rule.help)) {
      rules.push_back(rule);
    }
  }
  Limits limits = checks::limits_for(drawing, options);
  const std::optional<Finding> reversed = find_reversed_font(drawing);
  limits.clockwise = limits.clockwise != reversed.has_value();
  const auto vouched = vouched_components(drawing);
  std::vector<std::vector<Finding>> by_outline(drawing.outlines.size());
  parallel_for(by_outline.size(), [&](std::size_t i) {
    const Outline& outline = drawing.outlines[i];
    if (is_examined(outline)) {
      by_outline[i] = checks::examine({drawing, rules, limits}, outline, vouched[i]);
      by_outline[i].shrink_to_fit();
    }
    if (!is_built(outline) || (outline.glyph && !outline.glyph->is_as_built)) {
      for (Finding& finding : by_outline[i]) {
        finding.level = Level::info;
        finding.message +=
            is_built(outline) ? "; a build adds to these paths" : "; the glyph is not exported";
      }
    }
    if (on_progress) {
      on_progress();
    }
  });
  if (reversed && options.runs({"direction"})) {
    const auto& source = drawing.outlines[reversed->outline].glyph->source;
    by_outline[reversed->outline].emplace_back(*reversed).source =
        source ? std::optional(source->start) : std::nullopt;
  }
  for (const Rule& rule : rules) {
    if (rule.survey != nullptr) {
      add_survey(drawing, rule.survey(drawing, limits), by_outline);
    }
  }
  return ranked(std::move(by_outline));
}

std::vector<Finding> check_family(const Drawing& drawing, const CheckOptions& options) {
  std::vector<Finding> findings;
  if (!drawing.typeface || !drawing.typeface->find_faults) {
    return findings;
  }
  for (FamilyFault& fault : drawing.typeface->find_faults()) {
    const std::string_view name =
        fault.kind == FamilyFault::Kind::designspace ? "designspace" : "duplicate-character";
    if (options.runs({name})) {
      findings.push_back({.check = name,
                          .level = fault.stops_build ? Level::error : Level::warning,
                          .outline = drawing.outlines.size(),
                          .size = infinity,
                          .message = std::move(fault.message),
                          .source = std::move(fault.source)});
    }
  }
  std::ranges::stable_sort(findings, std::greater{}, &Finding::level);
  return findings;
}

}  // namespace courbe
