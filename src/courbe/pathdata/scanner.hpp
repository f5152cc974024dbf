#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "courbe/support/text.hpp"

namespace courbe {

/// Reads the numbers and separators that SVG's small grammars share.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  [[nodiscard]] bool at_end() const { return position_ == text_.size(); }
  /// The next character, or '\0' at the end.
  [[nodiscard]] char peek() const { return at_end() ? '\0' : text_[position_]; }
  [[nodiscard]] std::size_t position() const { return position_; }
  [[nodiscard]] std::string_view rest() const { return text_.substr(position_); }

  void advance(std::size_t count = 1) { position_ += count; }
  void go_back_to(std::size_t position) { position_ = position; }

  /// Steps over `c` if it comes next.
  bool accept(char c) {
    const bool found = !at_end() && peek() == c;
    position_ += found ? 1 : 0;
    return found;
  }
  void skip_spaces() {
    while (is_space(peek())) {
      ++position_;
    }
  }
  /// Steps over white space with at most one comma in it.
  void skip_separator() {
    // Most are one character or none, and which is not worth a branch.
    const char first = peek();
    position_ += static_cast<std::size_t>(first == ' ') | static_cast<std::size_t>(first == ',');
    if (peek() > ',') {
      return;
    }
    skip_spaces();
    if (first != ',' && accept(',')) {
      skip_spaces();
    }
  }

  /// Reads a number, correctly rounded: `.5.5` is two, and `1em` is 1 before `em`. Stays in place
  /// and gives nothing if no number comes next or it is too large for a double.
  [[nodiscard]] std::optional<double> number() {
    double value = 0;
    return read_number(value) ? std::optional(value) : std::nullopt;
  }

 private:
  [[nodiscard]] bool read_number(double& value);
  /// False, and stays in place, unless the number is short and has no exponent.
  [[nodiscard]] bool read_short_number(double& value);
  std::string_view text_;
  std::size_t position_ = 0;
};

/// The most decimals of any number in path data, a transform or a list.
[[nodiscard]] int most_decimals(std::string_view text);

}  // namespace courbe
