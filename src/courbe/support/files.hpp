#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace courbe {

/// The most that is read from one file or stream.
inline constexpr std::size_t max_input_bytes = std::size_t{1} << 30U;

/// Throws `Error` with the cause if the file cannot be read or passes `max_input_bytes`.
[[nodiscard]] std::string read_file(const std::filesystem::path& file);

[[nodiscard]] std::string read_standard_input();

/// Writes the file whole or not at all, through a temporary file beside it. Creates missing
/// folders, follows a symbolic link, and keeps the group, permissions and extended attributes of a
/// file that it replaces. A device, a pipe or a name such as `/dev/stdout` is written to directly.
/// Throws `Error` with the file's name and the cause. `last_check` is called just before the file
/// is put in place, and may throw an `Error` to prevent that.
void write_file(const std::filesystem::path& file, std::string_view bytes,
                const std::function<void()>& last_check = {});

void write_standard_output(std::string_view bytes);

}  // namespace courbe
