#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/references.hpp"
#include "courbe/svg/document/replacements.hpp"
#include "courbe/svg/editing/editing.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

/// Why something may name an id where it cannot be found; empty if nothing does.
std::string_view why_ids_must_stay(const Document& document) {
  const Sheet sheet = read_sheets(document);
  const auto may_hold_id = [](std::string_view name) {
    return is_one_of(name, {"id", "href", "for", "fill", "stroke", "clip-path", "mask", "filter",
                            "style"}) ||
           name.starts_with("marker") || name.starts_with("aria-");
  };
  return has_script(document)     ? "a script may name them"
         : !sheet.unknown.empty() ? sheet.unknown
         : (sheet.has_escapes && !sheet.ids.empty()) ||
                 std::ranges::any_of(sheet.attributes, may_hold_id)
             ? "a selector may depend on their spelling"
             : "";
}

/// Whether a mention that is not plain names an element of this file. It lies in `text`.
bool is_local(const Mention& mention, std::string_view text, const Name& attribute) {
  const auto at = static_cast<std::size_t>(mention.name.data() - text.data());
  if (is_named(attribute, "begin", "end")) {  // As in `first.end`, and unlike `click`.
    return text.substr(at + mention.name.size()).starts_with('.');
  }
  if (is_named(attribute, "for", "headers")) {
    return true;
  }
  const std::string_view before = text.substr(0, at);
  return before.ends_with('#') &&
         (at == 1 || is_space(before[at - 2]) || contains("(\"';", before.substr(at - 2, 1)));
}

class IdPrefixer {
 public:
  /// An id that another would be mistaken for gets the prefix twice.
  void add(const Document& document, std::string_view id, std::string_view prefix) {
    std::string added(prefix);
    const auto is_taken = [&](const std::string& name) {
      return document.with_id(name) != no_node || !new_ids_.insert(name).second;
    };
    while (!prefixes_.contains(std::string(id)) && is_taken(added + std::string(id))) {
      added += prefix;
    }
    prefixes_.emplace(id, std::move(added));
  }

  [[nodiscard]] bool empty() const { return prefixes_.empty(); }

  void apply(Document& document, NodeId id) const {
    const Node& node = document[id];
    if (node.kind == Node::Kind::text && document[node.parent].local_name() == "style") {
      if (const auto text = prefixed(node.text, mentions_in_sheet(node.text), "style")) {
        document.set_text(id, document.store(*text));
      }
    }
    for (const Attribute& one : node.attributes) {
      const auto mentions = one.name == "id" ? std::vector{Mention{one.value}} : mentions_in(one);
      if (const auto text = prefixed(one.value, mentions, one.name)) {
        document.set_attribute(id, one.name, document.store(*text));
      }
    }
  }

 private:
  /// Nothing if the text stays.
  [[nodiscard]] std::optional<std::string> prefixed(std::string_view text,
                                                    const std::vector<Mention>& mentions,
                                                    const Name& attribute) const {
    std::vector<Replacement> all;
    for (const Mention& mention : mentions) {
      auto found = prefixes_.find(std::string(mention.name));
      if (found == prefixes_.end() && !mention.is_plain) {
        found = prefixes_.find(unescape_fragment(mention.name));
      }
      if (found != prefixes_.end() && (mention.is_plain || is_local(mention, text, attribute))) {
        all.push_back({mention.name, found->second + std::string(mention.name)});
      }
    }
    return all.empty() ? std::nullopt
                       : std::optional(Replacements(std::move(all)).applied_to(text));
  }

  std::unordered_map<std::string, std::string> prefixes_;  ///< by the id that gets one
  std::unordered_set<std::string> new_ids_;
};

}  // namespace

void prefix_ids(Document& document, std::string_view prefix,
                const std::function<bool(NodeId)>& stays, std::vector<Warning>& warnings) {
  IdPrefixer prefixer;
  for (NodeId id = document.root(); id < document.size(); ++id) {
    if (const std::string_view name = document[id]["id"];
        !name.empty() && !name.starts_with(prefix) && !stays(id)) {
      prefixer.add(document, name, prefix);
    }
  }
  if (prefixer.empty()) {
    return;
  }
  if (const std::string_view cause = why_ids_must_stay(document); !cause.empty()) {
    warnings.push_back(
        {Warning::Code::partly_done, "its ids get no prefix: " + std::string(cause)});
    return;
  }
  for (NodeId id = document.root(); id < document.size(); ++id) {
    prefixer.apply(document, id);
  }
  document.renumber();
}

}  // namespace courbe::svg
