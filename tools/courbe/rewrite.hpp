#pragma once

#include <optional>

#include "arguments.hpp"
#include "courbe/chain/chain.hpp"
#include "inputs.hpp"
#include "outputs.hpp"

namespace courbe::cli {

/// Reads each input, runs a chain on it and writes the result: the work of `simplify` and `run`.
struct Rewrite {
  InputList inputs;
  OutputChoice outputs;
  Chain chain;
  std::optional<int> decimals;
  bool json = false;

  /// Declares all but the inputs and the chain.
  void declare(Arguments& arguments);

  [[nodiscard]] Status run(WantedExtension wanted) const;
};

}  // namespace courbe::cli
