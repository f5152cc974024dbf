#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/inspect/finding.hpp"
#include "courbe/rational/conic.hpp"

// Pictures of outlines, as the bytes of a file. docs/pictures.md shows each layer. Cairo is loaded
// at the first call, which throws `Error` if it is missing.
namespace courbe::render {

enum class Format : std::uint8_t { png, svg, pdf };
enum class Theme : std::uint8_t { light, dark };

enum class Layer : std::uint8_t {
  fill,
  outline,
  nodes,
  handles,
  numbers,
  direction,
  bounds,
  metrics,
  comb,
  extrema,
  inflections,
  crossings,
  continuity,
  findings,
  osculating,
  casteljau,
  hodograph,
  conic,
  plot,
  fit,
  masters,
  anchors,
  coordinates,
  stems,
};
using Layers = std::set<Layer>;

/// In the order of `Layer`.
[[nodiscard]] const std::vector<std::string>& layer_names();

/// Where the teeth of a curvature comb point.
enum class CombSide : std::uint8_t {
  convex,   ///< away from the centre of curvature
  outside,  ///< away from the ink
  inside,
};

struct Style {
  Format format = Format::png;
  Theme theme = Theme::light;
  int width = 1000;  ///< in pixels; the height follows from what is shown
  /// The region of the page to show, and not the whole.
  std::optional<Box> zoom;
  std::size_t limit = 60;  ///< the most cells of a contact sheet
};

struct Options {
  Style style;
  std::string title;
  /// If empty, or with `adds_layers`, those that suit the drawing are shown as well.
  Layers layers;
  bool adds_layers = false;
  /// The radius of curvature at which the comb's teeth reach their full length.
  std::optional<double> comb_scale;
  CombSide comb_side = CombSide::convex;
  /// What the layers for single curves are about: a segment of the first outline that has it, and
  /// parameters on it.
  std::optional<SegmentIndex> segment;
  std::vector<double> at{0.5};
  /// The conic that the drawing is an arc of, where its segments only approximate that.
  std::optional<Conic> conic;
  /// Gives each outline a cell of its own, as glyphs that form no text always have.
  bool sheet = false;
  bool worst_first = true;    ///< else the cells keep the drawing's order
  std::vector<Point> points;  ///< that the drawing was fitted to
};

/// A diagnostic picture, with a heading and a legend. Throws `Error` if it would be too large.
[[nodiscard]] std::string draw(const Drawing& drawing, const Options& options);

/// The same glyphs at one place of a family's design space.
struct Member {
  std::string name;
  std::string remark;
  Drawing drawing;
};

/// The members side by side at one scale, each with the options' layers. With `is_strip` they keep
/// to one row if they can be read there. Requires at least one.
[[nodiscard]] std::string draw_family(std::span<const Member> members, std::string_view detail,
                                      bool is_strip, const Options& options);

struct DocumentOptions {
  Format format = Format::png;
  std::optional<int> width;  ///< in pixels; if unset, the size that the document states
  Box view;                  ///< what to show of a document that states no size
  bool on_white = false;     ///< else what is not painted is transparent
};

/// False in a build that has no librsvg, and cannot load it.
[[nodiscard]] bool paints_documents();

/// An SVG document as it looks, painted by librsvg, which is loaded at the first call. No outside
/// file or URL is read. Throws `Error` if librsvg is missing or refuses the document, or if the
/// picture would be too large.
[[nodiscard]] std::string paint_document(std::string_view svg, const DocumentOptions& options);

}  // namespace courbe::render
