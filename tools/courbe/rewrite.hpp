#pragma once

#include <optional>

#include "annotations.hpp"
#include "arguments.hpp"
#include "config.hpp"
#include "courbe/api/rewrite.hpp"
#include "inputs.hpp"
#include "outputs.hpp"

namespace courbe::cli {

/// The arguments and files of `simplify` and `run`.
struct Rewrite {
  InputList inputs;
  OutputChoice outputs;
  std::vector<Setting> settings;  ///< for the job
  /// Reads the job from settings, and throws `Error` for a bad one.
  std::function<api::RewriteOptions(std::span<const Setting>)> read_job =
      [](std::span<const Setting> all) { return api::run_options().read(all, "--"); };
  api::RewriteOptions job;  ///< `run` sets it for each input, from courbe.toml and `settings`
  Config::Choice config;
  std::optional<ReportFormat> format;  ///< of what `check` finds
  std::optional<int> width;            ///< of a painted result
  bool per_file = false;
  bool json = false;
  bool dry_run = false;
  bool check = false;

  /// Declares all but the inputs.
  void declare(Arguments& arguments, std::span<const api::OptionInfo> of_job);

  [[nodiscard]] Status run(Wanted wanted) const;
};

}  // namespace courbe::cli
