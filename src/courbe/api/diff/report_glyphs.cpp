#include "courbe/api/diff/report_glyphs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "courbe/api/diff/fonts.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/variations.hpp"

namespace courbe::api {
namespace {

/// Absolute and with every command, so that compatible masters differ only in their numbers.
std::string blendable_data(const Path& path) {
  std::string text;
  const auto add = [&](char before, Point p) {
    constexpr double steps = 100;
    fmt::format_to(std::back_inserter(text), "{}{:.15g} {:.15g}", before,
                   std::round(p.x * steps) / steps + 0.0, std::round(p.y * steps) / steps + 0.0);
  };
  for (const Contour& contour : path) {
    add('M', contour.start_point());
    for (const Segment& segment : contour) {
      if (const auto* cubic = std::get_if<Cubic>(&segment)) {
        add('C', cubic->p1);
        add(' ', cubic->p2);
      } else if (const auto* quadratic = std::get_if<Quadratic>(&segment)) {
        add('Q', quadratic->p1);
      }
      add(std::holds_alternative<Line>(segment) ? 'L' : ' ', end_point(segment));
    }
    text += contour.closed() ? "Z" : "";
  }
  return text;
}

Json::Object instance_for_page(const GlyphInstance& instance, const Affine& map, Box& box) {
  const Path path = transformed(instance.path, map);
  const Point end = map({instance.advance, 0});
  box.add(bounds(path));
  box.add(Point{});
  box.add(end);
  return {{"advance", end.x}, {"path", blendable_data(path)}};
}

/// By group, the places of a glyph's masters and of its components', the default first.
std::map<std::size_t, std::vector<Location>> master_locations(const Typeface& typeface,
                                                              std::uint32_t glyph) {
  std::map<std::size_t, std::vector<Location>> groups;
  std::set<std::uint32_t> seen{glyph};
  for (std::vector<std::uint32_t> waiting{glyph}; !waiting.empty();) {
    const std::vector<Master> masters = typeface.masters(waiting.back());
    waiting.pop_back();
    for (const Master& master : masters) {
      groups[master.group].push_back(master.location);
      for (std::size_t i = 0; master.source && i < master.source->components.size(); ++i) {
        if (const std::uint32_t base = master.source->components[i].base;
            seen.insert(base).second) {
          waiting.push_back(base);
        }
      }
    }
  }
  return groups;
}

Normalized position_of(const Variations& variations, const Location& location) {
  Normalized position;
  for (std::size_t i = 0; i < variations.axes.size(); ++i) {
    position.push_back(variations.axes[i].to_normalized(location[i].value));
  }
  return position;
}

/// Positions count from the group's first master, so that its discrete axes play no part.
std::optional<Json> group_for_page(const Variations& variations, std::uint32_t glyph,
                                   const std::vector<Location>& locations, const Affine& map,
                                   Box& box) {
  const Normalized origin = position_of(variations, locations[0]);
  std::vector<Normalized> positions;
  std::vector<GlyphInstance> instances;
  for (const Location& location : locations) {
    Normalized position = position_of(variations, location);
    std::ranges::transform(position, origin, position.begin(), std::minus{});
    if (std::ranges::count(positions, position) == 0 &&
        std::ranges::all_of(position, [](double value) { return std::abs(value) <= 1; })) {
      if (auto instance = variations.draw(glyph, location)) {
        positions.push_back(std::move(position));
        instances.push_back(std::move(*instance));
      }
    }
  }
  if (std::ranges::count(positions, Normalized(origin.size())) == 0) {
    return std::nullopt;
  }
  const VariationModel model(positions);
  Json::Array masters;
  for (const VariationModel::Region& region : model.regions()) {
    Json::Object members = instance_for_page(instances[region.master], map, box);
    members.insert(members.end(),
                   {{"low", region.low}, {"peak", region.peak}, {"high", region.high}});
    masters.emplace_back(std::move(members));
  }
  const bool blends = std::ranges::all_of(instances, [&](const GlyphInstance& instance) {
    return are_compatible(instance.path, instances[0].path);
  });
  return Json::Object{{"origin", origin}, {"blends", blends}, {"masters", std::move(masters)}};
}

}  // namespace

Json::Array axes_for_page(const Source& font) {
  Json::Array axes;
  const Variations* variations = variations_in(font);
  for (std::size_t i = 0; variations != nullptr && i < variations->axes.size(); ++i) {
    const VariationAxis& axis = variations->axes[i];
    Json::Array stops;
    for (const auto& [input, output] : axis.to_normalized.points) {
      stops.emplace_back(Point{input, output});
    }
    axes.emplace_back(
        Json::Object{{"tag", axis.tag}, {"normal", axis.normal}, {"stops", std::move(stops)}});
  }
  return axes;
}

Json glyph_for_page(const Source& font, std::size_t outline, const Affine& map, Box& box) {
  const Outline& own = font.drawing.outlines[outline];
  const Glyph& glyph = own.glyph.value();
  Json::Array groups;
  if (const Variations* variations = variations_in(font)) {
    for (const auto& [number, locations] : master_locations(*font.drawing.typeface, glyph.index)) {
      if (auto group = group_for_page(*variations, glyph.index, locations, map, box)) {
        groups.push_back(std::move(*group));
      }
    }
  }
  return groups.empty() ? instance_for_page({own.path, glyph.advance}, map, box)
                        : Json::Object{{"groups", std::move(groups)}};
}

}  // namespace courbe::api
