#include "courbe/support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>

#include "courbe/support/error.hpp"

namespace courbe {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_with_errno() { throw Error(std::generic_category().message(errno)); }

void check(int status) {
  if (status != 0) {
    fail_with_errno();
  }
}

class OpenFile {
 public:
  OpenFile(const fs::path& file, int flags) : number_(open(file.c_str(), flags | O_CLOEXEC, 0666)) {
    if (number_ < 0) {
      fail_with_errno();
    }
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (number_ >= 0) {
      ::close(number_);
    }
  }

  [[nodiscard]] int number() const { return number_; }

  /// Some file systems report a full disk only here.
  void close() { check(::close(std::exchange(number_, -1))); }

 private:
  int number_;
};

std::string read_all(int descriptor) {
  constexpr std::size_t first_block = 4096;
  const auto check_size = [](std::size_t size) {
    if (size > max_input_bytes) {
      throw Error("larger than the limit of " + std::to_string(max_input_bytes >> 20U) + " MiB");
    }
  };
  struct stat status {};
  check(fstat(descriptor, &status));
  const auto expected = static_cast<std::size_t>(status.st_size);
  check_size(expected);

  std::string bytes(std::max(expected + 1, first_block), '\0');
  for (std::size_t size = 0;;) {
    const ssize_t count = read(descriptor, bytes.data() + size, bytes.size() - size);
    if (count == 0) {
      bytes.resize(size);
      return bytes;
    }
    if (count < 0 && errno != EINTR) {
      fail_with_errno();
    }
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    check_size(size);
    if (size == bytes.size()) {
      bytes.resize(std::min(2 * size, max_input_bytes + 1));
    }
  }
}

void write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      fail_with_errno();
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

/// `old` describes the file that `target` names now, if there is one.
void write_and_rename(const fs::path& target, const struct stat* old, std::string_view bytes) {
  static std::atomic<unsigned> serial = 0;
  const fs::path temporary = target.parent_path() / (".courbe-" + std::to_string(getpid()) + "-" +
                                                     std::to_string(serial++) + ".tmp");
  OpenFile out(temporary, O_WRONLY | O_CREAT | O_EXCL);
  try {
    if (old != nullptr) {
      // Only root may give a file away; anyone else becomes its owner, as with an editor.
      [[maybe_unused]] const int given = fchown(out.number(), old->st_uid, old->st_gid);
      check(fchmod(out.number(), old->st_mode & ALLPERMS));
    }
    write_all(out.number(), bytes);
    out.close();
    check(rename(temporary.c_str(), target.c_str()));
  } catch (const Error&) {
    unlink(temporary.c_str());
    throw;
  }
}

void write_whole(const fs::path& file, std::string_view bytes) {
  struct stat old {};
  if (stat(file.c_str(), &old) != 0) {
    if (file.has_parent_path()) {
      fs::create_directories(file.parent_path());
    }
    write_and_rename(file, nullptr, bytes);
  } else if (S_ISREG(old.st_mode)) {
    check(access(file.c_str(), W_OK));
    write_and_rename(fs::canonical(file), &old, bytes);
  } else {  // A device or a pipe is written to, never replaced.
    write_all(OpenFile(file, O_WRONLY).number(), bytes);
  }
}

}  // namespace

std::string read_file(const fs::path& file) { return read_all(OpenFile(file, O_RDONLY).number()); }

std::string read_standard_input() { return read_all(STDIN_FILENO); }

void write_file(const fs::path& file, std::string_view bytes) {
  try {
    write_whole(file, bytes);
  } catch (const fs::filesystem_error& error) {
    throw Error("cannot write " + file.string() + ": " + error.code().message());
  } catch (const Error& error) {
    throw Error("cannot write " + file.string() + ": " + error.what());
  }
}

void write_standard_output(std::string_view bytes) {
  try {
    write_all(STDOUT_FILENO, bytes);
  } catch (const Error& error) {
    throw Error(std::string("cannot write to standard output: ") + error.what());
  }
}

}  // namespace courbe
