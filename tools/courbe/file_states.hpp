#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

// Tells files apart, and tells when one has changed.
namespace courbe::cli {

/// A device and an inode: the same for each name of one file, whether by a link or in another case.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;

/// Nothing unless the name leads to a regular file or a folder.
[[nodiscard]] std::optional<FileIdentity> identity_of(const std::filesystem::path& name);

/// The files that one input was read from, as they were then.
class FilesRead {
 public:
  /// To be called before the file is read, on any thread. It need not exist.
  void note(const std::string& name);
  /// For a file that courbe has itself changed since it was noted.
  void note_again(const std::string& name);

  /// Throws `Error` if one of them has been saved, made or removed since.
  void require_unchanged() const;

 private:
  struct State {
    FileIdentity identity;
    std::int64_t size = 0, seconds = 0, nanoseconds = 0;

    friend bool operator==(const State&, const State&) = default;
  };

  [[nodiscard]] static State state_of(const std::string& name);

  std::mutex mutex_;
  std::map<std::string, State> states_;
};

}  // namespace courbe::cli
