#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/drawing/distance.hpp"
#include "courbe/numeric/scalar.hpp"

// The values that filter options can have, and their text. Readers throw `Error` for bad text.
namespace courbe {

/// The numbers that an option accepts, ends included.
struct Range {
  double least = -infinity;
  double most = infinity;
};

void read_option(std::string_view text, Range range, double& value);
void read_option(std::string_view text, Range range, int& value);
/// true, false, yes, no, on, off, 1 or 0; a key with no value is true.
void read_option(std::string_view text, Range range, bool& value);
void read_option(std::string_view text, Range range, std::string& value);
void read_option(std::string_view text, Range range, Distance& value);
/// Numbers between commas, spaces or slashes.
void read_option(std::string_view text, Range range, std::vector<double>& value);
void read_option(std::string_view text, Range range, std::vector<Length>& value);

template <class Value>
void read_option(std::string_view text, Range range, std::optional<Value>& value) {
  read_option(text, range, value.emplace());
}

[[nodiscard]] std::string option_text(double value);
[[nodiscard]] std::string option_text(int value);
[[nodiscard]] std::string option_text(bool value);
[[nodiscard]] std::string option_text(const std::string& value);
[[nodiscard]] std::string option_text(const Distance& value);
[[nodiscard]] std::string option_text(const std::vector<double>& value);
[[nodiscard]] std::string option_text(const std::vector<Length>& value);

template <class Value>
[[nodiscard]] std::string option_text(const std::optional<Value>& value) {
  return value ? option_text(*value) : "";
}

/// The position of `text` among `names`.
[[nodiscard]] std::size_t read_choice(std::string_view text, const std::vector<std::string>& names);

}  // namespace courbe
