#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>

#include "batch.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/api/diff_report.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "outputs.hpp"
#include "pictures.hpp"
#include "table.hpp"

namespace courbe::cli {
namespace {

constexpr std::size_t listed_by_default = 10;
constexpr std::size_t listed_in_folders = 3;

struct DiffArguments {
  InputList inputs;
  std::vector<Setting> settings;
  api::DiffOptions job;
  std::optional<std::string> output, report;
  render::Style style;
  render::Panels panels = render::Panels::all;
  bool pixels = false, all = false, json = false;
};

std::string point_text(const std::optional<Point>& point) {
  return point ? fmt::format("({:.6g}, {:.6g})", point->x + 0.0, point->y + 0.0) : "-";
}

std::string table_of(const api::DiffResult& result, std::size_t most) {
  std::vector<const OutlineDifference*> changed;
  for (const OutlineDifference& outline : result.difference.outlines) {
    if (outline.deviation > 0) {
      changed.push_back(&outline);
    }
  }
  std::ranges::stable_sort(changed, std::greater(), [&](const OutlineDifference* outline) {
    return std::isfinite(outline->deviation) ? outline->deviation : result.tolerance;
  });
  std::vector<Row> rows{{"outline", "deviation", "at", "nodes in A", "in B"}};
  for (const OutlineDifference* outline :
       std::span(changed).first(std::min(most, changed.size()))) {
    const auto nodes = [&](std::size_t side) {
      const auto count = result.nodes(side, *outline);
      return count ? std::to_string(*count) : "-";
    };
    rows.push_back({printable(outline->label()),
                    std::isfinite(outline->deviation) ? fmt::format("{:.4g}", outline->deviation)
                    : outline->first                  ? "only in A"
                                                      : "only in B",
                    point_text(outline->point), nodes(0), nodes(1)});
  }
  const std::string rest =
      changed.size() > most ? fmt::format("and {} more (see --all)\n", changed.size() - most) : "";
  return changed.empty() ? "" : aligned_table(rows) + rest + "\n";
}

/// A line for each change besides the outlines' own.
std::string list_of(const std::vector<api::Change>& changes, std::size_t most,
                    std::string_view indent) {
  std::string text;
  for (const api::Change& change : std::span(changes).first(std::min(most, changes.size()))) {
    text += fmt::format("{}{}\n", indent, printable(change.message()));
  }
  if (changes.size() > most) {
    text += fmt::format("{}and {} more (see --all)\n", indent, changes.size() - most);
  }
  return text;
}

/// What was found besides the deviation, and what was not looked at.
std::string looks_of(const api::DiffResult& result) {
  std::string text = !result.changes.empty() ? counted(result.changes.size(), "other change")
                     : result.compared == api::Compared::pictures ? "the pictures agree"
                     : result.compared == api::Compared::glyphs   ? "the advances agree"
                                                                  : "only outlines were compared";
  if (!result.unpainted.empty()) {
    text += fmt::format("; compared as text, not painted: {}", fmt::join(result.unpainted, ", "));
  }
  return text;
}

std::string verdict(const api::DiffResult& result) {
  const Difference& difference = result.difference;
  const double most = difference.deviation();
  std::string text = std::isfinite(most) ? deviation_text(most, result.tolerance)
                                         : "one drawing has outlines and the other has none";
  if (most > 0 && result.sources[0].drawing.typeface) {
    text += ", in " + printable(difference.outlines[*difference.worst].label());
  }
  text += "; " + looks_of(result);
  text += fmt::format("; {} -> {} nodes", count_nodes(result.sources[0].drawing),
                      count_nodes(result.sources[1].drawing));
  if (difference.missing_glyphs > 0) {
    text += fmt::format("; {} in one font only", counted(difference.missing_glyphs, "glyph"));
  }
  if (const auto& pixels = result.pixels) {
    text += fmt::format("; {} of {} pixels differ, {} strongly", pixels->differing, pixels->total,
                        pixels->strongly);
  }
  return text;
}

/// Throws `Error`, with the file's name, if one cannot be read.
api::DiffResult compare(const DiffArguments& request, const Input& first, const Input& second) {
  const std::array inputs{&first, &second};
  std::array<api::Source, 2> sources;
  parallel_for(2, [&](std::size_t i) {
    sources[i] = naming(inputs[i]->name, [&] { return api::load(inputs[i]->read()); });
    print_warnings(inputs[i]->name, sources[i].drawing.warnings);
  });
  api::DiffResult result = api::diff(std::move(sources[0]), std::move(sources[1]), request.job);
  print_warnings(second.name, result.warnings);
  if (request.output || request.pixels) {
    api::count_pixels(result);
  }
  return result;
}

Status compare_files(const DiffArguments& request) {
  const std::vector<Input> inputs = request.inputs.expand(Wanted::drawings);
  require(inputs.size() == 2, "give two drawings, two fonts or two folders");
  render::Style style = request.style;
  if (request.output) {
    style.format = require_picture_format(*request.output);
    refuse_to_replace(inputs, request.output);
  }
  refuse_to_replace(inputs, request.report);
  const api::DiffResult result = compare(request, inputs[0], inputs[1]);
  if (request.report) {
    save(*request.report,
         api::diff_report(inputs[0].name, inputs[1].name,
                          {api::diff_report_part(inputs[1].relative.string(), result)}));
  }
  if (request.output) {
    deliver(*request.output, api::draw_difference(result, style, request.panels));
  }
  if (request.json) {
    api::Json::Object members = to_json(result);
    members.emplace(members.begin(), "passes", result.passes());
    print_json(members);
    print_summary(verdict(result));
  } else {
    const std::size_t most = request.all ? SIZE_MAX : listed_by_default;
    const std::string changes = list_of(result.changes, most, "");
    write_standard_output(table_of(result, most) + changes + (changes.empty() ? "" : "\n") +
                          verdict(result) + "\n");
  }
  return result.passes() ? Status::done : Status::found_fault;
}

/// What is kept of the comparison of two files in folders.
struct PairResult : api::Outcome {
  bool passes = false;
  bool has_unpainted = false;
  std::string verdict;
  std::string changes;  ///< in lines
  api::Json::Object members;
  api::DiffReportPart part;
};

api::Json to_json(const PairResult& pair) {
  api::Json::Object members{{"status", pair.failure ? "error" : "ok"}, {"passes", pair.passes}};
  members.insert(members.end(), pair.members.begin(), pair.members.end());
  return file_entry(pair, std::move(members));
}

PairResult compare_pair(const DiffArguments& request, const Input* first, const Input* second) {
  PairResult pair{{(first != nullptr ? first : second)->relative.string()}};
  if (first == nullptr || second == nullptr) {
    pair.verdict = first != nullptr ? "only in A" : "only in B";
    pair.members = {{"only_in", first != nullptr ? "a" : "b"}, {"deviation", {}}};
    if (request.report) {
      const Input& only = first != nullptr ? *first : *second;
      pair.part = api::lone_report_part(
          pair.input, naming(only.name, [&] { return api::load(only.read()); }), first == nullptr);
    }
    return pair;
  }
  const api::DiffResult result = compare(request, *first, *second);
  if (request.report) {
    pair.part = api::diff_report_part(pair.input, result);
  }
  pair.passes = result.passes();
  pair.has_unpainted = !result.unpainted.empty();
  pair.verdict = verdict(result);
  pair.changes = list_of(result.changes, request.all ? SIZE_MAX : listed_in_folders, "  ");
  pair.members = api::to_json(result);
  std::erase_if(pair.members, [](const auto& member) { return member.first == "outlines"; });
  return pair;
}

/// Pairs the files by their paths below the folders.
Status compare_folders(const DiffArguments& request) {
  require(!request.output, "-o draws one pair of files, not two folders");
  const std::array sides{request.inputs.expand_folder(0), request.inputs.expand_folder(1)};
  std::map<std::filesystem::path, std::array<const Input*, 2>> pairs;
  for (const std::size_t side : {0U, 1U}) {
    refuse_to_replace(sides[side], request.report);
    for (const Input& input : sides[side]) {
      pairs[input.relative][side] = &input;
    }
  }
  std::vector<Input> names;
  for (const auto& pair : pairs) {
    names.push_back({.name = pair.first.string()});
  }
  auto results = for_each_input<PairResult>(names, [&](std::size_t i) {
    const auto& [first, second] = pairs.at(names[i].name);
    return compare_pair(request, first, second);
  });
  if (request.report) {
    std::vector<api::DiffReportPart> parts;
    for (PairResult& pair : results) {
      parts.push_back(pair.failure ? api::failed_diff_report_part(pair.input, pair.failure->what())
                                   : std::move(pair.part));
    }
    save(*request.report,
         api::diff_report(request.inputs.name(0), request.inputs.name(1), std::move(parts)));
  }
  std::string text;
  for (const PairResult& pair : results) {
    if (!pair.failure && (!pair.passes || pair.has_unpainted || request.all || request.pixels)) {
      text += printable(pair.input + ": " + pair.verdict) + '\n' + pair.changes;
    }
  }
  const auto passed =
      static_cast<std::size_t>(std::ranges::count(results, true, &PairResult::passes));
  const std::string summary =
      fmt::format("{} of {} within the tolerance{}", passed, counted(results.size(), "file"),
                  request.job.outlines_only ? "; only outlines were compared" : "");
  if (request.json) {
    print_json(api::files_report(results));
    print_summary(summary);
  } else {
    write_standard_output(text + summary + '\n');
  }
  return std::max(status_of(results),
                  passed == results.size() ? Status::done : Status::found_fault);
}

std::function<Status()> declare_diff(Arguments& arguments) {
  const auto request = std::make_shared<DiffArguments>();
  request->inputs.declare(arguments, "Two SVG files, fonts or folders, A and B");
  arguments.options(api::diff_options().describe(), request->settings);
  arguments.option("-o,--output", "OUT", "Also draw both, to a .png, .svg or .pdf file",
                   request->output);
  arguments.option("--report", "OUT.html", "Also write a page that shows each change",
                   [request](const std::string& name) {
                     check_report_name(name);
                     request->report = name;
                   });
  declare_style(arguments, request->style);
  arguments.option("--panels", "WHICH", "Of the picture: all (the default), sides or overlay",
                   [request](const std::string& text) {
                     request->panels = static_cast<render::Panels>(
                         read_choice(text, {"all", "sides", "overlay"}));
                   });

  arguments.flag("--pixels", request->pixels, "Count the pixels that differ, as -o does");
  arguments.flag("--all", request->all, "List every outline and change, not the first ten");
  arguments.flag("--json", request->json, "Print every outline as JSON");
  return [request] {
    request->job = api::diff_options().read(request->settings, "--");
    return request->inputs.is_two_folders() ? compare_folders(*request) : compare_files(*request);
  };
}

}  // namespace

Command diff_command() {
  return {"diff", "Tell whether two drawings, fonts or folders of them look the same",
          "courbe diff drawing.svg small.svg -o diff.png\n"
          "courbe diff icon.svg icon.min.svg --tolerance 0.1px --outlines-only\n"
          "courbe diff icons/ small/\n"
          "courbe diff old/Family.glyphs Family.glyphs --report changes.html\n"
          "courbe diff font.otf font.ttf --json",
          declare_diff};
}

}  // namespace courbe::cli
