#include "inspection.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/geometry/curvature.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/interpolate/variations.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/overloaded.hpp"
#include "courbe/support/require.hpp"
#include "glyph.hpp"

namespace courbe::bindings {
namespace {

using api::Json;

thread_local std::optional<api::Source> opened;

api::Source& opened_source() {
  require(opened.has_value(), "no input is open");
  return *opened;
}

std::vector<const Outline*> wanted_outlines(const Request& request) {
  const std::vector<Outline>& outlines = opened_source().drawing.outlines;
  std::vector<const Outline*> wanted;
  request.for_each("outline", [&](const std::string& text) {
    int index = 0;
    read_option(text, {0, static_cast<double>(outlines.size()) - 1}, index);
    wanted.push_back(&outlines[static_cast<std::size_t>(index)]);
  });
  return wanted;
}

GlyphInstance instance_of(const Outline& outline, const std::vector<font::AxisValue>& values) {
  GlyphInstance own{transformed(outline.path, outline.to_page()),
                    outline.glyph ? outline.glyph->advance : 0};
  const auto& variations = opened_source().variations;
  if (!variations || values.empty()) {
    return own;
  }
  Location location;
  for (const VariationAxis& axis : variations->axes) {
    const auto given = std::ranges::find(values, axis.tag, &font::AxisValue::tag);
    location.push_back({axis.tag, given == values.end()
                                      ? axis.normal
                                      : std::clamp(given->value, axis.least, axis.most)});
  }
  return variations->draw(outline.glyph.value().index, location).value_or(GlyphInstance{});
}

Json::Object shape_json(const Outline& outline, const GlyphInstance& instance) {
  const Placement placement = outline.placements.empty() ? Placement{} : outline.placements[0];
  return {{"d", write_path_data(instance.path)},
          {"bounds", bounds(instance.path)},
          {"advance", instance.advance},
          {"fill", !placement.fill                       ? Json()
                   : placement.fill == FillRule::evenodd ? "evenodd"
                                                         : "nonzero"}};
}

Json::Array nodes_json(const Path& path) {
  constexpr double smooth_turn = 0.02;  // In radians.
  Json::Array nodes;
  for (const Contour& contour : path) {
    for (std::size_t i = 0; i < contour.size() + (contour.closed() ? 0 : 1); ++i) {
      bool is_smooth = false;
      if (i < contour.size() && (i > 0 || contour.closed())) {
        const Point in = end_tangent(contour[(i + contour.size() - 1) % contour.size()]);
        const Point out = start_tangent(contour[i]);
        is_smooth = std::abs(cross(in, out)) < smooth_turn * dot(in, out);
      }
      nodes.emplace_back(
          Json::Object{{"at", contour.node(i)}, {"smooth", is_smooth}, {"start", i == 0}});
    }
  }
  return nodes;
}

/// Each is a node and its control point.
Json::Array handles_json(const Path& path) {
  Json::Array handles;
  const auto add = [&](Point node, Point control) {
    handles.emplace_back(Json::Array{node, control});
  };
  for (const Contour& contour : path) {
    contour.visit(Overloaded{[&](const Quadratic& q) {
                               add(q.p0, q.p1);
                               add(q.p2, q.p1);
                             },
                             [&](const Cubic& c) {
                               add(c.p0, c.p1);
                               add(c.p3, c.p2);
                             },
                             [](const auto&) {}});
  }
  return handles;
}

/// For each curve, its teeth: a point, and the normal there times the curvature, away from the
/// centre.
Json::Array comb_json(const Path& path) {
  constexpr double teeth_per_side = 60;
  constexpr double least_teeth = 4;
  const double spacing = bounds(path).longer_side() / teeth_per_side;
  Json::Array curves;
  for (const Contour& contour : path) {
    for (const Segment& segment : contour) {
      if (std::holds_alternative<Line>(segment) || !(spacing > 0)) {
        continue;
      }
      const auto count =
          static_cast<int>(std::clamp(length(segment) / spacing, least_teeth, 4 * teeth_per_side));
      Json::Array teeth;
      for (int i = 0; i <= count; ++i) {
        const double t = static_cast<double>(i) / count;
        const Point velocity = derivative_at(segment, t);
        if (const auto curvature = curvature_at(segment, t); curvature && norm(velocity) > 0) {
          teeth.emplace_back(Json::Array{
              point_at(segment, t), *curvature / norm(velocity) * Point{velocity.y, -velocity.x}});
        }
      }
      curves.emplace_back(std::move(teeth));
    }
  }
  return curves;
}

}  // namespace

Reply open_job(Request& request) {
  opened.reset();
  const api::Source& source = opened.emplace(load_next(request));
  const Drawing& drawing = source.drawing;
  Json::Array outlines;
  for (const Outline& outline : drawing.outlines) {
    const bool is_encoded = outline.glyph && !outline.glyph->code_points.empty();
    outlines.emplace_back(Json::Object{
        {"name", outline.name},
        {"code", is_encoded ? Json(std::uint32_t{outline.glyph->code_points[0]}) : Json()}});
  }
  Json::Array axes;
  for (const VariationAxis& axis :
       source.variations ? source.variations->axes : std::vector<VariationAxis>()) {
    axes.emplace_back(Json::Object{
        {"tag", axis.tag}, {"least", axis.least}, {"normal", axis.normal}, {"most", axis.most}});
  }
  const auto& typeface = drawing.typeface;
  Json::Object members{
      {"outlines", std::move(outlines)},
      {"axes", std::move(axes)},
      {"is_source", source.family.has_value()},
      {"typeface", !typeface ? Json()
                             : Json::Object{{"name", typeface->name},
                                            {"em", drawing.page.size},
                                            {"ascender", typeface->ascender},
                                            {"descender", typeface->descender},
                                            {"x_height", typeface->x_height},
                                            {"cap_height", typeface->cap_height}}}};
  api::add_warnings(drawing.warnings, members);
  return {api::json_text(members)};
}

Reply findings_job(Request& /*request*/) {
  const api::CheckResult result = api::check(opened_source());
  return {api::json_text({{"result", to_json(result)}})};
}

Reply paths_job(Request& request) {
  Json::Array shapes;
  for (const Outline* outline : wanted_outlines(request)) {
    shapes.emplace_back(shape_json(*outline, instance_of(*outline, {})));
  }
  return {api::json_text({{"result", std::move(shapes)}})};
}

Reply detail_job(Request& request) {
  const Outline& outline = *wanted_outlines(request).at(0);
  const GlyphInstance instance = instance_of(outline, request.read(api::selection_options()).axes);
  const Path& path = instance.path;
  const Measures measures = measure(path);
  Json::Object members = shape_json(outline, instance);
  members.insert(members.end(), {{"nodes", nodes_json(path)},
                                 {"handles", handles_json(path)},
                                 {"comb", comb_json(path)},
                                 {"contours", measures.contours},
                                 {"length", measures.length},
                                 {"area", std::abs(measures.signed_area)}});
  return {api::json_text(members)};
}

}  // namespace courbe::bindings
