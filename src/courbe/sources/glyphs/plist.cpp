#include "courbe/sources/glyphs/plist.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "courbe/sources/limits.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

constexpr std::array<bool, 256> is_in_word = [] {
  std::array<bool, 256> table{};
  for (std::size_t c = '!'; c < table.size(); ++c) {
    table[c] = std::string_view("{}()<>=;,\"").find(static_cast<char>(c)) == std::string_view::npos;
  }
  return table;
}();

/// Takes up to `most` digits from the front of `text`.
char32_t take_code(std::string_view& text, std::size_t most, int base) {
  std::uint32_t code = replacement_character;
  const char* end =
      std::from_chars(text.data(), text.data() + std::min(most, text.size()), code, base).ptr;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return code;
}

/// Takes what follows `\U`: one unit of UTF-16, or a pair of them.
char32_t take_utf16(std::string_view& text) {
  const char32_t code = take_code(text, 4, 16);
  if (code < 0xD800 || code > 0xDFFF) {
    return code;
  }
  if (code >= 0xDC00 || !text.starts_with("\\U")) {
    return replacement_character;
  }
  text.remove_prefix(2);
  return 0x10000 + ((code & 0x3FFU) << 10U) + (take_code(text, 4, 16) & 0x3FFU);
}

std::string unquoted(std::string_view spelling) {
  if (!spelling.starts_with('"')) {
    return std::string(spelling);
  }
  std::string text;
  std::string_view rest = spelling.substr(1, spelling.size() - 2);
  for (std::size_t at = 0; (at = rest.find('\\')) != std::string_view::npos;) {
    text += rest.substr(0, at);
    rest.remove_prefix(at + 1);
    const char c = rest[0];
    if (c >= '0' && c <= '7') {
      append_character(text, take_code(rest, 3, 8));
      continue;
    }
    rest.remove_prefix(1);
    if (c == 'U') {
      append_character(text, take_utf16(rest));
    } else {
      text += c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
    }
  }
  return text.append(rest);
}

}  // namespace

class Plist::Parser {
 public:
  Parser(const std::string& text, std::vector<Item>& items) : text_(text), items_(items) {}

  void run() {
    at_ = text_.starts_with(byte_order_mark) ? std::uint32_t{byte_order_mark.size()} : 0;
    read_value({}, 0);
    if (peek(); at_ < text_.size()) {
      fail("the end of the file");
    }
  }

 private:
  [[noreturn]] void fail(std::string_view wanted) const {
    std::string_view rest = std::string_view(text_).substr(at_);
    if (rest.empty()) {
      throw Error::at_line(line_, fmt::format("the file ends where {} should be", wanted));
    }
    const bool is_conflict = rest.starts_with("<<<<<<<") || rest.starts_with("=======");
    throw Error::at_line(line_, is_conflict ? "a merge conflict has not been resolved"
                                            : fmt::format("expected {}", wanted));
  }

  /// The next character that is no space; 0 at the end.
  char peek() {
    for (; is_space(text_[at_]); ++at_) {
      line_ += text_[at_] == '\n' ? 1 : 0;
    }
    return text_[at_];
  }

  bool take(char c) {
    const bool is_there = peek() == c;
    at_ += is_there ? 1 : 0;
    return is_there;
  }

  void skip_to(char closing) {
    const std::uint32_t first_line = line_;
    bool is_escaped = false;
    for (++at_; at_ < text_.size(); ++at_) {
      if (text_[at_] == closing && !is_escaped) {
        ++at_;
        return;
      }
      is_escaped = !is_escaped && text_[at_] == '\\';
      line_ += text_[at_] == '\n' ? 1 : 0;
    }
    throw Error::at_line(first_line, fmt::format("the closing {} is missing", closing));
  }

  Span read_text(std::string_view wanted) {
    const char first = peek();
    const std::uint32_t begin = at_;
    if (first == '"' || (first == '<' && text_[at_ + 1] != '<')) {
      skip_to(first == '"' ? '"' : '>');
      return {begin, at_};
    }
    while (is_in_word[static_cast<unsigned char>(text_[at_])]) {
      ++at_;
    }
    if (at_ == begin) {
      fail(wanted);
    }
    return {begin, at_};
  }

  void read_value(Span key, std::size_t depth) {
    peek();
    if (depth > max_plist_depth) {
      throw Error::at_line(line_, fmt::format("values are nested over {} deep", max_plist_depth),
                           Error::Code::past_limit);
    }
    const std::size_t index = items_.size();
    items_.push_back({{at_, at_}, key, line_});
    if (take('{')) {
      while (!take('}')) {
        const Span own_key = read_text("a key or '}'");
        if (!take('=')) {
          fail("'='");
        }
        read_value(own_key, depth + 1);
        if (!take(';')) {
          fail("';'");
        }
      }
    } else if (take('(')) {
      while (!take(')')) {
        read_value({}, depth + 1);
        if (!take(',') && peek() != ')') {
          fail("',' or ')'");
        }
      }
    } else {
      read_text("a value");
    }
    items_[index].span.end = at_;
    items_[index].next = static_cast<std::uint32_t>(items_.size());
  }

