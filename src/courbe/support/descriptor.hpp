#pragma once

#include <string>
#include <string_view>

namespace courbe {

/// Throws `Error` with the cause in `errno`, unless the system call has succeeded.
void expect_success(bool succeeds);

/// Reads to the end. Throws `Error` past `max_input_bytes`.
[[nodiscard]] std::string read_all(int descriptor);
void write_all(int descriptor, std::string_view bytes);

/// An open file, which it closes.
class Descriptor {
 public:
  /// Takes what `open` has returned.
  explicit Descriptor(int opened) : number(opened) { expect_success(number >= 0); }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  /// Some file systems report a full disk only here.
  void close();

  int number;
};

}  // namespace courbe
