#include "courbe/font/masters.hpp"

#include <fmt/format.h>

namespace courbe::font::detail {

MasterDrawer master_drawer(const ExactOutlines& exact, const std::vector<Axis>& axes) {
  constexpr std::size_t most_combined_axes = 3;
  constexpr std::size_t most_positions = 64;
  std::vector<std::pair<std::string, Position>> positions{{"", default_position(axes)}};
  for (std::size_t a = 0; a < axes.size() && positions.size() < most_positions; ++a) {
    const std::size_t starts = axes.size() <= most_combined_axes ? positions.size() : 1;
    for (std::size_t i = 0; i < starts; ++i) {
      for (const double end : {axes[a].least, axes[a].most}) {
        if (end != axes[a].normal) {
          auto moved = positions[i];
          moved.first += fmt::format("{}{}={:g}", i == 0 ? "" : ",", axes[a].tag, end);
          moved.second[a] = end;
          positions.push_back(std::move(moved));
        }
      }
    }
  }
  std::vector<std::pair<std::string, ExactOutlines>> fonts;
  for (const auto& [name, position] : positions) {
    fonts.emplace_back(name.empty() ? "the default" : name, exact.at(position));
  }
  return [fonts](std::uint32_t glyph) {
    std::vector<Master> masters;
    for (const auto& [name, font] : fonts) {
      masters.push_back({name, font.draw(glyph)});
    }
    return masters;
  };
}

}  // namespace courbe::font::detail
