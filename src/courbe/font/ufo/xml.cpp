#include "courbe/font/ufo/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>

#include "courbe/font/ufo/limits.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font::ufo {
namespace {

std::string declared_encoding(std::string_view bytes) {
  constexpr std::string_view opening = "<?xml ";
  if (bytes.starts_with(opening)) {
    std::string_view rest = bytes.substr(0, bytes.find('>')).substr(opening.size() - 1);
    while (const auto attribute = take_attribute(rest)) {
      if (attribute->name == "encoding" && lower_case(attribute->value) != "utf-8") {
        return std::string(attribute->value);
      }
    }
  }
  return "UTF-8";
}

Error error_at(std::string_view text, std::size_t offset, std::string_view cause) {
  return Error::at_line(LineCounter(text).line_at(static_cast<std::uint32_t>(offset)), cause);
}

}  // namespace

std::uint32_t LineCounter::line_at(std::uint32_t offset) {
  for (; next_end_ < offset; next_end_ = text_.find('\n', next_end_ + 1)) {
    ++line_;
  }
  return line_;
}

SavedFile SavedFile::decode(std::string bytes) {
  require(!bytes.empty(), "the file is empty");
  require(!bytes.starts_with("bplist"), "it is a binary property list, and UFO takes only XML");
  if (bytes.size() > max_xml_bytes) {
    throw Error(fmt::format("larger than the limit of {} MiB", max_xml_bytes >> 20U));
  }
  const auto marked = marked_encoding(bytes);
  const courbe::Encoding encoding = marked ? *marked : courbe::Encoding{declared_encoding(bytes)};
  if (!marked && encoding.name == "UTF-8") {  // The parser checks it.
    return {std::move(bytes), encoding};
  }
  SavedFile file{to_utf8(bytes, encoding), encoding};
  if (file.with({}) != bytes) {
    throw Error("it could not be written back as it is in " + encoding.name + "; save it as UTF-8");
  }
  return file;
}

std::string SavedFile::with(std::vector<Replacement> replacements) const {
  std::ranges::stable_sort(replacements, {}, [](const Replacement& r) { return r.span.begin; });
  std::string result;
  result.reserve(2 * text.size());
  std::uint32_t done = 0;
  for (const Replacement& replacement : replacements) {
    result.append(Span{done, replacement.span.begin}.in(text)).append(replacement.text);
    done = replacement.span.end;
  }
  result.append(text, done);
  const bool is_plain = encoding.mark.empty() && encoding.name == "UTF-8";
  return is_plain ? result : from_utf8(std::move(result), encoding);
}

Span SavedFile::space_before(std::uint32_t offset) const {
  Span space{offset, offset};
  while (space.begin > 0 && is_space(text[space.begin - 1])) {
    --space.begin;
  }
  return space;
}

class Xml::Builder {
 public:
  explicit Builder(Xml& xml) : xml_(xml) {
    if (!parser_) {
      throw std::bad_alloc();
    }
  }

  void parse() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&Builder::open>, guarded<&Builder::close>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&Builder::add_text>);
    XML_SetEntityDeclHandler(parser_.get(), guarded<&Builder::refuse_entity>);
    XML_SetAttlistDeclHandler(parser_.get(), guarded<&Builder::refuse_default>);
    // Editors leave blank lines before the declaration.
    const std::string_view text = xml_.text_;
    skipped_ = std::min(text.find_first_not_of(" \t\r\n"), text.size());
    const XML_Status status = XML_Parse(parser_.get(), text.data() + skipped_,
                                        static_cast<int>(text.size() - skipped_), XML_TRUE);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (status != XML_STATUS_OK) {
      fail(std::string("not well-formed XML: ") + XML_ErrorString(XML_GetErrorCode(parser_.get())));
    }
  }

 private:
  /// No exception may pass through the parser.
  template <auto Handler, class... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& self = *static_cast<Builder*>(data);
    try {
      if (!self.failure_) {
        (self.*Handler)(arguments...);
      }
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] Span current() const {
    const auto offset = std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0);
    const auto begin = static_cast<std::uint32_t>(skipped_ + static_cast<std::size_t>(offset));
    return {begin, begin + static_cast<std::uint32_t>(XML_GetCurrentByteCount(parser_.get()))};
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw error_at(xml_.text_, current().begin, cause);
  }

  Span store(std::string_view text) {
    const auto begin = static_cast<std::uint32_t>(xml_.attribute_text_.size());
    xml_.attribute_text_ += text;
    return {begin, begin + static_cast<std::uint32_t>(text.size())};
  }

  void open(const char* name, const char** attributes) {
    if (open_.size() == max_xml_depth) {
      fail(fmt::format("elements are nested more than {} deep", max_xml_depth));
    }
    const Span tag = current();
    open_.push_back(xml_.elements_.size());
    Element& element = xml_.elements_.emplace_back();
    element.name = name;
    element.whole = tag;
    element.content = {tag.end, tag.end};
    element.first_attribute = static_cast<std::uint32_t>(xml_.attributes_.size());
    for (; *attributes != nullptr; attributes += 2, ++element.attributes) {
      const Span key = store(attributes[0]);
      xml_.attributes_.emplace_back(key, store(attributes[1]));
    }
  }

  void close(const char* /*name*/) {
    Element& element = xml_.elements_[open_.back()];
    if (const Span tag = current(); !tag.empty() && tag.begin >= element.content.begin) {
      element.content.end = tag.begin;
      element.whole.end = tag.end;
    }
    element.descendants = static_cast<std::uint32_t>(xml_.elements_.size() - open_.back() - 1);
    open_.pop_back();
  }

  void add_text(const char* text, int size) {
    if (open_.back() + 1 == xml_.elements_.size()) {
      xml_.elements_.back().text.append(text, static_cast<std::size_t>(size));
    }
  }

  void refuse_entity(const char* /*name*/, int /*is_parameter*/, const char* /*value*/,
                     int /*size*/, const char* /*base*/, const char* /*system*/, const char* /*id*/,
                     const char* /*notation*/) {
    fail("it declares an entity, which font sources may not");
  }

  void refuse_default(const char* /*element*/, const char* /*name*/, const char* /*type*/,
                      const char* /*value*/, int /*is_required*/) {
    fail("it declares attributes, which font sources may not");
  }

  Xml& xml_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::size_t skipped_ = 0;
  std::vector<std::size_t> open_;
  std::exception_ptr failure_;
};

