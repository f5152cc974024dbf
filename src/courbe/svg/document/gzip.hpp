#pragma once

#include <string>
#include <string_view>

namespace courbe::svg {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Throws `Error` if the data is damaged, or holds more than `max_input_bytes`.
[[nodiscard]] std::string gunzip(std::string_view bytes);

/// With no name and no date, so that the same text always gives the same bytes.
[[nodiscard]] std::string gzip(std::string_view bytes);

}  // namespace courbe::svg
