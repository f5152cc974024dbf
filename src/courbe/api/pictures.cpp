#include "courbe/api/pictures.hpp"

#include <algorithm>

#include "courbe/api/family_picture.hpp"
#include "courbe/api/sources.hpp"
#include "courbe/api/text.hpp"
#include "courbe/approximate/refit.hpp"
#include "courbe/support/text.hpp"

namespace courbe::api {
namespace {

/// What a picture calls an input: a file's name without its folder.
std::string short_name(const std::string& input) {
  return input == "-"        ? "standard input"
         : input == "--path" ? "path"
                             : input.substr(input.find_last_of('/') + 1);
}

render::Side side_of(const DiffResult& result, std::size_t index) {
  const auto& [a, b] = result.sources;
  const Source& source = result.sources[index];
  const std::string name = a.name == b.name                           ? std::string(1, "AB"[index])
                           : short_name(a.name) == short_name(b.name) ? source.name
                                                                      : short_name(source.name);
  return {name, source.drawing, source.original ? svg::self_contained(encode(source)) : "",
          source.bytes};
}

/// Glyphs and bare paths have no size in pixels.
int default_width(const Page& page) {
  constexpr double pixels_per_em = 64;
  constexpr double least_side = 1000;
  constexpr double most_side = 8000;
  constexpr int least_width = 16;
  const Box& view = page.view;
  const double side =
      std::clamp(pixels_per_em * view.longer_side() / page.size, least_side, most_side);
  const double across = view.height() > view.width() ? side * view.width() / view.height() : side;
  return std::max(static_cast<int>(across), least_width);
}

}  // namespace

PictureResult draw(Input input, const PictureOptions& options) {
  if (options.masters || options.blend_axis) {
    return draw_family(input, options);
  }
  Source source = load_to_draw(std::move(input));
  Drawing& drawing = source.drawing;
  if (options.chain.steps.empty() && drawing.page.view.longer_side() > 0 &&
      !source.points.empty()) {
    const double tolerance = tolerance_on(drawing.page, options.chain.tolerance);
    drawing.outlines[0].path = {
        Contour(fit_spline(source.points, tolerance, default_fit_corner).segments, Closure::open)};
  }
  api::apply(options.chain, source);
  render::Options picture = options.picture;
  picture.title = short_name(source.name);
  picture.points = std::move(source.points);
  if (picture.layers.contains(render::Layer::fit) && picture.points.empty()) {
    drawing.warnings.push_back(
        {Warning::Code::unused_option, "not a list of points, so the layer 'fit' shows nothing"});
  }
  if (picture.layers.contains(render::Layer::masters) &&
      !(drawing.typeface && drawing.typeface->variable())) {
    drawing.warnings.push_back(
        {Warning::Code::unused_option,
         "not a variable font or a designspace, so the layer 'masters' shows nothing"});
  }
  if (picture.layers.contains(render::Layer::anchors) && source.format != Format::font_source) {
    drawing.warnings.push_back(
        {Warning::Code::unused_option, "not a font source, so the layer 'anchors' shows nothing"});
  }
  PictureResult result{{source.name, drawing.warnings}};
  result.bytes = render::draw(drawing, picture);
  return result;
}

void paint(RewriteResult& result, render::Format format, std::optional<int> width) {
  const bool is_document = result.format == Format::svg;
  std::string& bytes = result.files.at(0).bytes;
  bytes = render::paint_document(
      svg::self_contained(std::move(bytes)),
      {format, is_document ? width : width.value_or(default_width(result.page)), result.page.view,
       !is_document});
  result.bytes_out = bytes.size();
  result.gzip_out.reset();
}

void count_pixels(DiffResult& result) {
  result.pixels = render::count_pixels(side_of(result, 0), side_of(result, 1), result.difference);
}

std::string draw_difference(const DiffResult& result, const render::Style& style,
                            render::Panels panels) {
  render::Side second = side_of(result, 1);
  second.remark = result.changes.empty() ? "" : counted(result.changes.size(), "other change");
  for (const Change& change : result.changes) {
    if (change.kind == Change::Kind::picture && change.part.empty()) {
      second.changed.push_back(change.box);
    }
  }
  return render::draw_difference(side_of(result, 0), second, result.difference, result.tolerance,
                                 style, panels);
}

render::ReportPart report_part(const Source& source, const CheckResult& result) {
  return render::report_part(source.name, source.drawing, result.findings,
                             json_text(baseline_choices(result)));
}

render::Format picture_format(Output output) {
  return output == Output::png   ? render::Format::png
         : output == Output::pdf ? render::Format::pdf
                                 : render::Format::svg;
}

}  // namespace courbe::api
