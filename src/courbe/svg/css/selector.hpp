#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// A CSS selector, less whatever cannot be decided from the document alone.
struct Selector {
  /// `[name op= value]`, with `op` one of `=~|^$*`, or 0 for mere presence. A class is `~`.
  struct Test {
    std::string_view name;
    char op = 0;
    std::string_view value;
  };
  struct Compound {
    char combinator = ' ';  ///< towards the compound before it
    std::string_view type;  ///< empty for any
    bool is_root = false;
    std::vector<Test> tests;
  };

  std::vector<Compound> compounds;  ///< at least one; the last is the subject
  /// False if a condition such as `:hover` was left out, so that a match is only possible.
  bool exact = true;
  std::size_t specificity = 0;
};

/// Never fails: text that is not understood gives a selector that may match anything.
[[nodiscard]] Selector parse_selector(std::string_view text);

/// Takes one from `steps` for each comparison. Once they are spent, nothing matches.
[[nodiscard]] bool matches(const Selector& selector, const Document& document, NodeId element,
                           std::size_t& steps);

}  // namespace courbe::svg
