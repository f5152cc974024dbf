#include "courbe/xml/saved_text.hpp"

#include <libxml/encoding.h>
#include <libxml/parser.h>
#include <libxml/tree.h>

#include <algorithm>
#include <array>
#include <memory>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/xml/parser.hpp"
#include "courbe/xml/text.hpp"

namespace courbe::xml {
namespace {

/// The value of `encoding` in the XML declaration; empty if there is none.
std::string_view declared_encoding(std::string_view text) {
  text = trim(text);
  if (text.size() > 5 && text.starts_with("<?xml") && is_space(text[5])) {
    for (std::string_view rest = after_name(text.substr(0, text.find('>')));
         const auto attribute = take_attribute(rest);) {
      if (attribute->name == "encoding") {
        return attribute->value;
      }
    }
  }
  return "";
}

/// The encoding that browsers take a declared name for, by WHATWG's Encoding standard. Taken at its
/// word, ISO-8859-1 would turn the quotes and dashes that they draw into control codes.
std::string as_browsers_read(std::string_view declared) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> names{
      {{"UTF-8", "utf-8 utf8 utf-16 utf-16le utf-16be unicode"},  // The bytes are not UTF-16.
       {"windows-1252", "iso-8859-1 iso8859-1 iso_8859-1 latin1 latin-1"},
       {"windows-1254", "iso-8859-9 iso8859-9 iso_8859-9 latin5"},
       {"CP874", "iso-8859-11 tis-620 windows-874"},
       {"CP932", "shift_jis shift-jis sjis x-sjis windows-31j"},
       {"GB18030", "gbk gb2312 x-gbk"},
       {"CP949", "euc-kr ks_c_5601-1987 windows-949"},
       {"BIG5-HKSCS", "big5"}}};
  const auto found = std::ranges::find_if(names, [&](const auto& row) {
    return std::ranges::count(split(row.second, ' '), lower_case(declared)) > 0;
  });
  return std::string(declared.empty() ? "UTF-8" : found == names.end() ? declared : found->first);
}

Encoding encoding_of(std::string_view bytes) {
  const auto with_mark = [&](const char* name, std::string_view mark) {
    return Encoding{name, bytes.starts_with(mark) ? mark : ""};
  };
  const auto start = static_cast<int>(std::min<std::size_t>(bytes.size(), 4));
  switch (xmlDetectCharEncoding(reinterpret_cast<const xmlChar*>(bytes.data()), start)) {
    case XML_CHAR_ENCODING_UTF16LE: return with_mark("UTF-16LE", "\xFF\xFE");
    case XML_CHAR_ENCODING_UTF16BE: return with_mark("UTF-16BE", "\xFE\xFF");
    case XML_CHAR_ENCODING_UCS4LE: return {"UTF-32LE"};
    case XML_CHAR_ENCODING_UCS4BE: return {"UTF-32BE"};
    default: return with_mark(as_browsers_read(declared_encoding(bytes)).c_str(), "\xEF\xBB\xBF");
  }
}

/// Converts with one of libxml2's `xmlCharEncInFunc` and `xmlCharEncOutFunc`.
std::string convert(std::string_view from, const std::string& encoding,
                    decltype(&xmlCharEncInFunc) step) {
  prepare_library();
  const std::unique_ptr<xmlCharEncodingHandler, decltype(&xmlCharEncCloseFunc)> handler(
      xmlFindCharEncodingHandler(encoding.c_str()), xmlCharEncCloseFunc);
  if (!handler) {
    throw Error("unknown encoding '" + encoding + "'; save the file as UTF-8");
  }
  using Buffer = std::unique_ptr<xmlBuffer, decltype(&xmlBufferFree)>;
  const Buffer in(xmlBufferCreate(), xmlBufferFree);
  constexpr std::size_t most_growth = 4;
  const Buffer out(xmlBufferCreateSize(most_growth * (from.size() + 1)), xmlBufferFree);
  if (!in || !out ||
      xmlBufferAdd(in.get(), reinterpret_cast<const xmlChar*>(from.data()),
                   static_cast<int>(from.size())) != 0) {
    throw std::bad_alloc();
  }
  xmlSetStructuredErrorFunc(nullptr, [](void*, auto*) {});  // It would print bad bytes.
  step(handler.get(), out.get(), in.get());
  xmlSetStructuredErrorFunc(nullptr, nullptr);
  std::string to(reinterpret_cast<const char*>(xmlBufferContent(out.get())),
                 static_cast<std::size_t>(xmlBufferLength(out.get())));
  if (xmlBufferLength(in.get()) > 0) {
    throw Error::at_line(1 + static_cast<std::size_t>(std::ranges::count(to, '\n')),
                         "not valid " + encoding + " text; save the file as UTF-8");
  }
  return to;
}

}  // namespace

std::string Encoding::encode(std::string text) const {
  text = name == "UTF-8" ? std::move(text) : convert(text, name, xmlCharEncOutFunc);
  return std::move(text.insert(0, mark));
}

SavedText decode(std::string bytes) {
  const Encoding encoding = encoding_of(bytes);
  bytes.erase(0, encoding.mark.size());
  std::string text =
      encoding.name == "UTF-8" ? std::move(bytes) : convert(bytes, encoding.name, xmlCharEncInFunc);
  if (text.substr(0, 2).find('\0') != std::string::npos) {
    throw Error::at_line(1, "not valid " + encoding.name +
                                " text: it has zero bytes, as UTF-32 has, or UTF-16 without a byte "
                                "order mark; save the file as UTF-8");
  }
  return {std::move(text), encoding};
}

std::string declared_as_utf8(std::string text) {
  const std::string_view name = declared_encoding(text);
  if (!name.empty() && lower_case(name) != "utf-8") {
    text.replace(Span::of(name, text).begin, name.size(), "UTF-8");
  }
  return text;
}

}  // namespace courbe::xml
