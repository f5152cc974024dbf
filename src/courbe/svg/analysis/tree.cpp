#include "courbe/svg/analysis/tree.hpp"

#include <cstdint>
#include <utility>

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

void Tree::count_dropped_nodes() {
  std::vector<bool> is_in_tree(document.size());
  std::ranges::for_each(document.nodes_in_tree(), [&](NodeId id) { is_in_tree[id] = true; });
  for (const NodeId id : document.shapes()) {
    nodes_dropped += is_in_tree[id] ? 0 : nodes_of_shape(document[id]);
  }
}

bool Tree::run(const std::function<void(Tree&)>& pass) {
  const std::uint64_t before = document.revision();
  pass(*this);
  if (document.revision() == before) {
    return false;
  }
  idle_passes_.clear();
  count_dropped_nodes();
  document.renumber();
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
    document.set_attribute(id, name, document.store(value));
  }
}

void Tree::set_unless(NodeId id, const Name& name, const std::string& value,
                      std::string_view default_value) {
  if (value == default_value) {
    document.remove_attribute(id, name);
  } else {
    set(id, name, value);
  }
}

void Tree::edit_sheets(const std::function<std::string(std::string_view)>& edit) {
  for (NodeId id = 0; id < document.size(); ++id) {
    const Node& node = document[id];
    if (node.local_name() != "style" || node.children.size() != 1) {
      continue;
    }
    const Node& content = document[node.children[0]];
    if (const std::string text =
            content.kind == Node::Kind::text ? edit(content.text) : std::string(content.text);
        text != content.text) {
      document.set_text(node.children[0], document.store(text));
      document.remove_children_if(id, [&](NodeId) { return text.empty(); });
      have_sheets_changed_ = true;
    }
  }
}

}  // namespace courbe::svg::passes
