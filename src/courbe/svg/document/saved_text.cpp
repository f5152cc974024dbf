#include "courbe/svg/document/saved_text.hpp"

#include <algorithm>

#include "courbe/support/byte_search.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/document/gzip.hpp"

namespace courbe::svg {
namespace {

constexpr auto npos = std::string_view::npos;

/// The XML declaration without its `?>`; empty if there is none.
std::string_view declaration_of(std::string_view text) {
  text = trim(text);
  const bool found = text.size() > 5 && text.starts_with("<?xml") && is_space(text[5]);
  return text.substr(0, found ? text.find("?>") : 0);
}

/// The quoted value that follows `key`; empty if there is none.
std::string_view field_of(std::string_view declaration, std::string_view key) {
  const std::size_t open = declaration.find_first_of("\"'", declaration.find(key));
  const std::size_t close = open == npos ? npos : declaration.find(declaration[open], open + 1);
  return close == npos ? "" : declaration.substr(open + 1, close - open - 1);
}

bool names_unicode(std::string_view label) {
  return label.starts_with("utf") || label.starts_with("ucs") || label == "unicode";
}

/// Browsers read these labels as a wider encoding: see WHATWG's Encoding standard.
struct WiderEncoding {
  std::string_view name;    ///< as iconv knows it
  std::string_view labels;  ///< the first is known to iconv too
};
constexpr WiderEncoding wider_encodings[] = {
    {"windows-1252", "iso-8859-1 iso8859-1 iso88591 iso_8859-1 latin1 latin-1 l1 cp819 x-cp1252"},
    {"windows-1254", "iso-8859-9 iso8859-9 iso88599 iso_8859-9 latin5 l5"},
    {"CP874", "iso-8859-11 iso8859-11 iso885911 tis-620 dos-874 windows-874"},
    {"CP932", "shift_jis shift-jis sjis x-sjis ms_kanji ms932 csshiftjis windows-31j"},
    {"EUC-JP-MS", "euc-jp x-euc-jp cseucpkdfmtjapanese"},
    {"GB18030", "gbk gb2312 gb_2312 gb_2312-80 x-gbk chinese csgb2312"},
    {"CP949", "euc-kr ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 korean windows-949"},
    {"BIG5-HKSCS", "big5 cn-big5 csbig5 x-x-big5"},
    {"MACINTOSH", "macintosh mac x-mac-roman"}};

/// Sets the text and the encoding from a declaration's label, for bytes in which ASCII is ASCII.
void decode_labelled(const std::string& bytes, const std::string& label, SavedText& saved) {
  saved.encoding.name = label;
  for (const auto& [name, labels] : wider_encodings) {
    const std::vector<std::string_view> all = split(labels, ' ');
    if (std::ranges::count(all, label) > 0) {
      try {
        saved.encoding.name = name;
        saved.text = to_utf8(bytes, saved.encoding);
        return;
      } catch (const Error&) {  // iconv leaves out a few control codes that the narrower one has.
        saved.encoding.name = all.front();
      }
    }
  }
  saved.text = to_utf8(bytes, saved.encoding);
}

/// Whether the bytes are UTF-8, but perhaps for damage that the parser should report.
bool is_mostly_utf8(std::string_view bytes) {
  const auto is_high = [](char c) { return (c & 0x80) != 0; };
  std::ptrdiff_t balance = 0;
  while (!(bytes = bytes.substr(find_non_ascii(bytes))).empty()) {
    const std::string_view run(bytes.begin(), std::ranges::find_if_not(bytes, is_high));
    balance += is_utf8(run) ? 1 : -1;
    bytes.remove_prefix(run.size());
  }
  return balance >= 0;
}

/// Makes the declaration say `name`.
void declare(std::string& text, const std::string& name) {
  const std::string_view declaration = declaration_of(text);
  const auto offset = [&](std::string_view part) {
    return static_cast<std::size_t>(part.data() - text.data());
  };
  if (const auto old = field_of(declaration, "encoding"); !old.empty()) {
    text.replace(offset(old), old.size(), name);
  } else if (const auto version = field_of(declaration, "version"); !version.empty()) {
    text.insert(offset(version) + version.size() + 1, " encoding=\"" + name + '"');
  } else if (declaration.empty()) {
    text.insert(0, R"(<?xml version="1.0" encoding=")" + name + "\"?>");
  }
}

std::string label_of(std::string_view text) {
  return lower_case(field_of(declaration_of(text), "encoding"));
}

}  // namespace

SavedText decode_saved(std::string bytes) {
  SavedText saved{.compressed = is_gzip(bytes)};
  if (saved.compressed) {
    bytes = gunzip(bytes);
  }
  bool follows_label = false;
  if (const auto marked = marked_encoding(bytes)) {
    saved.encoding = *marked;
    saved.text = to_utf8(std::move(bytes), saved.encoding);
  } else if (const std::string label = label_of(bytes);
             !label.empty() && !names_unicode(label) && !label.ends_with("ascii")) {
    decode_labelled(bytes, label, saved);
    follows_label = true;
  } else if (is_mostly_utf8(bytes)) {
    follows_label = label.ends_with("ascii") && is_ascii(bytes);
    saved.text = std::move(bytes);
  } else {
    decode_labelled(bytes, "latin1", saved);
    saved.guessed = true;
  }
  if (!declaration_of(saved.text).empty()) {
    const auto first = std::ranges::find(saved.text, '<');
    saved.lines_dropped = static_cast<int>(std::count(saved.text.begin(), first, '\n'));
    saved.text.erase(saved.text.begin(), first);
  }
  const std::string label = label_of(saved.text);
  const std::string family = saved.encoding.name.substr(0, sizeof("UTF-16") - 1);
  if (saved.guessed) {
    declare(saved.text, saved.encoding.name);
  } else if (!follows_label && !label.empty() && !label.starts_with(lower_case(family))) {
    declare(saved.text, family);
  }
  return saved;
}

}  // namespace courbe::svg
