#include "courbe/drawing/distance.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "courbe/pathdata/scanner.hpp"
#include "courbe/support/error.hpp"

namespace courbe {

Distance Distance::parse(std::string_view text) {
  Scanner in(trim(text));
  const double amount = in.number().value_or(0);
  const std::string suffix = lower_case(trim(in.rest()));
  if (amount > 0 && suffix.empty()) {
    return {amount, Unit::page};
  }
  if (amount > 0 && suffix == "%") {
    return {amount / 100, Unit::share};
  }
  if (const auto pixels = pixels_in(suffix); pixels && amount > 0) {
    return {amount * *pixels, Unit::pixel};
  }
  throw Error(
      fmt::format("'{}' is not a positive distance such as 0.05%, 0.1, 0.5px or 0.2mm", text));
}

double Distance::on(const Page& page) const {
  return amount * (unit == Unit::share ? page.size : unit == Unit::pixel ? page.pixel : 1);
}

double tolerance_on(const Page& page, const std::optional<Distance>& tolerance) {
  return tolerance ? tolerance->on(page) : page.default_share * page.size;
}

std::optional<double> pixels_in(std::string_view unit) {
  constexpr std::array<std::pair<std::string_view, double>, 7> units{{{"px", 1},
                                                                      {"in", 96},
                                                                      {"pt", 96 / 72.0},
                                                                      {"pc", 16},
                                                                      {"cm", 96 / 2.54},
                                                                      {"mm", 96 / 25.4},
                                                                      {"q", 96 / 101.6}}};
  for (const auto& [name, pixels] : units) {
    if (name == unit) {
      return pixels;
    }
  }
  return std::nullopt;
}

}  // namespace courbe
