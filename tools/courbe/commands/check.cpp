#include "courbe/inspect/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "batch.hpp"
#include "chain_arguments.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/render/report.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"
#include "findings.hpp"
#include "outputs.hpp"

namespace courbe::cli {
namespace {

constexpr std::size_t listed_by_default = 10;  ///< of each check and level, for each input

struct Request {
  InputList inputs;
  Chain chain;
  CheckOptions options;
  std::optional<Level> fail_on = Level::error;
  std::optional<std::string> report;
  bool json = false;
  bool all = false;
  bool list = false;
};

void print_checks() {
  std::string text;
  for (const CheckHelp& check : standard_checks()) {
    text += fmt::format("{:<21}{}{}\n", check.name, check.summary,
                        check.by_default ? "" : " (only on request)");
    for (const ThresholdHelp& threshold : standard_thresholds()) {
      if (threshold.name.substr(0, threshold.name.find('.')) == check.name) {
        text += fmt::format("{:<23}{}={}: {}\n", "", threshold.name, threshold.default_value,
                            threshold.summary);
      }
    }
  }
  write_standard_output(text + "\nA percentage is of the em, or of the page's longer side.\n");
}

void check_one(const Request& request, const Input& input, bool shows_progress, Checked& checked,
               render::ReportPart& part) {
  Drawing drawing = load(input).drawing;
  request.chain.apply(drawing);
  Progress progress(shows_progress ? drawing.outlines.size() : 0,
                    drawing.typeface ? "glyphs" : "paths");
  checked.findings = check(drawing, request.options, [&] { progress.advance(); });
  if (request.report) {
    part = render::report_part(input.name, drawing, checked.findings);
  }
  checked.warnings = std::move(drawing.warnings);
  for (Outline& outline : drawing.outlines) {
    checked.outlines.push_back(std::move(outline.name));
  }
}

Status run(const Request& request) {
  if (request.list) {
    print_checks();
    return Status::done;
  }
  const std::vector<Input> inputs = request.inputs.expand(is_drawing_extension);
  for (const Input& input : inputs) {
    refuse_to_replace(input, request.report);
  }
  std::vector<Checked> results(inputs.size());
  std::vector<render::ReportPart> parts(inputs.size());
  const Failures failures = for_each_input(inputs, [&](std::size_t i) {
    check_one(request, inputs[i], inputs.size() == 1, results[i], parts[i]);
  });
  bool found_fault = false;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    results[i].input = inputs[i].name;
    results[i].failure = failures[i];
    if (failures[i]) {
      parts[i] = render::failed_report_part(inputs[i].name, *failures[i]);
    }
    print_warnings(inputs[i], results[i].warnings);
    const auto& findings = results[i].findings;
    found_fault |= request.fail_on && !findings.empty() && findings[0].level >= *request.fail_on;
  }
  if (request.json) {
    print_findings_json(results);
    print_summary(findings_summary(results));
  } else if (std::ranges::count(failures, std::optional<std::string>()) > 0) {
    print_findings(results, request.all ? SIZE_MAX : listed_by_default);
  }
  if (request.report) {
    save(*request.report, render::report_page(parts), false);
  }
  return std::max(status_of(failures), found_fault ? Status::found_fault : Status::done);
}

void set_thresholds(CheckOptions& options, std::string_view text) {
  for (const std::string_view item : split(text, ',')) {
    const auto sides = split(item, '=');
    if (sides.size() != 2) {
      throw Error(fmt::format("'{}' is not a name and a value such as short-segment=3", item));
    }
    options.set_threshold(trim(sides[0]), trim(sides[1]));
  }
}

std::function<Status()> declare(Arguments& arguments) {
  const auto request = std::make_shared<Request>();
  const auto for_each_name = [request](void (CheckOptions::*choose)(std::string_view)) {
    return [request, choose](const std::string& names) {
      for (const std::string_view name : split(names, ',')) {
        (request->options.*choose)(trim(name));
      }
    };
  };
  request->inputs.declare(arguments, "Fonts, SVG files, or folders of them");
  declare_chain(arguments, request->chain);
  arguments.option("--only", "CHECKS", "Run just these checks", for_each_name(&CheckOptions::only));
  arguments.option("--skip", "CHECKS", "Leave these out", for_each_name(&CheckOptions::skip));
  arguments.option("--also", "CHECKS", "Add these", for_each_name(&CheckOptions::also));
  arguments.option("--threshold", "NAME=VALUE", "Change a threshold, such as short-segment=3",
                   [request](const std::string& text) { set_thresholds(request->options, text); });
  arguments.option("--fail-on", "LEVEL",
                   "Exit with 1 at this level: info, warning, error (the default) or never",
                   [request](const std::string& text) {
                     const auto level = read_choice(text, {"info", "warning", "error", "never"});
                     request->fail_on =
                         text == "never" ? std::nullopt : std::optional(static_cast<Level>(level));
                   });
  arguments.option("--report", "OUT.html",
                   "Also write a page with a picture of each faulty outline", request->report);
  arguments.flag("--all", request->all, "List every finding, not the ten largest of each kind");
  arguments.flag("--list", request->list, "Print the checks and their thresholds");
  arguments.flag("--json", request->json, "Print every finding as JSON");
  return [request] { return run(*request); };
}

}  // namespace

Command check_command() {
  return {"check", "Find the faults of outlines, each with its place",
          "courbe check font.otf --report faults.html\n"
          "courbe check variable.ttf --axis wght=550 --only kink,spike --fail-on warning\n"
          "courbe check icons/ --threshold short-segment=0.5% --json",
          declare};
}

}  // namespace courbe::cli
