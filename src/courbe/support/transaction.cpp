#include "courbe/support/transaction.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <map>
#include <mutex>
#include <set>

#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/journal.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/permissions.hpp"

namespace courbe {
namespace {

namespace fs = std::filesystem;

constexpr int max_folder_depth = 64;

/// `name` is from the open `folder`. `replaced` is a file whose permissions it takes, if any.
void create_file(int folder, const std::string& name, std::string_view bytes,
                 const std::string& replaced) {
  Descriptor out(openat(folder, name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                        replaced.empty() ? 0666 : 0600));
  write_all(out.number, bytes);
  if (!replaced.empty()) {
    expect_success(access(replaced.c_str(), W_OK) == 0 &&
                   copy_permissions(replaced, out.number) == 0);
  }
  out.close();
}

struct Listed {
  std::string path;
  fs::file_type type;
};

/// Each folder comes before what it holds.
std::vector<Listed> list_all(const fs::path& folder) {
  std::vector<Listed> all;
  const std::size_t start = (folder / "").native().size();
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    if (entry.depth() == max_folder_depth) {
      throw Error("its folders are nested too deep", Error::Code::file_system);
    }
    all.push_back({entry->path().native().substr(start),
                   entry->is_symlink()        ? fs::file_type::symlink
                   : entry->is_directory()    ? fs::file_type::directory
                   : entry->is_regular_file() ? fs::file_type::regular
                                              : fs::file_type::unknown});
  }
  return all;
}

[[noreturn]] void refuse_link(const std::string& path) {
  throw Error(path + " is a symbolic link, which is not followed", Error::Code::file_system);
}

/// Makes a folder under a temporary name.
class FolderMaker {
 public:
  /// `in_place` says that the new folder will take the place of `base`.
  FolderMaker(const fs::path& folder, const std::optional<fs::path>& base, bool in_place)
      : folder_(folder.string() + '/'),
        base_(base ? base->string() + '/' : ""),
        in_place_(in_place) {}

  /// The paths of `files` begin with `skipped` characters that do not count.
  void make(std::span<const Transaction::File* const> files, std::size_t skipped) {
    std::vector<Listed> listed = base_.empty() ? std::vector<Listed>{} : list_all(base_);
    std::set<std::string_view> changed;
    std::set<std::string_view> folders;
    for (const Transaction::File* file : files) {
      const std::string_view path = std::string_view(file->first).substr(skipped);
      changed.insert(path);
      for (std::size_t end = path.find('/'); end != std::string_view::npos;
           end = path.find('/', end + 1)) {
        folders.insert(path.substr(0, end));
      }
    }
    expect_success(mkdir(folder_.c_str(), 0777) == 0);
    const Descriptor made(open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    std::vector<const Listed*> copied;
    std::set<std::string_view> replaced;
    for (const Listed& item : listed) {
      const bool is_changed = changed.contains(item.path);
      if (item.type == fs::file_type::symlink && (is_changed || folders.contains(item.path))) {
        refuse_link(item.path);
      } else if (item.type == fs::file_type::directory) {
        folders.insert(item.path);
      } else if (!is_changed) {
        copied.push_back(&item);
      } else if (in_place_) {
        replaced.insert(item.path);
      }
    }
    for (const std::string_view path : folders) {
      expect_success(mkdir((folder_ + std::string(path)).c_str(), 0777) == 0);
    }
    parallel_for_alike(files.size() + copied.size(), [&](std::size_t i) {
      const std::string path =
          i < files.size() ? files[i]->first.substr(skipped) : copied[i - files.size()]->path;
      try {
        if (i < files.size()) {
          create_file(made.number, path, files[i]->second,
                      replaced.contains(path) ? base_ + path : "");
        } else {
          copy(*copied[i - files.size()]);
        }
      } catch (const Error& error) {
        throw error.within(path);
      }
    });
    folders.insert("");
    for (const std::string_view path : in_place_ ? folders : std::set<std::string_view>{}) {
      keep_permissions(std::string(path));
    }
  }

 private:
  void copy(const Listed& item) const {
    const std::string from = base_ + item.path;
    const std::string to = folder_ + item.path;
    if (in_place_ && linkat(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), 0) == 0) {
      return;
    }
    if (item.type == fs::file_type::symlink) {
      fs::copy_symlink(from, to);
    } else if (item.type == fs::file_type::regular && in_place_) {
      fs::copy_file(from, to);
      fs::last_write_time(to, fs::last_write_time(from));
    } else if (item.type == fs::file_type::regular) {
      const auto bytes = read_if_present(from);
      expect_success(bytes.has_value());
      create_file(AT_FDCWD, to, *bytes, "");
    }
  }

