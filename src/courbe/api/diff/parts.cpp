#include "courbe/api/diff/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "courbe/svg/document/edit.hpp"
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
  for (const Node& node : document.nodes) {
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
  for (NodeId id = document_.root + 1; id < document_.size(); ++id) {
    const Node& node = document_[id];
    const std::string name(node["id"]);
    const bool is_at_top = node.parent == document_.root || document_[node.parent].name == "defs";
    const bool is_part =
        node.name == "symbol"
            ? is_library || !referenced.contains(name)
            : is_library && is_at_top && (is_graphic(node.name) || is_resource(node.name));
    if (is_part && !name.empty() && parts_.emplace(name, id).second &&
        !is_needed(document_, id, referenced)) {
      left_out_.insert(id);
    }
  }
  if (parts_.empty()) {
    return;
  }
  for (Node& node : document_.nodes) {
    std::erase_if(node.children, [&](NodeId child) { return left_out_.contains(child); });
  }
  const NodeId definitions = add_element(document_, document_.root, "defs");
  sample_ = add_element(document_, document_.root, "use");
  Node& root = document_[document_.root];
  document_[definitions].children = std::exchange(root.children, {definitions, sample_});
  // A sprite hides itself in one of these ways.
  for (const svg::Name name :
       std::initializer_list<svg::Name>{"width", "height", "style", "display", "visibility"}) {
    remove_attribute(root, name);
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
  Node& root = document_[document_.root];
  Node& sample = document_[sample_];
  const auto set = [&](Node& node, svg::Name name, const std::string& value) {
    set_attribute(node, name, document_.store(value));
  };
  Part result{.is_picture = part.name == "symbol" ||
                            (is_graphic(part.name) && part.parent != document_.root)};
  sample.attributes.clear();
  if (is_resource(part.name)) {
    rename(document_, sample_, "path");
    set(root, "viewBox", "-10 -10 120 120");
    set(sample, "d", "M0 0H100V100H0Z");
    set(sample, property_for(part.name), fmt::format("url('#{}')", id));
  } else {
    rename(document_, sample_, "use");
    set(sample, "href", "#" + id);
    remove_attribute(root, "viewBox");
    if (const auto view = svg::parse_view_box(part["viewBox"])) {
      set(root, "viewBox", fmt::format("0 0 {} {}", view->width(), view->height()));
      result.has_own_units = true;
    }
  }
  std::vector<NodeId>& definitions = document_[root.children[0]].children;
  const bool is_left_out = left_out_.contains(found->second);
  if (is_left_out) {
    definitions.push_back(found->second);
  }
  result.document = serialise(document_);
  if (is_left_out) {
    definitions.pop_back();
  }
  return result;
}

}  // namespace courbe::api
