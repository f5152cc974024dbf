#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/geometry/point.hpp"

namespace courbe::test {

/// A view of parsed JSON, which spares each test file the compiling of nlohmann/json. Whatever is
/// missing or of another type throws.
class Json {
 public:
  explicit Json(std::string_view text);

  [[nodiscard]] Json operator[](std::string_view key) const;
  [[nodiscard]] Json operator[](std::size_t index) const;
  [[nodiscard]] bool has(std::string_view key) const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::vector<Json> items() const;
  [[nodiscard]] std::vector<std::string> keys() const;

  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool is_number() const;
  [[nodiscard]] bool is_array() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::vector<double> numbers() const;
  [[nodiscard]] Point point() const;
  [[nodiscard]] std::vector<Point> points() const;
  [[nodiscard]] std::string dump() const;

 private:
  explicit Json(std::shared_ptr<const void> value) : value_(std::move(value)) {}

  std::shared_ptr<const void> value_;
};

}  // namespace courbe::test
