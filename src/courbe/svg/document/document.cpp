#include "courbe/svg/document/document.hpp"

#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {

Name unprefixed(std::string_view name) { return name.substr(name.find(':') + 1); }

const Attribute* Node::find_keyword(KeywordIndex index) const {
  for (const Attribute& one : attributes) {
    if (one.name.index() == index) {
      return &one;
    }
  }
  return nullptr;
}

const Attribute* Node::find_other(std::string_view attribute) const {
  const auto found =
      std::ranges::find_if(attributes, [&](const Attribute& one) { return one.name == attribute; });
  return found == attributes.end() ? nullptr : &*found;
}

std::string_view Node::link() const {
  if (const auto plain = find("href")) {
    return trim(*plain);
  }
  for (const Attribute& attribute : attributes) {
    if (attribute.is_link()) {
      return trim(attribute.value);
    }
  }
  return {};
}

std::string_view Document::Strings::store(std::string_view text) {
  auto* copy = static_cast<char*>(all_.back()->allocate(text.size() + 1, 1));
  return {copy, text.copy(copy, text.size())};
}

void Document::index() {
  shapes_.clear();
  ids_.clear();
  has_repeated_ids_ = false;
  for (NodeId id = 0; id < size(); ++id) {
    NodeId previous = no_node;
    for (const NodeId child : nodes_[id].children) {
      nodes_[child].parent = id;
      nodes_[child].previous =
          nodes_[child].is_element() ? std::exchange(previous, child) : no_node;
    }
    if (is_shape(nodes_[id].name)) {
      shapes_.push_back(id);
    }
    if (const auto name = nodes_[id].find("id")) {
      has_repeated_ids_ |= !ids_.emplace(*name, id).second;
    }
  }
}

NodeId Document::with_id(std::string_view id) const {
  const auto found = ids_.find(id);
  return found == ids_.end() ? no_node : found->second;
}

NodeId Document::target(std::string_view address) const {
  const std::string_view fragment = fragment_of(address);
  if (fragment.empty()) {
    return no_node;
  }
  const NodeId found = with_id(fragment);
  return found != no_node ? found : with_id(unescape_fragment(fragment));
}

bool has_script(const Document& document) {
  const auto runs_code = [](const Attribute& attribute) {
    return (attribute.space == Space::svg && attribute.name.starts_with("on")) ||
           (attribute.name.ends_with("href") && trim(attribute.value).starts_with("javascript:"));
  };
  return std::ranges::any_of(document.nodes(), [&](const Node& node) {
    return std::ranges::any_of(node.attributes, runs_code) ||
           (node.local_name() == "script" &&
            (!node.children.empty() || !node.link().empty() || node.find("src")));
  });
}

}  // namespace courbe::svg
