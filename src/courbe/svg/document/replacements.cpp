#include "courbe/svg/document/replacements.hpp"

#include <algorithm>

namespace courbe::svg {
namespace {

const char* start_of(const Replacement& replacement) { return replacement.part.data(); }

}  // namespace

Replacements::Replacements(std::vector<Replacement> all) : all_(std::move(all)) {
  std::ranges::sort(all_, {}, start_of);
}

std::string Replacements::applied_to(std::string_view text) const {
  std::string result;
  const char* done = text.data();
  const auto end = std::ranges::lower_bound(all_, done + text.size(), {}, start_of);
  for (auto one = std::ranges::lower_bound(all_, done, {}, start_of); one != end; ++one) {
    if (start_of(*one) >= done) {
      result.append(done, start_of(*one)).append(one->text);
      done = start_of(*one) + one->part.size();
    }
  }
  return result.append(done, text.data() + text.size());
}

}  // namespace courbe::svg
