#include <unordered_set>

#include "courbe/support/byte_search.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/css/rule_index.hpp"
#include "courbe/svg/document/replacements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// The names in the values of all properties, in lower case.
class NamesInValues {
 public:
  NamesInValues(const Document& document, const Sheet& sheet) {
    std::ranges::for_each(sheet.rules, [&](const Rule& rule) { add(rule.declarations); });
    std::ranges::for_each(sheet.keyframes,
                          [&](const Keyframes& frames) { add(frames.declarations); });
    for (const Node& node : document.nodes()) {
      is_whole_ &=
          !is_animation(node.name) && !(node.name == "use" && !node.link().starts_with('#'));
      std::ranges::for_each(std::array{"style", "font-family", "font", "face"},
                            [&](std::string_view name) { add(node[name]); });
    }
  }

  /// False only if no value holds the first word of this name, which may be in quotes.
  [[nodiscard]] bool may_hold(std::string_view name) const {
    const std::string_view word =
        leading_name(name.substr(name.starts_with('"') || name.starts_with('\'') ? 1 : 0));
    return !is_whole_ || word.empty() || !is_ascii(word) || contains(name, "\\") ||
           names_.contains(lower_case(word));
  }

 private:
  void add(const std::vector<Declaration>& declarations) {
    std::ranges::for_each(declarations,
                          [&](const Declaration& declaration) { add(declaration.value); });
  }

  void add(std::string_view value) {
    is_whole_ &= !contains(value, "\\");
    while (!value.empty()) {
      const std::string_view name = leading_name(value);
      names_.insert(lower_case(name));
      value.remove_prefix(std::max<std::size_t>(name.size(), 1));
    }
  }

  std::unordered_set<std::string> names_;
  bool is_whole_ = true;
};

/// The selectors that may match an element; nothing if that cannot be told.
std::optional<std::unordered_set<const Selector*>> find_matched(Tree& tree) {
  const Sheet& sheet = tree.facts().sheet;
  RuleIndex index(tree.document, sheet, [](const Rule&) { return true; });
  std::unordered_set<const Selector*> matched;
  bool shows_others = tree.facts().is_animated;
  for_each_element(tree.document, [&](NodeId id) {
    shows_others |= may_show_unseen_element(tree[id], sheet);
    for (const RuleIndex::Match& match : index.matching(id)) {
      matched.insert(match.selector);
    }
  });
  return shows_others || index.is_spent() ? std::nullopt : std::optional(std::move(matched));
}

/// Empty if no selector is left. One that is not understood stays, as it may void the whole rule.
std::string matched_selectors(const Rule& rule,
                              const std::unordered_set<const Selector*>& matched) {
  std::string head;
  bool matches_any = false;
  std::string_view rest = rule.head;
  for (const Selector& selector : rule.selectors) {
    const std::string_view text = rest.substr(0, find_outside(rest, ","));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    matches_any |= matched.contains(&selector);
    if (matched.contains(&selector) || !selector.exact) {
      head.append(head.empty() ? "" : ",").append(text);
    }
  }
  return !matches_any                                             ? ""
         : rule.head.ends_with(',') || rule.head.starts_with(',') ? std::string(rule.head)
                                                                  : head;
}

}  // namespace

void drop_idle_rules(Tree& tree) {
  const Sheet& sheet = tree.facts().sheet;
  std::vector<Replacement> replacements;
  if (const auto matched = sheet.rules.empty() ? std::nullopt : find_matched(tree)) {
    for (const Rule& rule : sheet.rules) {
      std::string head = matched_selectors(sheet.rules[rule.last_copy], *matched);
      replacements.push_back({head.empty() ? rule.text : rule.head, std::move(head)});
    }
  }
  if (!sheet.keyframes.empty() || !sheet.font_faces.empty()) {
    const NamesInValues names(tree.document, sheet);
    const auto drop_unless_named = [&](std::string_view name, std::string_view text) {
      if (!names.may_hold(name)) {
        replacements.push_back({text, ""});
      }
    };
    std::ranges::for_each(sheet.keyframes, [&](const Keyframes& frames) {
      drop_unless_named(frames.name, frames.text);
    });
    std::ranges::for_each(sheet.font_faces,
                          [&](const FontFace& face) { drop_unless_named(face.family, face.text); });
  }
  const Replacements edits(std::move(replacements));
  tree.edit_sheets([&](std::string_view css) { return edits.applied_to(css); });
}

}  // namespace courbe::svg::passes
