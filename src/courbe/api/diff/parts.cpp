#include "courbe/api/diff/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "courbe/svg/document/print.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::api {
namespace {

using svg::Node;
using svg::NodeId;

std::set<std::string> referenced_ids(const svg::Document& document) {
  std::set<std::string> ids;
  const auto add = [&](std::string_view address) {
    ids.insert(svg::unescape_fragment(svg::fragment_of(address)));
  };
  for (const Node& node : document.nodes()) {
    add(node.link());
    std::ranges::for_each(svg::urls_in(node.text), add);
    for (const svg::Attribute& attribute : node.attributes) {
      std::ranges::for_each(svg::urls_in(attribute.value), add);
    }
  }
  ids.erase("");
  return ids;
}

/// Whether the rest of the document may look different without the element.
bool is_needed(const svg::Document& document, NodeId id, const std::set<std::string>& referenced) {
  const Node& node = document[id];
  return node.name == "style" || referenced.contains(std::string(node["id"])) ||
         std::ranges::any_of(node.children,
                             [&](NodeId child) { return is_needed(document, child, referenced); });
}

/// The property through which a shape shows a gradient, a clip path or the like.
svg::Name property_for(const svg::Name& resource) {
  return resource == "clipPath"                      ? svg::Name("clip-path")
         : resource == "marker"                      ? svg::Name("marker-mid")
         : svg::is_named(resource, "mask", "filter") ? resource
                                                     : svg::Name("fill");
}

}  // namespace

Parts::Parts(const std::string& text, bool is_library) : document_(text) {
  const std::set<std::string> referenced = referenced_ids(document_);
  for (NodeId id = document_.root() + 1; id < document_.size(); ++id) {
    const Node& node = document_[id];
    const std::string name(node["id"]);
    const bool is_at_top = node.parent == document_.root() || document_[node.parent].name == "defs";
    const bool is_part =
        node.name == "symbol"
            ? is_library || !referenced.contains(name)
            : is_library && is_at_top && (is_graphic(node.name) || is_resource(node.name));
    if (node.parent == document_.root()) {
      at_top_.insert(id);
    }
    if (is_part && !name.empty() && parts_.emplace(name, id).second &&
        !is_needed(document_, id, referenced)) {
      left_out_.insert(id);
    }
  }
  if (parts_.empty()) {
    return;
  }
  for (NodeId id = 0; id < document_.size(); ++id) {
    document_.remove_children_if(id, [&](NodeId child) { return left_out_.contains(child); });
  }
  const NodeId definitions = document_.add_element(document_.root(), "defs");
  sample_ = document_.add_element(document_.root(), "use");
  const NodeId root = document_.root();
  document_.set_children(definitions, document_[root].children);
  document_.set_children(root, {definitions, sample_});
  // A sprite hides itself in one of these ways.
  for (const svg::Name name :
       std::initializer_list<svg::Name>{"width", "height", "style", "display", "visibility"}) {
    document_.remove_attribute(root, name);
  }
}

std::vector<std::string> Parts::ids() const {
  std::vector<std::string> all;
  for (const auto& part : parts_) {
    all.push_back(part.first);
  }
  return all;
}

std::optional<Part> Parts::find(const std::string& id) const {
  const auto found = parts_.find(id);
  if (found == parts_.end()) {
    return std::nullopt;
  }
  const std::scoped_lock lock(mutex_);
  const Node& part = document_[found->second];
  const NodeId root = document_.root();
  const auto set = [&](NodeId node, svg::Name name, const std::string& value) {
    document_.set_attribute(node, name, document_.store(value));
  };
  Part result{.is_picture = part.name == "symbol" ||
                            (is_graphic(part.name) && !at_top_.contains(found->second))};
  document_.set_attributes(sample_, {});
  if (is_resource(part.name)) {
    document_.rename(sample_, "path");
    set(root, "viewBox", "-10 -10 120 120");
    set(sample_, "d", "M0 0H100V100H0Z");
    set(sample_, property_for(part.name), fmt::format("url('#{}')", id));
  } else {
    document_.rename(sample_, "use");
    set(sample_, "href", "#" + id);
    document_.remove_attribute(root, "viewBox");
    if (const auto view = svg::parse_view_box(part["viewBox"])) {
      set(root, "viewBox", fmt::format("0 0 {} {}", view->width(), view->height()));
      result.has_own_units = true;
    }
  }
  const NodeId definitions = document_[root].children[0];
  const bool is_left_out = left_out_.contains(found->second);
  const std::vector<NodeId> needed =
      is_left_out ? document_[definitions].children : std::vector<NodeId>();
  if (is_left_out) {
    document_.append_child(definitions, found->second);
  }
  result.document = serialise(document_);
  if (is_left_out) {
    document_.set_children(definitions, needed);
  }
  return result;
}

}  // namespace courbe::api
