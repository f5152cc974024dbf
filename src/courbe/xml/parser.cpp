#include "courbe/xml/parser.hpp"

#include <fmt/format.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <algorithm>
#include <climits>
#include <exception>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"

namespace courbe::xml {
namespace {

std::string_view view(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

std::string_view view(const xmlChar* begin, const xmlChar* end) {
  return {reinterpret_cast<const char*>(begin), static_cast<std::size_t>(end - begin)};
}

QualifiedName qualified(const xmlChar* prefix, const xmlChar* name, const xmlChar* space) {
  return {view(prefix), view(name), space == nullptr ? std::nullopt : std::optional(view(space))};
}

}  // namespace

/// One run of libxml2's parser, whose events it hands to a reader.
class Reader::Session {
 public:
  Session(Reader& reader, std::string_view text)
      : reader_(reader),
        text_(text),
        skipped_(std::min(text.find_first_not_of(" \t\r\n"), text.size())),
        lines_before_(static_cast<int>(std::ranges::count(text.substr(0, skipped_), '\n'))) {}

  void run() {
    if (skipped_ == text_.size()) {
      throw Error::at_line(1, "the file is empty");
    }
    prepare_library();
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> context(
        xmlCreateMemoryParserCtxt(text_.data() + skipped_,
                                  static_cast<int>(text_.size() - skipped_)),
        xmlFreeParserCtxt);
    if (!context) {
      throw std::bad_alloc();
    }
    parser_ = context.get();
    // libxml2's limits are too low for maps. Those of the reader take their place.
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
    if (!has_ended_) {
      throw error(cut_short);
    }
  }

  [[nodiscard]] int line() const { return file_input_->line + lines_before_; }
  [[nodiscard]] Error error(std::string_view cause,
                            Error::Code code = Error::Code::bad_input) const {
    return Error::at_line(static_cast<std::size_t>(line()), cause, code);
  }

 private:
  static constexpr std::string_view cut_short = "the document is cut short";

  /// Whether the text ends inside a tag, or the parser has reached its end inside the root.
  [[nodiscard]] bool is_cut_short(int code) const {
    const std::size_t last = text_.find_last_of("<>");
    const bool ends_in_tag = last < position() && text_[last] == '<';
    return !has_ended_ &&
           (ends_in_tag || (code == XML_ERR_TAG_NOT_FINISHED && position() >= text_.size()));
  }

  static Session& of(void* context) {
    return *static_cast<Session*>(static_cast<xmlParserCtxt*>(context)->_private);
  }

  /// Calls a member from libxml2, through which no exception may pass. An entity's content is read
  /// by a parser of its own or, from libxml2 2.13 on, from an input of its own.
  template <auto member, class Result, class... Arguments>
  static Result hook(void* context, Arguments... arguments) {
    auto* parser = static_cast<xmlParserCtxt*>(context);
    Session& self = of(context);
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
    sax.entityDecl = hook<&Session::declare_entity>;
    sax.attributeDecl = declare_attribute;
    sax.getEntity = hook<&Session::general_entity>;
    sax.getParameterEntity = hook<&Session::parameter_entity>;
    sax.startElementNs = hook<&Session::start_element>;
    sax.endElementNs = hook<&Session::end_element>;
    sax.characters = sax.ignorableWhitespace = sax.cdataBlock = hook<&Session::characters>;
    sax.comment = hook<&Session::comment>;
    sax.processingInstruction = hook<&Session::instruction>;
    sax.serror = report;
    return sax;
  }

  /// Must not stop the parser, which goes on using its buffer after it has reported.
  template <class XmlError>  // It is const from libxml2 2.12 on.
  static void report(void* context, XmlError* found) {
    Session& self = of(context);
    if (found->level == XML_ERR_FATAL && !self.failure_) {
      const std::string_view message = found->message == nullptr ? "" : found->message;
      // Versions differ in the code and the words that they have for bad bytes.
      const std::size_t valid = utf8_length(self.text_);
      self.failure_ = std::make_exception_ptr(
          valid < self.text_.size()
              ? Error::at_line(
                    spans::LineCounter(self.text_).line_at(static_cast<std::uint32_t>(valid)),
                    "not valid UTF-8 text; save the file as UTF-8, or declare its encoding")
          : self.is_cut_short(found->code)
              ? self.error(cut_short)
              : self.error(
                    fmt::format("not well-formed XML: {}", message.substr(0, message.find('\n')))));
    }
  }

  void declare_entity(const xmlChar* name, int type, const xmlChar* /*public_id*/,
                      const xmlChar* /*system_id*/, xmlChar* content) {
    reader_.declare_entity();
    if (type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY) {
      xmlSAX2EntityDecl(parser_, name, type, nullptr, nullptr, content);
    } else {
      external_.emplace(view(name));
    }
  }

