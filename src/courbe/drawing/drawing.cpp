#include "courbe/drawing/drawing.hpp"

#include <algorithm>

namespace courbe {

Affine Outline::to_page() const { return placements.empty() ? Affine{} : placements[0].to_page; }

double Outline::stretch() const {
  double most = 0;
  for (const Placement& placement : placements) {
    most = std::max(most, placement.to_page.max_stretch());
  }
  return most > 0 ? most : 1;
}

void Outline::replace(Path new_path, double moved, std::optional<int> new_decimals) {
  path = std::move(new_path);
  changed = true;
  decimals = new_decimals;
  single_precision.reset();
  simplified_for.reset();
  deviation += moved * stretch();
}

void Outline::drop() {
  replace({}, 0);
  repaint = Repaint::dropped;
}

void load_appearances(Drawing& drawing) {
  if (!drawing.read_appearances || drawing.outlines.empty() || drawing.outlines[0].appearance) {
    return;
  }
  std::vector<Appearance> all = drawing.read_appearances();
  for (std::size_t i = 0; i < std::min(all.size(), drawing.outlines.size()); ++i) {
    drawing.outlines[i].appearance = std::make_shared<const Appearance>(std::move(all[i]));
  }
}

double Drawing::deviation() const {
  double most = 0;
  for (const Outline& outline : outlines) {
    most = std::max(most, outline.deviation);
  }
  return most;
}

Box bounds(const Drawing& drawing) {
  Box box;
  for (const Outline& outline : drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      if (placement.direct) {
        box.add(bounds(transformed(outline.path, placement.to_page)));
      }
    }
  }
  return box;
}

Warning warning_on(const Outline& outline, Warning::Code code, std::string_view what) {
  return {code, (outline.name + ": ").append(what), outline.name, outline.line};
}

Warning left_alone(const Outline& outline, std::string_view reason) {
  return {Warning::Code::left_alone, (outline.name + " is left alone: ").append(reason),
          outline.name, outline.line};
}

std::size_t count_nodes(const Drawing& drawing) {
  std::size_t count = 0;
  for (const Outline& outline : drawing.outlines) {
    count += count_nodes(outline.path);
  }
  return count;
}

Drawing drawing_of(Path path, std::string name) {
  Drawing drawing;
  drawing.page.view = bounds(path);
  if (drawing.page.view.longer_side() > 0) {
    drawing.page.size = drawing.page.view.longer_side();
  }
  Outline& outline = drawing.outlines.emplace_back();
  if (!std::ranges::all_of(path, &Contour::closed)) {
    outline.placements[0].fill.reset();
  }
  outline.name = std::move(name);
  outline.path = std::move(path);
  return drawing;
}

}  // namespace courbe
