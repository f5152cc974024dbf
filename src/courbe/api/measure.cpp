#include "courbe/api/measure.hpp"

#include "courbe/api/sources.hpp"
#include "courbe/support/require.hpp"

namespace courbe::api {
namespace {

#ifdef COURBE_HAS_FONT
/// Keeps no outline, which saves the memory of a large font and the time to fill it.
void measure_glyphs(const font::Reader& reader, MeasureResult& result) {
  result.names.resize(reader.size());
  result.measured.outlines.resize(reader.size());
  const auto take = [&result](std::size_t index, Outline&& outline) {
    result.measured.outlines[index] = {index, measure(outline.path)};
    result.names[index] = std::move(outline.name);
  };
  result.warnings = reader.for_each(take).warnings;
  result.measured.total = total_of(result.measured.outlines);
}
#endif

void scale_page(Drawing& drawing, double factor) {
  for (Outline& outline : drawing.outlines) {
    outline.deviation *= factor;
    for (Placement& placement : outline.placements) {
      placement.to_page = Affine::scaling(factor, factor) * placement.to_page;
    }
  }
}

void measure_source(Source source, const MeasureOptions& options, MeasureResult& result) {
  api::apply(options.chain, source);
  Drawing& drawing = source.drawing;
  if (options.unit) {
    scale_page(drawing, 1 / (options.unit->pixels * drawing.page.pixel));
    result.unit = options.unit->name;
  }
  result.measured = measure(drawing);
  result.warnings = std::move(drawing.warnings);
  if (!options.chain.steps.empty()) {
    result.deviation = drawing.deviation();
  }
  for (Outline& outline : drawing.outlines) {
    result.names.push_back(std::move(outline.name));
    result.deviations.push_back(outline.deviation);
  }
  if (result.size() == 0 && !drawing.outlines.empty()) {
    result.warnings.push_back(
        {Warning::Code::not_read, "no outline is drawn on the page, so none is measured"});
  }
}

void add_measures(Json::Members& out, const MeasureResult::Row& entry) {
  const Measures& m = entry.measures;
  out.add("contours", m.contours);
  out.add("segments", Json::Streamed([&m](Json::Members& segments) {
            segments.add("line", m.lines);
            segments.add("quadratic", m.quadratics);
            segments.add("cubic", m.cubics);
            segments.add("arc", m.arcs);
          }));
  out.add("stored_points", m.stored_points);
  out.add("length", m.length);
  out.add("signed_area", m.signed_area);
  out.add("bounds", m.bounds);
  out.add("centroid", m.centroid);
  if (entry.deviation) {
    out.add("deviation", *entry.deviation);
  }
}

}  // namespace

MeasureResult::Row MeasureResult::operator[](std::size_t row) const {
  const auto& [index, measures] = measured.outlines[row];
  return {names[index], measures, deviation ? std::optional(deviations[index]) : std::nullopt};
}

MeasureResult measure(Input input, const MeasureOptions& options) {
  MeasureResult result{{input.name}};
  input.format = format_of(input);
  require(!options.unit || (input.format != Format::font && input.format != Format::font_source),
          "a font has no size, so it is measured in its own units only");
#ifdef COURBE_HAS_FONT
  if (input.format == Format::font && options.chain.steps.empty()) {
    measure_glyphs(font::Reader(std::move(input.bytes), input.selection), result);
    return result;
  }
#endif
  measure_source(load(std::move(input)), options, result);
  return result;
}

Json to_json(const MeasureResult& result) {
  const auto outline = [&result](std::size_t row) {
    return Json::Streamed([&result, row](Json::Members& out) {
      out.add("name", std::string(result[row].name));
      add_measures(out, result[row]);
    });
  };
  const Json::Streamed total = [&result](Json::Members& out) { add_measures(out, result.total()); };
  Json::Object members{{"outlines", Json::Rows{result.size(), outline}},
                       {"total", result.failure ? Json() : Json(total)}};
  if (!result.unit.empty()) {
    members.emplace_back("unit", std::string(result.unit));
  }
  return file_entry(result, std::move(members));
}

}  // namespace courbe::api
