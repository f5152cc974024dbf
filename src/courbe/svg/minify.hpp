#pragma once

#include <string>
#include <vector>

#include "courbe/svg/file.hpp"

namespace courbe::svg {

struct MinifyOptions {
  /// Also take out the ids that nothing in the document refers to, and what only they could reach.
  bool drop_ids = false;
};

struct Minified {
  std::string text;                   ///< never gzipped
  std::vector<std::string> warnings;  ///< on what had to be left as it was
};

/// The same picture in fewer bytes. No number changes its value, and path data stays as it is.
/// Throws `Error`, with the line, if `bytes` is not an SVG file.
[[nodiscard]] Minified minify(std::string bytes, const MinifyOptions& options = {});

struct MinifiedFile {
  File file;
  bool changed = false;           ///< minifying has changed its text
  std::size_t nodes_dropped = 0;  ///< with shapes that nothing used
};

/// Minifies, and reads the result. Outlines and warnings keep the names and lines of `bytes`. Once
/// filters have changed its paths and it is written, there is still nothing left to minify.
[[nodiscard]] MinifiedFile read_minified(std::string bytes, const MinifyOptions& options = {});

}  // namespace courbe::svg
