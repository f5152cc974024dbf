#include "courbe/svg/document.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <memory>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::svg {
namespace {

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";
constexpr std::size_t max_depth = 1024;

std::string_view view(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

/// Builds a `Document` from libxml2's events.
class Builder {
 public:
  explicit Builder(Document& document)
      : document_(document), entity_budget_((std::size_t{1} << 20U) + 4 * document.text.size()) {}

  void parse() {
    [[maybe_unused]] static const bool ready = (xmlInitParser(), true);
    const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> context(
        xmlCreateMemoryParserCtxt(document_.text.data(), static_cast<int>(document_.text.size())),
        xmlFreeParserCtxt);
    if (!context) {
      throw Error("the file is empty");
    }
    context_ = context.get();
    xmlCtxtUseOptions(context_, XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE);
    context_->_private = this;
    xmlSAXHandler sax{};
    sax.initialized = XML_SAX2_MAGIC;
    sax.startDocument = xmlSAX2StartDocument;
    sax.internalSubset = xmlSAX2InternalSubset;
    sax.entityDecl = declare_entity;
    sax.getEntity = get_entity;
    sax.startElementNs = start_element;
    sax.endElementNs = end_element;
    sax.processingInstruction = instruction;
    sax.serror = report;
    *context_->sax = sax;
    xmlParseDocument(context_);
    xmlFreeDoc(context_->myDoc);
    if (failure_) {
      throw Error(*failure_);
    }
  }

 private:
  static Builder& of(void* context) {
    return *static_cast<Builder*>(static_cast<xmlParserCtxt*>(context)->_private);
  }

  void fail(void* context, std::string_view cause) {
    if (!failure_) {
      failure_ = fmt::format("line {}: {}", xmlSAX2GetLineNumber(context_), cause);
    }
    xmlStopParser(static_cast<xmlParserCtxt*>(context));
  }

  static void report(void* context, xmlError* error) {
    Builder& self = of(context);
    if (error->level == XML_ERR_FATAL && !self.failure_) {
      self.failure_ =
          fmt::format("line {}: not well-formed XML: {}", error->line, trim(error->message));
    }
  }

  static void declare_entity(void* context, const xmlChar* name, int type, const xmlChar* public_id,
                             const xmlChar* system_id, xmlChar* content) {
    if (type == XML_INTERNAL_GENERAL_ENTITY) {
      xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
    } else {
      of(context).fail(context, fmt::format("entity '{}' is external or a parameter", view(name)));
    }
  }

  static xmlEntity* get_entity(void* context, const xmlChar* name) {
    Builder& self = of(context);
    xmlEntity* entity = xmlGetDocEntity(self.context_->myDoc, name);
    self.expanded_ += entity == nullptr ? 0 : static_cast<std::size_t>(entity->length) + 1;
    if (self.expanded_ > self.entity_budget_) {
      self.fail(context, "entities expand to too much text");
      return nullptr;
    }
    return entity;
  }

  static void instruction(void* context, const xmlChar* target, const xmlChar* /*data*/) {
    of(context).document_.has_style_instruction |= view(target) == "xml-stylesheet";
  }

  /// The tag that the parser has just read, if it lies in the file's own text.
  [[nodiscard]] std::optional<Extent> tag_ending_at(void* context, long offset) const {
    const std::size_t last =
        document_.text.find('>', static_cast<std::size_t>(xmlByteConsumed(context_) + offset));
    const bool is_transcoded =
        context_->input->buf != nullptr && context_->input->buf->encoder != nullptr;
    if (context != context_ || is_transcoded || last == std::string::npos) {
      return std::nullopt;
    }
    return Extent{document_.text.rfind('<', last), last + 1};
  }

  static void start_element(void* context, const xmlChar* name, const xmlChar* /*prefix*/,
                            const xmlChar* uri, int /*namespace_count*/,
                            const xmlChar** /*namespaces*/, int attribute_count,
                            int /*defaulted_count*/, const xmlChar** attributes) {
    Builder& self = of(context);
    auto& elements = self.document_.elements;
    if (elements.empty()) {
      self.root_namespace_ = view(uri);
      if (view(name) != "svg" || (uri != nullptr && view(uri) != svg_namespace)) {
        return self.fail(context, fmt::format("not an SVG file: the root is <{}>", view(name)));
      }
    } else if (self.open_.size() >= max_depth) {
      return self.fail(context, fmt::format("elements nest deeper than {}", max_depth));
    } else {
      elements[self.open_.back()].children.push_back(elements.size());
    }
    self.open_.push_back(elements.size());
    Element& element = elements.emplace_back();
    element.name = view(name);
    element.is_svg = view(uri) == svg_namespace || view(uri) == self.root_namespace_;
    element.line = xmlSAX2GetLineNumber(self.context_);
    element.start_tag = self.tag_ending_at(context, 0);
    for (int i = 0; i < attribute_count; ++i, attributes += 5) {
      const std::string prefix =
          attributes[1] == nullptr ? "" : std::string(view(attributes[1])) + ':';
      element.attributes.push_back(
          {prefix + std::string(view(attributes[0])), std::string(attributes[3], attributes[4])});
    }
  }

  static void end_element(void* context, const xmlChar* /*name*/, const xmlChar* /*prefix*/,
                          const xmlChar* /*uri*/) {
    Builder& self = of(context);
    Element& element = self.document_.elements[self.open_.back()];
    self.open_.pop_back();
    if (element.start_tag && self.document_.text[element.start_tag->end - 2] != '/') {
      element.end_tag = self.tag_ending_at(context, -1);
    }
  }

  Document& document_;
  xmlParserCtxt* context_ = nullptr;
  std::vector<std::size_t> open_;
  std::string root_namespace_;
  std::size_t entity_budget_;
  std::size_t expanded_ = 0;
  std::optional<std::string> failure_;
};

}  // namespace

const std::string* Element::find(std::string_view attribute) const {
  for (const Attribute& candidate : attributes) {
    if (candidate.name == attribute) {
      return &candidate.value;
    }
  }
  return nullptr;
}

Document parse_document(std::string text) {
  Document document{std::move(text)};
  Builder(document).parse();
  return document;
}

}  // namespace courbe::svg
