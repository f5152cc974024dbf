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
  api::RewriteOptions job;
  std::optional<int> width;  ///< of a painted result
  bool json = false;
  bool dry_run = false;
  bool check = false;

  /// Declares all but the inputs and the chain.
  void declare(Arguments& arguments);

  [[nodiscard]] Status run(Wanted wanted) const;
};

}  // namespace courbe::cli
