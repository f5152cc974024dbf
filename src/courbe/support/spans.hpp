#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Places in a text, for writers that change a few of them and keep all else.
namespace courbe::spans {

/// A range of bytes in a text.
struct Span {
  std::uint32_t begin = 0, end = 0;

  /// Where `part`, a view into `text`, lies in it.
  [[nodiscard]] static Span of(std::string_view part, std::string_view text) {
    const auto first = static_cast<std::uint32_t>(part.data() - text.data());
    return {first, first + static_cast<std::uint32_t>(part.size())};
  }

  [[nodiscard]] bool empty() const { return begin == end; }
  [[nodiscard]] std::string_view in(std::string_view text) const {
    return text.substr(begin, end - begin);
  }
  friend bool operator==(Span, Span) = default;
};

struct Replacement {
  Span span;
  std::string text;
};

/// The text after replacements that do not overlap. Those at one place keep their order.
[[nodiscard]] std::string replaced(std::string_view text, std::vector<Replacement> replacements);

/// Finds the lines of offsets in a text, which must not fall from one call to the next.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}

  /// Counted from 1.
  [[nodiscard]] std::uint32_t line_at(std::uint32_t offset);

 private:
  std::string_view text_;
  std::size_t next_end_ = text_.find('\n');
  std::uint32_t line_ = 1;
};

}  // namespace courbe::spans
