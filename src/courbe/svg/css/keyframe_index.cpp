#include "courbe/svg/css/keyframe_index.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "courbe/support/text.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {

KeyframeIndex::KeyframeIndex(const Sheet& sheet) {
  std::unordered_set<std::string_view> seen;
  for (const Keyframes& frames : sheet.keyframes) {
    if (seen.insert(frames.text).second) {
      all_.push_back(&frames);
      by_name_[frames.name].push_back(&frames);
    }
  }
}

std::vector<const Keyframes*> KeyframeIndex::named_in(std::string_view value) const {
  if (contains(lower_case(value), "var(") || contains(value, "\\")) {
    return all_;
  }
  std::set<std::string_view> words{""};  // A name that could not be read may be any.
  while (!value.empty()) {
    value.remove_prefix(std::max<std::size_t>(words.insert(leading_name(value)).first->size(), 1));
  }
  std::vector<const Keyframes*> named;
  for (const std::string_view word : words) {
    if (const auto found = by_name_.find(word); found != by_name_.end()) {
      named.insert(named.end(), found->second.begin(), found->second.end());
    }
  }
  return named;
}

}  // namespace courbe::svg
