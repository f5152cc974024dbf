#include "courbe/svg/document/edit.hpp"

#include <functional>
#include <utility>

#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

const char* start_of(const Replacement& replacement) { return replacement.part.data(); }

std::string_view prefixed(Document& document, const Node& model, std::string_view name) {
  const std::string_view prefix = model.text.substr(0, model.text.size() - model.name.size());
  return document.store(std::string(prefix).append(name));
}

}  // namespace

void set_attribute(Node& node, Name name, std::string_view value) {
  const auto found = std::ranges::find(node.attributes, name, &Attribute::name);
  if (found == node.attributes.end()) {
    node.attributes.push_back({name, value});
  } else if (found->value != value) {
    found->value = value;
  }
}

void remove_attribute(Node& node, Name name) {
  std::erase_if(node.attributes, [&](const Attribute& one) { return one.name == name; });
}

void rename(Document& document, NodeId id, Name name) {
  if (Node& node = document[id]; node.name != name) {
    node.text = prefixed(document, node, name);
    node.name = unprefixed(node.text);
  }
}

NodeId add_element(Document& document, NodeId parent, std::string_view name) {
  Node node{.kind = Node::Kind::element,
            .space = Space::svg,
            .line = document[parent].line,
            .parent = parent,
            .start_tag = 0,
            .text = prefixed(document, document[parent], name)};
  node.name = unprefixed(node.text);
  document.nodes.push_back(std::move(node));
  return document.size() - 1;
}

NodeId add_group(Document& document, NodeId parent, std::vector<NodeId> children) {
  const NodeId group = add_element(document, parent, "g");
  for (const NodeId child : children) {
    document[child].parent = group;
  }
  document[group].children = std::move(children);
  return group;
}

Replacements::Replacements(std::vector<Replacement> all) : all_(std::move(all)) {
  std::ranges::sort(all_, {}, start_of);
}

std::string Replacements::applied_to(std::string_view text) const {
  std::string result;
  const char* done = text.data();
  const auto end = std::ranges::lower_bound(all_, done + text.size(), {}, start_of);
  for (auto one = std::ranges::lower_bound(all_, done, {}, start_of); one != end; ++one) {
    if (start_of(*one) >= done) {
      result.append(done, start_of(*one)).append(one->text);
      done = start_of(*one) + one->part.size();
    }
  }
  return result.append(done, text.data() + text.size());
}

std::vector<NodeId> nodes_in_tree(const Document& document) {
  std::vector<NodeId> order;
  order.reserve(document.size());
  for (std::vector<NodeId> pending{0}; !pending.empty();) {
    order.push_back(pending.back());
    pending.pop_back();
    const std::vector<NodeId>& children = document[order.back()].children;
    pending.insert(pending.end(), children.rbegin(), children.rend());
  }
  return order;
}

bool renumber(Document& document) {
  const std::vector<NodeId> order = nodes_in_tree(document);
  const bool is_out_of_order = order.size() < document.size() || !std::ranges::is_sorted(order);
  if (is_out_of_order) {
    std::vector<NodeId> numbers(document.size());
    std::vector<Node> nodes;
    nodes.reserve(order.size());
    for (const NodeId id : order) {
      numbers[id] = static_cast<NodeId>(nodes.size());
      nodes.push_back(std::move(document[id]));
    }
    for (Node& node : nodes) {
      std::ranges::for_each(node.children, [&](NodeId& child) { child = numbers[child]; });
    }
    document.nodes = std::move(nodes);
    document.root = numbers[document.root];
  }
  document.shapes.clear();
  for (NodeId id = 0; id < document.size(); ++id) {
    NodeId previous = no_node;
    for (const NodeId child : document[id].children) {
      document[child].parent = id;
      document[child].previous =
          document[child].is_element() ? std::exchange(previous, child) : no_node;
    }
    if (is_shape(document[id].name)) {
      document.shapes.push_back(id);
    }
  }
  return is_out_of_order;
}

}  // namespace courbe::svg
