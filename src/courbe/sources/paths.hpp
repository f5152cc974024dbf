#pragma once

#include <string>
#include <string_view>

// The paths that sources hold, as text. Their parts are between slashes.
namespace courbe::sources {

/// The last part, whether or not a slash follows it.
[[nodiscard]] std::string file_name_of(std::string_view path);
/// All before the last part, with its slash.
[[nodiscard]] std::string folder_of(std::string_view path);
/// `path` as it is if it is absolute, or else after `folder`, which is as `folder_of` gives it.
[[nodiscard]] std::string resolved(const std::string& folder, const std::string& path);
/// Without `.`, empty parts, and each `..` that follows a name.
[[nodiscard]] std::string tidied(std::string_view path);

/// Whether it names something inside the folder that it starts from, on any system.
[[nodiscard]] bool stays_inside(std::string_view path);

}  // namespace courbe::sources
