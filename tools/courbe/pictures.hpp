#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "arguments.hpp"
#include "courbe/render/picture.hpp"

// The arguments of the commands that draw.
namespace courbe::cli {

/// By the file's extension; nothing if that is not one of a picture.
[[nodiscard]] std::optional<render::Format> picture_format(const std::filesystem::path& file);

/// The same, but throws `Error` with the names that would do.
[[nodiscard]] render::Format require_picture_format(const std::filesystem::path& file);

[[nodiscard]] int parse_width(const std::string& text);

/// `--width`, `--theme`, `--zoom` and `--limit`.
void declare_style(Arguments& arguments, render::Style& style);

/// What a picture calls an input: a file's name without its folder.
[[nodiscard]] std::string short_name(const std::string& input);

}  // namespace courbe::cli
