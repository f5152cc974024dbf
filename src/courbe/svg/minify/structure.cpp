// The passes that take nodes out of the tree.
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/minify/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

/// Calls `take` with each id that an attribute may refer to.
template <class Take>
void for_each_reference(const Attribute& attribute, const Take& take) {
  const auto [name, value, space] = attribute;
  if (name == "d" || name == "points" || name == "id" || space == Space::xmlns) {
    return;
  }
  if (name.ends_with("href")) {
    take(fragment_of(trim(value)));
  } else if (name == "begin" || name == "end") {
    for (const std::string_view time : split(value, ';')) {
      take(trim(time.substr(0, time.find('.'))));
      take(trim(time.substr(0, time.rfind('.'))));
    }
  } else if (name.starts_with("aria-") || name == "for") {
    std::ranges::for_each(words_of(value), take);
  } else if (is_one_of(name, {"values", "from", "to"})) {
    for (const std::string_view step : split(value, ';')) {
      take(fragment_of(trim(step)));
    }
  }
  for (const std::string_view url : urls_in(value)) {
    take(fragment_of(url));
  }
}

/// Finds what is in use, from what is drawn and along references.
class Usage {
 public:
  Usage(Document& document, bool drop_ids) : document_(document), used_(document.size()) {
    std::vector<NodeId> always;
    holds_id_.resize(document.size());
    for_each_element(document, [&](NodeId id) {
      const Node& node = document[id];
      if (holds_id_[id] || node.find("id")) {
        holds_id_[id] = true;
        holds_id_[node.parent] = true;
      }
      if (is_one_of(node.local_name(), {"style", "font", "font-face", "view"}) ||
          (is_animation(node.name) && !node.link().empty())) {
        always.push_back(id);
      }
    });
    // A document that draws nothing is a library for others, which refer to it by ids.
    is_library_ = !draws_anything();
    keeps_ids_ = is_library_ || !drop_ids;
    use(document.root);
    std::ranges::for_each(always, [&](NodeId id) { use_with_ancestors(id); });
    follow_references();
  }

  [[nodiscard]] bool is_used(NodeId id) const { return used_[id] || !document_[id].is_element(); }
  [[nodiscard]] bool needs_id(NodeId id) const {
    return keeps_ids_ || document_[id].name == "view" ||
           names_.contains(std::string(document_[id]["id"]));
  }

 private:
  [[nodiscard]] bool draws_anything() const {
    for (std::vector<NodeId> pending{document_.root}; !pending.empty();) {
      const Node& node = document_[pending.back()];
      pending.pop_back();
      if (is_group(node.name)) {
        pending.insert(pending.end(), node.children.begin(), node.children.end());
      } else if (is_graphic(node.name)) {
        return true;
      }
    }
    return false;
  }

  /// Whether the element can go if nothing refers to it or into it.
  [[nodiscard]] bool is_dispensable(NodeId id) const {
    const Node& node = document_[id];
    if (node.space == Space::editor ||
        (node.name == "foreignObject" && is_editor_namespace(node["requiredExtensions"]))) {
      return true;
    }
    if (document_[node.parent].name == "switch") {
      return false;  // Some browsers choose the first child, even if it draws nothing.
    }
    if (node.name == "metadata") {
      return true;
    }
    if (is_resource(node.name)) {
      return !is_library_;
    }
    return (node.name == "symbol" ||
            (is_graphic(node.name) && document_[node.parent].name == "defs")) &&
           !(keeps_ids_ && holds_id_[id]);
  }

  void refer_to(std::string_view name) {
    if (!name.empty()) {
      for (std::string spelling : {std::string(name), unescape_fragment(name)}) {
        if (names_.insert(spelling).second) {
          pending_.push_back(std::move(spelling));
        }
      }
    }
  }

  void refer_from_css(std::string_view css) {
    for (const std::string_view url : urls_in(css)) {
      refer_to(fragment_of(url));
    }
    for (auto at = css.find('#'); at != std::string_view::npos; at = css.find('#', at + 1)) {
      refer_to(leading_name(css.substr(at + 1)));
    }
  }

