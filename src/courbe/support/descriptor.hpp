#pragma once

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <string_view>
#include <system_error>

#include "courbe/support/error.hpp"

namespace courbe {

/// Throws `Error` with the cause in `errno`, unless the system call has succeeded.
inline void expect_success(bool succeeds) {
  if (!succeeds) {
    throw Error(std::generic_category().message(errno));
  }
}

/// An open file, which it closes.
class Descriptor {
 public:
  explicit Descriptor(int opened) : number(opened) { expect_success(number >= 0); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) {
      close(number);
    }
  }

  void write_all(std::string_view bytes) const {
    while (!bytes.empty()) {
      const ssize_t count = write(number, bytes.data(), bytes.size());
      expect_success(count >= 0 || errno == EINTR);
      bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
  }

  int number;
};

}  // namespace courbe
