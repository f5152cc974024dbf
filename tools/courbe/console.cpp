#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <utility>

namespace courbe::cli {
namespace {

using namespace std::chrono_literals;

std::mutex console_mutex;
bool is_quiet = false;
bool is_colour_refused = false;
bool bar_is_drawn = false;
bool line_is_open = false;

/// Requires the mutex. A closed standard error is no reason to stop the work.
void put(const std::string& text) {
  const std::string whole = (std::exchange(bar_is_drawn, false)                    ? "\r\033[K"
                             : !text.empty() && std::exchange(line_is_open, false) ? "\n"
                                                                                   : "") +
                            text;
  std::fwrite(whole.data(), 1, whole.size(), stderr);
}

void print_labelled(std::string_view label, int colour, std::string_view message) {
  const std::scoped_lock lock(console_mutex);
  put(takes_colour(STDERR_FILENO)
          ? fmt::format("courbe: \033[1;{}m{}:\033[0m {}\n", colour, label, printable(message))
          : fmt::format("courbe: {}: {}\n", label, printable(message)));
}

bool is_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace

void set_quiet(bool quiet) { is_quiet = quiet; }

void refuse_colour() { is_colour_refused = true; }

void note_standard_output(std::string_view bytes) {
  const std::scoped_lock lock(console_mutex);
  line_is_open = !bytes.ends_with('\n') && isatty(STDOUT_FILENO) == 1;
}

void print_error(std::string_view message) { print_labelled("error", 31, message); }

void print_warning(std::string_view message) {
  if (!is_quiet) {
    print_labelled("warning", 33, message);
  }
}

void print_summary(std::string_view line) {
  if (!is_quiet) {
    const std::scoped_lock lock(console_mutex);
    put(printable(line) + '\n');
  }
}

bool takes_colour(int descriptor) {
  const char* refusal = std::getenv("NO_COLOR");
  return !is_colour_refused && is_terminal(descriptor) && (refusal == nullptr || *refusal == '\0');
}

std::string printable(std::string_view text) {
  std::string clean(text);
  std::ranges::replace_if(
      clean, [](unsigned char c) { return c < ' ' || c == 127; }, ' ');
  return clean;
}

Progress::Progress(std::size_t total, std::string unit)
    : total_(total),
      unit_(std::move(unit)),
      visible_(!is_quiet && total > 1 && is_terminal(STDERR_FILENO)),
      next_draw_(std::chrono::steady_clock::now() + 200ms) {}

Progress::~Progress() {
  const std::scoped_lock lock(console_mutex);
  put("");
}

void Progress::advance(std::size_t count) {
  if (!visible_) {
    return;
  }
  const std::size_t done = std::min(done_ += count, total_);
  const std::scoped_lock lock(console_mutex);
  const auto now = std::chrono::steady_clock::now();
  if (now >= next_draw_) {
    constexpr std::size_t width = 30;
    next_draw_ = now + 80ms;
    put(fmt::format("[{:<{}}] {} of {} {}", std::string(width * done / total_, '#'), width, done,
                    total_, unit_));
    bar_is_drawn = true;
  }
}

}  // namespace courbe::cli
