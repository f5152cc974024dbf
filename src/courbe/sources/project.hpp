#pragma once

#include <map>
#include <mutex>
#include <set>
#include <unordered_map>

#include "courbe/font/directory.hpp"
#include "courbe/font/source.hpp"
#include "courbe/interpolate/model.hpp"
#include "courbe/sources/design_space.hpp"
#include "courbe/sources/glyph.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::sources {

/// Builds take the last two as converted to TrueType, and do not reverse them.
enum class CurveType : std::uint8_t { cubic, quadratic, mixed };

/// The glyphs of a master, or of the layer that was asked for.
struct Layer {
  std::string label;       ///< for messages
  bool is_default = true;  ///< else it is sparse, and has no metrics of its own
  std::optional<double> x_height, cap_height;
  std::vector<StoredGlyph> glyphs;
  CurveType curve_type = CurveType::cubic;

  // Set by `index_glyphs`:
  std::vector<StoredGlyph*>
      by_index;         ///< for each glyph of the project; null where the layer lacks it
  std::size_t tie = 0;  ///< layers with the same number must stay compatible
  CurveType read_type = CurveType::cubic;

  [[nodiscard]] bool is_clockwise() const { return curve_type != CurveType::cubic; }
};

struct Project;

/// The files that a project was read from, and what only their format knows.
class Format {
 public:
  Format() = default;
  Format(const Format&) = delete;
  Format& operator=(const Format&) = delete;
  virtual ~Format() = default;

  /// Reads the project's `colour_layers`, unless that has been done.
  virtual void open_colour_layers(Project& project) = 0;
  /// Why the source cannot be marked as TrueType, and what follows from that; empty if it can.
  [[nodiscard]] virtual std::string_view obstacle_to_truetype() const = 0;
  /// See `Family::write`.
  [[nodiscard]] virtual std::vector<font::SourceOutput> write(
      const Project& project, font::SourceTarget target, std::vector<Warning>& warnings) const = 0;
};

struct ProjectMaster {
  std::size_t layer = 0;
  Place place;
  std::size_t group = 0;
};

/// All that has been read of a font source. A glyph has the same index in every layer.
struct Project {
  std::unique_ptr<Format> format;  ///< null for a colour layer
  bool is_lone_glyph = false;      ///< so its components are not at hand
  std::optional<DesignSpace> space;
  std::vector<Layer> layers;
  std::vector<ProjectMaster> masters;  ///< group by group, each with its default first

  std::vector<std::string> names;
  std::unordered_map<std::string, std::uint32_t> indices;
  /// How many of the last glyphs the reader has made up as parts of others. None can be selected.
  std::size_t hidden_glyphs = 0;
  std::vector<bool> is_exported;
  std::vector<bool> is_built;  ///< exported, or a part of a glyph that is
  font::detail::Choice choice;
  std::optional<Place> chosen_place;

  Page page;
  Typeface typeface;
  std::vector<Warning> warnings;
  std::vector<double> deviations;  ///< for each glyph, how far filters have moved it

  /// Of each layer that colour glyphs are painted with, its masters as a project of their own. They
  /// are only filtered and written.
  std::map<std::string, std::unique_ptr<Project>> colour_layers;

  [[nodiscard]] const StoredGlyph* stored(const ProjectMaster& master, std::uint32_t glyph) const {
    return layers[master.layer].by_index[glyph];
  }
  [[nodiscard]] bool is_all_chosen() const {
    return choice.glyphs.size() + hidden_glyphs == names.size();
  }
  [[nodiscard]] bool is_clockwise() const { return layers[masters[0].layer].is_clockwise(); }

  /// Such as "Bold.ufo (wght=700)".
  [[nodiscard]] std::string label_of(const ProjectMaster& master) const;

  /// The masters that have a glyph, as indices. As in fontmake, one that has left it blank while
  /// the default has not does not count, unless `with_blanks`.
  [[nodiscard]] std::vector<std::size_t> masters_of(std::uint32_t glyph, bool with_blanks) const;

  /// The glyph, and all that it is made of in any master.
  [[nodiscard]] std::set<std::uint32_t> glyphs_in(std::uint32_t glyph) const;

  /// For each set of masters that has been asked for.
  mutable std::map<std::vector<std::size_t>, VariationModel> models;
  mutable std::mutex models_mutex;
};

/// A Unicode variation sequence.
struct Sequence {
  char32_t base = 0, selector = 0;
  std::string glyph;
};

// A format fills in the layers and the masters, and then calls these in their order.

/// Puts each group's default first, and finds the place that is selected. Requires a `space`.
void place_masters(Project& project, const font::Selection& selection);
/// Numbers the glyphs: in this order, and then as the layers list them.
void index_glyphs(Project& project, std::span<const std::string> order,
                  std::span<const std::string> unexported);
void choose_glyphs(Project& project, const font::Selection& selection,
                   std::span<const Sequence> sequences = {});

/// The page of a source with this em.
[[nodiscard]] Page page_of_em(double em);

/// A glyph at one position, with its components drawn in place.
struct Drawn {
  Path path;
  double advance = 0;
  std::vector<Component> components;
  std::optional<std::string> damage;
  bool is_exact = true;  ///< false if something that cannot be blended was taken from one master
  bool is_as_built = true;
  GlyphSource source;  ///< of a blend, that of its first master
};

/// `master` has the position, and the layer to look in first if there is one.
[[nodiscard]] Drawn draw_glyph(const Project& project, std::uint32_t glyph,
                               const ProjectMaster& master);
/// What a filter is told of a glyph's own contours in a master that has it.
[[nodiscard]] GlyphSource own_source(const Project& project, std::uint32_t glyph,
                                     const ProjectMaster& master);

/// Stands for no layer in a `ProjectMaster`.
inline constexpr std::size_t between_layers = SIZE_MAX;

}  // namespace courbe::sources
