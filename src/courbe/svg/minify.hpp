#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "courbe/support/warning.hpp"

namespace courbe::svg {

struct MinifyOptions {
  /// Also take out the ids that nothing in the document refers to, and what only they could reach.
  bool drop_ids = false;
  /// Nothing outside the document refers to its insides, so it may be restructured. It implies
  /// `drop_ids`.
  bool standalone = false;
  std::string id_prefix;  ///< with `standalone`: what the shortened ids begin with
  /// Style sheets outside the document hold only `@font-face` rules.
  bool assume_fonts_only = false;
  /// With `standalone`: the result takes the place of the input, so the source from which an editor
  /// opens a diagram stays. Without `standalone` it always does.
  bool replaces_input = false;
  bool keeps_nodes = false;    ///< no path is merged, transformed or given other commands
  bool keeps_shapes = false;   ///< no basic shape becomes a path
  bool keeps_root_id = false;  ///< with `standalone`: it is not shortened
};

struct Minified {
  std::string text;               ///< never gzipped
  std::vector<Warning> warnings;  ///< on what had to be left as it was
};

/// Throws `Error` unless ids may begin with this.
void require_id_prefix(std::string_view prefix);

/// The same picture in fewer bytes. No outline moves, and unless the document stands alone, no
/// number changes its value and path data stays as it is. Throws `Error`, with the line, if `bytes`
/// is not an SVG file.
[[nodiscard]] Minified minify(std::string bytes, const MinifyOptions& options = {});

}  // namespace courbe::svg
