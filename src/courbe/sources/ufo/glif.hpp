#pragma once

#include <array>
#include <string>
#include <vector>

#include "courbe/sources/glyph.hpp"
#include "courbe/sources/ufo/xml.hpp"

namespace courbe::sources::ufo {

/// The attributes of a component, with the factors that they state.
inline constexpr std::array<std::pair<std::string_view, double Affine::*>, 6> component_factors{
    {{"xScale", &Affine::a},
     {"xyScale", &Affine::b},
     {"yxScale", &Affine::c},
     {"yScale", &Affine::d},
     {"xOffset", &Affine::e},
     {"yOffset", &Affine::f}}};

/// A `.glif` file of format 1 or 2.
struct Glif : GlyphOrigin {
  std::string name;  ///< in its layer's folder
  SavedFile file;
  std::vector<std::string> colour_layers;  ///< those that its own `lib` names
};

/// The path in its `start` is for the caller to set. Throws `Error` with the line and the cause.
[[nodiscard]] StoredGlyph read_glif(std::string bytes, std::string file_name);

/// Requires a result of `read_glif`, as do the functions below.
[[nodiscard]] inline const Glif& glif_of(const StoredGlyph& glyph) {
  return dynamic_cast<const Glif&>(*glyph.origin);
}

/// The file as it was, but for what has changed.
[[nodiscard]] std::string write_glif(const StoredGlyph& glyph);

}  // namespace courbe::sources::ufo
