#pragma once

#include <span>

#include "courbe/api/rewrite.hpp"

namespace courbe::cli {

/// Prints a line for each repair, on standard error.
void print_repairs(std::span<const api::RewriteResult> results);

}  // namespace courbe::cli
