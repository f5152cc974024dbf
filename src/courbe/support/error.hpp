#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace courbe {

/// Bad input or a wrong call. The message is written for the user: it gives the place and the
/// cause. Whoever knows the file's name puts it in front, with `within`.
class Error : public std::runtime_error {
 public:
  enum class Code : std::uint8_t {
    bad_input,    ///< it is damaged, or cannot be given what was asked for
    bad_option,   ///< a value that an option does not take, or options that do not go together
    past_limit,   ///< the input is larger than courbe or the memory allows
    file_system,  ///< a file cannot be read or written
  };

  explicit Error(const std::string& message, Code code = Code::bad_input)
      : std::runtime_error(message), code_(code) {}

  /// For a cause on a line of the input, counted from 1.
  [[nodiscard]] static Error at_line(std::size_t line, std::string_view cause,
                                     Code code = Code::bad_input) {
    Error error("line " + std::to_string(line).append(": ").append(cause), code);
    error.line_ = line;
    return error;
  }

  /// For a cause in one outline. The message is its name, a space and `what`.
  [[nodiscard]] static Error about(const std::string& outline, std::string_view what) {
    Error error((outline + ' ').append(what));
    error.outline_ = outline;
    return error;
  }

  /// The same error, with the name of a file or an option in front unless that is empty.
  [[nodiscard]] Error within(std::string_view name, std::optional<Code> code = std::nullopt) const {
    Error error(std::string(name).append(name.empty() ? "" : ": ").append(what()),
                code.value_or(code_));
    error.line_ = line_;
    error.outline_ = outline_;
    return error;
  }

  [[nodiscard]] Code code() const { return code_; }
  [[nodiscard]] std::optional<std::size_t> line() const { return line_; }
  /// Empty unless the cause lies in one outline.
  [[nodiscard]] const std::string& outline() const { return outline_; }

 private:
  Code code_;
  std::optional<std::size_t> line_;
  std::string outline_;
};

/// Calls `work`, and puts `name`, unless it is empty, in front of any `Error`.
template <class Work>
auto naming(std::string_view name, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw error.within(name);
  }
}

}  // namespace courbe
