// Builds neither convert nor reverse a source that is marked as TrueType, and do both to any other.
// So the mark and the direction change together, and only for all glyphs at once.
#include "courbe/sources/curve_type.hpp"

#include <algorithm>

#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"

namespace courbe::sources {
namespace {

bool has_cubics(const StoredGlyph& stored) { return has_kind<Cubic>(stored.path()); }

bool has_changed_cubics(const Layer& layer) {
  return layer.curve_type == CurveType::quadratic &&
         std::ranges::any_of(layer.glyphs, [](const StoredGlyph& glyph) {
           return glyph.is_changed() && has_cubics(glyph);
         });
}

bool is_converted(const Layer& layer) {
  return std::ranges::none_of(layer.glyphs,
                              [](const StoredGlyph& glyph) { return has_cubics(glyph); });
}

void set_curve_type(Layer& layer, CurveType type) {
  const bool was_clockwise = layer.is_clockwise();
  layer.curve_type = type;
  if (layer.is_clockwise() != was_clockwise) {
    parallel_for_alike(layer.glyphs.size(),
                       [&](std::size_t i) { layer.glyphs[i].reverse_contours(); });
  }
}

/// Compilers take any `curve` for a cubic, however few control points it has.
void retype_curves(Project& project) {
  for (const std::uint32_t glyph : project.choice.glyphs) {
    const auto is_cubic = [&](const Layer& layer) {
      return layer.by_index[glyph] != nullptr && has_cubics(*layer.by_index[glyph]);
    };
    if (std::ranges::any_of(project.layers, is_cubic)) {
      continue;
    }
    for (Layer& layer : project.layers) {
      if (StoredGlyph* stored = layer.by_index[glyph];
          stored != nullptr && stored->obstacle.empty()) {
        stored->retype_short_curves();
      }
    }
  }
}

}  // namespace

std::string settle_curve_type(std::span<Project* const> parts, bool wants_truetype) {
  const Project& source = *parts[0];
  if (source.is_lone_glyph) {
    return "";
  }
  const auto any_layer = [&](const auto& holds) {
    return std::ranges::any_of(
        parts, [&](const Project* part) { return std::ranges::any_of(part->layers, holds); });
  };
  const auto set_all = [&](CurveType type) {
    for (Project* part : parts) {
      for (Layer& layer : part->layers) {
        set_curve_type(layer, type);
      }
    }
  };
  const bool is_whole = source.is_all_chosen();
  if (!wants_truetype) {
    if (any_layer(has_changed_cubics)) {
      require(is_whole, "the source is marked as TrueType, so cubics need all its glyphs selected");
      set_all(CurveType::cubic);
    }
    return "";
  }
  for (Project* part : parts) {
    retype_curves(*part);
  }
  const bool is_marked = any_layer([](const Layer& layer) { return layer.is_clockwise(); });
  if (!is_whole || any_layer(std::not_fn(is_converted))) {
    return is_marked ? ""
                     : "not all glyphs are converted, so the contours keep their direction and the "
                       "source is not marked as TrueType";
  }
  if (const std::string_view obstacle = source.format->obstacle_to_truetype();
      !is_marked && !obstacle.empty()) {
    return std::string(obstacle);
  }
  set_all(CurveType::quadratic);
  return "";
}

}  // namespace courbe::sources
