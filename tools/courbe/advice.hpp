#pragma once

#include <string>
#include <string_view>

namespace courbe::cli {

/// What to use instead of a word that other tools take, such as a flag of SVGO's; empty if it is
/// no such word. `command` is "courbe" before a command is named. `following` is the next word.
[[nodiscard]] std::string advice_for(std::string_view command, std::string_view word,
                                     std::string_view following);

}  // namespace courbe::cli
