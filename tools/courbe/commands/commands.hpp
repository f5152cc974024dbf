#pragma once

#include "arguments.hpp"

// One function for each file of this folder. `main` lists them.
namespace courbe::cli {

[[nodiscard]] Command simplify_command();
[[nodiscard]] Command run_command();
[[nodiscard]] Command filters_command();
[[nodiscard]] Command measure_command();
[[nodiscard]] Command fit_command();
[[nodiscard]] Command curve_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command render_command();
[[nodiscard]] Command diff_command();

}  // namespace courbe::cli
