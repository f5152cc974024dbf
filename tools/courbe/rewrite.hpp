#pragma once

#include <optional>

#include "arguments.hpp"
#include "courbe/api/rewrite.hpp"
#include "inputs.hpp"
#include "outputs.hpp"

namespace courbe::cli {

/// The arguments and files of `simplify` and `run`.
struct Rewrite {
  InputList inputs;
  OutputChoice outputs;
  std::vector<Setting> settings;  ///< for the job
  api::RewriteOptions job;        ///< read from those
  std::optional<int> width;       ///< of a painted result
  bool per_file = false;
  bool json = false;
  bool dry_run = false;
  bool check = false;

  /// Declares all but the inputs.
  void declare(Arguments& arguments, std::span<const api::OptionInfo> of_job);

  [[nodiscard]] Status run(Wanted wanted) const;
};

}  // namespace courbe::cli
