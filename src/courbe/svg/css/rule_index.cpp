#include "courbe/svg/css/rule_index.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

/// The id or a class that the compound asks for; empty if it asks for none.
std::string_view label_in(const Selector::Compound& compound) {
  for (const Selector::Test& test : compound.tests) {
    if ((test.name == "id" && test.op == '=') ||
        (test.name == "class" && test.op == '~' && !contains(test.value, ","))) {
      return test.value;
    }
  }
  return "";
}

/// The label of the nearest ancestor that the selector asks one of.
std::string_view ancestor_label_in(const Selector& selector) {
  for (std::size_t i = selector.compounds.size() - 1; i > 0; --i) {
    const std::string_view label = label_in(selector.compounds[i - 1]);
    if (!label.empty() && selector.compounds[i].combinator != '+') {
      return label;
    }
  }
  return "";
}

void drop_repeated_keys(std::vector<std::string_view>& keys) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
}

}  // namespace

std::string_view key_of(const Selector& selector) {
  const std::string_view label = label_in(selector.compounds.back());
  return label.empty() ? selector.compounds.back().type : label;
}

std::vector<std::string_view> keys_of(const Node& element) {
  std::vector<std::string_view> keys = words_of(element["class"]);
  keys.insert(keys.end(), {element["id"], element.local_name(), ""});
  drop_repeated_keys(keys);
  return keys;
}

RuleIndex::RuleIndex(const Document& document, const Sheet& sheet,
                     const std::function<bool(const Rule&)>& is_wanted)
    : document_(document), steps_(limits::selector_steps.for_size(document.size())) {
  for (const Rule& rule : sheet.rules) {
    if (&sheet.rules[rule.last_copy] == &rule && is_wanted(rule)) {
      for (const Selector& selector : rule.selectors) {
        file({&rule, &selector});
      }
    }
  }
}

void RuleIndex::file(const Match& match) {
  Bucket& bucket = by_key_[key_of(*match.selector)];
  const auto& tests = match.selector->compounds.back().tests;
  const auto valued = std::ranges::find_if(
      tests, [](const Selector::Test& test) { return test.op == '=' && test.name != "id"; });
  const std::string_view label = ancestor_label_in(*match.selector);
  (valued != tests.end() ? bucket.by_attribute[valued->name][valued->value]
   : label.empty()       ? bucket.plain
                         : bucket.by_ancestor[label])
      .push_back(match);
}

void RuleIndex::add_matches(const std::vector<Match>& candidates, NodeId id,
                            std::vector<Match>& found) {
  for (auto match = candidates.begin(); match != candidates.end() && !is_spent(); ++match) {
    if (matches(*match->selector, document_, id, steps_)) {
      found.push_back(*match);
      spend(match->rule->declarations.size());
    }
  }
}

std::vector<std::string_view> RuleIndex::ancestor_keys(NodeId id) {
  std::vector<std::string_view> keys;
  for (id = document_[id].parent; document_[id].is_element() && !is_spent();
       id = document_[id].parent) {
    const std::vector<std::string_view> classes = words_of(document_[id]["class"]);
    keys.insert(keys.end(), classes.begin(), classes.end());
    keys.push_back(document_[id]["id"]);
    spend(1 + classes.size());
  }
  drop_repeated_keys(keys);
  return keys;
}

std::vector<RuleIndex::Match> RuleIndex::matching(NodeId id) {
  std::vector<Match> found;
  if (by_key_.empty()) {
    return found;
  }
  std::optional<std::vector<std::string_view>> ancestors;
  for (const std::string_view key : keys_of(document_[id])) {
    const auto filed = by_key_.find(key);
    if (filed == by_key_.end() || is_spent()) {
      continue;
    }
    const Bucket& bucket = filed->second;
    add_matches(bucket.plain, id, found);
    spend(bucket.by_attribute.size());
    for (const auto& [name, by_value] : bucket.by_attribute) {
      const auto value = document_[id].find(name);
      if (const auto candidates = value ? by_value.find(*value) : by_value.end();
          candidates != by_value.end()) {
        add_matches(candidates->second, id, found);
      }
    }
    if (bucket.by_ancestor.empty()) {
      continue;
    }
    if (!ancestors) {
      ancestors = ancestor_keys(id);
    }
    spend(ancestors->size());
    for (const std::string_view label : *ancestors) {
      if (const auto candidates = bucket.by_ancestor.find(label);
          candidates != bucket.by_ancestor.end()) {
        add_matches(candidates->second, id, found);
      }
    }
  }
  std::ranges::sort(found, {},
                    [](const Match& m) { return std::tuple(m.selector->specificity, m.rule); });
  return found;
}

}  // namespace courbe::svg
