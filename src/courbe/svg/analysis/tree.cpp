#include "courbe/svg/analysis/tree.hpp"

#include <cstdint>
#include <utility>

#include "courbe/svg/document/edit.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {

const DocumentFacts& Tree::facts() {
  if (!facts_) {
    facts_ = facts_of(document, options);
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
  constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
  constexpr std::uint64_t other = 0xBF58476D1CE4E5B9;
  std::uint64_t hash = 0;
  std::uint64_t place = 0;
  // No term waits for the one before.
  const auto add = [&](std::uint64_t number) {
    const std::uint64_t mixed = (number + (place += golden)) * other;
    hash += (mixed ^ (mixed >> 32U)) * golden;
  };
  const auto number_of = [](std::string_view text) {
    return std::uint64_t{reinterpret_cast<std::uintptr_t>(text.data())} + text.size() * other;
  };
  for (const Node& node : document.nodes) {
    add(number_of(node.text));
    for (const Attribute& attribute : node.attributes) {
      add(number_of(attribute.name) * golden + number_of(attribute.value));
    }
    std::ranges::for_each(node.children, add);
  }
  return hash;
}

void Tree::count_dropped_nodes(std::span<const NodeId> kept) {
  std::vector<bool> is_in_tree(document.size());
  std::ranges::for_each(kept, [&](NodeId id) { is_in_tree[id] = true; });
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
  idle_passes_.clear();
  if (const std::vector<NodeId> order = nodes_in_tree(document); order.size() < document.size()) {
    count_dropped_nodes(order);
  }
  if (renumber(document)) {
    fingerprint_ = fingerprint();
  }
  inheritance_.reset();
  references_.reset();
  have_facts_aged_ = true;
  if (std::exchange(have_sheets_changed_, false)) {
    facts_.reset();
  }
  return true;
}

bool Tree::run_unless_idle(void (*pass)(Tree&)) {
  if (std::ranges::count(idle_passes_, pass) > 0) {
    return false;
  }
  const bool has_changed = run(pass);
  if (!has_changed) {
    idle_passes_.push_back(pass);
  }
  return has_changed;
}

void Tree::renew_facts() {
  if (have_facts_aged_) {
    DocumentFacts renewed = facts_of(document, options);
    have_facts_aged_ = false;
    if (!facts_ || static_cast<const DocumentFlags&>(renewed) != *facts_) {
      inheritance_.reset();
      idle_passes_.clear();
      facts_ = std::move(renewed);
    }
  }
}

void Tree::set(NodeId id, const Name& name, const std::string& value) {
  if (document[id].find(name) != value) {
    set_attribute(document[id], name, document.store(value));
  }
}

void Tree::set_unless(NodeId id, const Name& name, const std::string& value,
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