  const std::string& text_;
  std::vector<Item>& items_;
  std::uint32_t at_ = 0, line_ = 1;
};

Plist::Plist(std::string path, std::string text) : path_(std::move(path)), text_(std::move(text)) {
  if (text_.size() > max_plist_bytes) {
    throw Error(fmt::format("the file is over {} MiB", max_plist_bytes >> 20U),
                Error::Code::past_limit);
  }
  if (const std::size_t valid = utf8_length(text_); valid < text_.size()) {
    throw Error::at_line(spans::LineCounter(text_).line_at(static_cast<std::uint32_t>(valid)),
                         "the text is not UTF-8, which Glyphs files must be");
  }
  if (const std::size_t end = text_.find_first_of("\r\n");
      end != std::string::npos && text_[end] == '\r') {
    line_end_ = "\r\n";
  }
  constexpr std::size_t usual_item_bytes = 6;
  items_.reserve(text_.size() / usual_item_bytes);
  Parser(text_, items_).run();
}

Value Plist::root() const { return {*this, 0}; }

Value Plist::at(Span span) const {
  const auto found = std::ranges::lower_bound(items_, span.begin, {},
                                              [](const Item& item) { return item.span.begin; });
  return {*this, static_cast<std::uint32_t>(found - items_.begin())};
}

void Value::expect(char opening) const {
  if (file_ != nullptr && !spelling().starts_with(opening)) {
    throw error(opening == '(' ? "expected a list" : "expected a dictionary");
  }
}

std::vector<Value> Value::parts() const {
  std::vector<Value> all;
  for (std::uint32_t i = index_ + 1; file_ != nullptr && i < file_->items_[index_].next;
       i = file_->items_[i].next) {
    all.emplace_back(*file_, i);
  }
  return all;
}

std::vector<Value> Value::items() const {
  expect('(');
  return parts();
}

std::vector<Value> Value::entries() const {
  expect('{');
  return parts();
}

Value Value::operator[](std::string_view key) const {
  expect('{');
  for (std::uint32_t i = index_ + 1; file_ != nullptr && i < file_->items_[index_].next;
       i = file_->items_[i].next) {
    const std::string_view own = file_->items_[i].key.in(file_->text_);
    if (own.starts_with('"') ? unquoted(own) == key : own == key) {
      return {*file_, i};
    }
  }
  return {};
}

Value Value::item(std::size_t index) const {
  expect('(');
  for (std::uint32_t i = index_ + 1; file_ != nullptr && i < file_->items_[index_].next;
       i = file_->items_[i].next) {
    if (index-- == 0) {
      return {*file_, i};
    }
  }
  return {};
}

std::string Value::key() const { return unquoted(key_span().in(file_->text_)); }

std::string Value::text() const {
  if (is_list() || is_dictionary()) {
    throw error("expected a text");
  }
  return unquoted(spelling());
}

double Value::number_in(std::string_view part) const {
  const auto value = parse_number(part);
  if (!value || std::abs(*value) > max_number) {
    throw error(fmt::format("expected a number of at most {:g}", max_number));
  }
  return *value;
}

double Value::number(double fallback) const {
  return file_ == nullptr              ? fallback
         : spelling().starts_with('"') ? number_in(text())
                                       : number_in(spelling());
}

std::vector<double> Value::numbers() const {
  std::vector<double> all;
  if (file_ == nullptr || is_list()) {
    for (const Value item : items()) {
      all.push_back(item.number());
    }
    return all;
  }
  const std::string whole = text();
  if (!whole.starts_with('{') || !whole.ends_with('}')) {
    throw error("expected a list of numbers");
  }
  for (const std::string_view part :
       split(std::string_view(whole).substr(1, whole.size() - 2), ',')) {
    all.push_back(number_in(part));
  }
  return all;
}

std::optional<std::vector<double>> number_list(std::string_view text) {
  std::vector<double> all;
  for (const std::string_view part : split(text, ',')) {
    const auto value = parse_number(part);
    if (!value || std::abs(*value) > max_number) {
      return std::nullopt;
    }
    all.push_back(*value);
  }
  return all;
}

bool begins_as_plist(std::string_view bytes) {
  constexpr std::size_t longest_start = 256;
  bytes.remove_prefix(bytes.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  bytes = trim(bytes.substr(0, longest_start));
  const std::size_t after_key = bytes.find_first_of("{}()=;:,", 1);
  return bytes.starts_with('{') && after_key != std::string_view::npos && bytes[after_key] == '=';
}

}  // namespace courbe::sources::glyphs
