#pragma once

#include <string>
#include <vector>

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

}  // namespace courbe::svg