  void use(NodeId id) {
    const Node& node = document_[id];
    used_[id] = true;
    for (const Attribute& attribute : node.attributes) {
      for_each_reference(attribute, [&](std::string_view name) { refer_to(name); });
    }
    for (const NodeId child : node.children) {
      if (node.local_name() == "style") {
        refer_from_css(document_[child].text);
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

  Document& document_;
  std::vector<bool> used_, holds_id_;
  bool is_library_ = false;
  bool keeps_ids_ = true;
  std::unordered_set<std::string> names_;  ///< the ids that are referred to
  std::vector<std::string> pending_;
};

/// Whether the children of a group can stand in its place. If so, they get its attributes.
bool hand_down(Document& document, const DocumentFacts& facts, const Node& group) {
  const auto is_about_parent = [&](NodeId child) {
    const Node& node = document[child];
    return node.is_element() && !is_graphic(node.name) && !is_container(node.name) &&
           !is_resource(node.name);
  };
  if (std::ranges::any_of(group.children, is_about_parent)) {
    return false;  // A title or an animation would pass to the next element up.
  }
  const auto passes_down = [&](const Attribute& attribute) {
    // A length in font units is inherited as the length that it is here.
    return (is_inherited_property(attribute.name) && !may_depend_on_font(attribute.value)) ||
           attribute.name == "transform" ||
           (group.children.empty() &&
            is_one_of(attribute.name, {"opacity", "display", "clip-path", "mask"}));
  };
  if (group.attributes.empty() || !std::ranges::all_of(group.attributes, passes_down)) {
    return group.attributes.empty();
  }
  if (group.children.size() != 1) {
    return group.children.empty();
  }
  Node& child = document[group.children[0]];
  const auto clashes = [&](const Attribute& attribute) {
    return child.find(attribute.name).has_value();
  };
  const bool is_plain =
      (is_shape(child.name) && child.children.empty()) ||
      (child.name == "g" && std::ranges::none_of(child.children, is_about_parent));
  // A child that is linked to may be drawn without its group.
  if (!is_plain || facts.linked[group.children[0]] || !facts.sheet.rules.empty() ||
      child.find("style") || child.find("class") || child.find("transform-origin") ||
      std::ranges::any_of(group.attributes, clashes)) {
    return false;
  }
  child.attributes.insert(child.attributes.end(), group.attributes.begin(), group.attributes.end());
  return true;
}

}  // namespace

bool is_licence(std::string_view comment) {
  const std::string text = lower_case(comment);
  return text.starts_with('!') ||
         std::ranges::any_of(
             std::initializer_list<std::string_view>{
                 "licens", "licenc", "copyright", "\u00a9", "(c)", "spdx", "@preserve",
                 "creativecommons", "cc by", "cc-by", "public domain", "rights reserved"},
             [&](std::string_view sign) { return contains(text, sign); });
}

void drop_comments(Document& document) {
  for (Node& node : document.nodes) {
    std::erase_if(node.children, [&](NodeId id) {
      const Node& child = document[id];
      return (child.kind == Node::Kind::comment && !is_licence(child.text)) ||
             (child.kind == Node::Kind::instruction && child.text.starts_with("xpacket"));
    });
  }
}

void drop_unused(Document& document, const DocumentFacts& facts, bool drop_ids) {
  const Sheet& sheet = facts.sheet;
  const Usage usage(document, drop_ids && !sheet.attributes.contains("id") && !sheet.has_escapes &&
                                  !sheet.pseudo_classes.contains("target"));
  for_each_element(document, [&](NodeId id) {
    Node& node = document[id];
    if (!usage.needs_id(id)) {
      std::erase_if(node.attributes, [](const Attribute& a) { return a.name == "id"; });
    }
    std::erase_if(node.children, [&](NodeId child) {
      return !usage.is_used(child) || (is_one_of(document[child].name, {"defs", "style"}) &&
                                       document[child].children.empty() && node.name != "switch");
    });
  });
}

void dissolve_groups(Document& document, const DocumentFacts& facts) {
  const Sheet& sheet = facts.sheet;
  if (sheet.has_combinators || sheet.types.contains("g") || sheet.types.contains("*") ||
      sheet.pseudo_classes.size() > sheet.pseudo_classes.count("root")) {
    return;
  }
  for_each_element(document, [&](NodeId id) {
    Node& node = document[id];
    // A switch counts its children, and in a clip path a group is passed over.
    if (!is_container(node.name) || is_one_of(node.name, {"switch", "clipPath", "defs"})) {
      return;
    }
    std::vector<NodeId> children;
    for (const NodeId child : node.children) {
      if (document[child].name == "g" && hand_down(document, facts, document[child])) {
        for (const NodeId inner : std::exchange(document[child].children, {})) {
          children.push_back(inner);
          document[inner].parent = id;
        }
      } else {
        children.push_back(child);
      }
    }
    node.children = std::move(children);
  });
}

}  // namespace courbe::svg::passes
