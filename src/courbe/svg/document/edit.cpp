// The edits of a `Document`.

#include <utility>

#include "courbe/svg/document/document.hpp"

namespace courbe::svg {
namespace {

bool is_same(const Attribute& a, const Attribute& b) {
  return a.name == b.name && a.value.size() == b.value.size() &&
         (a.value.data() == b.value.data() || a.value == b.value);
}

/// What lists the nodes of a path or a polygon. Basic shapes are read again after any edit.
std::optional<Attribute> listed_geometry(const Node& node) {
  const Name name = node.name == "path" ? Name("d") : "points";
  const bool has_list = node.name == "path" || node.name.starts_with("poly");
  return has_list ? std::optional(Attribute{name, node[name]}) : std::nullopt;
}

/// Clears what is known of a node's geometry, if that changes while this lives.
class GeometryWatch {
 public:
  explicit GeometryWatch(Node& node) : node_(node), before_(listed_geometry(node)) {}
  GeometryWatch(const GeometryWatch&) = delete;
  GeometryWatch& operator=(const GeometryWatch&) = delete;
  ~GeometryWatch() {
    if (!before_ || !is_same(*before_, *listed_geometry(node_))) {
      node_.geometry = {};
    }
  }

 private:
  Node& node_;
  std::optional<Attribute> before_;
};

std::string with_prefix_of(const Node& model, std::string_view name) {
  return std::string(model.text.substr(0, model.text.size() - model.name.size())).append(name);
}

}  // namespace

Node& Document::edit(NodeId id) {
  ++revision_;
  nodes_[id].is_edited = true;
  return nodes_[id];
}

void Document::drop_dtd() {
  has_attribute_defaults_ = false;
  for (Node& node : nodes_) {
    node.origin = node.origin == Node::Origin::entity ? Node::Origin::added : node.origin;
  }
}

void Document::set_attribute(NodeId id, const Attribute& attribute) {
  std::vector<Attribute>& attributes = nodes_[id].attributes;
  const auto found = std::ranges::find(attributes, attribute.name, &Attribute::name);
  if (found != attributes.end() && is_same(*found, attribute)) {
    return;
  }
  const GeometryWatch watch(edit(id));
  Attribute& set = found == attributes.end() ? attributes.emplace_back(attribute) : *found;
  set.value = attribute.value;
  set.is_as_read = false;
}

void Document::set_attributes(NodeId id, std::span<const Attribute> attributes) {
  if (!std::ranges::equal(attributes, nodes_[id].attributes, is_same)) {
    const GeometryWatch watch(edit(id));
    nodes_[id].attributes.assign(attributes.begin(), attributes.end());
  }
}

void Document::remove_attribute(NodeId id, Name name) {
  if (nodes_[id].find(name)) {
    const GeometryWatch watch(edit(id));
    std::erase_if(nodes_[id].attributes, [&](const Attribute& one) { return one.name == name; });
  }
}

void Document::rename(NodeId id, Name name) {
  if (nodes_[id].name != name) {
    Node& node = edit(id);
    node.text = store(with_prefix_of(node, name));
    node.name = unprefixed(node.text);
    node.geometry = {};
  }
}

void Document::set_text(NodeId id, std::string_view text) {
  if (nodes_[id].text != text) {
    edit(id).text = text;
  }
}

void Document::set_children(NodeId id, std::vector<NodeId> children) {
  if (nodes_[id].children != children) {
    ++revision_;
    for (const NodeId child : children) {
      nodes_[child].parent = id;
    }
    nodes_[id].children = std::move(children);
  }
}

void Document::insert_child(NodeId parent, std::size_t index, NodeId child) {
  ++revision_;
  std::vector<NodeId>& children = nodes_[parent].children;
  children.insert(children.begin() + static_cast<std::ptrdiff_t>(index), child);
  nodes_[child].parent = parent;
}

NodeId Document::add(Node node) {
  nodes_.push_back(std::move(node));
  return size() - 1;
}

NodeId Document::add_element(NodeId parent, std::string_view name) {
  const std::string_view text = store(with_prefix_of(nodes_[parent], name));
  return add({.kind = Node::Kind::element,
              .space = Space::svg,
              .line = nodes_[parent].line,
              .parent = parent,
              .name = unprefixed(text),
              .text = text});
}

NodeId Document::add_group(NodeId parent, std::vector<NodeId> children) {
  const NodeId group = add_element(parent, "g");
  set_children(group, std::move(children));
  return group;
}

NodeId Document::add_comment(std::string_view text) {
  return add({.kind = Node::Kind::comment, .text = text});
}

NodeId Document::add_copy(NodeId id) {
  Node copy = nodes_[id];
  copy.origin = copy.origin == Node::Origin::text ? Node::Origin::copy : Node::Origin::added;
  copy.end_tag = Node::nowhere;
  copy.children.clear();
  return add(std::move(copy));
}

void Document::exchange(NodeId first, NodeId second) {
  std::swap(edit(first), edit(second));
  std::swap(nodes_[first].parent, nodes_[second].parent);
}

std::vector<NodeId> Document::nodes_in_tree() const {
  std::vector<NodeId> order;
  order.reserve(size());
  for (std::vector<NodeId> pending{0}; !pending.empty();) {
    order.push_back(pending.back());
    pending.pop_back();
    const std::vector<NodeId>& children = nodes_[order.back()].children;
    pending.insert(pending.end(), children.rbegin(), children.rend());
  }
  return order;
}

void Document::note_removed(std::span<const NodeId> kept) {
  std::vector<bool> is_kept(size());
  std::ranges::for_each(kept, [&](NodeId id) { is_kept[id] = true; });
  for (NodeId id = root_; id < size(); ++id) {
    const Node& node = nodes_[id];
    if (!is_kept[id] && node.is_element() && node.origin == Node::Origin::text &&
        is_kept[node.parent]) {
      removed_.push_back(
          {node.start_tag, node.end_tag == Node::nowhere ? node.start_tag : node.end_tag});
    }
  }
}

void Document::renumber() {
  const std::vector<NodeId> order = nodes_in_tree();
  if (order.size() < size() || !std::ranges::is_sorted(order)) {
    note_removed(order);
    std::vector<NodeId> numbers(size());
    std::vector<Node> nodes;
    nodes.reserve(order.size());
    for (const NodeId id : order) {
      numbers[id] = static_cast<NodeId>(nodes.size());
      nodes.push_back(std::move(nodes_[id]));
    }
    for (Node& node : nodes) {
      std::ranges::for_each(node.children, [&](NodeId& child) { child = numbers[child]; });
    }
    nodes_ = std::move(nodes);
    root_ = numbers[root_];
  }
  index();
}

}  // namespace courbe::svg
