#include "jobs.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "courbe/api/check.hpp"
#include "courbe/api/diff.hpp"
#include "courbe/api/measure.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "glyph.hpp"

namespace courbe::bindings {
namespace {

using api::Json;

/// Past this many, marks on the nodes would hide the drawing and slow the page.
constexpr std::size_t most_nodes_shown = 100'000;

/// The data of the one path in a document that was written for it.
std::string only_path_data(std::string_view document) {
  constexpr std::string_view opening = " d=\"";
  const std::size_t at = document.find(opening);
  document.remove_prefix(at == std::string_view::npos ? document.size() : at + opening.size());
  return std::string(document.substr(0, document.find('"')));
}

/// Whether the result is zipped: as the name `output` asks, or else as the input is.
bool is_zipped(const Request& request, const api::RewriteResult& result) {
  const std::string name = request.text("output");
  return name.empty() ? result.was_compressed : api::output_by_name(name) == api::Output::svgz;
}

void refuse_foreign_format(const std::string& name) {
  const api::Output output = api::output_by_name(name).value_or(api::Output::svg);
  if ((output != api::Output::svg && output != api::Output::svgz) ||
      !api::why_not_written(name).empty()) {
    throw Error(name + ": this package writes only SVG; use .svg or .svgz");
  }
}

/// Path data gives path data, unless `output` names a file.
Reply rewrite(Request& request, api::RewriteOptions options) {
  request.read("replaces-input", options.replaces_input);
  request.read("per-file", options.counts_gzip);
  refuse_foreign_format(request.text("output"));
  api::Input input = request.take_input();
  const bool is_bare = input.format == api::Format::path_data && request.text("output").empty();
  if (is_bare) {
    options = {.chain = options.chain, .decimals = options.decimals, .dpi = options.dpi};
  }
  const std::string name = input.name;
  api::RewriteResult result = naming(name, [&] { return api::rewrite(std::move(input), options); });

  Reply reply{.bytes = std::move(result.files.at(0).bytes)};
  if (is_bare) {
    reply.bytes = only_path_data(reply.bytes);
  }
  reply.text = text_of(reply.bytes);
  if (is_zipped(request, result)) {
    reply.bytes = api::gzip(reply.bytes);
  }
  result.bytes_out = reply.bytes.size();
  Json::Object members;
  members.emplace_back("result", to_json(result));
  bool wants_summary = false;
  request.read("summary", wants_summary);
  if (wants_summary) {
    const bool is_svg = result.format == api::Format::svg;
    members.insert(
        members.end(),
        {{"deviation_text", result.unit.text(result.deviation)},
         {"tolerance_text", result.unit.text(result.tolerance)},
         {"sizes_compare", is_svg && result.was_compressed == is_zipped(request, result)},
         {"is_svg", is_svg},
         {"reshapes", std::ranges::any_of(options.chain.steps, &Step::reshapes)},
         {"was_simplified", result.was_simplified}});
  }
  reply.json = api::json_text(members);
  return reply;
}

Reply run_job(Request& request) { return rewrite(request, request.read(api::run_options())); }

Reply simplify_job(Request& request) {
  return rewrite(request, request.read(api::simplify_options()));
}

Reply measure_job(Request& request) {
  const api::MeasureOptions options = request.read(api::measure_options());
  api::Input input = request.take_input();
  const std::string name = input.name;
  const auto result = naming(name, [&] { return api::measure(std::move(input), options); });
  return {api::json_text({{"result", to_json(result)}})};
}

Reply check_job(Request& request) {
  const api::CheckJobOptions options = request.read(api::check_options());
  api::Source source = load_next(request);
  const api::CheckResult result = api::check(source, options);
  return {api::json_text({{"result", to_json(result)}})};
}

Reply diff_job(Request& request) {
  const api::DiffOptions options = request.read(api::diff_options());
  api::Source first = load_next(request);
  const api::DiffResult result = api::diff(std::move(first), load_next(request), options);
  std::vector<Warning> warnings = result.warnings;
  for (const api::Source& source : result.sources) {
    for (const Warning& warning : source.drawing.warnings) {
      warnings.push_back(warning.within(source.name));
    }
  }
  Json::Object members = to_json(result);
  members.emplace_back("passes", result.passes());
  api::add_warnings(warnings, members);
  return {api::json_text({{"result", std::move(members)}})};
}

Reply filters_job(Request& /*request*/) {
  Json::Array filters;
  for (const Filter& filter : standard_filters()) {
    Json::Array options;
    for (const OptionHelp& option : filter.options) {
      options.emplace_back(Json::Object{
          {"name", option.name}, {"default", option.default_value}, {"summary", option.text}});
    }
    filters.emplace_back(Json::Object{
        {"name", filter.name}, {"summary", filter.summary}, {"options", std::move(options)}});
  }
  return {api::json_text({{"result", std::move(filters)}})};
}

Reply options_job(Request& /*request*/) {
  const auto described = [](const auto& table) {
    Json::Array options;
    for (const api::OptionInfo& info : table.describe()) {
      options.emplace_back(
          Json::Object{{"name", std::string(info.name)},
                       {"value", std::string(info.value)},
                       {"help", info.help},
                       {"short", std::string(info.letter != 0 ? 1 : 0, info.letter)},
                       {"repeats", info.repeats}});
    }
    return options;
  };
  return {api::json_text({{"simplify", described(api::simplify_options())},
                          {"run", described(api::run_options())},
                          {"measure", described(api::measure_options())},
                          {"check", described(api::check_options())},
                          {"diff", described(api::diff_options())}})};
}

std::vector<Point> nodes_on_page(const Drawing& drawing) {
  std::vector<Point> nodes;
  for (const Outline& outline : drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      for (std::size_t c = 0; placement.direct && c < outline.path.size(); ++c) {
        const Contour& contour = outline.path[c];
        for (std::size_t i = 0; i < contour.size() + (contour.closed() ? 0 : 1); ++i) {
          if (nodes.size() == most_nodes_shown) {
            return nodes;
          }
          nodes.push_back(placement.to_page(contour.node(i)));
        }
      }
    }
  }
  return nodes;
}

Reply view_job(Request& request) {
  api::Input input = request.take_input();
  input.format = api::Format::svg;
  const Drawing drawing = api::load(input).drawing;
  return {api::json_text({{"view", drawing.page.view}, {"nodes", nodes_on_page(drawing)}}),
          text_of(std::move(input.bytes))};
}

Reply fits_job(Request& request) {
  return {
      api::json_text({{"result", matches_glob(request.text("subject"), request.text("pattern"))}})};
}

struct JobRow {
  std::string_view name;
  Reply (*perform)(Request&);
};

constexpr std::array job_rows{JobRow{"simplify", simplify_job}, JobRow{"run", run_job},
                              JobRow{"measure", measure_job},   JobRow{"check", check_job},
                              JobRow{"diff", diff_job},         JobRow{"filters", filters_job},
                              JobRow{"view", view_job},         JobRow{"pen", filter_for_pen},
                              JobRow{"fits", fits_job},         JobRow{"options", options_job}};

}  // namespace

Reply perform(Request request) {
  for (const JobRow& row : job_rows) {
    if (row.name == request.job()) {
      return row.perform(request);
    }
  }
  throw Error("there is no job '" + request.job() + "'");
}

}  // namespace courbe::bindings
