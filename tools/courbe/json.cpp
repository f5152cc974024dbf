#include "json.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <charconv>

#include "courbe/support/files.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::cli {
namespace {

/// Writes as it goes. Building nlohmann's tree first takes longer than measuring a font.
class Writer {
 public:
  /// A writer that does not `indent` keeps to one line.
  Writer(std::string& text, bool indents) : text_(text), indents_(indents) {}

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
    if (std::ranges::all_of(value, is_plain)) {
      text_.append(1, '"').append(value).append(1, '"');
    } else {  // File names need not be UTF-8.
      text_ += nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    }
  }

  void operator()(const Json::Array& items) {
    enclose('[', items.size(), ']', [&](std::size_t i) { std::visit(*this, items[i].value()); });
  }

  void operator()(const Json::Object& members) {
    enclose('{', members.size(), '}', [&](std::size_t i) {
      (*this)(members[i].first);
      text_ += ": ";
      std::visit(*this, members[i].second.value());
    });
  }

  /// Spells a batch of rows at a time, on all threads, and sends the text on its way.
  void operator()(const Json::Rows& rows) {
    constexpr std::size_t batch_size = 512;
    std::vector<std::string> batch(std::min(rows.count, batch_size));
    enclose('[', rows.count, ']', [&](std::size_t i) {
      if (i % batch_size == 0) {
        parallel_for(std::min(batch_size, rows.count - i), [&](std::size_t k) {
          batch[k].clear();
          std::visit(Writer(batch[k], false), rows.make(i + k).value());
        });
        if (indents_ && i > 0) {
          write_standard_output(text_);
          text_.clear();
        }
      }
      text_ += batch[i % batch_size];
    });
  }

 private:
  template <class Number>
  void add_number(Number value) {
    std::array<char, 32> digits;
    text_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  }

  void new_line() {
    if (indents_) {
      text_.append(1, '\n').append(2 * depth_, ' ');
    }
  }

  template <class AddItem>
  void enclose(char opening, std::size_t count, char closing, const AddItem& add_item) {
    text_ += opening;
    ++depth_;
    for (std::size_t i = 0; i < count; ++i) {
      text_ += i == 0 ? "" : indents_ ? "," : ", ";
      new_line();
      add_item(i);
    }
    --depth_;
    if (count > 0) {
      new_line();
    }
    text_ += closing;
  }

  std::string& text_;
  bool indents_;
  std::size_t depth_ = 0;
};

}  // namespace

Json::Json(Point point) : value_(Array{point.x, point.y}) {}

Json::Json(const Box& box) {
  if (!box.empty()) {
    value_ = Array{box.min.x, box.min.y, box.max.x, box.max.y};
  }
}

void print_json(const Json::Object& members) {
  Json::Object whole{{"version", 1}};
  whole.insert(whole.end(), members.begin(), members.end());
  std::string text;
  Writer(text, true)(whole);
  write_standard_output(text + '\n');
}

}  // namespace courbe::cli
