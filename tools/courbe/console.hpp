#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

#include "courbe/support/text.hpp"

// What goes to standard error. Any thread may call these.
namespace courbe::cli {

/// Silences all but errors.
void set_quiet(bool quiet);

void refuse_colour();

/// Notes what has gone to standard output, so that on a terminal a message starts a new line.
void note_standard_output(std::string_view bytes);

void print_error(std::string_view message);
void print_warning(std::string_view message);
void print_summary(std::string_view line);

/// Whether this file descriptor is a terminal that may be given colours.
[[nodiscard]] bool takes_colour(int descriptor);

/// `text` with control characters, which an input's names may hold, made harmless to a terminal.
[[nodiscard]] std::string printable(std::string_view text);

/// A bar on a terminal, which appears once the work has taken a moment.
class Progress {
 public:
  /// `unit` is a plural, such as "files".
  Progress(std::size_t total, std::string unit);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance(std::size_t count = 1);

 private:
  std::size_t total_;
  std::string unit_;
  bool visible_;
  std::atomic<std::size_t> done_ = 0;
  std::chrono::steady_clock::time_point next_draw_;
};

}  // namespace courbe::cli
