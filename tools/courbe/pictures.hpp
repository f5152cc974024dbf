#pragma once

#include <string>

#include "arguments.hpp"
#include "courbe/render/picture.hpp"

// The arguments of the commands that draw.
namespace courbe::cli {

[[nodiscard]] int parse_width(const std::string& text);

/// `--width`, `--theme`, `--zoom` and `--limit`.
void declare_style(Arguments& arguments, render::Style& style);

}  // namespace courbe::cli
