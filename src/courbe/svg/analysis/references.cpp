#include "courbe/svg/analysis/references.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/css/css.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

void add_address(std::string_view address, std::vector<Mention>& mentions) {
  if (const std::string_view name = fragment_of(address); !name.empty()) {
    mentions.push_back(
        {name, address.starts_with('#') && name.find_first_of("%\\") == std::string_view::npos});
  }
}

}  // namespace

std::vector<Mention> mentions_in(const Attribute& attribute) {
  const Name name = attribute.name;
  const std::string_view value = attribute.value;
  std::vector<Mention> mentions;
  if (is_named(name, "d", "points", "id", "transform", "x", "y") ||
      attribute.space == Space::xmlns) {
    return mentions;
  }
  if (name.ends_with("href")) {
    add_address(trim(value), mentions);
    return mentions;
  }
  if (name == "begin" || name == "end") {
    for (const std::string_view time : split(value, ';')) {
      mentions.push_back({trim(time.substr(0, time.find('.'))), false});
      mentions.push_back({trim(time.substr(0, time.rfind('.'))), false});
    }
  } else if (is_named(name, "aria-labelledby", "aria-describedby", "aria-controls", "aria-owns",
                      "aria-flowto", "aria-details", "aria-errormessage", "aria-activedescendant",
                      "for", "headers")) {
    for (const std::string_view word : words_of(value)) {
      mentions.push_back({word, name.starts_with("aria-")});
    }
    return mentions;
  } else if (is_named(name, "values", "from", "to") && !contains(value, "(")) {
    for (const std::string_view step : split(value, ';')) {
      mentions.push_back({fragment_of(trim(step)), false});
    }
  }
  if (contains(value, "#")) {  // No other address names an element.
    for (const std::string_view url : urls_in(value)) {
      add_address(url, mentions);
    }
  }
  return mentions;
}

std::vector<Mention> mentions_in_sheet(std::string_view css) {
  std::vector<Mention> mentions;
  for (const std::string_view url : urls_in(css)) {
    add_address(url, mentions);
  }
  std::size_t statement_end = 0;  // Of a selector or a declaration.
  for (std::size_t at = 0; at < css.size(); at = token_end(css, at)) {
    if (at >= statement_end) {
      statement_end = at + find_outside(css.substr(at), "{;}") + 1;
    }
    if (css[at] == '#' && css.substr(statement_end - 1).starts_with('{')) {
      const std::string_view name = leading_name(css.substr(at + 1));
      // Such a selector is not valid, and with another name it would be.
      mentions.push_back({name, !name.empty() && !is_digit(name[0]) && name[0] != '-'});
    }
  }
  return mentions;
}

References::References(const Document& document)
    : document_(document), flags_(document.size()), shown_(document.size(), no_node) {
  for (NodeId id = 0; id < document.size() && document.has_ids(); ++id) {
    const Node& node = document[id];
    shown_[id] = node.name == "use" ? target(node.link()) : no_node;
    for (const Attribute& attribute : node.attributes) {
      note_mentions(id, mentions_in(attribute),
                    attribute.name.ends_with("href") || is_animation(node.name));
    }
    if (node.kind == Node::Kind::text && document[node.parent].local_name() == "style") {
      note_mentions(node.parent, mentions_in_sheet(node.text), false);
    }
  }
  spread_flags();
  sort();
}

void References::note_mentions(NodeId user, const std::vector<Mention>& mentions, bool by_link) {
  for (const Mention& mention : mentions) {
    NodeId id = document_.with_id(mention.name);
    if (id == no_node && !mention.is_plain) {
      id = document_.with_id(unescape_fragment(mention.name));
    }
    if (id == no_node) {
      continue;
    }
    users_[id].push_back(user);
    // A selector or a label names an element, but does not draw it.
    const bool only_names = !by_link && (id == document_.root() || !is_graphic(document_[id].name));
    flags_[id].is_link_target |= by_link;
    flags_[id].is_linked |= !only_names;
    flags_[id].is_pinned |= !only_names && shown_[user] != id;
  }
}

void References::spread_flags() {
  bool has_text = false;
  for (NodeId id = 1; id < document_.size(); ++id) {
    const Node& node = document_[id];
    Flags& own = flags_[id];
    own.is_copied = own.is_linked || flags_[node.parent].is_copied;
    own.may_draw_text = !is_textless(node.name) || flags_[node.parent].may_draw_text;
    has_text |= own.may_draw_text || is_animation(node.name);  // An animation may change a link.
  }
  for (NodeId id = document_.size(); id-- > 1;) {
    const Node& node = document_[id];
    Flags& own = flags_[id];
    own.may_draw_text |= node.name == "use" && (has_text || !node.link().starts_with('#'));
    own.holds_resource |= is_resource(node.name);
    own.holds_target |= users_.contains(id) || is_animation(node.name) ||
                        is_named(node.local_name(), "style", "font", "view", "symbol");
    Flags& parent = flags_[node.parent];
    parent.may_draw_text |= own.may_draw_text;
    parent.holds_resource |= own.holds_resource;
    parent.holds_target |= own.holds_target;
  }
}

void References::sort() {
  std::vector<std::uint32_t> waiting(document_.size(), 1);  // For its parent, and for each `use`.
  std::vector<NodeId> elements;
  for (NodeId id = document_.root(); id < document_.size(); ++id) {
    if (document_[id].is_element()) {
      elements.push_back(id);
    }
    if (shown_[id] != no_node) {
      ++waiting[shown_[id]];
    }
  }
  const auto release = [&](NodeId id) {
    if (id != no_node && document_[id].is_element() && --waiting[id] == 0) {
      order_.push_back(id);
    }
  };
  release(document_.root());
  for (std::size_t i = 0; i < order_.size(); ++i) {
    const NodeId id = order_[i];
    std::ranges::for_each(document_[id].children, release);
    release(shown_[id]);
  }
  has_cycle_ = order_.size() < elements.size();
  if (has_cycle_) {
    order_ = std::move(elements);
  }
}

NodeId References::target(std::string_view address) const {
  const std::string_view name =
      address.starts_with("url(") ? address.substr(4, address.size() - 5) : address;
  const bool is_plain =
      name.starts_with('#') && name.find_first_of("%\\()") == std::string_view::npos;
  return is_plain ? document_.with_id(name.substr(1)) : no_node;
}

std::string_view References::templated(NodeId gradient, const Name& name) const {
  for (std::size_t i = 0; gradient != no_node && i < limits::template_chain; ++i) {
    const Node& node = document_[gradient];
    if (node.find(name) || node.link().empty()) {
      return node[name];
    }
    gradient = target(node.link());
  }
  return "?";
}

NodeId References::shown_by(NodeId use) const {
  return use < shown_.size() ? shown_[use] : no_node;
}

std::span<const NodeId> References::users(NodeId id) const {
  const auto found = users_.find(id);
  return found == users_.end() ? std::span<const NodeId>() : found->second;
}

bool References::is_only_copied(NodeId id) const {
  const Node& node = document_[id];
  return is_linked(id) && !is_pinned(id) && !flags_[id].holds_resource &&
         (node.name == "symbol" ||
          (is_graphic(node.name) && document_[node.parent].name == "defs"));
}

}  // namespace courbe::svg
