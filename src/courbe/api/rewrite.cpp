#include "courbe/api/rewrite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/api/dxf.hpp"
#include "courbe/api/file_name.hpp"
#include "courbe/api/max_size.hpp"
#include "courbe/api/repairs.hpp"
#include "courbe/api/smallest.hpp"
#include "courbe/api/text.hpp"
#include "courbe/drawing/layout.hpp"
#include "courbe/svg/document/gzip.hpp"
#include "courbe/svg/pipeline.hpp"
#include "courbe/svg/weights.hpp"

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

/// The page, with what the options say of its size.
Page as_stated(Page page, const RewriteOptions& options) {
  constexpr double unseen_pixels = 0.5;
  if (options.dpi && !page.has_real_size) {
    page.dpi = *options.dpi;
    page.has_real_size = true;
    if (page.automatic_tolerance) {  // A real size marks a part that is to be made.
      page.automatic_tolerance =
          std::min(*page.automatic_tolerance, Distance::parse("0.01mm").on(page));
    }
  }
  if (options.shown_at && page.automatic_tolerance) {
    const double width =
        page.view.empty() || page.view.width() <= 0 ? page.size : page.view.width();
    page.automatic_tolerance = unseen_pixels * width / *options.shown_at;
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

bool is_automatic(const Chain& chain) {
  return !chain.tolerance || chain.tolerance->unit == Distance::Unit::automatic;
}

bool only_simplifies(const Chain& chain) {
  return chain.steps.size() == 1 && chain.steps[0].approximates &&
         chain.steps[0].keeps_basic_shapes;
}

/// The result refers to `options`.
svg::PipelineOptions pipeline_options(const RewriteOptions& options) {
  return {
      .minifies = minifies(options) && !options.writes_dxf,
      .minify = {options.drop_ids, options.standalone, options.id_prefix, options.assume_fonts_only,
                 options.replaces_input, options.keeps_nodes, options.keeps_shapes},
      .only_simplifies = only_simplifies(options.chain),
      .tolerance =
          [&options](const Page& page) {
            return tolerance_of(options.chain, as_stated(page, options));
          },
      .keeps_detail = is_automatic(options.chain),
      .edits = options.edits,
      .pretty = options.pretty,
      .trusts_scripts = options.trusts_scripts};
}

void apply_chain(const RewriteOptions& options, Drawing& drawing) {
  drawing.page = as_stated(drawing.page, options);
  if (!std::ranges::all_of(options.chain.steps, &Step::keeps_basic_shapes)) {
    warn_of_basic_shapes(drawing);
  }
  options.chain.apply(drawing);
  options.chain.round(drawing, options.decimals);
}

/// For a document that courbe has made, whose outlines are final.
std::string finished(std::string document, const RewriteOptions& options) {
  if (!minifies(options) && !options.pretty && options.edits.empty() && options.id_prefix.empty()) {
    return document;
  }
  svg::PipelineOptions steps = pipeline_options(options);
  steps.only_simplifies = false;
  steps.tolerance = nullptr;
  return svg::Pipeline(std::move(document), std::move(steps)).finish().text;
}

/// Runs the chain on the drawing as it is seen.
void write_dxf(Drawing drawing, const RewriteOptions& options, RewriteResult& result) {
  drawing.page = as_stated(drawing.page, options);
  drawing = drawn_for_dxf(std::move(drawing), options.chain);
  result.nodes_in = count_nodes(drawing);
  apply_before_dxf(drawing, options.chain, tolerance_of(options.chain, drawing.page),
                   [&](Drawing& drawn) { apply_chain(options, drawn); });
  result.nodes_out = count_nodes(drawing);
  report(options.chain, drawing, result);
  result.files.push_back({"", encode_dxf(drawing, options.chain, result)});
}

/// Returns whether minifying has written something that the edits remove.
bool run_pipeline(Input input, const RewriteOptions& options, RewriteResult& result) {
  svg::Pipeline pipeline(std::move(input.bytes), pipeline_options(options));
  Drawing drawing = pipeline.read();
  warn_of_selection(input, drawing);
  if (options.writes_dxf) {
    write_dxf(std::move(drawing), options, result);
    return false;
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
  result.is_speculative = written.is_speculative;
  result.files.push_back({"", std::move(written.text)});
  return written.has_removable;
}

/// A second run would remove a `transform` or a `path` that minifying has made, and spoil the
/// picture. So a file to which that would happen is minified less.
void rewrite_svg(Input input, const RewriteOptions& options, RewriteResult& result) {
  if (!options.edits.removes() || !minifies(options)) {
    run_pipeline(std::move(input), options, result);
  } else if (RewriteResult trial = result; !run_pipeline(input, options, trial)) {
    result = std::move(trial);
  } else {
    RewriteOptions less = options;
    less.minify = less.drop_ids = options.standalone;
    less.standalone = false;
    rewrite_svg(std::move(input), less, result);
    result.warnings.push_back(
        {Warning::Code::partly_done,
         fmt::format("not {}: that would write an element or an attribute that is to be removed",
                     options.standalone ? "restructured" : "minified")});
  }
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
    file.bytes = finished(std::move(file.bytes), options);
  }
}

RewriteResult rewrite_once(Input input, const RewriteOptions& options) {
  RewriteResult result{{input.name}};
  result.format = *input.format;
  if (result.format == Format::svg && options.standalone && only_simplifies(options.chain) &&
      !options.writes_dxf) {
    result =
        no_larger_than_minified(std::move(input.bytes), [&](std::string bytes, bool standalone) {
          RewriteOptions one = options;
          one.minify = true;
          one.standalone = standalone;
          RewriteResult trial = result;
          rewrite_svg({input.name, std::move(bytes), input.format, input.selection}, one, trial);
          return trial;
        });
  } else if (result.format == Format::svg) {
    rewrite_svg(std::move(input), options, result);
  } else if (options.writes_dxf) {
    write_dxf(load_to_draw(std::move(input)).drawing, options, result);
  } else {
    write_new_svg((options.file_for_each_glyph ? load : load_to_draw)(std::move(input)), options,
                  result);
  }
  for (const NamedBytes& file : result.files) {
    result.bytes_out += file.bytes.size();
    result.bytes_embedded += svg::embedded_bytes(file.bytes);
  }
  return result;
}

RewriteResult rewrite_as_asked(Input input, const RewriteOptions& options) {
  if (!options.max_size) {
    return rewrite_once(std::move(input), options);
  }
  if (options.writes_dxf) {
    throw Error("--max-size is for SVG output", Error::Code::bad_option);
  }
  return rewrite_to_size(*options.max_size, [&](std::optional<Distance> tolerance) {
    RewriteOptions trial = options;
    trial.chain.tolerance = tolerance ? tolerance : options.chain.tolerance;
    return rewrite_once(input, trial);
  });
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
  const std::size_t bytes_in = input.bytes.size();
  const std::size_t gzip_in =
      !options.counts_gzip || svg::is_gzip(input.bytes) ? bytes_in : gzip(input.bytes).size();
  input.format = format_of(input);
  const RewriteOptions named = for_file(options, input.name);
  RewriteResult result = rewrite_as_asked(std::move(input), named);
  result.bytes_in = bytes_in;
  if (options.counts_gzip) {
    result.gzip_in = gzip_in;
    for (const NamedBytes& file : result.files) {
      result.gzip_out = result.gzip_out.value_or(0) + gzip(file.bytes).size();
    }
  }
  if (options.shown_at && !is_automatic(options.chain)) {
    result.warnings.push_back(
        {Warning::Code::unused_option, "--shown-at does nothing, as a tolerance is given"});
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
  if (result.bytes_embedded > 0) {
    members.emplace_back("bytes_embedded", result.bytes_embedded);
  }
  if (result.repairs) {
    members.emplace_back("repairs", to_json(*result.repairs));
  }
  return file_entry(result, std::move(members));
}

}  // namespace courbe::api
