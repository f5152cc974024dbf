#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

#include "courbe/api/rewrite.hpp"

namespace courbe::api {

/// Reads a size such as `900`, `20kB` or `1.5MiB`, in bytes. Throws `Error` for any other text.
[[nodiscard]] std::size_t parse_size(std::string_view text);

/// Does the job at a tolerance, or at the job's own if it is given none.
using RewriteAt = std::function<RewriteResult(std::optional<Distance>)>;

/// The result at the job's own tolerance if that has at most `most` bytes. Else one at a wider
/// tolerance that has, and that comes within a tenth of `most` unless the size jumps there. Throws
/// `Error`, with what takes the room, if no sensible tolerance is wide enough.
[[nodiscard]] RewriteResult rewrite_to_size(std::size_t most, const RewriteAt& rewrite_at);

}  // namespace courbe::api
