#include "courbe/chain/chain.hpp"

#include <algorithm>

#include "courbe/chain/job.hpp"
#include "courbe/preserve/rounding.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/preserve/smoothness.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

std::vector<Setting> parse_settings(std::string_view text) {
  std::vector<Setting> settings;
  for (const std::string_view part : split(text, ',')) {
    const std::string_view item = trim(part);
    const bool is_word = !item.empty() && lower_case(item[0]) >= 'a' && lower_case(item[0]) <= 'z';
    if (!settings.empty() && !is_word && !item.empty()) {
      settings.back().value.append(",").append(item);
    } else if (!item.empty()) {
      const std::size_t equals = std::min(item.find('='), item.size());
      settings.push_back({std::string(trim(item.substr(0, equals))),
                          std::string(trim(item.substr(std::min(equals + 1, item.size()))))});
    }
  }
  return settings;
}

}  // namespace

const Filter& find_filter(std::span<const Filter> filters, std::string_view name) {
  std::vector<std::string> names;
  for (const Filter& filter : filters) {
    if (filter.name == name) {
      return filter;
    }
    names.push_back(filter.name);
  }
  throw Error(unknown_name("filter", name, names));
}

Step parse_step(std::span<const Filter> filters, std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::string_view settings = colon == std::string_view::npos ? "" : text.substr(colon + 1);
  return find_filter(filters, trim(text.substr(0, colon))).configure(parse_settings(settings));
}

Distance Chain::tolerance_for(const std::optional<Distance>& own, const Page& page) const {
  return own.value_or(tolerance.value_or(page.automatic_tolerance
                                             ? Distance::automatic()
                                             : Distance{tolerance_on(page, std::nullopt)}));
}

void Chain::apply(Drawing& drawing) const {
  for (const Step& step : steps) {
    const Distance distance = tolerance_for(step.tolerance, drawing.page);
    drawing.keeps_detail = step.approximates && distance.unit == Distance::Unit::automatic;
    step.apply(drawing, distance.on(drawing.page));
  }
  drawing.keeps_detail = false;
}

void Chain::round(Drawing& drawing, std::optional<int> decimals) const {
  double smallest = tolerance_for(std::nullopt, drawing.page).on(drawing.page);
  for (const Step& step : steps) {
    smallest = step.tolerance ? std::min(smallest, step.tolerance->on(drawing.page)) : smallest;
  }
  const bool needs_curvature = std::ranges::any_of(steps, &Step::needs_curvature);
  parallel_for(drawing.outlines.size(), [&](std::size_t index) {
    Outline& outline = drawing.outlines[index];
    const bool is_rounded = outline.decimals && (!decimals || *outline.decimals <= *decimals);
    if (outline.changed && !is_rounded) {
      Constraints constraints = constraints_of(outline, rounding_share * smallest);
      constraints.keeps_implied = true;
      Rewritten result =
          decimals ? round_path(outline.path, *decimals) : round_path(outline.path, constraints);
      if (needs_curvature && !decimals) {
        const int needed = decimals_for_curvature(outline.path, result.decimals);
        result = round_path(outline.path, needed);
      }
      outline.replace(std::move(result.path), result.deviation, result.decimals);
    }
    if (outline.changed && !outline.single_precision) {
      outline.single_precision = plan_single_precision(outline, smallest).writing;
    }
  });
}

}  // namespace courbe
