#include "courbe/api/rewrite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/api/dxf.hpp"
#include "courbe/api/repairs.hpp"
#include "courbe/drawing/layout.hpp"
#include "courbe/support/build.hpp"
#include "courbe/svg/document/gzip.hpp"
#include "courbe/svg/minify.hpp"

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

/// A filter that only shortens paths may be handed them at another scale, and may share its
/// tolerance with the rounding of other numbers.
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

void minify_and_simplify(std::string bytes, const RewriteOptions& options, RewriteResult& result) {
  svg::Simplified simplified = svg::minify_and_simplify(
      std::move(bytes), minify_options(options),
      {[&](const Page& page) { return tolerance_of(options.chain, at_dpi(page, options.dpi)); },
       [&](Drawing& drawing) { apply_chain(options, drawing); }});
  report(options.chain, simplified.drawing, result);
  result.changed = simplified.changed;
  result.was_compressed = simplified.was_compressed;
  result.nodes_in = simplified.nodes_in;
  result.nodes_out = simplified.nodes_out;
  result.files.push_back({"", std::move(simplified.text)});
}

/// Minifying comes first, as it makes paths of some shapes, and the filters should see those.
Source load_for_filters(Input input, const RewriteOptions& options, RewriteResult& result) {
  if (input.format != Format::svg || !(minifies(options) || options.assume_fonts_only)) {
    return load(std::move(input));
  }
  if (!minifies(options)) {
    return source_of(input, svg::read(std::move(input.bytes), {.assume_fonts_only = true}));
  }
  svg::MinifiedFile minified = svg::read_minified(std::move(input.bytes), minify_options(options));
  result.changed = minified.changed;
  result.nodes_in = minified.nodes_dropped;
  return source_of(input, std::move(minified.file));
}

std::string minified_if_asked(std::string document, const RewriteOptions& options) {
  return minifies(options) ? svg::minify(std::move(document), minify_options(options)).text
                           : document;
}

std::string write_document(const Source& source, const RewriteOptions& options,
                           RewriteResult& result) {
  if (source.original) {
    result.was_compressed = svg::was_compressed(*source.original);
    std::string document = encode(source);
    // Rounding may undo what a filter did.
    result.changed |= std::ranges::any_of(source.drawing.outlines, &Outline::changed) &&
                      !svg::has_bytes(*source.original, document);
    if (options.standalone) {
      std::string restructured = minified_if_asked(document, options);
      result.changed |= restructured != document;
      return restructured;
    }
    return document;
  }
  result.page.view = lay_out(source.drawing).view;
  return minified_if_asked(encode(source), options);
}

void run_filters(Input input, const RewriteOptions& options, RewriteResult& result) {
  Source source = load_for_filters(std::move(input), options, result);
  source.drawing.page = at_dpi(source.drawing.page, options.dpi);
  if (options.writes_dxf && !is_svg_only) {
    source.drawing = drawn_for_dxf(std::move(source.drawing), options.chain);
    result.nodes_in += count_nodes(source.drawing);
    apply_before_dxf(source.drawing, options.chain,
                     tolerance_of(options.chain, source.drawing.page),
                     [&](Drawing& drawing) { apply_chain(options, drawing); });
  } else {
    result.nodes_in += count_nodes(source.drawing);
    apply_chain(options, source.drawing);
  }
  result.nodes_out = count_nodes(source.drawing);
  report(options.chain, source.drawing, result);
  if (options.writes_dxf && !is_svg_only) {
    result.files.push_back({"", encode_dxf(source.drawing, options.chain, result)});
  } else if (source.format == Format::font && options.file_for_each_glyph) {
    result.files = encode_glyphs(source.drawing);
    for (NamedBytes& file : result.files) {
      file.bytes = minified_if_asked(std::move(file.bytes), options);
    }
  } else {
    result.files.push_back({"", write_document(source, options, result)});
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
  result.changed = result.format != Format::svg;
  if (result.format == Format::svg && minifies(options) && only_simplifies(options.chain) &&
      !options.writes_dxf) {
    minify_and_simplify(std::move(input.bytes), options, result);
  } else {
    run_filters(std::move(input), options, result);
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
