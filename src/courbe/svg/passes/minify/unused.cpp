#include <unordered_map>
#include <unordered_set>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Finds what is in use, from what is drawn and along references.
class Usage {
 public:
  Usage(const Document& document, const DocumentFacts& facts, bool drop_ids)
      : document_(document),
        facts_(facts),
        used_(document.size()),
        keeps_ids_(facts.is_library || !drop_ids) {
    std::vector<NodeId> always;
    is_public_.resize(document.size());
    for_each_element(document, [&](NodeId id) {
      const Node& node = document[id];
      if (is_public_[id] || facts.is_addressable(node) || (keeps_ids_ && node.find("id"))) {
        is_public_[id] = true;
        is_public_[node.parent] = true;
      }
      if (is_named(node.local_name(), "style", "font", "font-face", "view") ||
          (is_animation(node.name) && !node.link().empty()) || is_entry_point(node)) {
        always.push_back(id);
      }
    });
    use(document.root());
    std::ranges::for_each(always, [&](NodeId id) { use_with_ancestors(id); });
    follow_references();
  }

  [[nodiscard]] bool is_used(NodeId id) const { return used_[id] || !document_[id].is_element(); }
  [[nodiscard]] bool needs_id(NodeId id) const {
    return keeps_ids_ || is_entry_point(document_[id]) ||
           names_.contains(std::string(document_[id]["id"]));
  }

 private:
  /// Other files may name it, even if this one stands alone. Qt takes a font's id for its family.
  [[nodiscard]] bool is_entry_point(const Node& node) const {
    return is_named(node.name, "view", "font") || (facts_.is_standalone && is_sprite_symbol(node));
  }

  /// Whether the element can go if nothing refers to it or into it.
  [[nodiscard]] bool is_dispensable(NodeId id) const {
    const Node& node = document_[id];
    if (node.space == Space::editor ||
        (node.name == "foreignObject" && is_editor_namespace(node["requiredExtensions"]))) {
      return true;
    }
    // Of a switch, some browsers choose the first child, even if it draws nothing.
    if (document_[node.parent].name == "switch" || needs_a_child(document_[node.parent])) {
      return false;
    }
    if (node.name == "metadata") {
      return !is_diagram_source(document_, node);
    }
    if (is_resource(node.name)) {
      return !facts_.is_library && !is_public_[id];
    }
    return (node.name == "symbol" ||
            (is_graphic(node.name) && document_[node.parent].name == "defs")) &&
           !is_public_[id];
  }

  void refer_to(const std::vector<Mention>& mentions) {
    for (const Mention& mention : mentions) {
      for (std::string spelling : {std::string(mention.name), unescape_fragment(mention.name)}) {
        if (!spelling.empty() && names_.insert(spelling).second) {
          pending_.push_back(std::move(spelling));
        }
      }
    }
  }

  void use(NodeId id) {
    const Node& node = document_[id];
    used_[id] = true;
    for (const Attribute& attribute : node.attributes) {
      refer_to(mentions_in(attribute));
    }
    for (const NodeId child : node.children) {
      if (node.local_name() == "style") {
        refer_to(mentions_in_sheet(document_[child].text));
      }
      if (!is_used(child) && !is_dispensable(child)) {
        use(child);
      }
    }
  }

  void use_with_ancestors(NodeId id) {
    for (; !is_used(id); id = document_[id].parent) {
      use(id);
    }
  }

  void follow_references() {
    if (pending_.empty()) {
      return;
    }
    std::unordered_multimap<std::string_view, NodeId> by_id;
    for_each_element(document_, [&](NodeId id) {
      if (const auto name = document_[id].find("id"); name && !used_[id]) {
        by_id.emplace(*name, id);
      }
    });
    while (!pending_.empty()) {
      const auto named = by_id.equal_range(pending_.back());
      pending_.pop_back();
      std::for_each(named.first, named.second,
                    [&](const auto& entry) { use_with_ancestors(entry.second); });
    }
  }

  const Document& document_;
  const DocumentFacts& facts_;
  std::vector<bool> used_;
  std::vector<bool> is_public_;  ///< it is or holds what a page or another file may refer to
  bool keeps_ids_;
  std::unordered_set<std::string> names_;  ///< the ids that are referred to
  std::vector<std::string> pending_;
};

}  // namespace

void drop_unused(Tree& tree) {
  Document& document = tree.document;
  const Sheet& sheet = tree.facts().sheet;
  if (sheet.counts_elements()) {
    return;
  }
  const bool drop_ids = tree.options.drop_ids || tree.options.standalone;
  const Usage usage(document, tree.facts(),
                    drop_ids && !sheet.attributes.contains("id") && !sheet.has_escapes &&
                        !sheet.pseudo_classes.contains("target"));
  for_each_element(document, [&](NodeId id) {
    const Node& node = document[id];
    if (!usage.needs_id(id)) {
      document.remove_attribute(id, "id");
    }
    document.remove_children_if(id, [&](NodeId child) {
      const Node& inner = document[child];
      return !usage.is_used(child) ||
             (is_named(inner.name, "defs", "style") && inner.children.empty() &&
              node.name != "switch" && !needs_a_child(node) && !tree.facts().is_addressable(inner));
    });
  });
}

}  // namespace courbe::svg::passes
