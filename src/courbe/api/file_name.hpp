#pragma once

#include <string_view>

#include "courbe/api/rewrite.hpp"

namespace courbe::api {

/// The options, with each `{name}` replaced by the name of `file` without its folder and extension.
/// Throws `Error` if they need a name and the input has none.
[[nodiscard]] RewriteOptions for_file(RewriteOptions options, std::string_view file);

}  // namespace courbe::api
