#include "courbe/api/rewrite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/api/dxf.hpp"
#include "courbe/api/repairs.hpp"
#include "courbe/drawing/layout.hpp"
#include "courbe/svg/document/gzip.hpp"
#include "courbe/svg/pipeline.hpp"

namespace courbe::api {
namespace {

/// The reader speaks only of the paths that it has marked to be left alone.
void warn_of_basic_shapes(Drawing& drawing) {
  for (const Outline& outline : drawing.outlines) {
    if (outline.form == Form::shape && outline.keep.everything) {
      drawing.warnings.push_back(left_alone(outline, *outline.keep.everything));
    }
  }
}

/// Nothing stands for the default.
std::optional<Distance> widest_tolerance(const Chain& chain, const Page& page) {
  std::vector<std::optional<Distance>> all;
  for (const Step& step : chain.steps) {
    all.push_back(step.tolerance ? step.tolerance : chain.tolerance);
  }
  const auto size = [&](const std::optional<Distance>& one) {
    return chain.tolerance_for(one, page).on(page);
  };
  return all.empty() ? chain.tolerance : std::ranges::max(all, {}, size);
}

DisplayUnit display_unit(const std::optional<Distance>& given, const Page& page) {
  const bool is_bare = given && given->unit == Distance::Unit::page;
  if ((given && given->unit == Distance::Unit::share) ||
      (page.view.empty() && (!given || given->unit == Distance::Unit::automatic))) {
    return {"%", page.size / 100};
  }
  const auto unit = find_unit(given && given->unit == Distance::Unit::pixel ? given->stated_unit
                                                                            : page.physical_unit);
  return unit && !is_bare
             ? DisplayUnit{unit->name, unit->pixels * page.correction_for(unit->name) * page.pixel}
             : DisplayUnit{};
}

Page at_dpi(Page page, std::optional<double> dpi) {
  if (dpi && !page.has_real_size) {
    page.dpi = *dpi;
    page.has_real_size = true;
    if (page.automatic_tolerance) {  // A real size marks a part that is to be made.
      page.automatic_tolerance =
          std::min(*page.automatic_tolerance, Distance::parse("0.01mm").on(page));
    }
  }
  return page;
}

double tolerance_of(const Chain& chain, const Page& page) {
  return chain.tolerance_for(widest_tolerance(chain, page), page).on(page);
}

void report(const Chain& chain, Drawing& drawing, RewriteResult& result) {
  result.tolerance = tolerance_of(chain, drawing.page);
  result.unit = display_unit(widest_tolerance(chain, drawing.page), drawing.page);
  result.deviation = drawing.deviation();
  result.warnings = std::move(drawing.warnings);
  result.repairs = std::move(drawing.repairs);
  result.page = drawing.page;
  result.was_simplified = std::ranges::any_of(drawing.outlines, &Outline::was_simplified);
}

bool minifies(const RewriteOptions& options) { return options.minify || options.standalone; }

svg::MinifyOptions minify_options(const RewriteOptions& options) {
  return {options.drop_ids, options.standalone, options.id_prefix, options.assume_fonts_only,
          options.replaces_input};
}

bool only_simplifies(const Chain& chain) {
  return chain.steps.size() == 1 && chain.steps[0].approximates &&
         chain.steps[0].keeps_basic_shapes;
}

void apply_chain(const RewriteOptions& options, Drawing& drawing) {
  drawing.page = at_dpi(drawing.page, options.dpi);
  if (!std::ranges::all_of(options.chain.steps, &Step::keeps_basic_shapes)) {
    warn_of_basic_shapes(drawing);
  }
  options.chain.apply(drawing);
  options.chain.round(drawing, options.decimals);
}

std::string minified_if_asked(std::string document, const RewriteOptions& options) {
  return minifies(options) ? svg::minify(std::move(document), minify_options(options)).text
                           : document;
}

/// Runs the chain on the drawing as it is seen.
void write_dxf(Drawing drawing, const RewriteOptions& options, RewriteResult& result) {
  drawing.page = at_dpi(drawing.page, options.dpi);
  drawing = drawn_for_dxf(std::move(drawing), options.chain);
  result.nodes_in = count_nodes(drawing);
  apply_before_dxf(drawing, options.chain, tolerance_of(options.chain, drawing.page),
                   [&](Drawing& drawn) { apply_chain(options, drawn); });
  result.nodes_out = count_nodes(drawing);
  report(options.chain, drawing, result);
  result.files.push_back({"", encode_dxf(drawing, options.chain, result)});
}

void rewrite_svg(Input input, const RewriteOptions& options, RewriteResult& result) {
  svg::Pipeline pipeline(std::move(input.bytes),
                         {.minifies = minifies(options) && !options.writes_dxf,
                          .minify = minify_options(options),
                          .only_simplifies = only_simplifies(options.chain),
                          .tolerance = [&](const Page& page) {
                            return tolerance_of(options.chain, at_dpi(page, options.dpi));
                          }});
  Drawing drawing = pipeline.read();
  warn_of_selection(input, drawing);
  if (options.writes_dxf) {
    write_dxf(std::move(drawing), options, result);
    return;
  }
  apply_chain(options, drawing);
  pipeline.store(drawing);
  std::ranges::copy(pipeline.warnings(), std::back_inserter(drawing.warnings));
  report(options.chain, drawing, result);
  drawing = {};  // A large map should not be in memory twice.
  svg::Pipeline::Result written = pipeline.finish();
  result.changed = written.changed;
  result.deviation = written.changed ? result.deviation : 0;
  result.was_compressed = pipeline.was_compressed();
  result.nodes_in = pipeline.nodes_read();
  result.nodes_out = written.nodes;
  result.files.push_back({"", std::move(written.text)});
}

/// For an input that is no SVG file.
void write_new_svg(Source source, const RewriteOptions& options, RewriteResult& result) {
  result.nodes_in = count_nodes(source.drawing);
  apply_chain(options, source.drawing);
  result.nodes_out = count_nodes(source.drawing);
  report(options.chain, source.drawing, result);
  if (source.format == Format::font && options.file_for_each_glyph) {
    result.files = encode_glyphs(source.drawing);
  } else {
    result.page.view = lay_out(source.drawing).view;
    result.files.push_back({"", encode(source)});
  }
  for (NamedBytes& file : result.files) {
    file.bytes = minified_if_asked(std::move(file.bytes), options);
  }
}

}  // namespace

std::string DisplayUnit::text(double distance) const {
  return fmt::format("{:.3g}{}{}", distance / size, name.empty() || name == "%" ? "" : " ", name);
}

Step simplify_step(const std::vector<Setting>& settings) {
  static const Filter filter = find_filter(standard_filters(), "simplify");
  return filter.configure(settings);
}

RewriteResult rewrite(Input input, const RewriteOptions& options) {
  RewriteResult result{{input.name}};
  result.bytes_in = input.bytes.size();
  if (options.counts_gzip) {
    result.gzip_in = svg::is_gzip(input.bytes) ? input.bytes.size() : gzip(input.bytes).size();
  }
  result.format = format_of(input);
  input.format = result.format;
  if (result.format == Format::svg) {
    rewrite_svg(std::move(input), options, result);
  } else if (options.writes_dxf) {
    write_dxf(load(std::move(input)).drawing, options, result);
  } else {
    write_new_svg(load(std::move(input)), options, result);
  }
  for (const NamedBytes& file : result.files) {
    result.bytes_out += file.bytes.size();
    if (options.counts_gzip) {
      result.gzip_out = result.gzip_out.value_or(0) + gzip(file.bytes).size();
    }
  }
  return result;
}

Json to_json(const RewriteResult& result) {
  const auto measured = [&](const Json& value) { return result.failure ? Json() : value; };
  Json::Object members{
      {"output", measured(result.output)},       {"status", result.failure ? "error" : "ok"},
      {"changed", measured(result.changed)},     {"tolerance", measured(result.tolerance)},
      {"deviation", measured(result.deviation)}, {"bytes_in", measured(result.bytes_in)},
      {"bytes_out", measured(result.bytes_out)}, {"nodes_in", measured(result.nodes_in)},
      {"nodes_out", measured(result.nodes_out)}};
  if (result.gzip_out) {
    members.emplace_back("gzip_in", result.gzip_in);
    members.emplace_back("gzip_out", result.gzip_out);
  }
  if (result.repairs) {
    members.emplace_back("repairs", to_json(*result.repairs));
  }
  return file_entry(result, std::move(members));
}

}  // namespace courbe::api
