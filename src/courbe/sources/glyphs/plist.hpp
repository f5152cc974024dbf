#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/support/error.hpp"
#include "courbe/support/spans.hpp"

// The OpenStep property lists that Glyphs writes, with the place of each value in the text.
namespace courbe::sources::glyphs {

using spans::Span;

class Value;

class Plist {
 public:
  /// Throws `Error`, with the line, if the text is no property list in UTF-8.
  Plist(std::string path, std::string text);
  Plist(const Plist&) = delete;
  Plist& operator=(const Plist&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view line_end() const { return line_end_; }
  [[nodiscard]] Value root() const;
  /// Requires the span of a value.
  [[nodiscard]] Value at(Span span) const;

 private:
  friend class Value;
  class Parser;

  /// They are kept in the order of the text, so a value's parts follow it.
  struct Item {
    Span span, key;
    std::uint32_t line = 0;
    std::uint32_t next = 0;  ///< the first item that is no part of this one
  };

  std::string path_, text_;
  std::string_view line_end_ = "\n";
  std::vector<Item> items_;
};

/// A text, a list or a dictionary; or nothing, which is what a missing key gives. Asking for
/// another type than it has throws `Error` with its line.
class Value {
 public:
  Value() = default;
  Value(const Plist& file, std::uint32_t index) : file_(&file), index_(index) {}

  explicit operator bool() const { return file_ != nullptr; }
  [[nodiscard]] bool is_list() const { return spelling().starts_with('('); }
  [[nodiscard]] bool is_dictionary() const { return spelling().starts_with('{'); }

  /// The members of a list; none if it is nothing.
  [[nodiscard]] std::vector<Value> items() const;
  /// The values of a dictionary; none if it is nothing.
  [[nodiscard]] std::vector<Value> entries() const;
  [[nodiscard]] Value operator[](std::string_view key) const;
  /// A member of a list, or nothing past its end.
  [[nodiscard]] Value item(std::size_t index) const;

  /// Empty if it is nothing.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] double number(double fallback = 0) const;
  /// Of a list, or of a text such as "{1, 2}".
  [[nodiscard]] std::vector<double> numbers() const;
  /// A number within this value's text, such as a coordinate of a node in format 2.
  [[nodiscard]] double number_in(std::string_view part) const;

  /// As the file has it, with any quotes.
  [[nodiscard]] std::string_view spelling() const {
    return file_ == nullptr ? std::string_view() : span().in(file_->text_);
  }

  // These require a value.
  [[nodiscard]] const Plist& file() const { return *file_; }
  [[nodiscard]] std::string key() const;
  [[nodiscard]] Span key_span() const { return file_->items_[index_].key; }
  [[nodiscard]] Span span() const { return file_->items_[index_].span; }
  [[nodiscard]] std::uint32_t line() const { return file_->items_[index_].line; }
  [[nodiscard]] Error error(std::string_view cause) const { return Error::at_line(line(), cause); }

 private:
  void expect(char opening) const;
  [[nodiscard]] std::vector<Value> parts() const;

  const Plist* file_ = nullptr;
  std::uint32_t index_ = 0;
};

/// The numbers between the commas of a text; nothing if a part is no number.
[[nodiscard]] std::optional<std::vector<double>> number_list(std::string_view text);

/// Whether the bytes begin as a dictionary does.
[[nodiscard]] bool begins_as_plist(std::string_view bytes);

}  // namespace courbe::sources::glyphs
