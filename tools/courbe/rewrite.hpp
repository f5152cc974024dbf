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
  std::optional<int> width;  ///< of a painted result
  bool json = false;
  bool minify = false;
  bool drop_ids = false;
  /// Whether the chain would change a circle or the like, so that one left alone is worth a word.
  bool changes_basic_shapes = true;

  /// Declares all but the inputs and the chain.
  void declare(Arguments& arguments);

  [[nodiscard]] Status run(WantedExtension wanted) const;
};

}  // namespace courbe::cli
