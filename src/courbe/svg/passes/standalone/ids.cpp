#include <unordered_set>

#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/mentions.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// a, b, ..., Z, aa, ba, ...
std::string nth_name(std::size_t number) {
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  std::string name;
  for (++number; number > 0; number /= letters.size()) {
    name += letters[--number % letters.size()];
  }
  return name;
}

class IdNames {
 public:
  IdNames(const Document& document, bool keeps_root_id) {
    if (keeps_root_id) {
      fixed_.emplace(document[document.root()]["id"]);
    }
    for (const Node& node : document.nodes()) {
      if (const auto id = node.find("id")) {
        if (counts_.emplace(*id, 0).second) {
          ids_.push_back(*id);
        }
        if (is_named_from_outside(node)) {
          fixed_.emplace(*id);
        }
      }
    }
    for (const Node& node : document.nodes()) {
      std::ranges::for_each(node.attributes,
                            [&](const Attribute& attribute) { note(mentions_in(attribute)); });
      if (node.kind == Node::Kind::text && document[node.parent].local_name() == "style") {
        note(mentions_in_sheet(node.text));
      }
    }
  }

  /// The ids that may change, with those that are mentioned most first.
  [[nodiscard]] std::vector<std::string_view> free_ids() const {
    std::vector<std::string_view> ids = ids_;
    std::erase_if(ids, [&](std::string_view id) { return is_fixed(std::string(id)); });
    std::ranges::stable_sort(ids, std::greater{},
                             [&](std::string_view id) { return counts_.at(id); });
    return ids;
  }

  [[nodiscard]] bool is_fixed(const std::string& name) const { return fixed_.contains(name); }

 private:
  /// A name that no element has must not be given to one.
  void note(const std::vector<Mention>& mentions) {
    for (const Mention& mention : mentions) {
      if (const auto found = counts_.find(mention.name);
          mention.is_plain && found != counts_.end()) {
        ++found->second;
      } else {
        fixed_.emplace(mention.name);
        fixed_.insert(unescape_fragment(mention.name));
      }
    }
  }

  std::vector<std::string_view> ids_;
  std::unordered_map<std::string_view, std::size_t> counts_;
  std::unordered_set<std::string> fixed_;
};

}  // namespace

void shorten_ids(Tree& tree) {
  const Sheet& sheet = tree.facts().sheet;
  const auto may_hold_id = [](std::string_view name) {
    return !name.starts_with("data-") && name != "class";
  };
  if (sheet.has_escapes || sheet.pseudo_classes.contains("target") ||
      std::ranges::any_of(sheet.attributes, may_hold_id)) {
    return;
  }
  const std::string& prefix = tree.options.id_prefix;
  const IdNames old(tree.document, tree.options.keeps_root_id);
  std::unordered_map<std::string_view, std::string_view> names;
  std::size_t count = 0;
  for (const std::string_view id : old.free_ids()) {
    std::string name;
    do {
      name = prefix + nth_name(count++);
    } while (old.is_fixed(name));
    if (name != id) {
      names.emplace(id, tree.document.store(name));
      tree.has_prefixed_ids |= !id.starts_with(prefix);
    }
  }
  if (names.empty()) {
    return;
  }
  for (NodeId id = 0; id < tree.document.size(); ++id) {
    const Node& node = tree[id];
    if (const auto found = node.find("id") ? names.find(node["id"]) : names.end();
        found != names.end()) {
      tree.document.set_attribute(id, "id", found->second);
    }
  }
  replace_mentions(tree, names);
}

}  // namespace courbe::svg::passes
