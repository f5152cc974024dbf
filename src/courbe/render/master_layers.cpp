// The masters of a glyph, one over another.
#include <array>

#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/model.hpp"
#include "courbe/render/scene.hpp"

namespace courbe::render {
namespace {

// Beyond these, the lines between nodes would be a blur.
constexpr std::size_t most_linked_masters = 3;
constexpr double least_linked_size = 200;  ///< of the glyph, in dots

/// The colours come round again with dashes.
Pen pen_of_master(const Palette& palette, std::size_t index) {
  const std::array colours{palette.blue, palette.red, palette.green, palette.purple,
                           palette.orange};
  const std::size_t round = index / colours.size();
  return {colours[index % colours.size()], 1.5, 3 * static_cast<double>(round)};
}

/// Joins each node to the one that it turns into.
void draw_links(Scene& scene, const Path& from, const Path& to, const Affine& view) {
  const Pen pen{scene.palette.muted.faded(0.45), 0.7};
  for (std::size_t i = 0; i < from.size(); ++i) {
    for (std::size_t node = 0; node < from[i].size(); ++node) {
      scene.canvas.line(view(from[i].node(node)), view(to[i].node(node)), pen);
      scene.legend.add("nodes that correspond", pen);
    }
  }
}

}  // namespace

void draw_masters(Scene& scene, std::span<const std::vector<Master>> masters) {
  for (std::size_t i = 0; i < scene.figures.size(); ++i) {
    const Affine view = scene.view_for(scene.figures[i]);
    if (masters[i].size() <= most_linked_masters &&
        scene.scale() * bounds(scene.figures[i].path).longer_side() >= least_linked_size) {
      for (const auto& [a, b] : neighbours(masters[i])) {
        if (are_compatible(masters[i][a].path, masters[i][b].path)) {
          draw_links(scene, masters[i][a].path, masters[i][b].path, view);
        }
      }
    }
    for (const Master& master : masters[i]) {
      const Pen pen = pen_of_master(scene.palette, scene.legend.number_of(master.position));
      scene.canvas.stroke(master.path, view, pen);
      scene.legend.add(master.position, pen);
      for (const Contour& contour : master.path) {
        scene.canvas.mark(view(contour.start_point()),
                          {Symbol::circle, pen.colour, scene.node_radius + 1});
      }
    }
  }
  scene.legend.add("start", Mark{Symbol::circle, scene.palette.muted});
}

}  // namespace courbe::render
