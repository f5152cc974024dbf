#include "courbe/svg/document/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"
#include "courbe/xml/parser.hpp"

namespace courbe::svg {
namespace {

Space space_of(std::string_view uri) {
  return uri == "http://www.w3.org/2000/svg"     ? Space::svg
         : uri == "http://www.w3.org/1999/xlink" ? Space::xlink
         : is_editor_namespace(uri)              ? Space::editor
                                                 : Space::other;
}

class Builder : xml::Reader {
 public:
  explicit Builder(Document& document)
      : document_(document),
        allowance_(limits::expanded_bytes.for_size(document.saved.text.size())) {}

  void build() {
    const std::string_view text = document_.saved.text;
    if (!trim(text).empty() && !trim(text).starts_with('<')) {
      throw Error::at_line(1, "not an SVG file: it does not start with a tag");
    }
    document_.nodes.emplace_back();
    parse(text, 1 + document_.saved.lines_dropped);
  }

 private:
  /// An element whose end has not come yet.
  struct Open {
    NodeId id = 0;
    NodeId last_element = no_node;
    bool holds_text = false;
  };

  void charge(std::size_t bytes) {
    constexpr std::size_t least = 16;  // Even an empty expansion takes time.
    if ((expanded_ += std::max(bytes, least)) > allowance_) {
      fail(fmt::format("entities and attribute defaults expand past the limit of {} bytes",
                       allowance_));
    }
  }

  void expand_entity(std::size_t bytes) override { charge(bytes); }

  void declare_attribute(bool has_default) override {
    document_.has_attribute_defaults |= has_default;
  }

  std::string_view keep_name(std::string_view prefix, std::string_view name) {
    if (prefix.empty() || name.empty()) {
      return document_.store(name.empty() ? prefix : name);
    }
    return document_.store(name_.assign(prefix).append(":").append(name));
  }

  Node& add(Node::Kind kind, std::string_view text) {
    const NodeId parent = open_.back().id;
    document_[parent].children.push_back(document_.size());
    return document_.nodes.emplace_back(
        Node{.kind = kind, .line = line(), .parent = parent, .text = text});
  }

  void end_text() {
    if (!pending_.empty() && (open_.back().holds_text || !trim(pending_).empty())) {
      add(Node::Kind::text, document_.store(pending_));
    }
    pending_.clear();
  }

  void characters(std::string_view text) override { pending_ += text; }

  void comment(std::string_view text) override {
    if (document_[open_.back().id].local_name() != "style") {  // A sheet stays one piece of text.
      end_text();
      add(Node::Kind::comment, document_.store(text));
    }
  }

  void instruction(std::string_view target, std::string_view data) override {
    end_text();
    add(Node::Kind::instruction, document_.store(fmt::format("{} {}", target, data)));
  }

  void start_element(const xml::StartTag& tag) override {
    end_text();
    const bool has_no_namespace = !tag.space && tag.prefix.empty();
    const Space space = space_of(tag.space.value_or(""));
    if (open_.size() == 1) {
      if (tag.name != "svg" || !(has_no_namespace || space == Space::svg)) {
        fail(fmt::format("not an SVG file: the root is <{}>{}", tag.name,
                         tag.name == "svg" ? " of another namespace" : ""));
      }
      document_.root = document_.size();
      lacks_namespace_ = has_no_namespace;
    } else if (open_.size() > limits::element_depth) {
      fail(fmt::format("elements nest deeper than the limit of {}", limits::element_depth));
    }
    const NodeId id = document_.size();
    Node& node = add(Node::Kind::element, keep_name(tag.prefix, tag.name));
    node.space = has_no_namespace && lacks_namespace_ ? Space::svg : space;
    node.name = node.space == Space::svg ? unprefixed(node.text) : "";
    if (is_shape(node.name)) {
      document_.shapes.push_back(id);
      node.shape_number = static_cast<std::uint32_t>(document_.shapes.size());
    }
    node.previous = std::exchange(open_.back().last_element, id);
    node.start_tag = tag.place ? tag.place->begin : Node::nowhere;
    open_.push_back(
        {id, no_node, open_.back().holds_text || node.name.empty() || holds_text(node.name)});
    if (!tag.place) {
      charge(sizeof(Node));
    }
    add_attributes(tag, node);
  }

  void add_attributes(const xml::StartTag& tag, Node& node) {
    node.attributes.reserve(tag.declared_spaces.size() + tag.attributes.size());
    for (const xml::QualifiedName& declared : tag.declared_spaces) {
      const std::string_view address = declared.space.value_or("");
      if (document_.has_attribute_defaults) {
        charge(sizeof(Attribute) + declared.prefix.size() + address.size());
      }
      node.attributes.push_back(
          {keep_name("xmlns", declared.prefix), document_.store(address), Space::xmlns});
    }
    for (const xml::Attribute& one : tag.attributes) {
      // Markup that was cut out of an HTML page leaves XLink undeclared.
      const Space space = one.prefix.empty()                    ? Space::svg
                          : !one.space && one.prefix == "xlink" ? Space::xlink
                                                                : space_of(one.space.value_or(""));
      node.attributes.push_back({keep_name(one.prefix, one.name),
                                 one.is_view_of_text ? one.value : document_.store(one.value),
                                 space});
      if (one.is_default) {
        charge(sizeof(Attribute) + node.attributes.back().name.size() + one.value.size());
      }
    }
  }

  void end_element(std::optional<xml::Span> tag) override {
    end_text();
    document_[open_.back().id].end_tag = tag ? tag->begin : Node::nowhere;
    open_.pop_back();
  }

  Document& document_;
  bool lacks_namespace_ = false;
  std::vector<Open> open_{Open{}};
  std::string pending_, name_;
  std::size_t allowance_;
  std::size_t expanded_ = 0;
};

}  // namespace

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

Document::Document(std::string bytes) : saved(decode_saved(std::move(bytes))) {
  Builder(*this).build();
}

std::string_view Document::store(std::string_view text) {
  auto* copy = static_cast<char*>(strings_.allocate(text.size() + 1, 1));
  return {copy, text.copy(copy, text.size())};
}

bool has_script(const Document& document) {
  const auto runs_code = [](const Attribute& attribute) {
    return (attribute.space == Space::svg && attribute.name.starts_with("on")) ||
           (attribute.name.ends_with("href") && trim(attribute.value).starts_with("javascript:"));
  };
  return std::ranges::any_of(document.nodes, [&](const Node& node) {
    return std::ranges::any_of(node.attributes, runs_code) ||
           (node.local_name() == "script" &&
            (!node.children.empty() || !node.link().empty() || node.find("src")));
  });
}

NodeId Links::target(std::string_view address) {
  const std::string_view fragment = fragment_of(address);
  if (fragment.empty()) {
    return no_node;
  }
  if (!ids_) {
    ids_.emplace();
    for (NodeId id = 0; id < document_.size(); ++id) {
      if (const auto name = document_[id].find("id")) {
        ids_->emplace(*name, id);
      }
    }
  }
  auto found = ids_->find(fragment);
  if (found == ids_->end()) {
    found = ids_->find(unescape_fragment(fragment));
  }
  return found == ids_->end() ? no_node : found->second;
}

}  // namespace courbe::svg
