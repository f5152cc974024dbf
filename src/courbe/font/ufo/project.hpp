#pragma once

#include <map>
#include <mutex>
#include <set>
#include <unordered_map>

#include "courbe/font/ufo/designspace.hpp"
#include "courbe/font/ufo/package.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::font::ufo {

/// A layer that is a master, or is the one that was asked for.
struct UsedLayer : Layer {
  std::size_t package = 0;
  std::string label;  ///< for messages: its UFO, and its own name if it is not the default
  std::vector<Glif*> by_index;  ///< for each glyph of the project; null where the layer lacks it
  std::size_t tie = 0;          ///< layers with the same number must stay compatible
  CurveType read_type = CurveType::cubic;
};

struct ProjectMaster {
  std::size_t layer = 0;
  Place place;
  std::size_t group = 0;
};

/// All that has been read of a font source. A glyph has the same index in every layer.
struct Project {
  SourceKind kind = SourceKind::ufo;
  std::string path;
  Files files;
  std::string zipped;  ///< the bytes of a `.ufoz`
  std::optional<Designspace> designspace;
  std::vector<Package> packages;             ///< none for a lone glyph
  std::vector<std::size_t> source_packages;  ///< for each source of the designspace
  std::vector<UsedLayer> layers;
  std::vector<ProjectMaster> masters;  ///< group by group, each with its default first

  std::vector<std::string> names;
  std::unordered_map<std::string, std::uint32_t> indices;
  std::vector<bool> is_exported;
  std::vector<bool> is_built;  ///< exported, or a part of a glyph that is
  detail::Choice choice;
  std::optional<Place> chosen_place;

  Page page;
  Typeface typeface;
  std::vector<Warning> warnings;
  std::vector<double> deviations;  ///< for each glyph, how far filters have moved it

  /// Of each layer that colour glyphs are painted with, its masters as a project of their own. They
  /// are only filtered and written, and number their packages as this one does.
  std::map<std::string, std::unique_ptr<Project>> colour_layers;

  [[nodiscard]] const Glif* glif(const ProjectMaster& master, std::uint32_t glyph) const {
    return layers[master.layer].by_index[glyph];
  }
  [[nodiscard]] bool is_clockwise() const { return layers[masters[0].layer].is_clockwise(); }

  /// The masters that have a glyph, as indices. As in fontmake, one that has left it blank while
  /// the default has not does not count, unless `with_blanks`.
  [[nodiscard]] std::vector<std::size_t> masters_of(std::uint32_t glyph, bool with_blanks) const;

  /// The glyph, and all that it is made of in any master.
  [[nodiscard]] std::set<std::uint32_t> glyphs_in(std::uint32_t glyph) const;

  /// For each set of masters that has been asked for.
  mutable std::map<std::vector<std::size_t>, VariationModel> models;
  mutable std::mutex models_mutex;
};

/// Reads the project's `colour_layers`, unless that has been done.
void open_colour_layers(Project& project);

/// A glyph at one position, with its components drawn in place.
struct Drawn {
  Path path;
  double advance = 0;
  std::vector<Component> components;
  std::optional<std::string> damage;
  bool is_exact = true;  ///< false if something that cannot be blended was taken from one master
  GlyphSource source;    ///< of a blend, that of its first master
};

/// `master` has the position, and the layer to look in first if there is one.
[[nodiscard]] Drawn draw_glyph(const Project& project, std::uint32_t glyph,
                               const ProjectMaster& master);
/// What a filter is told of a glyph's own contours in a master that has it.
[[nodiscard]] GlyphSource own_source(const Project& project, std::uint32_t glyph,
                                     const ProjectMaster& master);

/// Stands for no layer in a `ProjectMaster`.
inline constexpr std::size_t between_layers = SIZE_MAX;

}  // namespace courbe::font::ufo
