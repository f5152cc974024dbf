#include "courbe/sources/ufo/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "courbe/sources/limits.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "courbe/xml/parser.hpp"

namespace courbe::sources::ufo {
namespace {

Error error_at(std::string_view text, std::size_t offset, std::string_view cause) {
  return Error::at_line(LineCounter(text).line_at(static_cast<std::uint32_t>(offset)), cause);
}

}  // namespace

SavedFile SavedFile::decode(std::string bytes) {
  require(!bytes.empty(), "the file is empty");
  require(!bytes.starts_with("bplist"), "it is a binary property list, and UFO takes only XML");
  if (bytes.size() > max_xml_bytes) {
    throw Error(fmt::format("larger than the limit of {} MiB", max_xml_bytes >> 20U),
                Error::Code::past_limit);
  }

  SavedFile file{xml::decode(bytes)};
  if (file.encoding.name != "UTF-8" && file.with({}) != bytes) {
    throw Error("it could not be written back as it is in " + file.encoding.name +
                "; save it as UTF-8");
  }
  return file;
}

std::string SavedFile::with(std::vector<Replacement> replacements) const {
  return encoding.encode(spans::replaced(text, std::move(replacements)));
}

Span SavedFile::space_before(std::uint32_t offset) const {
  Span space{offset, offset};
  while (space.begin > 0 && is_space(text[space.begin - 1])) {
    --space.begin;
  }
  return space;
}

class Xml::Builder : xml::Reader {
 public:
  explicit Builder(Xml& built) : xml_(built) {}

  void build() { parse(xml_.text_); }

 private:
  Span store(std::string_view prefix, std::string_view text) {
    const auto begin = static_cast<std::uint32_t>(xml_.attribute_text_.size());
    if (!prefix.empty()) {
      xml_.attribute_text_.append(prefix).push_back(':');
    }
    xml_.attribute_text_ += text;
    return {begin, static_cast<std::uint32_t>(xml_.attribute_text_.size())};
  }

  void start_element(const xml::StartTag& tag) override {
    if (open_.size() == max_xml_depth) {
      fail(fmt::format("elements are nested more than {} deep", max_xml_depth));
    }
    open_.push_back(xml_.elements_.size());
    Element& element = xml_.elements_.emplace_back();
    element.name =
        tag.prefix.empty() ? std::string(tag.name) : fmt::format("{}:{}", tag.prefix, tag.name);
    element.whole = tag.place.value_or(Span{});  // There are no entities.
    element.content = {element.whole.end, element.whole.end};
    element.first_attribute = static_cast<std::uint32_t>(xml_.attributes_.size());
    element.attributes = static_cast<std::uint32_t>(tag.attributes.size());
    for (const xml::Attribute& one : tag.attributes) {
      const Span key = store(one.prefix, one.name);
      xml_.attributes_.emplace_back(key, store({}, one.value));
    }
  }

  void end_element(std::optional<Span> tag) override {
    Element& element = xml_.elements_[open_.back()];
    if (tag) {
      element.content.end = tag->begin;
      element.whole.end = tag->end;
    }
    element.descendants = static_cast<std::uint32_t>(xml_.elements_.size() - open_.back() - 1);
    open_.pop_back();
  }

  void characters(std::string_view text) override {
    if (!open_.empty() && open_.back() + 1 == xml_.elements_.size()) {
      xml_.elements_.back().text += text;
    }
  }

  void declare_entity() override { fail("it declares an entity, which font sources may not"); }
  void expand_entity(std::size_t /*bytes*/) override {}
  void declare_attribute(bool /*has_default*/) override {
    fail("it declares attributes, which font sources may not");
  }

  Xml& xml_;
  std::vector<std::size_t> open_;
};

Xml::Xml(std::string_view text, std::string_view root_name) : text_(text) {
  constexpr std::size_t usual_element_bytes = 32;
  elements_.reserve(text.size() / usual_element_bytes);
  attributes_.reserve(3 * elements_.capacity());
  attribute_text_.reserve(text.size() / 2);
  Builder(*this).build();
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

}  // namespace courbe::sources::ufo
