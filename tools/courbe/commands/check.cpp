#include "courbe/api/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "batch.hpp"
#include "commands.hpp"
#include "config.hpp"
#include "console.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "findings.hpp"
#include "outputs.hpp"

namespace courbe::cli {
namespace {

struct CheckArguments {
  InputList inputs;
  std::vector<Setting> settings;
  Config::Choice config;
  std::optional<std::string> baseline, fail_on, report;
  std::optional<ReportFormat> format;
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

/// What reports need of an input besides its result.
struct CheckExtras {
  render::ReportPart part;
  std::vector<std::optional<std::size_t>> lines;  ///< of its outlines
};

api::CheckResult check_one(const CheckArguments& request, api::CheckJobOptions job,
                           const Input& input, bool shows_progress, CheckExtras& extras) {
  api::Input read = input.read();
  job.has_every_glyph = read.selection.takes_every_glyph();
  api::Source source = api::load(std::move(read));
  Progress progress(shows_progress ? source.drawing.outlines.size() : 0,
                    source.drawing.typeface ? "glyphs" : "paths");
  job.on_progress = [&] { progress.advance(); };
  api::CheckResult result = api::check(source, job);
  if (request.report) {
    extras.part = api::report_part(source, result);
  }
  std::ranges::transform(source.drawing.outlines, std::back_inserter(extras.lines), &Outline::line);
  return result;
}

/// HTML under the name of another format would only mislead.

/// Takes from the file what no flag has said.
void complete_from(const Config& config, CheckArguments& request) {
  require(!request.json || !request.format, "give --json or --format, not both");
  request.fail_on = request.fail_on ? request.fail_on : config.value_of("fail-on");
  request.baseline = request.baseline ? request.baseline : config.path_of("baseline");
  request.format =
      request.format.value_or(parse_report_format(config.value_of("format").value_or("text")));
  request.all |= config.value_of("all") == "true" || request.fail_on == "info";
}

void print_check_results(const CheckArguments& request,
                         const std::vector<api::CheckResult>& results,
                         std::span<const CheckExtras> extras) {
  if (request.json) {
    print_json(api::files_report(results));
    print_summary(findings_summary(results));
  } else if (request.format != ReportFormat::text) {
    std::vector<Annotation> annotations;
    for (std::size_t i = 0; i < results.size(); ++i) {
      std::ranges::move(annotations_of(results[i], extras[i].lines, request.all),
                        std::back_inserter(annotations));
    }
    print_annotations(annotations, *request.format);
    print_summary(findings_summary(results));
  } else if (count_failures(results) < results.size()) {
    print_findings(results, request.all);
  }
}

Status run_check(CheckArguments request) {
  const auto job_of = [](std::span<const Setting> settings) {
    return api::check_options().read(settings, "--");
  };
  std::ignore = job_of(request.settings);  // A wrong flag is told once, and not for each input.
  if (request.list) {
    print_checks();
    return Status::done;
  }
  const Config config(request.config, Config::Part::check);
  complete_from(config, request);
  std::optional<api::Baseline> baseline;
  if (const auto& file = request.baseline) {
    baseline = naming("--baseline: " + *file, [&] { return api::Baseline(read_file(*file)); });
  }
  std::vector<Input> inputs = request.inputs.expand(Wanted::drawings);
  refuse_to_replace(inputs, request.report);
  config.drop_excluded(inputs);
  check_report_name(request.report.value_or(""));
  std::vector<CheckExtras> extras(inputs.size());
  const auto results = for_each_input<api::CheckResult>(inputs, [&](std::size_t i) {
    api::CheckJobOptions job = job_of(config.settings_for(inputs[i], request.settings));
    job.baseline = baseline;
    return check_one(request, std::move(job), inputs[i], inputs.size() == 1, extras[i]);
  });
  print_check_results(request, results, extras);
  const std::optional<Level> fail_on = parse_fail_level(request.fail_on.value_or("error"));
  bool found_fault = false;
  std::vector<render::ReportPart> parts;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const auto& [failure, findings] = std::tie(results[i].failure, results[i].findings);
    parts.push_back(failure ? render::failed_report_part(inputs[i].name, failure->what())
                            : std::move(extras[i].part));
    found_fault |= fail_on && !findings.empty() && findings[0].level >= *fail_on;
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
                     std::ignore = parse_fail_level(text);
                     request->fail_on = text;
                   });
  arguments.option("--report", "OUT.html",
                   "Also write a page with a picture of each faulty outline", request->report);
  arguments.option("--baseline", "FILE", "Accept the findings in this output of an earlier --json",
                   request->baseline);
  arguments.flag("--all", request->all, "List the findings of the level info too");
  arguments.flag("--list", request->list, "Print the checks and their thresholds");
  arguments.flag("--json", request->json, "Print every finding as JSON");
  declare_report_format(arguments, "How the findings are printed", request->format);
  request->config.declare(arguments);
  return [request] { return run_check(*request); };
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
