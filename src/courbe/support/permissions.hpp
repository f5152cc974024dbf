#pragma once

#include <filesystem>

namespace courbe {

/// Gives an open file the owner, group, mode, access list and extended attributes of `from`, as far
/// as the caller has the right to. Returns 0, or -1 with `errno` set if the file might be left open
/// to more people than `from` is.
[[nodiscard]] int copy_permissions(const std::filesystem::path& from, int descriptor);

}  // namespace courbe
