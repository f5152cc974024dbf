#include "jobs.hpp"

#include <algorithm>
#include <utility>

#include "courbe/api/check.hpp"
#include "courbe/api/diff.hpp"
#include "courbe/api/diff/paintable.hpp"
#include "courbe/api/measure.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/api/sources.hpp"
#include "courbe/support/byte_search.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "glyph.hpp"
#include "inspection.hpp"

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

/// Path data gives path data.
Reply rewrite(Request& request, api::RewriteOptions options) {
  request.read("per-file", options.counts_gzip);

  api::Input input = request.take_input();
  const bool is_bare = input.format == api::Format::path_data;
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
  if (result.was_compressed) {
    reply.bytes = api::gzip(reply.bytes);
  }
  result.bytes_out = reply.bytes.size();
  reply.json = api::json_text({{"result", to_json(result)},
                               {"deviation_text", result.unit.text(result.deviation)},
                               {"tolerance_text", result.unit.text(result.tolerance)},
                               {"page_size", result.page.size},
                               {"is_svg", result.format == api::Format::svg},
                               {"was_simplified", result.was_simplified}});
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
  api::CheckJobOptions options = request.read(api::check_options());
  request.for_each("baseline", [&](const std::string& json) { options.baseline.emplace(json); });
  options.has_every_glyph = request.read(api::selection_options()).takes_every_glyph();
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
      options.emplace_back(Json::Object{{"name", std::string(info.name)},

                                        {"repeats", info.repeats}});
    }
    return options;
  };
  return {api::json_text({{"simplify", described(api::simplify_options())},
                          {"run", described(api::run_options())},
                          {"measure", described(api::measure_options())},
                          {"check", described(api::check_options())},
                          {"diff", described(api::diff_options())},
                          {"selection", described(api::selection_options())}})};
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

/// How much larger a unit is shown along y than along x.
double stretch_of(const std::string& text) {
  const api::Paintable page = api::paintable(text);
  const double stretch = page.size.y / page.view.height() / (page.size.x / page.view.width());
  return page.aspect.find("none") != std::string::npos && stretch > 0 && stretch < infinity
             ? stretch
             : 1;
}

Reply view_job(Request& request) {
  api::Input input = request.take_input();
  input.format = api::Format::svg;
  const Drawing drawing = api::load(input).drawing;
  std::string text = svg::self_contained(std::move(input.bytes));
  return {api::json_text({{"view", drawing.page.view},
                          {"nodes", nodes_on_page(drawing)},
                          {"stretch", stretch_of(text)}}),
          std::move(text)};
}

Reply version_job(Request& /*request*/) { return {"{}", COURBE_VERSION}; }

#ifndef COURBE_SVG_ONLY
Reply rewrite_source_job(Request& request) {
  const api::RewriteOptions options = request.read(api::run_options());
  const api::SourceRewrite rewritten =
      api::rewrite_source(request.take_input(), options, font::SourceTarget::in_place);
  Reply reply;
  Json::Array files;
  const auto add = [&](const std::string& path, const std::string& bytes) {
    files.emplace_back(Json::Object{{"path", tidied(path)}, {"size", bytes.size()}});
    reply.bytes += bytes;
  };
  for (const font::SourceOutput& output : rewritten.outputs) {
    if (!output.is_folder && output.is_changed) {
      add(output.origin, output.bytes);
    }
    for (const auto& [path, bytes] : output.files) {
      add(output.origin + '/' + path, bytes);
    }
  }
  reply.json = api::json_text({{"result", to_json(rewritten.result)}, {"files", std::move(files)}});
  return reply;
}
#endif

struct JobRow {
  std::string_view name;
  Reply (*perform)(Request&);
};

constexpr JobRow job_rows[]{
    {"simplify", simplify_job}, {"run", run_job},
    {"measure", measure_job},   {"check", check_job},
    {"diff", diff_job},         {"filters", filters_job},
    {"options", options_job},   {"version", version_job},
    {"view", view_job},
#ifndef COURBE_SVG_ONLY
    {"pen", filter_for_pen},    {"rewrite-source", rewrite_source_job},
    {"open", open_job},         {"findings", findings_job},
    {"paths", paths_job},       {"detail", detail_job},
#endif
};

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
