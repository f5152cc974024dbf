// A declaration in `style` outranks every rule, so an element's rules are inlined all or none.
// Rules that share an element therefore form a cluster, which is inlined whole. One rule that
// applies only sometimes, as under `:hover` or `@media`, keeps its cluster in the sheet.
#include <numeric>

#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/css/rule_index.hpp"
#include "courbe/svg/document/replacements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Inlined rules may take so many times their bytes, as later passes win much of that back.
constexpr double most_growth_by_inlining = 2;

class RuleInliner {
 public:
  explicit RuleInliner(Tree& tree)
      : tree_(tree),
        sheet_(tree.facts().sheet),
        matches_(tree.document.size()),
        clusters_(sheet_.rules.size()),
        leaders_(sheet_.rules.size()) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
  }

  void run() {
    RuleIndex index(tree_.document, sheet_, [](const Rule&) { return true; });
    for (NodeId id = tree_.document.root(); id < tree_.document.size(); ++id) {
      if (may_show_unseen_element(tree_[id], sheet_)) {
        return;
      }
      if (tree_[id].is_element() &&
          !is_named(tree_[id].name, "style", "title", "desc", "metadata")) {
        matches_[id] = index.matching(id);
        note_matches(id);
      }
    }
    if (index.is_spent()) {
      return;
    }
    sum_clusters();
    for (NodeId id = 0; id < matches_.size(); ++id) {
      if (!matches_[id].empty() && is_inlined(*matches_[id][0].rule)) {
        write_style(id);
      }
    }
    std::vector<Replacement> replacements;
    for (const Rule& rule : sheet_.rules) {
      if (is_inlined(rule)) {
        replacements.push_back({rule.text, ""});
      }
    }
    const Replacements edits(std::move(replacements));
    tree_.edit_sheets([&](std::string_view css) { return edits.applied_to(css); });
  }

 private:
  struct Cluster {
    bool must_stay = false;
    std::size_t bytes_kept = 0, bytes_inlined = 0;
  };

  [[nodiscard]] std::size_t number_of(const Rule& rule) const {
    return static_cast<std::size_t>(&rule - sheet_.rules.data());
  }

  /// The rule that stands for the cluster of this one.
  std::size_t leader_of(std::size_t rule) {
    while (leaders_[rule] != rule) {
      rule = leaders_[rule] = leaders_[leaders_[rule]];
    }
    return rule;
  }

  [[nodiscard]] bool is_matched_by(NodeId id, const Rule& rule) const {
    constexpr std::size_t most_compared = 16;
    return id != no_node && matches_[id].size() <= most_compared &&
           std::ranges::count(matches_[id], &rule, &RuleIndex::Match::rule) > 0;
  }

  void note_matches(NodeId id) {
    const Node& node = tree_[id];
    for (const RuleIndex::Match& match : matches_[id]) {
      const Rule& rule = *match.rule;
      Cluster& own = clusters_[number_of(rule)];
      leaders_[leader_of(number_of(rule))] = leader_of(number_of(*matches_[id][0].rule));
      // A copy made by `use` has other ancestors, and only some elements take a `style`.
      own.must_stay |= (match.selector->compounds.size() > 1 && tree_.references().is_copied(id) &&
                        is_in_copy(id)) ||
                       (node.name.empty() && !is_in_foreign_object(id));
      own.bytes_kept += key_of(*match.selector) == node.local_name() || !node.find("class")
                            ? 0
                            : key_of(*match.selector).size() + sizeof(" class=\"\"");
      // What a parent or a neighbour has too will mostly be stated once.
      const bool is_repeat = is_matched_by(node.parent, rule) || is_matched_by(node.previous, rule);
      for (const Declaration& declaration : rule.declarations) {
        own.bytes_inlined +=
            is_repeat && find_inherited(declaration.name) != nullptr
                ? 0
                : static_cast<std::size_t>(attribute_size(declaration.name, declaration.value));
      }
    }
  }

  /// Whether it or an ancestor is drawn from elsewhere, and not only named by a selector or a
  /// label.
  [[nodiscard]] bool is_in_copy(NodeId id) const {
    const auto draws = [&](NodeId user) {
      return !tree_[user].link().empty() || tree_[user].find("style");
    };
    for (; tree_.references().is_copied(id); id = tree_[id].parent) {
      if (tree_.references().is_linked(id) &&
          std::ranges::any_of(tree_.references().users(id), draws)) {
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_in_foreign_object(NodeId id) const {
    while (id != tree_.document.root() && tree_[id].name.empty()) {
      id = tree_[id].parent;
    }
    return tree_[id].name == "foreignObject";
  }

  void sum_clusters() {
    for (const Rule& rule : sheet_.rules) {
      Cluster& own = clusters_[number_of(rule)];
      own.must_stay |= rule.conditional || rule.selectors.empty() ||
                       std::ranges::any_of(rule.declarations, may_lack_unit);
      own.bytes_kept += rule.text.size();
    }
    for (std::size_t i = 0; i < clusters_.size(); ++i) {
      if (Cluster& whole = clusters_[leader_of(i)]; &whole != &clusters_[i]) {
        whole.must_stay |= clusters_[i].must_stay;
        whole.bytes_kept += clusters_[i].bytes_kept;
        whole.bytes_inlined += clusters_[i].bytes_inlined;
      }
    }
  }

  bool is_inlined(const Rule& rule) {
    const Cluster& whole = clusters_[leader_of(number_of(rule))];
    return !whole.must_stay && static_cast<double>(whole.bytes_inlined) <=
                                   most_growth_by_inlining * static_cast<double>(whole.bytes_kept);
  }

  /// In the order of the cascade, so that one that is not valid still falls back on the one before.
  void write_style(NodeId id) {
    const std::vector<Declaration> own = parse_declarations(tree_[id]["style"]);
    std::vector<Declaration> all;
    for (const bool important : {false, true}) {
      const auto add = [&](const std::vector<Declaration>& declarations) {
        for (const Declaration& one : declarations) {
          if (one.important == important) {  // Only an animation is left for that to override.
            all.push_back({one.name, one.value, important && !sheet_.keyframes.empty()});
          }
        }
      };
      std::ranges::for_each(matches_[id],
                            [&](const RuleIndex::Match& match) { add(match.rule->declarations); });
      add(own);
    }
    tree_.set_unless(id, "style", style_text(all), "");
  }

  Tree& tree_;
  const Sheet& sheet_;
  std::vector<std::vector<RuleIndex::Match>> matches_;  ///< for each node
  std::vector<Cluster> clusters_;                       ///< for each rule
  std::vector<std::size_t> leaders_;
};

}  // namespace

void inline_rules(Tree& tree) {
  const DocumentFacts& facts = tree.facts();
  if (!facts.sheet.rules.empty() && !facts.is_animated && !facts.is_watched("style")) {
    (void)tree.references();
    RuleInliner(tree).run();
  }
}

}  // namespace courbe::svg::passes
