#include "courbe/support/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <mutex>

#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "courbe/support/transaction.hpp"

namespace courbe {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view journal_ending = ".journal";
constexpr std::string_view hashes_ending = ".hashes";

/// Keeps a thread from taking another's journal for a dead one before it is locked.
std::mutex journals_mutex;

bool is_present(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

/// Both kinds of file hold words that each end in a zero byte. An empty one ends the list.
std::string list_of(std::span<const std::string> words) {
  std::string bytes;
  for (const std::string& word : words) {
    bytes += word + '\0';
  }
  return bytes + '\0';
}

/// None if the file is missing or was not written to its end.
std::vector<std::string> read_list(const fs::path& file) {
  const std::string bytes = read_if_present(file).value_or("");
  if (!bytes.ends_with(std::string(2, '\0'))) {
    return {};
  }
  const auto words = split(std::string_view(bytes).substr(0, bytes.size() - 2), '\0');
  return {words.begin(), words.end()};
}

int create_new(const fs::path& file) {
  return open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

/// Of the names and bytes of the ordinary files at or below a path.
std::string hash_of(const fs::path& path) {
  const auto hash_file = [](const std::string& file, std::string_view name) {
    return std::hash<std::string>{}(read_if_present(file).value_or("").append(name));
  };
  const fs::file_status status = fs::symlink_status(path);
  if (!fs::is_directory(status)) {
    return fs::is_regular_file(status) ? std::to_string(hash_file(path, "")) : "none";
  }
  std::size_t sum = 0;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
    if (const std::string& file = entry.path().native();
        !entry.is_symlink() && entry.is_regular_file()) {
      sum += hash_file(file, std::string_view(file).substr(path.native().size()));
    }
  }
  return std::to_string(sum);
}

std::vector<fs::path> journals_in(const fs::path& folder) {
  std::vector<fs::path> found;
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(temporary_prefix) && name.ends_with(journal_ending) &&
        access(entry.path().c_str(), R_OK) == 0) {
      found.push_back(entry.path());
    }
  }
  return found;
}

}  // namespace

// It delegates so that the destructor runs if it fails.
Journal::Journal(std::span<const fs::path> targets) : Journal() {
  static std::atomic<unsigned> serial = 0;
  id_ = fmt::format("{:x}-{}-{}", std::chrono::system_clock::now().time_since_epoch().count(),
                    getpid(), serial++);
  for (const fs::path& target : targets) {
    writing(target, [&] {
      targets_.push_back(fs::canonical(fs::absolute(target).parent_path()) / target.filename());
    });
  }
  const std::scoped_lock lock(journals_mutex);
  for (std::size_t i = 0; i < targets_.size(); ++i) {
    const fs::path folder = targets_[i].parent_path();
    if (holds(i)) {
      continue;
    }
    std::vector<std::string> paths;
    for (const fs::path& target : targets_) {
      paths.push_back(target.lexically_relative(folder));
    }
    writing(targets[i], [&] {
      const Descriptor& file = locks_.emplace_back(create_new(own_file(folder, journal_ending)));
      folders_.insert(folder);
      flock(file.number, LOCK_EX);  // A file system without locks is still written to.
      write_all(file.number, list_of(paths));
    });
  }
}

// The hashes go first, as they would not fit a folder that is half removed.
Journal::~Journal() {
  if (may_be_mixed_) {
    return;
  }
  std::error_code ignored;
  for (const fs::path& folder : folders_) {
    fs::remove(own_file(folder, hashes_ending), ignored);
  }
  for (std::size_t i = 0; i < targets_.size(); ++i) {
    if (holds(i)) {
      fs::remove_all(temporary(i), ignored);
    }
  }
  for (const fs::path& folder : folders_) {
    fs::remove(own_file(folder, journal_ending), ignored);
  }
}

fs::path Journal::own_file(const fs::path& folder, std::string_view ending) const {
  return folder / fmt::format("{}{}{}", temporary_prefix, id_, ending);
}

fs::path Journal::temporary(std::size_t target) const {
  return own_file(targets_[target].parent_path(), fmt::format("-{}.new", target));
}

fs::path Journal::aside(std::size_t target) const {
  return temporary(target).replace_extension(".old");
}

bool Journal::holds(std::size_t target) const {
  return folders_.contains(targets_[target].parent_path());
}

void Journal::seal() {
  if (targets_.size() < 2) {
    return;  // One target cannot be mixed.
  }
  std::vector<std::string> hashes(targets_.size());
  parallel_for(hashes.size(), [&](std::size_t i) {
    writing(targets_[i], [&] { hashes[i] = hash_of(temporary(i)); });
  });
  for (const fs::path& folder : folders_) {
    writing(folder, [&] {
      write_all(Descriptor(create_new(own_file(folder, hashes_ending))).number, list_of(hashes));
    });
  }
}

