#include "courbe/svg/minify/tree.hpp"

#include <cstdint>
#include <utility>

#include "courbe/svg/shape.hpp"
#include "courbe/svg/vocabulary.hpp"
#include "courbe/svg/xml/edit.hpp"

namespace courbe::svg::passes {

const DocumentFacts& Tree::facts() {
  if (!facts_) {
    facts_ = facts_of(document, options.standalone);
    have_facts_aged_ = false;
  }
  return *facts_;
}

const References& Tree::references() {
  return references_ ? *references_ : references_.emplace(document);
}

const Inheritance& Tree::inheritance() {
  return inheritance_ ? *inheritance_
                      : inheritance_.emplace(document, facts(), references(), values);
}

/// A text that has changed lies at another address, so no text need be read.
std::uint64_t Tree::fingerprint() const {
  std::uint64_t hash = 0;
  const auto add = [&](std::uint64_t number) {
    constexpr std::uint64_t odd_multiplier = 0x9E3779B97F4A7C15;
    hash = (hash ^ number ^ (hash >> 29U)) * odd_multiplier;
  };
  const auto add_text = [&](std::string_view text) {
    add(reinterpret_cast<std::uintptr_t>(text.data()));
    add(text.size());
  };
  for (const Node& node : document.nodes) {
    add_text(node.text);
    for (const Attribute& attribute : node.attributes) {
      add_text(attribute.name);
      add_text(attribute.value);
    }
    std::ranges::for_each(node.children, add);
  }
  return hash;
}

void Tree::count_dropped_nodes() {
  std::vector<bool> is_in_tree(document.size());
  std::ranges::for_each(nodes_in_tree(document), [&](NodeId id) { is_in_tree[id] = true; });
  for (const NodeId id : document.shapes) {
    nodes_dropped += is_in_tree[id] ? 0 : count_nodes(read_shape(document[id], {}).path);
  }
}

bool Tree::run(const std::function<void(Tree&)>& pass) {
  const std::uint64_t before = fingerprint_ ? *fingerprint_ : fingerprint();
  pass(*this);
  if (fingerprint_ = fingerprint(); fingerprint_ == before) {
    return false;
  }
  count_dropped_nodes();
  renumber(document);
  fingerprint_ = fingerprint();
  inheritance_.reset();
  references_.reset();
  have_facts_aged_ = true;
  if (std::exchange(have_sheets_changed_, false)) {
    facts_.reset();
  }
  return true;
}

void Tree::renew_facts() {
  if (have_facts_aged_) {
    inheritance_.reset();
    facts_.reset();
  }
}

void Tree::set(NodeId id, std::string_view name, const std::string& value) {
  if (document[id].find(name) != value) {
    set_attribute(document[id], name, document.store(value));
  }
}

void Tree::set_unless(NodeId id, std::string_view name, const std::string& value,
                      std::string_view default_value) {
  if (value == default_value) {
    remove_attribute(document[id], name);
  } else {
    set(id, name, value);
  }
}

void Tree::edit_sheets(const std::function<std::string(std::string_view)>& edit) {
  for (Node& node : document.nodes) {
    if (node.local_name() != "style" || node.children.size() != 1) {
      continue;
    }
    Node& content = document[node.children[0]];
    if (const std::string text =
            content.kind == Node::Kind::text ? edit(content.text) : std::string(content.text);
        text != content.text) {
      content.text = document.store(text);
      node.children.resize(text.empty() ? 0 : 1);
      have_sheets_changed_ = true;
    }
  }
}

}  // namespace courbe::svg::passes
