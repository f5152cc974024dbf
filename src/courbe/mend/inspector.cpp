#include "courbe/mend/inspector.hpp"

namespace courbe::mending {

Inspector::Inspector(const Drawing& drawing, const Outline& outline)
    : drawing_(drawing),
      outline_{.placements = outline.placements, .glyph = outline.glyph},
      vouched_(outline.glyph ? outline.glyph->components.size() : 0) {
  const double scale = outline.to_page().max_stretch();
  limits_ = scale == 1 || !(scale > 0)
                ? checks::limits_for(drawing, {})
                : checks::limits_for({.page = {.size = drawing.page.size / scale}}, {});
}

std::vector<Finding> Inspector::find(const Path& path, std::initializer_list<Check> checks) const {
  checks::Subject examined = subject(path);
  for (const Check run : checks) {
    run(examined);
  }
  return std::move(examined.findings);
}

bool Inspector::is_upright() const {
  const Affine map = outline_.to_page();
  return (map.b == 0 && map.c == 0) || (map.a == 0 && map.d == 0);
}

void Inspector::forget_components() {
  if (outline_.glyph) {
    outline_.glyph->components.clear();
  }
}

}  // namespace courbe::mending
