#include "rewrite.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "batch.hpp"
#include "console.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "pictures.hpp"
#include "repairs.hpp"
#include "sources.hpp"
#include "summary.hpp"

namespace courbe::cli {
namespace {

/// Given the destination planned for a font, the folder that takes a file for each glyph; or
/// nothing if the glyphs go into one file.
Destination glyph_folder(const Rewrite& rewrite, const Destination& planned) {
  if (!planned || rewrite.inputs.is_batch()) {
    return planned;  // In a batch, each font gets a folder with its file's name.
  }
  if (*planned != *rewrite.outputs.output) {
    return *rewrite.outputs.output;
  }
  std::error_code unreadable;
  return planned->has_extension() || std::filesystem::exists(*planned, unreadable) ? std::nullopt
                                                                                   : planned;
}

void write_glyph_files(const std::vector<api::NamedBytes>& files,
                       const std::filesystem::path& folder) {
  Progress progress(files.size(), "glyphs");
  parallel_for(files.size(), [&](std::size_t i) {
    write_file(folder / files[i].name, files[i].bytes);
    progress.advance();
  });
}

/// With no output, `--check` and `--dry-run` tell what `--in-place` would do.
bool works_in_place(const Rewrite& rewrite) {
  return rewrite.outputs.in_place ||
         ((rewrite.check || rewrite.dry_run) && !rewrite.outputs.output);
}

/// Gives the result the form that its destination asks for, and writes it if `writes`.
void write_result(const Rewrite& rewrite, const Destination& destination, bool writes,
                  const std::function<void()>& last_check, api::RewriteResult& result) {
  const bool in_place = works_in_place(rewrite);
  const api::Output output =
      in_place ? (result.was_compressed ? api::Output::svgz : api::Output::svg)
               : api::output_by_name(destination.value_or("").string()).value_or(api::Output::svg);
  result.output_format = output;
  if (in_place && !result.changed) {
    result.bytes_out = result.bytes_in;
    return;
  }
  std::string& bytes = result.files.front().bytes;
  if (output == api::Output::svgz) {
    bytes = api::gzip(bytes);
    result.bytes_out = bytes.size();
  } else if (output != api::Output::svg) {
    api::paint(result, api::picture_format(output), rewrite.width);
  }
  if (writes) {
    save(destination, bytes, last_check);
  }
}

api::RewriteResult rewrite_one(const Rewrite& rewrite, const Input& named,
                               const Destination& destination) {
  const bool replaces_input = works_in_place(rewrite) || replaces(destination, named);
  FilesRead files;
  const auto last_check = [&files] { files.require_unchanged(); };
  api::Input input = replaces_input ? named.read(files) : named.read();
  input.format = api::format_of(input);
  if (auto result = rewrite_source(rewrite, input, destination, last_check)) {
    return std::move(*result);
  }
  const bool is_font = input.format == api::Format::font;
  require(!(replaces_input && destination) || input.format == api::Format::svg,
          is_font ? "fonts cannot be written: give -o an SVG file or a folder"
                  : "only an SVG file can be rewritten in place");
  const Destination folder = is_font ? glyph_folder(rewrite, destination) : std::nullopt;
  api::RewriteOptions job = rewrite.job;
  job.counts_gzip = rewrite.per_file;
  job.replaces_input = replaces_input;
  job.file_for_each_glyph = folder.has_value();
  job.writes_dxf = !folder && !rewrite.outputs.in_place &&
                   api::extension_of(destination.value_or("").string()) == ".dxf";
  api::RewriteResult result = api::rewrite(std::move(input), job);
  // With --json, standard output holds nothing else.
  const bool writes = !rewrite.dry_run && !rewrite.check && (destination || !rewrite.json);
  if (job.writes_dxf && writes) {
    save(destination, result.files.front().bytes);
  } else if (!folder && !job.writes_dxf) {
    write_result(rewrite, destination, writes, last_check, result);
  } else if (folder && writes) {
    write_glyph_files(result.files, *folder);
  }
  if (writes && destination) {
    result.output = folder.value_or(*destination).string();
  }
  result.files.clear();
  return result;
}

/// A file that is reached by two names would be rewritten twice, and might move twice as far.
void drop_repeats(std::vector<Input>& inputs) {
  std::set<std::filesystem::path> seen;
  std::erase_if(inputs, [&](const Input& input) {
    std::error_code error;
    const std::filesystem::path file = std::filesystem::canonical(input.name, error);
    return !error && !seen.insert(file).second;
  });
}

bool is_picture(const Destination& destination) {
  const auto output = api::output_by_name(destination.value_or("").string());
  return output && output != api::Output::svg && output != api::Output::svgz;
}

/// Names the inputs that would change.
Status report_changes(const Rewrite& rewrite, const std::vector<api::RewriteResult>& results) {
  std::string names;
  std::vector<Annotation> annotations;
  std::size_t count = 0;
  for (const api::RewriteResult& result : results) {
    if (result.failure) {
      annotations.push_back(failure_annotation(result));
    } else if (result.changed) {
      names += printable(result.input) + '\n';
      annotations.push_back({result.input, 1, Level::error, "would-change",
                             "The file is not as courbe would write it",
                             "This file would change; run courbe on it with --in-place"});
      ++count;
    }
  }
  if (rewrite.format.value_or(ReportFormat::text) != ReportFormat::text) {
    print_annotations(annotations, *rewrite.format);
  } else if (!rewrite.json) {
    write_standard_output(names);
  }
  print_summary(std::to_string(count) + " of " + counted(results.size(), "file") + " would change");
  return count > 0 ? Status::found_fault : Status::done;
}

/// The arguments with their `job`, for each input. Inputs with the same settings share them.
std::vector<std::shared_ptr<const Rewrite>> plan_jobs(const Rewrite& rewrite, const Config& config,
                                                      std::span<const Input> inputs) {
  std::map<std::vector<std::string>, std::shared_ptr<Rewrite>> known;
  std::vector<std::shared_ptr<const Rewrite>> jobs;
  for (const Input& input : inputs) {
    const std::vector<Setting> settings = config.settings_for(input, rewrite.settings);
    std::vector<std::string> key;
    std::ranges::for_each(settings,
                          [&](const Setting& one) { key.push_back(one.name + '=' + one.value); });
    std::shared_ptr<Rewrite>& job = known[key];
    if (!job) {
      job = std::make_shared<Rewrite>(rewrite);
      job->job = rewrite.read_job(settings);
    }
    jobs.push_back(job);
  }
  return jobs;
}

}  // namespace

void Rewrite::declare(Arguments& arguments, std::span<const api::OptionInfo> of_job) {
  outputs.declare(arguments);
  arguments.options(of_job, settings);
  arguments.flag("-n,--dry-run", dry_run, "Write nothing, but print the summary");
  arguments.flag("--check", check,
                 "Write nothing; name the files that would change, and exit with 1 if any would");
  arguments.flag("--per-file", per_file, "Print a line for each file, with gzipped sizes");
  arguments.option("--width", "N", "Of a PNG or PDF, in pixels (default: the document's own)",
                   [this](const std::string& text) { width = parse_width(text); });
  arguments.flag("--json", json, "Print a report as JSON; without -o, nothing else is written");
  declare_report_format(arguments, "How --check names the files", format);
  config.declare(arguments);
}

Status Rewrite::run(Wanted wanted) const {
  require(!format || (check && !json), "--format needs --check, and does not go with --json");
  const Config configured(config, Config::Part::rewrite);
  std::vector<Input> all = inputs.expand(wanted, outputs.output);
  if (inputs.is_batch() || works_in_place(*this)) {  // One file's result is always given.
    configured.drop_excluded(all);
  }

  if (outputs.in_place) {
    drop_repeats(all);
  }
  const auto jobs = plan_jobs(*this, configured, all);
  const bool only_reports = (json || dry_run || check) && !outputs.output && !outputs.in_place;
  const std::vector<Destination> destinations = only_reports || all.empty()
                                                    ? std::vector<Destination>(all.size())
                                                    : outputs.plan(all, inputs.is_batch());
  require(!width || (!outputs.in_place && std::ranges::all_of(destinations, is_picture)),
          "--width sets the size of a PNG or PDF, and an SVG file keeps its own; to say how wide "
          "it will be shown, give --shown-at");
  const auto results = for_each_input<api::RewriteResult>(
      all, [&](std::size_t i) { return rewrite_one(*jobs[i], all[i], destinations[i]); });
  if (json) {
    print_json(api::files_report(results));
  } else {
    print_repairs(results);
  }
  const auto reshapes = [](const auto& one) {
    return std::ranges::any_of(one->job.chain.steps, &Step::reshapes);
  };
  summarise(results, {.has_lines = per_file,
                      .has_deviation = std::ranges::none_of(jobs, reshapes),
                      .is_dry_run = dry_run || check});
  return std::max(status_of(results), check ? report_changes(*this, results) : Status::done);
}

}  // namespace courbe::cli
