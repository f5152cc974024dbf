#pragma once

#include <vector>

#include "courbe/api/formats.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/font/source.hpp"

// The jobs on font sources: UFO, GLIF, designspace and Glyphs. They throw `Error` in a build
// without `courbe::font`.
namespace courbe::api {

struct SourceRewrite {
  RewriteResult result;  ///< its `files` are empty
  std::vector<font::SourceOutput> outputs;
};

/// Runs the chain on all masters together, and gives the source back in its own form.
[[nodiscard]] SourceRewrite rewrite_source(Input input, const RewriteOptions& options,
                                           font::SourceTarget target = font::SourceTarget::copy);

/// `Chain::apply`, but a font source's masters are filtered together and then drawn again.
void apply(const Chain& chain, Source& source);

/// The kind of source that a file or folder of this name is.
[[nodiscard]] std::optional<font::SourceKind> source_kind_by_name(std::string_view name);

/// A Glyphs package or a UFO: as its name says, or else as its files do.
[[nodiscard]] font::SourceKind kind_of_folder(const Input& folder);

/// The files and UFOs whose writes concern an input that was read from the disk: itself, its
/// masters, or the UFO that a glyph lies in. None if it is no font source.
[[nodiscard]] std::vector<std::string> source_paths(const Input& input);

/// Reads a source without drawing it.
[[nodiscard]] font::Family open_family(Input input);

}  // namespace courbe::api
