#include "courbe/svg/document/document.hpp"

#include <fmt/format.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <climits>
#include <exception>
#include <memory>
#include <set>
#include <utility>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

std::string_view view(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

std::string_view view(const xmlChar* begin, const xmlChar* end) {
  return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

Space space_of(std::string_view uri) {
  return uri == "http://www.w3.org/2000/svg"     ? Space::svg
         : uri == "http://www.w3.org/1999/xlink" ? Space::xlink
         : is_editor_namespace(uri)              ? Space::editor
                                                 : Space::other;
}

/// Builds a `Document` from libxml2's events.
class Builder {
 public:
  explicit Builder(Document& document)
      : document_(document),
        text_(document.saved.text),
        allowance_(limits::expanded_bytes.for_size(text_.size())) {
    document_.nodes.emplace_back();
  }

  void parse() {
    if (trim(text_).empty()) {
      throw Error::at_line(1, "the file is empty");
    }
    if (!trim(text_).starts_with('<')) {
      throw Error::at_line(1, "not an SVG file: it does not start with a tag");
    }
    [[maybe_unused]] static const bool is_ready =
        (xmlInitParser(), true);  // Once, for all threads.
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> context(
        xmlCreateMemoryParserCtxt(text_.data(), static_cast<int>(text_.size())), xmlFreeParserCtxt);
    if (!context) {
      throw std::bad_alloc();
    }
    parser_ = context.get();
    // HUGE lifts libxml2's limits, which are too low for maps. Ours take their place.
    xmlCtxtUseOptions(parser_,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
#if LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(parser_, UINT_MAX);
#endif
    file_input_ = parser_->input;
    parser_->_private = this;
    *parser_->sax = handlers();
    xmlParseDocument(parser_);
    xmlFreeDoc(parser_->myDoc);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (open_.size() != 1 || document_.root == no_node) {
      fail("the document is cut short");
    }
  }

 private:
  /// An element whose end has not come yet.
  struct Open {
    NodeId id = 0;
    NodeId last_element = no_node;
    bool holds_text = false;
  };

  /// Calls a member from libxml2, through which no exception may pass. An entity's content is read
  /// by a parser of its own or, from libxml2 2.13 on, from an input of its own.
  template <auto member, class Result, class... Arguments>
  static Result hook(void* context, Arguments... arguments) {
    auto* parser = static_cast<xmlParserCtxt*>(context);
    Builder& self = *static_cast<Builder*>(parser->_private);
    if (!self.failure_) {
      try {
        self.in_entity_ = parser != self.parser_ || parser->input != self.file_input_;
        return (self.*member)(arguments...);
      } catch (...) {
        self.failure_ = std::current_exception();
      }
    }
    xmlStopParser(parser);
    return Result();
  }

  /// There is none for an external subset, nor one to resolve an address: nothing can be loaded.
  static xmlSAXHandler handlers() {
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    sax.startDocument = xmlSAX2StartDocument;
    sax.internalSubset = xmlSAX2InternalSubset;
    sax.entityDecl = hook<&Builder::declare_entity>;
    sax.attributeDecl = declare_attribute;
    sax.getEntity = hook<&Builder::general_entity>;
    sax.getParameterEntity = hook<&Builder::parameter_entity>;
    sax.startElementNs = hook<&Builder::start_element>;
    sax.endElementNs = hook<&Builder::end_element>;
    sax.characters = sax.ignorableWhitespace = sax.cdataBlock = hook<&Builder::characters>;
    sax.comment = hook<&Builder::comment>;
    sax.processingInstruction = hook<&Builder::instruction>;
    sax.serror = report;
    return sax;
  }

  [[nodiscard]] int line() const { return file_input_->line + document_.saved.lines_dropped; }

  [[noreturn]] void fail(std::string_view cause) const {
    throw Error::at_line(static_cast<std::size_t>(line()), cause);
  }

  /// Must not stop the parser, which goes on using its buffer after it has reported.
  template <class XmlError>  // It is const from libxml2 2.12 on.
  static void report(void* context, XmlError* error) {
    Builder& self = *static_cast<Builder*>(static_cast<xmlParserCtxt*>(context)->_private);
    if (error->level == XML_ERR_FATAL && !self.failure_) {
      // The text is UTF-8 by now, whatever the file was. Newer versions do not say which encoding
      // they mean.
      const std::string_view message = error->code == XML_ERR_INVALID_ENCODING
                                           ? "Input is not proper UTF-8"
                                       : error->message == nullptr ? ""
                                                                   : error->message;
      self.failure_ = std::make_exception_ptr(Error::at_line(
          static_cast<std::size_t>(self.line()),
          fmt::format("not well-formed XML: {}", message.substr(0, message.find('\n')))));
    }
  }

  void charge(std::size_t bytes) {
    constexpr std::size_t least = 16;  // Even an empty expansion takes time.
    if ((expanded_ += std::max(bytes, least)) > allowance_) {
      fail(fmt::format("entities and attribute defaults expand past the limit of {} bytes",
                       allowance_));
    }
  }

  void declare_entity(const xmlChar* name, int type, const xmlChar* /*public_id*/,
                      const xmlChar* /*system_id*/, xmlChar* content) {
    if (type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY) {
      xmlSAX2EntityDecl(parser_, name, type, nullptr, nullptr, content);
    } else {
      external_.emplace(view(name));
    }
  }

  static void declare_attribute(void* context, const xmlChar* /*element*/, const xmlChar* /*name*/,
                                int /*type*/, int /*use*/, const xmlChar* value,
                                xmlEnumeration* choices) {
    xmlFreeEnumeration(choices);
    Builder& self = *static_cast<Builder*>(static_cast<xmlParserCtxt*>(context)->_private);
    self.document_.has_attribute_defaults |= value != nullptr;
  }

  xmlEntity* expand(const xmlChar* name, xmlEntity* entity) {
    if (entity == nullptr) {
      fail(fmt::format("the entity '{}' is {}", view(name),
                       external_.contains(std::string(view(name)))
                           ? "external, and nothing outside the file is loaded"
                           : "not declared in the file"));
    }
    charge(static_cast<std::size_t>(entity->length));
    return entity;
  }

  xmlEntity* general_entity(const xmlChar* name) {
    return expand(name, xmlGetDocEntity(parser_->myDoc, name));
  }

  xmlEntity* parameter_entity(const xmlChar* name) {
    return expand(name, xmlGetParameterEntity(parser_->myDoc, name));
  }

  [[nodiscard]] std::size_t position() const {
    // It is deprecated from 2.15 on, but nothing else tells a tag's place in every version.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    return static_cast<std::size_t>(xmlByteConsumed(parser_));
#pragma GCC diagnostic pop
  }

  /// The start of the tag that holds the byte at `offset`. No value may hold a `<`.
  [[nodiscard]] std::uint32_t tag_around(std::size_t offset) const {
    return in_entity_ ? Node::nowhere : static_cast<std::uint32_t>(text_.rfind('<', offset));
  }

  /// A value that needed no decoding is viewed where it stands in the text.
  std::string_view keep_value(const xmlChar* begin, const xmlChar* end) {
    const xmlParserInput& input = *parser_->input;
    if (!in_entity_ && !std::less{}(begin, input.base) && !std::less{}(input.cur, end)) {
      const std::size_t offset = position() - view(begin, input.cur).size();
      early_in_tag_ = std::min(early_in_tag_, offset);
      return text_.substr(offset, view(begin, end).size());
    }
    return document_.store(view(begin, end));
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

  void characters(const xmlChar* text, int size) { pending_ += view(text, text + size); }

  void comment(const xmlChar* text) {
    // A style sheet stays one piece of text.
    if (parser_->inSubset == 0 && document_[open_.back().id].local_name() != "style") {
      end_text();
      add(Node::Kind::comment, document_.store(view(text)));
    }
  }

  void instruction(const xmlChar* target, const xmlChar* data) {
    end_text();
    add(Node::Kind::instruction, document_.store(fmt::format("{} {}", view(target), view(data))));
  }

  void start_element(const xmlChar* name, const xmlChar* prefix, const xmlChar* uri,
                     int namespace_count, const xmlChar** namespaces, int attribute_count,
                     int defaulted_count, const xmlChar** attributes) {
    end_text();
    const bool has_no_namespace = uri == nullptr && prefix == nullptr;
    if (open_.size() == 1) {
      if (view(name) != "svg" || !(has_no_namespace || space_of(view(uri)) == Space::svg)) {
        fail(fmt::format("not an SVG file: the root is <{}>{}", view(name),
                         view(name) == "svg" ? " of another namespace" : ""));
      }
      document_.root = document_.size();
      lacks_namespace_ = has_no_namespace;
    } else if (open_.size() > limits::element_depth) {
      fail(fmt::format("elements nest deeper than the limit of {}", limits::element_depth));
    }
    const NodeId id = document_.size();
    Node& node = add(Node::Kind::element, keep_name(view(prefix), view(name)));
    node.space = has_no_namespace && lacks_namespace_ ? Space::svg : space_of(view(uri));
    node.name = node.space == Space::svg ? unprefixed(node.text) : "";
    if (is_shape(node.name)) {
      document_.shapes.push_back(id);
      node.shape_number = static_cast<std::uint32_t>(document_.shapes.size());
    }
    node.previous = std::exchange(open_.back().last_element, id);
    early_in_tag_ = position();
    open_.push_back(
        {id, no_node, open_.back().holds_text || node.name.empty() || holds_text(node.name)});
    if (in_entity_) {
      charge(sizeof(Node));
    }

    node.attributes.reserve(static_cast<std::size_t>(namespace_count) +
                            static_cast<std::size_t>(attribute_count));
    for (int i = 0; i < namespace_count; ++i, namespaces += 2) {
      if (document_.has_attribute_defaults) {
        charge(sizeof(Attribute) + view(namespaces[0]).size() + view(namespaces[1]).size());
      }
      node.attributes.push_back({keep_name("xmlns", view(namespaces[0])),
                                 document_.store(view(namespaces[1])), Space::xmlns});
    }
    for (int i = 0; i < attribute_count; ++i, attributes += 5) {
      node.attributes.push_back(attribute_from(attributes));
      if (const Attribute& last = node.attributes.back(); i >= attribute_count - defaulted_count) {
        charge(sizeof(Attribute) + last.name.size() + last.value.size());
      }
    }
    node.start_tag = tag_around(early_in_tag_);
  }

  /// `parts` are the name, the prefix, the namespace, and the value's begin and end.
  Attribute attribute_from(const xmlChar** parts) {
    const std::string_view prefix = view(parts[1]);
    // Markup that was cut out of an HTML page leaves XLink undeclared.
    const Space space = prefix.empty()                             ? Space::svg
                        : parts[2] == nullptr && prefix == "xlink" ? Space::xlink
                                                                   : space_of(view(parts[2]));
    return {keep_name(prefix, view(parts[0])), keep_value(parts[3], parts[4]), space};
  }

  void end_element(const xmlChar* /*name*/, const xmlChar* /*prefix*/, const xmlChar* /*uri*/) {
    end_text();
    if (!in_entity_ && text_[position() - 2] != '/') {
      document_[open_.back().id].end_tag = tag_around(position() - 1);
    }
    open_.pop_back();
  }

  Document& document_;
  std::string_view text_;
  xmlParserCtxt* parser_ = nullptr;
  const xmlParserInput* file_input_ = nullptr;
  bool in_entity_ = false;
  std::size_t early_in_tag_ = 0;  ///< an offset in the current start tag, before its long values
  bool lacks_namespace_ = false;
  std::vector<Open> open_{Open{}};
  std::string pending_, name_;
  std::set<std::string> external_;
  std::size_t allowance_;
  std::size_t expanded_ = 0;
  std::exception_ptr failure_;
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
  Builder(*this).parse();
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
