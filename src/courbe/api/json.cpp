#include "courbe/api/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "courbe/support/encoding.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::api {
namespace {

/// A string whose appends are inlined.
class Text {
 public:
  void operator+=(char letter) { letters_.push_back(letter); }
  void operator+=(std::string_view more) {
    const std::size_t size = letters_.size();
    letters_.resize(size + more.size());
    std::copy_n(more.data(), more.size(), letters_.data() + size);
  }
  [[nodiscard]] std::string_view view() const { return {letters_.data(), letters_.size()}; }
  void clear() { letters_.clear(); }

 private:
  fmt::memory_buffer letters_;
};

/// The content of a JSON string. File names need not be UTF-8, so bad bytes are replaced.
std::string escaped(std::string_view text) {
  constexpr std::string_view with_letter = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  std::string safe;
  while (!text.empty()) {
    const std::size_t special = with_letter.find(text[0]);
    const char32_t code = take_character(text).value_or(replacement_character);
    if (special != std::string_view::npos) {
      safe.append({'\\', letters[special]});
    } else if (code < ' ') {
      safe += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      append_character(safe, code);
    }
  }
  return safe;
}

/// Writes as it goes. Building a JSON library's tree first takes longer than measuring a font.
class Writer final : public Json::Members {
 public:
  /// With a sink, it indents, and hands long text on as it goes. Without, it keeps to one line.
  explicit Writer(Text& text, const Sink* sink = nullptr)
      : text_(text), sink_(sink), indents_(sink != nullptr) {}

  void operator()(std::monostate /*null*/) { text_ += "null"; }
  void operator()(bool value) { text_ += value ? "true" : "false"; }
  void operator()(std::int64_t value) { add_number(value); }

  void operator()(double value) {
    constexpr double most_whole = 1e15;
    if (!std::isfinite(value)) {
      text_ += "null";
    } else if (std::abs(value) < most_whole && value == std::trunc(value)) {
      add_number(static_cast<std::int64_t>(value));
      text_ += ".0";
    } else {
      add_number(value);
    }
  }

  void operator()(const std::string& value) {
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    text_ += '"';
    text_ += std::ranges::all_of(value, is_plain) ? std::string_view(value)
                                                  : std::string_view(escaped(value));
    text_ += '"';
  }

  void operator()(Point point) { add_numbers({point.x, point.y}); }

  void operator()(const Box& box) {
    if (box.empty()) {
      text_ += "null";
    } else {
      add_numbers({box.min.x, box.min.y, box.max.x, box.max.y});
    }
  }

  void operator()(const Json::Array& items) {
    enclose('[', items.size(), ']', [&](std::size_t i) { std::visit(*this, items[i].value()); });
  }

  void operator()(const Json::Object& members) {
    open('{');
    add_all(members);
    close('}');
  }

  void operator()(const Json::Streamed& add_members) {
    open('{');
    add_members(*this);
    close('}');
  }

  void add(std::string_view name, const Json& value) override {
    start_item();
    text_ += '"';
    text_ += name;
    text_ += "\": ";
    std::visit(*this, value.value());
  }

  void add_all(const Json::Object& members) {
    for (const auto& [name, member] : members) {
      start_item();
      (*this)(name);
      text_ += ": ";
      std::visit(*this, member.value());
    }
  }

  /// Spells a batch of rows at a time, on all threads, and sends the text on its way.
  void operator()(const Json::Rows& rows) {
    constexpr std::size_t batch_size = 512;
    std::vector<Text> batch(std::min(rows.count, batch_size));
    enclose('[', rows.count, ']', [&](std::size_t i) {
      if (i % batch_size == 0) {
        parallel_for_alike(std::min(batch_size, rows.count - i), [&](std::size_t k) {
          batch[k].clear();
          std::visit(Writer(batch[k]), rows.make(i + k).value());
        });
        if (indents_ && i > 0) {
          (*sink_)(text_.view());
          text_.clear();
        }
      }
      text_ += batch[i % batch_size].view();
    });
  }

 private:
  template <class Number>
  void add_number(Number value) {
    std::array<char, 32> digits;
    text_ +=
        {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
  }

  void new_line() {
    if (indents_) {
      text_ += '\n';
      for (std::size_t level = 0; level < depth_; ++level) {
        text_ += "  ";
      }
    }
  }

  void add_numbers(std::initializer_list<double> values) {
    enclose('[', values.size(), ']', [&](std::size_t i) { (*this)(values.begin()[i]); });
  }

  void open(char bracket) {
    text_ += bracket;
    ++depth_;
    has_items_ = false;
  }

  void start_item() {
    if (std::exchange(has_items_, true)) {
      text_ += ',';
      if (!indents_) {
        text_ += ' ';
      }
    }
    new_line();
  }

  void close(char bracket) {
    --depth_;
    if (std::exchange(has_items_, true)) {
      new_line();
    }
    text_ += bracket;
  }

  template <class AddItem>
  void enclose(char opening, std::size_t count, char closing, const AddItem& add_item) {
    open(opening);
    for (std::size_t i = 0; i < count; ++i) {
      start_item();
      add_item(i);
    }
    close(closing);
  }

  Text& text_;
  const Sink* sink_;
  bool indents_;
  std::size_t depth_ = 0;
  bool has_items_ = false;  ///< in the innermost array or object
};

Json::Object details(const char* code, std::optional<std::size_t> line, const std::string& outline,
                     const std::string& text) {
  return {{"code", code},
          {"line", line},
          {"outline", outline.empty() ? Json() : outline},
          {"text", text}};
}

}  // namespace

void write_json(const Json::Object& members, const Sink& sink) {
  Text text;
  Writer writer(text, &sink);
  writer(Json::Streamed([&](Json::Members& object) {
    object.add("version", 1);
    writer.add_all(members);
  }));
  text += '\n';
  sink(text.view());
}

std::string json_text(const Json::Object& members) {
  std::string text;
  write_json(members, [&text](std::string_view part) { text += part; });
  return text;
}

std::string plain_json_text(const Json& value) {
  Text text;
  Writer writer(text, nullptr);
  std::visit(writer, value.value());
  text += '\n';
  return std::string(text.view());
}

Json::Object to_json(const Error& error) {
  constexpr std::array codes{"bad-input", "bad-option", "past-limit", "file-system"};
  return details(codes.at(static_cast<std::size_t>(error.code())), error.line(), error.outline(),
                 error.what());
}

void add_warnings(const std::vector<Warning>& warnings, Json::Object& members) {
  constexpr std::array codes{"left-alone",  "partly-done",  "side-effect", "not-read",
                             "not-written", "not-compared", "assumed",     "unused-option"};
  Json::Array texts;
  Json::Array all;
  for (const auto& [code, text, outline, line] : warnings) {
    texts.emplace_back(text);
    all.emplace_back(details(codes.at(static_cast<std::size_t>(code)), line, outline, text));
  }
  members.emplace_back("warnings", std::move(texts));
  members.emplace_back("warning_details", std::move(all));
}

Json file_entry(const Outcome& outcome, Json::Object members) {
  members.emplace(members.begin(), "input", outcome.input);
  add_warnings(outcome.warnings, members);
  if (outcome.failure) {
    members.emplace_back("error", outcome.failure->what());
    members.emplace_back("error_details", to_json(*outcome.failure));
  }
  return members;
}

}  // namespace courbe::api
