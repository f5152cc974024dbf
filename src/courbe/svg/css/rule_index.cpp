#include "courbe/svg/css/rule_index.hpp"

#include <algorithm>
#include <tuple>

#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {

std::string_view key_of(const Selector& selector) {
  const Selector::Compound& subject = selector.compounds.back();
  for (const Selector::Test& test : subject.tests) {
    if ((test.name == "id" && test.op == '=') ||
        (test.name == "class" && test.op == '~' && !contains(test.value, ","))) {
      return test.value;
    }
  }
  return subject.type;
}

std::vector<std::string_view> keys_of(const Node& element) {
  std::vector<std::string_view> keys = words_of(element["class"]);
  keys.insert(keys.end(), {element["id"], element.local_name(), ""});
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

RuleIndex::RuleIndex(const Document& document, const Sheet& sheet,
                     const std::function<bool(const Rule&)>& is_wanted)
    : document_(document), steps_(limits::selector_steps.for_size(document.size())) {
  for (const Rule& rule : sheet.rules) {
    if (is_wanted(rule)) {
      for (const Selector& selector : rule.selectors) {
        by_key_[key_of(selector)].push_back({&rule, &selector});
      }
    }
  }
}

std::vector<RuleIndex::Match> RuleIndex::matching(NodeId id) {
  std::vector<Match> found;
  if (by_key_.empty()) {
    return found;
  }
  for (const std::string_view key : keys_of(document_[id])) {
    const auto filed = by_key_.find(key);
    if (filed == by_key_.end() || is_spent()) {
      continue;
    }
    for (const Match& match : filed->second) {
      if (matches(*match.selector, document_, id, steps_)) {
        found.push_back(match);
        spend(match.rule->declarations.size());
      }
    }
  }
  std::ranges::sort(found, {},
                    [](const Match& m) { return std::tuple(m.selector->specificity, m.rule); });
  return found;
}

}  // namespace courbe::svg
