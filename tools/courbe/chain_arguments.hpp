#pragma once

#include <optional>

#include "arguments.hpp"
#include "courbe/chain/chain.hpp"

// The arguments that build a chain, for any command that runs one.
namespace courbe::cli {

// For the help: the tolerance that a command takes if it is given none.
inline constexpr std::string_view automatic_default =
    "auto, which is at most 0.05% and less where ink is thin; 0.1% for a font";
inline constexpr std::string_view plain_default = "0.05%; 0.1% for a font";

void declare_tolerance(Arguments& arguments, std::optional<Distance>& tolerance,
                       std::string_view usual = automatic_default);

/// `-f` and `--tolerance`.
void declare_chain(Arguments& arguments, Chain& chain, std::string_view usual = automatic_default);

}  // namespace courbe::cli