  void keep_permissions(const std::string& path) const {
    if (fs::exists(base_ + path)) {
      const Descriptor made(open((folder_ + path).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
      expect_success(access((base_ + path).c_str(), W_OK) == 0 &&
                     copy_permissions(base_ + path, made.number) == 0);
    }
  }

  std::string folder_, base_;  ///< each with a slash at its end; `base_` is empty if there is none
  bool in_place_;
};

/// Holds back the signals that would end the program, whichever thread gets them.
class SignalsHeld {
 public:
  SignalsHeld() {
    for (std::size_t i = 0; i < held.size(); ++i) {
      handlers_[i] = std::signal(held[i], [](int number) { pending = number; });
    }
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() {
    for (std::size_t i = 0; i < held.size(); ++i) {
      std::signal(held[i], handlers_[i]);
    }
    if (const int number = pending.exchange(0)) {
      std::raise(number);
    }
  }

 private:
  static constexpr std::array held{SIGINT, SIGTERM, SIGHUP};
  static inline std::atomic<int> pending = 0;
  static inline std::mutex mutex;

  std::scoped_lock<std::mutex> lock_{mutex};
  std::array<void (*)(int), held.size()> handlers_{};
};

}  // namespace

Transaction::~Transaction() {
  std::for_each(made_.rbegin(), made_.rend(),
                [](const fs::path& folder) { rmdir(folder.c_str()); });
}

void Transaction::add(const fs::path& target, Maker maker) {
  targets_.push_back(target);
  makers_.push_back(std::move(maker));
}

void Transaction::make_folders_above(const fs::path& target) {
  fs::path folder;
  for (const fs::path& part : target.parent_path()) {
    if (folder /= part; !fs::is_directory(folder) && fs::create_directory(folder)) {
      made_.push_back(folder);
    }
  }
}

void Transaction::put_file(const fs::path& target, std::string_view bytes) {
  add(target, [=](const fs::path& temporary) {
    const fs::file_status old = fs::symlink_status(target);
    if (fs::exists(old) && !fs::is_regular_file(old)) {
      throw Error("something that is no ordinary file is in its place", Error::Code::file_system);
    }
    create_file(AT_FDCWD, temporary, bytes, fs::exists(old) ? target.string() : "");
  });
}

void Transaction::put_folder(const fs::path& target, const std::optional<fs::path>& base,
                             std::span<const File> files) {
  std::vector<const File*> all;
  for (const File& file : files) {
    all.push_back(&file);
  }
  add(target, [=](const fs::path& temporary) { FolderMaker(temporary, base, false).make(all, 0); });
}

// Each thing in the folder is replaced whole, so that there are few renames however many files
// change.
void Transaction::change_folder(const fs::path& folder, std::span<const File> files) {
  std::map<std::string, std::vector<const File*>> by_top;
  for (const File& file : files) {
    by_top[file.first.substr(0, file.first.find('/'))].push_back(&file);
  }
  for (const auto& entry : by_top) {
    const std::string& top = entry.first;
    const auto& inside = entry.second;
    const fs::path target = folder / top;
    if (inside[0]->first == top) {
      put_file(target, inside[0]->second);
      continue;
    }
    add(target, [target, top, inside](const fs::path& temporary) {
      if (fs::is_symlink(target)) {
        refuse_link(top);
      }
      FolderMaker(temporary, target, true).make(inside, top.size() + 1);
    });
  }
}

void Transaction::commit(const std::function<void()>& last_check) {
  for (const fs::path& target : targets_) {
    writing(target, [&] { make_folders_above(target); });
  }
  std::optional<SignalsHeld> held;  // until the journal is gone
  Journal journal(targets_);
  for (std::size_t i = 0; i < targets_.size(); ++i) {
    writing(targets_[i], [&] { makers_[i](journal.temporary(i)); });
  }
  journal.seal();
  last_check();
  held.emplace();
  journal.exchange_all();
  made_.clear();
}

std::optional<std::string> read_if_present(const std::string& file) {
  const int opened = open(file.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  if (opened < 0 && (errno == ENOENT || errno == ENOTDIR)) {
    return std::nullopt;
  }
  const Descriptor in(opened);
  struct stat status {};
  expect_success(fstat(in.number, &status) == 0);
  if (!S_ISREG(status.st_mode)) {
    throw Error("it is not an ordinary file", Error::Code::file_system);
  }
  return read_all(in.number);
}

std::vector<std::string> list_files(const std::string& folder) {
  std::vector<std::string> paths;
  for (Listed& item : list_all(folder)) {
    if (item.type == fs::file_type::symlink) {
      refuse_link(item.path);
    } else if (item.type == fs::file_type::regular) {
      paths.push_back(std::move(item.path));
    }
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace courbe
