#include "courbe/support/descriptor.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"

namespace courbe {
namespace {

/// After a call has failed: returns once it is worth repeating, or throws. Whoever started us may
/// have left a pipe non-blocking.
void wait_to_retry(int descriptor, short event) {
  if (errno == EAGAIN) {
    pollfd ready{descriptor, event, 0};
    poll(&ready, 1, -1);
  } else {
    expect_success(errno == EINTR);
  }
}

}  // namespace

void expect_success(bool succeeds) {
  if (!succeeds) {
    throw Error(std::generic_category().message(errno), Error::Code::file_system);
  }
}

std::string read_all(int descriptor) {
  constexpr std::size_t first_block = 4096;
  const auto check_size = [](std::size_t size) {
    if (size > max_input_bytes) {
      throw Error("larger than the limit of " + std::to_string(max_input_bytes >> 20U) + " MiB",
                  Error::Code::past_limit);
    }
  };
  struct stat status {};
  expect_success(fstat(descriptor, &status) == 0);
  const auto expected = static_cast<std::size_t>(status.st_size);
  check_size(expected);

  std::string bytes(std::max(expected + 1, first_block), '\0');
  for (std::size_t size = 0;;) {
    const ssize_t count = read(descriptor, bytes.data() + size, bytes.size() - size);
    if (count == 0) {
      bytes.resize(size);
      return bytes;
    }
    if (count < 0) {
      wait_to_retry(descriptor, POLLIN);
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
    if (count < 0) {
      wait_to_retry(descriptor, POLLOUT);
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

Descriptor::~Descriptor() {
  if (number >= 0) {
    ::close(number);
  }
}

void Descriptor::close() { expect_success(::close(std::exchange(number, -1)) == 0); }

}  // namespace courbe
