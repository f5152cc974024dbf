#include "courbe/svg/placement/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

// Browsers interpolate two lists of transforms function by function. Each function then stretches
// no more than it does at one end, but their product may: half-way from `scale(40) scale(0)` to
// `scale(0) scale(40)` it is 400. Where the lists stop matching, the rest of each is taken apart
// into a turn, a shear and a scale, and those are interpolated.
namespace courbe::svg {
namespace {

double shear_of(const Affine& m) {
  const double area = std::abs(m.a * m.d - m.b * m.c);
  return area > 0 ? std::abs(m.a * m.c + m.b * m.d) / area : 0;
}

/// How far beyond 0 and 1 the progress of a `cubic-bezier()` or `linear()` in the value may go.
double overshoot_of(std::string_view value) {
  double most = 0;
  for (const std::string_view part : split(value, '(')) {
    for (const std::string_view word : words_of(part.substr(0, part.find(')')))) {
      const double progress = part.data() == value.data() ? 0 : parse_number(word).value_or(0);
      most = std::max({most, progress - 1, -progress});
    }
  }
  return most;
}

}  // namespace

double stretch_in_between(std::span<const Setting> settings) {
  std::vector<double> stretches;  // The most of each position in a list.
  double shear = 0;
  double overshoot = 0;
  for (const Setting& setting : settings) {
    if ((setting.property == Property::animation || setting.property == Property::easing) &&
        !contains(setting.value, "steps(")) {
      overshoot = std::max(overshoot, overshoot_of(setting.value));
    }
    if (setting.property != Property::transform) {
      continue;
    }
    const std::vector<Affine> maps =
        setting.source == Setting::Source::attribute
            ? std::vector{parse_transform(setting.value).value_or(Affine{})}
            : parse_css_functions(setting.value, {}).value_or(std::vector<Affine>());
    stretches.resize(std::max(stretches.size(), maps.size()), 1);
    Affine rest;
    for (std::size_t i = maps.size(); i-- > 0;) {
      rest = maps[i] * rest;
      stretches[i] = std::max(stretches[i], maps[i].max_stretch() * (1 + shear_of(maps[i])));
      shear = std::max(shear, shear_of(rest));
    }
  }
  double bound = 1 + shear;
  for (const double stretch : stretches) {
    bound *= stretch * (1 + 2 * overshoot);
  }
  return bound;
}

}  // namespace courbe::svg
