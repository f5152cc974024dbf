#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace courbe {

/// Something that the user should know of a job that has succeeded.
struct Warning {
  enum class Code : std::uint8_t {
    left_alone,     ///< an outline or a document stays as it was
    partly_done,    ///< a part of the work could not be done
    side_effect,    ///< something has changed besides what was asked for
    not_read,       ///< a part of the input is passed over
    not_written,    ///< a part of the drawing is missing from the output
    not_compared,   ///< a comparison passes over something
    assumed,        ///< the input leaves something open, and a choice was made
    unused_option,  ///< an option does nothing to this input
  };

  Code code = Code::left_alone;
  std::string text;                 ///< the whole message, for people
  std::string outline;              ///< the name of the one that it is about, if any
  std::optional<std::size_t> line;  ///< of the input, counted from 1

  [[nodiscard]] static Warning about(std::string_view outline, Code code, std::string_view what) {
    return {code, std::string(outline).append(": ").append(what), std::string(outline)};
  }

  [[nodiscard]] static Warning at_line(std::size_t line, Code code, std::string_view what) {
    return {code, "line " + std::to_string(line).append(": ").append(what), "", line};
  }

  /// The same warning, with the name of a file or a layer in front unless that is empty.
  [[nodiscard]] Warning within(std::string_view name) const {
    return {code, std::string(name).append(name.empty() ? "" : ": ").append(text), outline, line};
  }

  friend bool operator==(const Warning&, const Warning&) = default;
};

}  // namespace courbe
