#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace courbe {

/// Bad input or a wrong call. The message is written for the user: it gives the place and the
/// cause. Whoever knows the file's name puts it in front, with `within`.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  /// For a cause on a line of the input, counted from 1.
  [[nodiscard]] static Error at_line(std::size_t line, std::string_view cause) {
    Error error("line " + std::to_string(line).append(": ").append(cause));
    error.line_ = line;
    return error;
  }

  /// The same error, with the name of a file or an option in front unless that is empty.
  [[nodiscard]] Error within(std::string_view name) const {
    Error error(std::string(name).append(name.empty() ? "" : ": ").append(what()));
    error.line_ = line_;
    return error;
  }

  [[nodiscard]] std::optional<std::size_t> line() const { return line_; }

 private:
  std::optional<std::size_t> line_;
};

}  // namespace courbe
