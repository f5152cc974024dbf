#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "courbe/geometry/box.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/warning.hpp"

namespace courbe::api {

/// A JSON value, for writing. One that holds `Rows` or `Streamed` refers to the result that it was
/// made from, which must outlive it.
class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;
  /// An array too long to hold, whose items are made as they are written, one to a line.
  struct Rows {
    std::size_t count = 0;
    std::function<Json(std::size_t)> make;  ///< called on all threads
  };
  class Members;
  /// An object whose members are written as they are added, so that a row allocates nothing.
  using Streamed = std::function<void(Members&)>;
  using Value = std::variant<std::monostate, bool, std::int64_t, double, std::string, Point, Box,
                             Array, Object, Rows, Streamed>;

  Json() = default;  ///< null
  Json(bool value) : value_(value) {}
  template <std::integral Integer>
  Json(Integer value) : value_(static_cast<std::int64_t>(value)) {}
  Json(double value) : value_(value) {}  ///< null unless it is finite
  Json(std::string text) : value_(std::move(text)) {}
  Json(const char* text) : value_(std::string(text)) {}
  Json(Point point) : value_(point) {}   ///< [x, y]
  Json(const Box& box) : value_(box) {}  ///< [x0, y0, x1, y1], or null if it is empty
  Json(Array items) : value_(std::move(items)) {}
  Json(Object members) : value_(std::move(members)) {}
  Json(Rows rows) : value_(std::move(rows)) {}
  Json(Streamed members) : value_(std::move(members)) {}
  template <class Item>
  Json(const std::vector<Item>& items) : value_(Array(items.begin(), items.end())) {}
  template <class Item>
  Json(const std::optional<Item>& item) : Json(item ? Json(*item) : Json()) {}

  [[nodiscard]] const Value& value() const { return value_; }

 private:
  Value value_;
};

class Json::Members {
 public:
  /// `name` must need no escapes.
  virtual void add(std::string_view name, const Json& value) = 0;

 protected:
  ~Members() = default;
};

/// Takes a text part by part.
using Sink = std::function<void(std::string_view)>;

/// Writes an object of `"version": 1` and these members.
void write_json(const Json::Object& members, const Sink& sink);
[[nodiscard]] std::string json_text(const Json::Object& members);
/// With no member added, for a format that is not courbe's own.
[[nodiscard]] std::string plain_json_text(const Json& value);

/// What every job reports of its input.
struct Outcome {
  std::string input;  ///< its name
  std::vector<Warning> warnings;
  /// Jobs throw, and never set this. It is for a caller who lists a failed input among the others.
  std::optional<Error> failure;
};

/// Its `code`, `line`, `outline` and `text`.
[[nodiscard]] Json::Object to_json(const Error& error);

/// Adds `warnings`, with their texts, and `warning_details`, with the members that an error has.
void add_warnings(const std::vector<Warning>& warnings, Json::Object& members);

/// An input's entry in a report: `input`, then `members`, the warnings, and perhaps `error` and
/// `error_details`.
[[nodiscard]] Json file_entry(const Outcome& outcome, Json::Object members);

/// The members of a report on several inputs: `files`, with the `to_json` of each result.
template <class Result>
[[nodiscard]] Json::Object files_report(const std::vector<Result>& results) {
  Json::Array files;
  for (const Result& result : results) {
    files.push_back(to_json(result));
  }
  return {{"files", std::move(files)}};
}

}  // namespace courbe::api
