#pragma once

#include <cstddef>
#include <filesystem>

#include "arguments.hpp"
#include "courbe/font/font.hpp"
#include "outputs.hpp"

// What the command line does only for fonts.
namespace courbe::cli {

/// `--glyph`, `--text`, `--unicode`, `--face`, `--instance` and `--axis`.
void declare_selection(Arguments& arguments, font::Selection& selection);

/// Given the destination planned for a font, the folder that takes a file for each glyph; or
/// nothing if the glyphs go into one file. Throws `Error` if a font file would be written.
[[nodiscard]] Destination glyph_folder(const OutputChoice& outputs, bool is_batch,
                                       const Destination& planned);

/// Writes `NAME.svg` for each glyph. Returns the bytes written.
std::size_t write_glyph_files(const Drawing& drawing, const std::filesystem::path& folder);

}  // namespace courbe::cli