  /// The parser goes on using its buffer after this too, so the next event stops it.
  static void declare_attribute(void* context, const xmlChar* /*element*/, const xmlChar* /*name*/,
                                int /*type*/, int /*use*/, const xmlChar* value,
                                xmlEnumeration* choices) {
    xmlFreeEnumeration(choices);
    Session& self = of(context);
    try {
      self.reader_.declare_attribute(value != nullptr);
    } catch (...) {
      self.failure_ = self.failure_ ? self.failure_ : std::current_exception();
    }
  }

  xmlEntity* expand(const xmlChar* name, xmlEntity* entity) {
    if (entity == nullptr) {
      throw error(fmt::format("the entity '{}' is {}", view(name),
                              external_.contains(std::string(view(name)))
                                  ? "external, and nothing outside the file is loaded"
                                  : "not declared in the file"));
    }
    reader_.expand_entity(static_cast<std::size_t>(entity->length));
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
    return skipped_ + static_cast<std::size_t>(xmlByteConsumed(parser_));
#pragma GCC diagnostic pop
  }

  /// The tag that holds the byte at `early`, and has no value after `late`. No value may hold a
  /// `<`.
  [[nodiscard]] Span tag_around(std::size_t early, std::size_t late) const {
    return {static_cast<std::uint32_t>(text_.rfind('<', early)),
            static_cast<std::uint32_t>(text_.find('>', late) + 1)};
  }

  void characters(const xmlChar* text, int size) { reader_.characters(view(text, text + size)); }

  void comment(const xmlChar* text) {
    if (parser_->inSubset == 0) {
      reader_.comment(view(text));
    }
  }

  void instruction(const xmlChar* target, const xmlChar* data) {
    reader_.instruction(view(target), view(data));
  }

  void start_element(const xmlChar* name, const xmlChar* prefix, const xmlChar* space,
                     int space_count, const xmlChar** spaces, int attribute_count,
                     int default_count, const xmlChar** attributes) {
    spaces_.clear();
    for (int i = 0; i < space_count; ++i, spaces += 2) {
      spaces_.push_back(qualified(spaces[0], nullptr, spaces[1]));
    }
    const xmlParserInput& input = *parser_->input;
    const std::size_t end = position();
    std::size_t early_in_tag = end;  // Before its long values, which need not be searched.
    attributes_.clear();
    // Each has its name, its prefix, its namespace, and its value's begin and end.
    for (int i = 0; i < attribute_count; ++i, attributes += 5) {
      Attribute& attribute = attributes_.emplace_back(Attribute{
          qualified(attributes[1], attributes[0], attributes[2]),
          view(attributes[3], attributes[4]), false, i >= attribute_count - default_count});
      if (!in_entity_ && !std::less{}(attributes[3], input.base) &&
          !std::less{}(input.cur, attributes[4])) {
        const std::size_t offset = end - view(attributes[3], input.cur).size();
        early_in_tag = std::min(early_in_tag, offset);
        attribute.value = text_.substr(offset, attribute.value.size());
        attribute.is_view_of_text = true;
      }
    }
    ++depth_;
    reader_.start_element(
        {qualified(prefix, name, space), spaces_, attributes_,
         in_entity_ ? std::nullopt : std::optional(tag_around(early_in_tag, end))});
  }

  void end_element(const xmlChar* /*name*/, const xmlChar* /*prefix*/, const xmlChar* /*space*/) {
    const std::size_t last = position() - 1;
    const bool has_tag = !in_entity_ && text_[last - 1] != '/';
    reader_.end_element(has_tag ? std::optional(tag_around(last, last)) : std::nullopt);
    has_ended_ = --depth_ == 0;
  }

  Reader& reader_;
  std::string_view text_;
  std::size_t skipped_;  ///< white space, which editors leave before the declaration
  int lines_before_;
  xmlParserCtxt* parser_ = nullptr;
  const xmlParserInput* file_input_ = nullptr;
  bool in_entity_ = false;
  std::size_t depth_ = 0;
  bool has_ended_ = false;
  std::vector<QualifiedName> spaces_;
  std::vector<Attribute> attributes_;
  std::set<std::string> external_;
  std::exception_ptr failure_;
};

void prepare_library() { [[maybe_unused]] static const bool is_ready = (xmlInitParser(), true); }

void Reader::parse(std::string_view text) {
  const auto session = std::make_unique<Session>(*this, text);
  session_ = session.get();
  session->run();
}

int Reader::line() const { return session_->line(); }

void Reader::fail(std::string_view cause, Error::Code code) const {
  throw session_->error(cause, code);
}

}  // namespace courbe::xml
