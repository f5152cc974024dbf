#include "courbe/api/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "batch.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"
#include "findings.hpp"
#include "outputs.hpp"

namespace courbe::cli {
namespace {

struct CheckArguments {
  InputList inputs;
  std::vector<Setting> settings;
  std::optional<api::Baseline> baseline;
  api::CheckJobOptions job;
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

api::CheckResult check_one(const CheckArguments& request, const Input& input, bool shows_progress,
                           render::ReportPart& part) {
  api::Input read = input.read();
  api::CheckJobOptions job = request.job;
  job.has_every_glyph = read.selection.takes_every_glyph();
  api::Source source = api::load(std::move(read));
  Progress progress(shows_progress ? source.drawing.outlines.size() : 0,
                    source.drawing.typeface ? "glyphs" : "paths");
  job.on_progress = [&] { progress.advance(); };
  api::CheckResult result = api::check(source, job);
  if (request.report) {
    part = api::report_part(source, result);
  }
  return result;
}

/// HTML under the name of another format would only mislead.
void check_report_name(const std::string& name) {
  const std::string extension = api::extension_of(name);
  if (extension != ".html" && extension != ".htm" &&
      (api::output_by_name(name) || !api::why_not_written(name).empty())) {
    throw Error(name + ": the report is HTML, so give it a name that ends in .html");
  }
}

Status run_check(const CheckArguments& request) {
  if (request.list) {
    print_checks();
    return Status::done;
  }
  const std::vector<Input> inputs = request.inputs.expand(Wanted::drawings);
  refuse_to_replace(inputs, request.report);
  check_report_name(request.report.value_or(""));
  std::vector<render::ReportPart> parts(inputs.size());
  const auto results = for_each_input<api::CheckResult>(inputs, [&](std::size_t i) {
    return check_one(request, inputs[i], inputs.size() == 1, parts[i]);
  });
  bool found_fault = false;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (results[i].failure) {
      parts[i] = render::failed_report_part(inputs[i].name, results[i].failure->what());
    }
    const auto& findings = results[i].findings;
    found_fault |= request.fail_on && !findings.empty() && findings[0].level >= *request.fail_on;
  }
  if (request.json) {
    print_json(api::files_report(results));
    print_summary(findings_summary(results));
  } else if (count_failures(results) < results.size()) {
    print_findings(results, request.all || request.fail_on == Level::info);
  }
  if (request.report) {
    save(*request.report, render::report_page(parts));
  }
  return std::max(status_of(results), found_fault ? Status::found_fault : Status::done);
}

std::function<Status()> declare_check(Arguments& arguments) {
  const auto request = std::make_shared<CheckArguments>();

  request->inputs.declare(arguments, "Fonts, their sources, SVG files, or folders of them");
  arguments.options(api::check_options().describe(), request->settings);
  arguments.option("--fail-on", "LEVEL",
                   "Exit with 1 at this level: info, warning, error (the default) or never",
                   [request](const std::string& text) {
                     const auto level = read_choice(text, {"info", "warning", "error", "never"});
                     request->fail_on =
                         text == "never" ? std::nullopt : std::optional(static_cast<Level>(level));
                   });
  arguments.option("--report", "OUT.html",
                   "Also write a page with a picture of each faulty outline", request->report);
  arguments.option("--baseline", "FILE", "Accept the findings in this output of an earlier --json",
                   [request](const std::string& file) {
                     request->baseline =
                         naming(file, [&] { return api::Baseline(read_file(file)); });
                   });
  arguments.flag("--all", request->all, "List the findings of the level info too");
  arguments.flag("--list", request->list, "Print the checks and their thresholds");
  arguments.flag("--json", request->json, "Print every finding as JSON");
  return [request] {
    request->job = api::check_options().read(request->settings, "--");
    request->job.baseline = request->baseline;
    return run_check(*request);
  };
}

}  // namespace

Command check_command() {
  return {"check", "Find the faults of outlines, each with its place",
          "courbe check font.otf --report faults.html\n"
          "courbe check Family.designspace --baseline known.json\n"
          "courbe check variable.ttf --axis wght=550 --only kink,spike --fail-on warning\n"
          "courbe check icons/ --threshold short-segment=0.5% --json",
          declare_check};
}

}  // namespace courbe::cli
