#pragma once

#include <deque>
#include <filesystem>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "courbe/support/descriptor.hpp"
#include "courbe/support/error.hpp"

// Replaces several files and folders, the *targets*, so that a later run can undo what a killed one
// has half done.
//
// Each new version is made under a temporary name beside its target, and the two names are then
// exchanged. Every folder with a target holds `.courbe-ID.journal`, which lists all targets and is
// locked while its run lives. During the exchanges it also holds `.courbe-ID.hashes`, with a hash
// of each new version. That tells which of the two names the new version has, and whether someone
// has edited it since.
namespace courbe {

/// How the names of journals and of temporary files begin.
inline constexpr std::string_view temporary_prefix = ".courbe-";

/// Calls `work`, and says in any error which file could not be written.
template <class Work>
void writing(const std::filesystem::path& target, const Work& work) {
  try {
    work();
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error("cannot write " + target.string() + ": " + error.code().message(),
                Error::Code::file_system);
  } catch (const Error& error) {
    throw Error("cannot write " + target.string() + ": " + error.what(), Error::Code::file_system);
  }
}

class Journal {
 public:
  /// The folders of the targets must exist.
  explicit Journal(std::span<const std::filesystem::path> targets);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  /// Removes itself and all that has a temporary name, unless the targets are left mixed.
  ~Journal();

  /// Where the new version of a target is to be made.
  [[nodiscard]] std::filesystem::path temporary(std::size_t target) const;

  /// Notes the new versions, which must be complete.
  void seal();
  /// Puts them in place. If one cannot be, those before it are put back.
  void exchange_all();

  /// Undoes any write that was killed while it replaced `path` or something directly in it, and
  /// removes its temporary files. Returns whether anything was put back. Throws `Error` if that
  /// would lose a later edit, or if the write is still running.
  static bool recover(const std::filesystem::path& path);
  /// The same for each of them.
  static bool recover_all(std::span<const std::string> paths);

 private:
  Journal() = default;

  static bool recover_from(const std::filesystem::path& file, const std::filesystem::path& wanted);
  [[nodiscard]] std::filesystem::path own_file(const std::filesystem::path& folder,
                                               std::string_view ending) const;
  [[nodiscard]] std::filesystem::path aside(std::size_t target) const;
  [[nodiscard]] bool holds(std::size_t target) const;
  void take_over(const std::filesystem::path& folder);
  [[nodiscard]] std::vector<std::size_t> find_exchanged(std::span<const std::string> hashes) const;
  void exchange(std::size_t target) const;
  void settle_exchange(std::size_t target) const;

  std::string id_;
  std::vector<std::filesystem::path> targets_;
  std::set<std::filesystem::path> folders_;  ///< those whose journal is locked
  std::deque<Descriptor> locks_;
  bool may_be_mixed_ = false;
};

}  // namespace courbe
