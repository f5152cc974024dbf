#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace courbe {

/// Writes several files and folders, all or none, through a `Journal`. Nothing is written before
/// `commit`, so the bytes that it is given must last until then. Every function throws `Error` with
/// the file and the cause.
class Transaction {
 public:
  /// A path from a folder, which must not leave it, and the bytes of the file there.
  using File = std::pair<std::string, std::string>;

  Transaction() = default;
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  /// Removes the folders that a failed `commit` has made.
  ~Transaction();

  void put_file(const std::filesystem::path& target, std::string_view bytes);

  /// A copy of the folder `base`, if there is one, with these files put in. Symbolic links are
  /// copied as links.
  void put_folder(const std::filesystem::path& target,
                  const std::optional<std::filesystem::path>& base, std::span<const File> files);

  /// Replaces or adds these files in a folder. Its others keep their identity and their dates. No
  /// symbolic link inside the folder is written through: that is an error.
  void change_folder(const std::filesystem::path& folder, std::span<const File> files);

  /// `last_check` is called just before anything is replaced, and may throw to prevent that.
  /// Signals wait for the renames.
  void commit(const std::function<void()>& last_check);

 private:
  /// Makes the new version of a target under the name that it is given.
  using Maker = std::function<void(const std::filesystem::path&)>;

  void add(const std::filesystem::path& target, Maker maker);
  void make_folders_above(const std::filesystem::path& target);

  std::vector<std::filesystem::path> targets_;
  std::vector<Maker> makers_;
  std::vector<std::filesystem::path> made_;  ///< folders, the outermost first
};

/// Nothing if there is no such file. Throws `Error` for anything else but an ordinary file.
[[nodiscard]] std::optional<std::string> read_if_present(const std::string& file);

/// The paths, from a folder, of the files below it, in order. Throws `Error` for a symbolic link.
[[nodiscard]] std::vector<std::string> list_files(const std::string& folder);

}  // namespace courbe
