#pragma once

#include <optional>

#include "courbe/support/error.hpp"

// Checks of what a user has asked for.
namespace courbe {

/// Throws `Error` with `message` unless the condition holds.
inline void require(bool holds, const char* message) {
  if (!holds) {
    throw Error(message);
  }
}

/// The value, or `Error` with `message` if there is none.
template <class Value>
[[nodiscard]] Value required(const std::optional<Value>& value, const char* message) {
  require(value.has_value(), message);
  return *value;
}

}  // namespace courbe
