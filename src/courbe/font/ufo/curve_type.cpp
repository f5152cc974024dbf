// Builds neither convert nor reverse a source that is marked as TrueType, and do both to any other.
// So the mark and the direction change together, and only for all glyphs at once.
#include "courbe/font/ufo/curve_type.hpp"

#include <algorithm>

#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"

namespace courbe::font::ufo {
namespace {

bool has_cubics(const Glif& glif) { return has_kind<Cubic>(glif.path()); }

bool has_changed_cubics(const UsedLayer& layer) {
  return layer.curve_type == CurveType::quadratic &&
         std::ranges::any_of(layer.glyphs, [](const GlyphFile& glyph) {
           return glyph.glif->is_changed() && has_cubics(*glyph.glif);
         });
}

bool is_converted(const UsedLayer& layer) {
  return std::ranges::none_of(layer.glyphs,
                              [](const GlyphFile& glyph) { return has_cubics(*glyph.glif); });
}

void set_curve_type(UsedLayer& layer, CurveType type) {
  const bool was_clockwise = layer.is_clockwise();
  layer.curve_type = type;
  if (layer.is_clockwise() != was_clockwise) {
    parallel_for_alike(layer.glyphs.size(),
                       [&](std::size_t i) { layer.glyphs[i].glif->reverse_contours(); });
  }
}

/// Compilers take any `curve` for a cubic, however few control points it has.
void retype_curves(Project& project) {
  for (const std::uint32_t glyph : project.choice.glyphs) {
    const auto is_cubic = [&](const UsedLayer& layer) {
      return layer.by_index[glyph] != nullptr && has_cubics(*layer.by_index[glyph]);
    };
    if (std::ranges::any_of(project.layers, is_cubic)) {
      continue;
    }
    for (UsedLayer& layer : project.layers) {
      if (Glif* glif = layer.by_index[glyph]) {
        glif->retype_short_curves();
      }
    }
  }
}

}  // namespace

std::string settle_curve_type(std::span<Project* const> parts, bool wants_truetype) {
  const Project& source = *parts[0];
  if (source.kind == SourceKind::glif) {
    return "";
  }
  const auto any_layer = [&](const auto& holds) {
    return std::ranges::any_of(
        parts, [&](const Project* part) { return std::ranges::any_of(part->layers, holds); });
  };
  const auto set_all = [&](CurveType type) {
    for (Project* part : parts) {
      for (UsedLayer& layer : part->layers) {
        set_curve_type(layer, type);
      }
    }
  };
  const bool is_whole = source.choice.glyphs.size() == source.names.size();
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
  const bool is_marked = any_layer([](const UsedLayer& layer) { return layer.is_clockwise(); });
  if (!is_whole || any_layer(std::not_fn(is_converted))) {
    return is_marked ? ""
                     : "not all glyphs are converted, so the contours keep their direction and the "
                       "source is not marked as TrueType";
  }
  if (!is_marked && source.designspace &&
      std::ranges::count(source.packages, 2, &Package::version) > 0) {
    return "UFO 2 cannot mark a master as TrueType, so the contours keep their direction, and "
           "the build will reverse them";
  }
  set_all(CurveType::quadratic);
  return "";
}

}  // namespace courbe::font::ufo
