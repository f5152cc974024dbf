#include "courbe/font/directory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <memory_resource>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font::detail {
namespace {

std::string code_name(char32_t code) { return fmt::format("U+{:04X}", std::uint32_t{code}); }

std::string index_name(std::uint32_t glyph) { return "gid" + std::to_string(glyph); }

bool is_variation_selector(char32_t code) {
  return (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0xE0100 && code <= 0xE01EF) ||
         (code >= 0x180B && code <= 0x180F && code != 0x180E);
}

/// A name that an earlier glyph has taken gets the index added.
std::vector<std::string> unique_names(const Face& face) {
  std::vector<std::string> names(face.has_glyph_names() ? face.glyph_count() : 0);
  std::pmr::monotonic_buffer_resource memory;
  std::pmr::unordered_set<std::string_view> taken(names.size(), &memory);
  for (std::uint32_t i = 0; i < names.size(); ++i) {
    names[i] = face.glyph_name(i);
    if (names[i].empty()) {
      names[i] = index_name(i);
    }
    while (!taken.insert(names[i]).second) {
      names[i] += "." + index_name(i);
    }
  }
  return names;
}

}  // namespace

Directory::Directory(const Face& face)
    : glyph_count_(face.glyph_count()),
      names_(unique_names(face)),
      encodings_(face.encodings()),
      by_glyph_(encodings_.size()) {
  index_encodings();
}

Directory::Directory(std::vector<std::string> names, std::vector<Encoding> encodings)
    : glyph_count_(static_cast<std::uint32_t>(names.size())),
      names_(std::move(names)),
      encodings_(std::move(encodings)),
      by_glyph_(encodings_.size()) {
  index_encodings();
}

void Directory::index_encodings() {
  starts_.resize(glyph_count_ + std::size_t{1});
  for (const Encoding& encoding : encodings_) {
    ++starts_[encoding.glyph];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t i = encodings_.size(); i-- > 0;) {
    by_glyph_[--starts_[encodings_[i].glyph]] = encodings_[i].code_point;
  }
}

std::string Directory::name_of(std::uint32_t glyph) const {
  return names_.empty() ? index_name(glyph) : names_[glyph];
}

std::vector<char32_t> Directory::code_points_of(std::uint32_t glyph) const {
  return {by_glyph_.begin() + static_cast<std::ptrdiff_t>(starts_[glyph]),
          by_glyph_.begin() + static_cast<std::ptrdiff_t>(starts_[glyph + 1])};
}

std::optional<std::uint32_t> Directory::glyph_of(char32_t code_point) const {
  const auto found = within({code_point, code_point});
  return found.empty() ? std::nullopt : std::optional(found[0].glyph);
}

std::span<const Encoding> Directory::within(CodeRange range) const {
  return {std::ranges::lower_bound(encodings_, range.first, {}, &Encoding::code_point),
          std::ranges::upper_bound(encodings_, range.last, {}, &Encoding::code_point)};
}

std::span<const Encoding> Directory::require(CodeRange range) const {
  auto found = within(range);
  // A symbol font has its characters in the private use area.
  constexpr char32_t symbols = 0xF000;
  if (found.empty() && range.last <= 0xFF) {
    found = within({symbols + range.first, symbols + range.last});
  }
  if (found.empty()) {
    throw Error("the font has no glyph for " + code_name(range.first) +
                (range.first == range.last ? "" : " to " + code_name(range.last)));
  }
  return found;
}

std::uint32_t Directory::require(const std::string& name) const {
  if (const auto found = std::ranges::find(names_, name); found != names_.end()) {
    return static_cast<std::uint32_t>(found - names_.begin());
  }
  // Many fonts call their `a` something else, such as `uni0061`.
  if (const std::u32string letters = name.empty() ? U"" : parse_text(name); letters.size() == 1) {
    return require(CodeRange{letters[0], letters[0]})[0].glyph;
  }
  std::uint32_t index = 0;
  const char* end = name.data() + name.size();
  if (name.starts_with("gid") && name.size() > 3 && name.size() < 10 &&
      std::from_chars(name.data() + 3, end, index).ptr == end) {
    if (index >= glyph_count_) {
      throw Error(fmt::format("there is no {}: the font has {} glyphs", name, glyph_count_));
    }
    return index;
  }
  if (names_.empty() || names_[0] == index_name(0)) {
    throw Error("the font has no glyph names: use --text, --unicode or an index such as gid12");
  }
  const std::string message = unknown_name("glyph", name, names_);
  constexpr std::size_t longest_list = 200;
  throw Error(message.size() < longest_list ? message : "unknown glyph '" + name + "'");
}

std::vector<std::uint32_t> Directory::glyphs_named(const std::string& name) const {
  // A lone `*` or `?` is that character's glyph.
  if (name.size() == 1 || name.find_first_of("*?[") == std::string::npos ||
      std::ranges::find(names_, name) != names_.end()) {
    return {require(name)};
  }
  std::vector<std::uint32_t> glyphs;
  for (std::uint32_t glyph = 0; glyph < glyph_count_; ++glyph) {
    if (matches_glob(name_of(glyph), name)) {
      glyphs.push_back(glyph);
    }
  }
  if (glyphs.empty()) {
    throw Error("no glyph's name fits the pattern '" + name + "'");
  }
  return glyphs;
}

Choice Directory::choose(const Selection& selection, const Variants& variant_of) const {
  Choice choice;
  if (selection.takes_every_glyph()) {
    choice.glyphs.resize(glyph_count_);
    std::iota(choice.glyphs.begin(), choice.glyphs.end(), 0U);
    return choice;
  }
  std::unordered_map<std::uint32_t, std::size_t> places;
  const auto add = [&](std::uint32_t glyph) {
    const auto [entry, is_new] = places.emplace(glyph, choice.glyphs.size());
    if (is_new) {
      choice.glyphs.push_back(glyph);
    }
    return entry->second;
  };
  choice.text.resize(selection.text.empty() ? 0 : 1);
  const std::u32string& text = selection.text;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char32_t code = text[i];
    // Without a glyph for the pair, a selector is passed over, as it is when text is set.
    const bool has_selector = i + 1 < text.size() && is_variation_selector(text[i + 1]);
    const auto variant = has_selector ? variant_of(code, text[++i]) : std::nullopt;
    if (code == '\n') {
      choice.text.emplace_back();
    } else if (code != '\r') {
      choice.text.back().push_back(
          add(variant ? *variant : require(CodeRange{code, code})[0].glyph));
    }
  }
  const std::size_t in_text = choice.glyphs.size();
  for (const std::string& name : selection.names) {
    std::ranges::for_each(glyphs_named(name), add);
  }
  for (const CodeRange range : selection.ranges) {
    for (const Encoding& encoding : require(range)) {
      add(encoding.glyph);
    }
  }
  for (std::size_t i = in_text; i < choice.glyphs.size() && !choice.text.empty(); ++i) {
    choice.text.back().push_back(i);
  }
  return choice;
}

}  // namespace courbe::font::detail