/// One of the two names may have nothing. Some file systems need a third name for a moment.
void Journal::exchange(std::size_t target) const {
  const fs::path a = temporary(target);
  const fs::path& b = targets_[target];
  writing(b, [&] {
    if (const bool has_first = is_present(a); !has_first || !is_present(b)) {
      fs::rename(has_first ? a : b, has_first ? b : a);
      return;
    }
#ifdef RENAME_EXCHANGE
    if (renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) == 0) {
      return;
    }
#endif
    fs::rename(b, aside(target));
    std::error_code error;
    fs::rename(a, b, error);
    settle_exchange(target);
    if (error) {
      throw Error(error.message(), Error::Code::file_system);
    }
  });
}

/// Gives what has the third name the one of the other two that is free.
void Journal::settle_exchange(std::size_t target) const {
  if (is_present(aside(target))) {
    fs::rename(aside(target), is_present(targets_[target]) ? temporary(target) : targets_[target]);
  }
}

void Journal::exchange_all() {
  may_be_mixed_ = true;
  for (std::size_t done = 0; done < targets_.size(); ++done) {
    try {
      exchange(done);
    } catch (const Error&) {
      // Should this fail too, the journal stays for the next run.
      const bool has_new_version = is_present(aside(done)) && is_present(targets_[done]);
      writing(targets_[done], [&] { settle_exchange(done); });
      for (done += has_new_version ? 1 : 0; done-- > 0;) {
        exchange(done);
      }
      may_be_mixed_ = false;
      throw;
    }
  }
  may_be_mixed_ = false;
}

/// Locks the journal in a folder, if it has one. Nothing is touched in a folder that has none, so
/// a journal that came with someone's files cannot reach outside them.
void Journal::take_over(const fs::path& folder) {
  const fs::path file = own_file(folder, journal_ending);
  struct stat status {};
  if (folders_.contains(folder) || lstat(file.c_str(), &status) != 0) {
    return;
  }
  require(status.st_uid == geteuid(), "it is another user's, whose next run will undo it");
  const Descriptor& lock =
      locks_.emplace_back(open(file.c_str(), O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
  require(flock(lock.number, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK,
          "another run is still at work on it");
  folders_.insert(folder);
}

/// The targets that must be put back: none if the write was complete.
std::vector<std::size_t> Journal::find_exchanged(std::span<const std::string> hashes) const {
  std::vector<std::size_t> exchanged;
  for (std::size_t i = 0; i < hashes.size(); ++i) {
    if (holds(i) && hash_of(temporary(i)) != hashes[i]) {
      exchanged.push_back(i);
    }
  }
  if (exchanged.size() == targets_.size()) {
    return {};
  }
  for (const std::size_t i : exchanged) {
    if (hash_of(targets_[i]) != hashes[i]) {
      throw Error(
          fmt::format("{} has been changed since, and undoing the write would lose that. The "
                      "masters may be "
                      "mixed: restore them, and delete all that is named {}* in and beside them",
                      targets_[i].string(), own_file({}, "").string()),
          Error::Code::file_system);
    }
  }
  return exchanged;
}

bool Journal::recover_from(const fs::path& file, const fs::path& wanted) {
  const fs::path folder = file.parent_path();
  Journal journal;
  journal.may_be_mixed_ = true;
  journal.id_ = file.stem().string().substr(temporary_prefix.size());
  for (const std::string& path : read_list(file)) {
    journal.targets_.push_back((folder / path).lexically_normal());
  }
  if (journal.targets_.empty()) {  // Its run was killed before it had made anything else.
    std::error_code ignored;
    fs::remove(file, ignored);
    return false;
  }
  if (folder != wanted && std::ranges::count(journal.targets_, wanted) == 0) {
    return false;
  }
  for (const fs::path& target : journal.targets_) {
    journal.take_over(target.parent_path());
  }
  for (std::size_t i = 0; i < journal.targets_.size(); ++i) {
    if (journal.holds(i)) {
      journal.settle_exchange(i);
    }
  }
  std::vector<std::string> hashes = read_list(journal.own_file(folder, hashes_ending));
  hashes.resize(std::min(hashes.size(), journal.targets_.size()));
  const std::vector<std::size_t> exchanged = journal.find_exchanged(hashes);
  for (const std::size_t i : exchanged) {
    journal.exchange(i);
  }
  journal.may_be_mixed_ = false;
  return !exchanged.empty();
}

bool Journal::recover(const fs::path& path) {
  std::error_code unreadable;  // Whoever opens it will give the cause.
  fs::path wanted = fs::weakly_canonical(fs::absolute(path, unreadable), unreadable);
  wanted = wanted.has_filename() ? wanted : wanted.parent_path();
  bool has_undone = false;
  const std::scoped_lock lock(journals_mutex);
  for (const fs::path& folder : {wanted.parent_path(), wanted}) {
    for (const fs::path& file : journals_in(folder)) {
      try {
        has_undone = recover_from(file, wanted) || has_undone;
      } catch (const std::runtime_error& error) {
        throw Error("a write of " + path.string() + " is unfinished: " + error.what(),
                    Error::Code::file_system);
      }
    }
  }
  return has_undone;
}

bool Journal::recover_all(std::span<const std::string> paths) {
  return std::ranges::count_if(paths, [](const std::string& path) { return recover(path); }) > 0;
}

}  // namespace courbe
