#include "glyph.hpp"

#include <algorithm>
#include <utility>
#include <variant>

#include "courbe/support/overloaded.hpp"

namespace courbe::bindings {
namespace {

constexpr Range em_range{1e-6, 1e9};
constexpr double default_share_of_em = 1e-3;  ///< as for a font file

/// The part of the tolerance for turning arcs into cubics. Less gives more cubics for each arc, and
/// more leaves the filters less to work with.
constexpr double share_for_arcs = 0.1;

void make_glyph(Drawing& drawing, double em, bool clockwise) {
  drawing.page = {.size = em, .default_share = default_share_of_em, .y_up = true};
  drawing.typeface = Typeface{.clockwise = clockwise};
  Outline& outline = drawing.outlines.at(0);
  outline.name = "glyph";
  outline.placements = {Placement{}};
  outline.glyph = Glyph{};
  outline.simplified_for.reset();
}

bool has_arc(const Drawing& drawing) {
  const auto is_arc = [](const Segment& segment) { return std::holds_alternative<Arc>(segment); };
  return std::ranges::any_of(drawing.outlines, [&](const Outline& outline) {
    return std::ranges::any_of(outline.path, [&](const Contour& contour) {
      return std::any_of(contour.begin(), contour.end(), is_arc);
    });
  });
}

/// The same chain with a last step that removes arcs, and no more tolerance in all.
Chain without_arcs(Chain chain, const Page& page) {
  double least = infinity;
  for (Step& step : chain.steps) {
    const double tolerance = chain.tolerance_for(step.tolerance, page).on(page);
    least = std::min(least, tolerance);
    step.tolerance = Distance{(1 - share_for_arcs) * tolerance};
  }
  chain.steps.push_back(parse_step(standard_filters(), "unarc"));
  chain.steps.back().tolerance = Distance{share_for_arcs * least};
  return chain;
}

/// Each segment is the list of its points after the first.
api::Json contour_json(const Contour& contour) {
  using Array = api::Json::Array;
  const Overloaded points{[](const Line& line) { return Array{line.p1}; },
                          [](const Quadratic& curve) {
                            return Array{curve.p1, curve.p2};
                          },
                          [](const Cubic& curve) {
                            return Array{curve.p1, curve.p2, curve.p3};
                          },
                          [](const Arc&) -> Array {
                            throw Error("an arc needs too many cubics; raise the tolerance");
                          }};
  Array segments;
  for (const Segment& segment : contour) {
    segments.emplace_back(std::visit(points, segment));
  }
  return api::Json::Object{{"start", contour.start_point()},
                           {"segments", std::move(segments)},
                           {"closed", contour.closed()}};
}

}  // namespace

api::Source load_next(Request& request) {
  api::Input input = request.take_input();
  const std::string name = input.name;
  api::Source source = naming(name, [&] { return api::load(std::move(input)); });
  std::optional<double> em;
  bool clockwise = false;
  request.read("em", em, em_range);
  request.read("clockwise", clockwise);
  if (em && source.format == api::Format::path_data) {
    make_glyph(source.drawing, *em, clockwise);
  }
  return source;
}

Reply filter_for_pen(Request& request) {
  const Chain chain = request.read(api::chain_options());
  const Drawing original = load_next(request).drawing;
  Drawing drawing = original;
  chain.apply(drawing);
  if (has_arc(drawing)) {
    drawing = original;
    without_arcs(chain, drawing.page).apply(drawing);
  }
  api::Json::Array contours;
  for (const Outline& outline : drawing.outlines) {
    for (const Contour& contour : outline.path) {
      contours.push_back(contour_json(contour));
    }
  }
  api::Json::Object members{{"contours", std::move(contours)}, {"deviation", drawing.deviation()}};
  api::add_warnings(drawing.warnings, members);
  return {api::json_text(members)};
}

}  // namespace courbe::bindings
