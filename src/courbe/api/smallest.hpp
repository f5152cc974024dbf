#pragma once

#include <functional>
#include <string>

#include "courbe/api/rewrite.hpp"

namespace courbe::api {

/// Simplifies the bytes of an SVG file, with `standalone` or else only with `minify`.
using SimplifySvg = std::function<RewriteResult(std::string bytes, bool standalone)>;

/// The result with `standalone`. If that is speculative and the file is small, the other is made
/// too, and is taken if it is smaller, plain or gzipped.
[[nodiscard]] RewriteResult no_larger_than_minified(std::string bytes, const SimplifySvg& simplify);

}  // namespace courbe::api
