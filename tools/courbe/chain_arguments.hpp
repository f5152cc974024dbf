#pragma once

#include <optional>

#include "arguments.hpp"
#include "courbe/chain/chain.hpp"

// The arguments that build a chain, for any command that runs one.
namespace courbe::cli {

void declare_tolerance(Arguments& arguments, std::optional<Distance>& tolerance);

/// `-f` and `--tolerance`.
void declare_chain(Arguments& arguments, Chain& chain);

}  // namespace courbe::cli
