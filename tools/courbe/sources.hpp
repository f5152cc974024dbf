#pragma once

#include <optional>
#include <span>

#include "outputs.hpp"
#include "rewrite.hpp"

// Rewriting font sources.
namespace courbe::cli {

/// Does all the work for one input, if it is a font source that is to stay one. `last_check` is
/// called just before anything is replaced.
[[nodiscard]] std::optional<api::RewriteResult> rewrite_source(
    const Rewrite& rewrite, api::Input& input, const Destination& destination,
    const std::function<void()>& last_check);

}  // namespace courbe::cli
