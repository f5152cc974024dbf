#pragma once

#include <functional>
#include <string>
#include <vector>

#include "courbe/svg/file.hpp"

namespace courbe::svg {

struct MinifyOptions {
  /// Also take out the ids that nothing in the document refers to, and what only they could reach.
  bool drop_ids = false;
  /// Nothing outside the document refers to its insides, so it may be restructured. It implies
  /// `drop_ids`.
  bool standalone = false;
  std::string id_prefix;  ///< with `standalone`: what the shortened ids begin with
  bool assume_fonts_only =
      false;  ///< style sheets outside the document hold only `@font-face` rules
  /// With `standalone`: the result takes the place of the input, so the source from which an editor
  /// opens a diagram stays. Without `standalone` it always does.
  bool replaces_input = false;
};

struct Minified {
  std::string text;                   ///< never gzipped
  std::vector<std::string> warnings;  ///< on what had to be left as it was
};

/// Throws `Error` unless ids may begin with this.
void require_id_prefix(std::string_view prefix);

/// The same picture in fewer bytes. No outline moves, and unless the document stands alone, no
/// number changes its value and path data stays as it is. Throws `Error`, with the line, if `bytes`
/// is not an SVG file.
[[nodiscard]] Minified minify(std::string bytes, const MinifyOptions& options = {});

struct MinifiedFile {
  File file;
  bool changed = false;           ///< minifying has changed its text
  std::size_t nodes_dropped = 0;  ///< with shapes that nothing used
};

/// Minifies, and reads the result. Outlines and warnings keep the names and lines of `bytes`.
/// Nothing is done that needs `standalone`.
[[nodiscard]] MinifiedFile read_minified(std::string bytes, const MinifyOptions& options = {});

/// What simplifies the paths of a document that is being minified.
struct PathSimplifier {
  std::function<double(const Page&)> tolerance;
  /// It must keep each outline within its `tolerance_share`, and add to its `deviation`.
  std::function<void(Drawing&)> apply;
};

struct Simplified {
  std::string text;  ///< never gzipped
  bool changed = false;
  bool was_compressed = false;
  std::size_t nodes_in = 0, nodes_out = 0;
  /// With the warnings, and the deviation of each outline before any were merged.
  Drawing drawing;
};

/// Minifies and simplifies within one tolerance, which also pays for rounding the numbers outside
/// path data. A path that is simplified already is not scaled, nor is a number that places it
/// rounded.
[[nodiscard]] Simplified minify_and_simplify(std::string bytes, const MinifyOptions& options,
                                             const PathSimplifier& simplifier);

}  // namespace courbe::svg
