#include "courbe/support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <optional>
#include <system_error>
#include <utility>

#include "courbe/support/descriptor.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/permissions.hpp"

namespace courbe {
namespace {

namespace fs = std::filesystem;

/// Opens a new file in `folder`, and sets `name`. A run that was killed may have left one behind,
/// and process ids repeat, so a name that is taken is passed over.
int open_temporary(const fs::path& folder, mode_t mode, fs::path& name) {
  constexpr int max_tries = 10'000;
  static std::atomic<unsigned> serial = 0;
  for (int tries = 1;; ++tries) {
    name =
        folder / (".courbe-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".tmp");
    const int number = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (number >= 0 || errno != EEXIST || tries == max_tries) {
      return number;
    }
  }
}

void write_and_rename(const fs::path& target, bool replaces, std::string_view bytes,
                      const std::function<void()>& last_check) {
  fs::path temporary;
  Descriptor out(open_temporary(target.parent_path(), replaces ? 0600 : 0666, temporary));
  try {
    write_all(out.number, bytes);
    if (replaces) {
      expect_success(copy_permissions(target, out.number) == 0);
    }
    out.close();
    if (last_check) {
      last_check();
    }
    expect_success(rename(temporary.c_str(), target.c_str()) == 0);
  } catch (const Error&) {
    unlink(temporary.c_str());
    throw;
  }
}

/// The descriptor that a name such as `/dev/fd/1` stands for.
std::optional<int> descriptor_named(const fs::path& file) {
  const std::string name = file.filename().string();
  int number = 0;
  std::error_code missing;
  const bool is_number =
      !name.empty() && std::from_chars(name.data(), name.data() + name.size(), number).ptr ==
                           name.data() + name.size();
  return is_number && fs::equivalent(file.parent_path(), "/dev/fd", missing) ? std::optional(number)
                                                                             : std::nullopt;
}

/// Where symbolic links lead, whether or not a file is there yet.
fs::path follow_links(fs::path file) {
  constexpr int max_links = 40;
  for (int links = 0; !descriptor_named(file) && fs::is_symlink(file); ++links) {
    if (links == max_links) {
      throw Error(std::generic_category().message(ELOOP), Error::Code::file_system);
    }
    file = file.parent_path() / fs::read_symlink(file);
  }
  return file;
}

void write_whole(const fs::path& name, std::string_view bytes,
                 const std::function<void()>& last_check) {
  const fs::path file = follow_links(name);
  struct stat old {};
  if (const auto descriptor = descriptor_named(file)) {
    write_all(*descriptor, bytes);
  } else if (stat(file.c_str(), &old) != 0) {
    if (file.has_parent_path()) {
      fs::create_directories(file.parent_path());
    }
    write_and_rename(file, false, bytes, last_check);
  } else if (S_ISREG(old.st_mode)) {
    expect_success(access(file.c_str(), W_OK) == 0);
    write_and_rename(file, true, bytes, last_check);
  } else {  // A device or a pipe is written to, never replaced.
    write_all(Descriptor(open(file.c_str(), O_WRONLY | O_CLOEXEC)).number, bytes);
  }
}

}  // namespace

std::string read_file(const fs::path& file) {
  return read_all(Descriptor(open(file.c_str(), O_RDONLY | O_CLOEXEC)).number);
}

std::string read_standard_input() { return read_all(STDIN_FILENO); }

void write_file(const fs::path& file, std::string_view bytes,
                const std::function<void()>& last_check) {
  try {
    write_whole(file, bytes, last_check);
  } catch (const fs::filesystem_error& error) {
    throw Error("cannot write " + file.string() + ": " + error.code().message(),
                Error::Code::file_system);
  } catch (const Error& error) {
    throw Error("cannot write " + file.string() + ": " + error.what(), Error::Code::file_system);
  }
}

void write_standard_output(std::string_view bytes) {
  try {
    write_all(STDOUT_FILENO, bytes);
  } catch (const Error& error) {
    throw Error(std::string("cannot write to standard output: ") + error.what(),
                Error::Code::file_system);
  }
}

}  // namespace courbe
