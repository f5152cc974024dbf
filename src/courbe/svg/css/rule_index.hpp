#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "courbe/svg/css/css.hpp"

namespace courbe::svg {

/// What an element must have among its `keys_of` to be the subject of this selector: an id, a class
/// or a name. Empty if any element may be.
[[nodiscard]] std::string_view key_of(const Selector& selector);

/// An element's id, classes and name, and the empty key, each once.
[[nodiscard]] std::vector<std::string_view> keys_of(const Node& element);

/// Rules filed under their selectors' keys, so that an element is compared with few of them.
class RuleIndex {
 public:
  struct Match {
    const Rule* rule;
    const Selector* selector;
  };

  RuleIndex(const Document& document, const Sheet& sheet,
            const std::function<bool(const Rule&)>& is_wanted);

  /// The rules that may match, from the weakest to the strongest. Of copies, only the last is
  /// given.
  [[nodiscard]] std::vector<Match> matching(NodeId id);

  /// Counts work against the limit on it.
  void spend(std::size_t count) { steps_ -= std::min(steps_, count); }

  /// Whether that limit is reached, so that matches may be missing.
  [[nodiscard]] bool is_spent() const { return steps_ == 0; }

 private:
  using Filed = std::unordered_map<std::string_view, std::vector<Match>>;

  /// The selectors with one key. Those that need a value of an attribute, or else an ancestor with
  /// a class or an id, are filed under that too.
  struct Bucket {
    std::vector<Match> plain;
    std::unordered_map<std::string_view, Filed> by_attribute;
    Filed by_ancestor;
  };

  void file(const Match& match);
  void add_matches(const std::vector<Match>& candidates, NodeId id, std::vector<Match>& found);
  [[nodiscard]] std::vector<std::string_view> ancestor_keys(NodeId id);

  const Document& document_;
  std::size_t steps_;
  std::unordered_map<std::string_view, Bucket> by_key_;
};

}  // namespace courbe::svg
