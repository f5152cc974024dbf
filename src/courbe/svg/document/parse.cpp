// Builds a `Document` from the events of the XML parser.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/document/document.hpp"
#include "courbe/svg/document/gzip.hpp"
#include "courbe/svg/limits.hpp"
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

std::shared_ptr<const SavedFile> saved_file(std::string&& bytes) {
  const bool is_compressed = is_gzip(bytes);
  return std::make_shared<const SavedFile>(
      SavedFile{xml::decode(is_compressed ? gunzip(bytes) : std::move(bytes)), is_compressed});
}

}  // namespace

class Document::Builder : xml::Reader {
 public:
  explicit Builder(Document& document)
      : document_(document),
        allowance_(limits::expanded_bytes.for_size(document.saved().text.size())) {}

  void build() {
    const std::string_view text = document_.saved().text;
    if (!trim(text).empty() && !trim(text).starts_with('<')) {
      throw Error::at_line(1, "not an SVG file: it does not start with a tag");
    }
    document_.nodes_.emplace_back();
    parse(text);
  }

 private:
  /// An element whose end has not come yet.
  struct Open {
    NodeId id = 0;
    bool holds_text = false;
  };

  void charge(std::size_t bytes) {
    constexpr std::size_t least = 16;  // Even an empty expansion takes time.
    if ((expanded_ += std::max(bytes, least)) > allowance_) {
      fail(fmt::format("entities and attribute defaults expand past the limit of {} bytes",
                       allowance_),
           Error::Code::past_limit);
    }
  }

  void expand_entity(std::size_t bytes) override { charge(bytes); }

  void declare_attribute(bool has_default) override {
    document_.has_attribute_defaults_ |= has_default;
  }

  std::string_view keep_name(std::string_view prefix, std::string_view name) {
    if (prefix.empty() || name.empty()) {
      return document_.store(name.empty() ? prefix : name);
    }
    return document_.store(name_.assign(prefix).append(":").append(name));
  }

  Node& add(Node::Kind kind, std::string_view text) {
    const NodeId parent = open_.back().id;
    document_.nodes_[parent].children.push_back(document_.size());
    return document_.nodes_.emplace_back(Node{.kind = kind,
                                              .origin = Node::Origin::text,
                                              .line = line(),
                                              .parent = parent,
                                              .text = text});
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
      document_.root_ = document_.size();
      lacks_namespace_ = has_no_namespace;
    } else if (open_.size() > limits::element_depth) {
      fail(fmt::format("elements nest deeper than the limit of {}", limits::element_depth),
           Error::Code::past_limit);
    }
    const NodeId id = document_.size();
    Node& node = add(Node::Kind::element, keep_name(tag.prefix, tag.name));
    node.space = has_no_namespace && lacks_namespace_ ? Space::svg : space;
    node.name = node.space == Space::svg ? unprefixed(node.text) : "";
    if (is_shape(node.name)) {
      node.shape_number = ++shapes_;
    }
    node.origin = tag.place ? Node::Origin::text : Node::Origin::entity;
    node.start_tag = tag.place ? tag.place->begin : Node::nowhere;
    open_.push_back({id, open_.back().holds_text || node.name.empty() || holds_text(node.name)});
    if (!tag.place) {
      charge(sizeof(Node));
    }
    add_attributes(tag, node);
  }

  void add_attributes(const xml::StartTag& tag, Node& node) {
    node.attributes.reserve(tag.declared_spaces.size() + tag.attributes.size());
    for (const xml::QualifiedName& declared : tag.declared_spaces) {
      const std::string_view address = declared.space.value_or("");
      if (document_.has_attribute_defaults_) {
        charge(sizeof(Attribute) + declared.prefix.size() + address.size());
      }
      node.attributes.push_back(
          {keep_name("xmlns", declared.prefix), document_.store(address), Space::xmlns, true});
    }
    for (const xml::Attribute& one : tag.attributes) {
      // Markup that was cut out of an HTML page leaves XLink undeclared.
      const Space space = one.prefix.empty()                    ? Space::svg
                          : !one.space && one.prefix == "xlink" ? Space::xlink
                                                                : space_of(one.space.value_or(""));
      node.attributes.push_back({keep_name(one.prefix, one.name),
                                 one.is_view_of_text ? one.value : document_.store(one.value),
                                 space, true});
      if (one.is_default) {
        charge(sizeof(Attribute) + node.attributes.back().name.size() + one.value.size());
      }
    }
  }

  void end_element(std::optional<xml::Span> tag) override {
    end_text();
    document_.nodes_[open_.back().id].end_tag = tag ? tag->begin : Node::nowhere;
    open_.pop_back();
  }

  Document& document_;
  bool lacks_namespace_ = false;
  std::vector<Open> open_{Open{}};
  std::string pending_, name_;
  std::size_t allowance_;
  std::size_t expanded_ = 0;
  std::uint32_t shapes_ = 0;
};

Document::Document(std::string bytes) : saved_(saved_file(std::move(bytes))) {
  Builder(*this).build();
  index();
}

}  // namespace courbe::svg
