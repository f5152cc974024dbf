#include "courbe/support/spans.hpp"

#include <algorithm>

namespace courbe::spans {

std::string replaced(std::string_view text, std::vector<Replacement> replacements) {
  std::ranges::stable_sort(replacements, {}, [](const Replacement& r) { return r.span.begin; });
  std::string result;
  result.reserve(text.size());
  std::uint32_t done = 0;
  for (const Replacement& replacement : replacements) {
    result.append(Span{done, replacement.span.begin}.in(text)).append(replacement.text);
    done = replacement.span.end;
  }
  return result.append(text.substr(done));
}

std::uint32_t LineCounter::line_at(std::uint32_t offset) {
  for (; next_end_ < offset; next_end_ = text_.find('\n', next_end_ + 1)) {
    ++line_;
  }
  return line_;
}

}  // namespace courbe::spans
