#include "courbe/support/error.hpp"
#include "filters.hpp"

namespace courbe {
namespace {

struct TransformSettings {
  std::vector<double> scale{1};
  double skew = 0;
  double rotate = 0;
  std::vector<Length> origin = std::vector<Length>(2);
  std::vector<Length> translate = std::vector<Length>(2);
  std::vector<double> matrix;
};

Affine map_of(const TransformSettings& o, const Page& page) {
  const Point origin{o.origin[0].on(page), o.origin[1].on(page)};
  const Point shift{o.translate[0].on(page), o.translate.size() > 1 ? o.translate[1].on(page) : 0};
  const std::vector<double>& m = o.matrix;
  return (m.empty() ? Affine{} : Affine{m[0], m[1], m[2], m[3], m[4], m[5]}) *
         Affine::translation(shift + origin) * Affine::rotation(o.rotate) *
         Affine{1, 0, std::tan(to_radians(o.skew)), 1, 0, 0} *
         Affine::scaling(o.scale.front(), o.scale.back()) * Affine::translation(-origin);
}

void check_transform(const TransformSettings& o) {
  if (o.scale.empty() || o.scale.size() > 2 || o.translate.empty() || o.translate.size() > 2 ||
      o.origin.size() != 2 || (!o.matrix.empty() && o.matrix.size() != 6)) {
    throw Error("transform: scale and translate take 1 or 2 numbers, origin 2 and matrix 6");
  }
  if (!map_of(o, {}).inverse()) {
    throw Error("transform: this map would flatten every outline onto a line");
  }
}

void apply_transform(Drawing& drawing, const TransformSettings& options, double tolerance) {
  const Affine on_page = map_of(options, drawing.page);
  change_paths(drawing, tolerance, [&](const Path& path, Job& job) {
    const Affine to_page = job.outline().to_page();
    const auto from_page = to_page.inverse();
    if (!from_page || on_page == Affine{}) {
      return path;
    }
    if (job.outline().placements.size() > 1) {
      job.warn(Warning::Code::assumed,
               "it is used in several places, and the map holds for the first");
    }
    return transformed(path, *from_page * on_page * to_page);
  });
  for (Outline& outline : drawing.outlines) {
    outline.deviation *= on_page.max_stretch();  // what earlier filters did grows with it
  }
}

}  // namespace

Filter transform_filter() {
  return FilterBuilder<TransformSettings>("transform",
                                          "Scale, skew, rotate and move outlines on the page.")
      .option("scale", &TransformSettings::scale, "a factor, or one for x and one for y")
      .option("skew", &TransformSettings::skew, "degrees by which x leans with y", {-89, 89})
      .option("rotate", &TransformSettings::rotate, "degrees, from +x towards +y")
      .option("origin", &TransformSettings::origin, "the point that those three leave in place")
      .option("translate", &TransformSettings::translate,
              "then a move by x, y; each may have a unit")
      .option("matrix", &TransformSettings::matrix, "and last a, b, c, d, e, f, as in SVG")
      .validate(check_transform)
      .reshapes()
      .maps(map_of)
      .for_drawing(apply_transform);
}

}  // namespace courbe
