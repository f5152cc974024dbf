#include "courbe/drawing/distance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/error.hpp"

namespace courbe {

namespace {

/// The amount may have any sign.
std::optional<Distance> read_with_unit(std::string_view text) {
  Scanner in(trim(text));
  const auto amount = in.number();
  const std::string suffix = lower_case(trim(in.rest()));
  const auto unit = find_unit(suffix);
  if (!amount || !std::isfinite(*amount) || !(unit || suffix.empty() || suffix == "%")) {
    return std::nullopt;
  }
  return unit            ? Distance{*amount * unit->pixels, Distance::Unit::pixel, unit->name}
         : suffix == "%" ? Distance{*amount / 100, Distance::Unit::share}
                         : Distance{*amount};
}

}  // namespace

Distance Distance::parse(std::string_view text) {
  if (lower_case(trim(text)) == "auto") {
    return automatic();
  }
  const auto distance = read_with_unit(text);
  if (!distance || !(distance->amount > 0)) {
    throw Error(
        fmt::format("'{}' is not a positive distance such as 0.05%, 0.1, 0.5px or 0.2mm", text));
  }
  return *distance;
}

Length Length::parse(std::string_view text) {
  auto distance = read_with_unit(text);
  if (!distance) {
    throw Error(fmt::format("'{}' is not a number, or a length such as 5mm or -10%", text));
  }
  const bool is_negative = distance->amount < 0;
  distance->amount = std::abs(distance->amount);
  return {*distance, is_negative};
}

double Distance::on(const Page& page) const {
  if (unit == Unit::automatic) {
    return page.automatic_tolerance.value_or(page.default_share * page.size);
  }
  return amount * page.correction_for(stated_unit) *
         (unit == Unit::share   ? page.size
          : unit == Unit::pixel ? page.pixel
                                : 1);
}

double tolerance_on(const Page& page, const std::optional<Distance>& tolerance) {
  return tolerance ? tolerance->on(page) : page.default_share * page.size;
}

std::optional<AbsoluteUnit> find_unit(std::string_view name) {
  constexpr std::array<AbsoluteUnit, 7> units{{{"px", 1},
                                               {"in", 96},
                                               {"pt", 96 / 72.0},
                                               {"pc", 16},
                                               {"cm", 96 / 2.54},
                                               {"mm", 96 / 25.4},
                                               {"q", 96 / 101.6}}};
  const auto found = std::ranges::find(units, name, &AbsoluteUnit::name);
  return found == units.end() ? std::nullopt : std::optional(*found);
}

std::optional<double> pixels_in(std::string_view unit) {
  const auto found = find_unit(unit);
  return found ? std::optional(found->pixels) : std::nullopt;
}

}  // namespace courbe