Xml::Xml(std::string_view text, std::string_view root_name) : text_(text) {
  constexpr std::size_t usual_element_bytes = 32;
  elements_.reserve(text.size() / usual_element_bytes);
  attributes_.reserve(3 * elements_.capacity());
  attribute_text_.reserve(text.size() / 2);
  Builder(*this).parse();
  if (root().name != root_name) {
    fail(root(), fmt::format("the root is <{}>, not <{}>", root().name, root_name));
  }
}

std::vector<const Element*> Xml::children(const Element& parent, std::string_view name) const {
  std::vector<const Element*> found;
  found.reserve(name.empty() ? parent.descendants : 0);
  const Element* last = &parent + parent.descendants;
  for (const Element* child = &parent + 1; child <= last; child += child->descendants + 1) {
    if (name.empty() || child->name == name) {
      found.push_back(child);
    }
  }
  return found;
}

std::vector<const Element*> Xml::items(const Element& parent, std::string_view list,
                                       std::string_view name) const {
  std::vector<const Element*> found;
  for (const Element* holder : children(parent, list)) {
    std::ranges::copy(children(*holder, name), std::back_inserter(found));
  }
  return found;
}

std::optional<std::string_view> Xml::attribute(const Element& element,
                                               std::string_view name) const {
  for (const auto& [key, value] :
       std::span(attributes_).subspan(element.first_attribute, element.attributes)) {
    if (key.in(attribute_text_) == name) {
      return value.in(attribute_text_);
    }
  }
  return std::nullopt;
}

std::string Xml::word(const Element& element, std::string_view name) const {
  const auto value = attribute(element, name);
  if (!value || value->empty()) {
    fail(element, fmt::format("<{}> has no {}", element.name, name));
  }
  return std::string(*value);
}

double Xml::number(const Element& element, std::string_view name,
                   std::optional<double> fallback) const {
  const auto text = attribute(element, name);
  const auto value = text ? parse_number(*text) : fallback;
  if (!value || std::abs(*value) > max_number) {
    fail(element, fmt::format("{}=\"{}\" is not a number within {:g} of zero", name,
                              word(element, name), max_number));
  }
  return *value;
}

void Xml::fail(const Element& element, std::string_view cause) const {
  throw error_at(text_, element.whole.begin, cause);
}

std::optional<SpelledAttribute> take_attribute(std::string_view& rest) {
  std::size_t quote = 0;
  while (quote < rest.size() && rest[quote] != '"' && rest[quote] != '\'' && rest[quote] != '>') {
    ++quote;
  }
  const std::size_t end = quote < rest.size() && rest[quote] != '>'
                              ? rest.find(rest[quote], quote + 1)
                              : std::string_view::npos;
  if (end == std::string_view::npos) {
    return std::nullopt;
  }
  const std::string_view opening = rest.substr(0, quote + 1);
  const SpelledAttribute found{trim(opening.substr(0, opening.find('='))), opening,
                               rest.substr(quote + 1, end - quote - 1)};
  rest.remove_prefix(end + 1);
  return found;
}

}  // namespace courbe::font::ufo
