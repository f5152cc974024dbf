#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The syntax of courbe.toml. What its keys mean is in config.hpp.
namespace courbe::cli {

struct ConfigEntry {
  enum class Kind : std::uint8_t { boolean, scalar, list };

  std::string key;
  Kind kind = Kind::scalar;
  std::vector<std::string> values;  ///< as flags spell them; those of a table as NAME=VALUE
  std::size_t line = 0;
};

/// The top of the file, `[check]`, `[files.GLOB]` or `[files.GLOB.check]`.
struct ConfigSection {
  std::optional<std::string> glob;
  bool is_for_check = false;
  std::vector<ConfigEntry> entries;
};

/// The sections for all files come first, and the others in the order of the text. Throws `Error`
/// with the line.
[[nodiscard]] std::vector<ConfigSection> parse_config(std::string_view text);

}  // namespace courbe::cli
