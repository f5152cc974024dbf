#include "courbe/font/new_glyphs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "courbe/sources/ufo/package.hpp"
#include "courbe/sources/ufo/plist.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
namespace {

using font::NewGlyph;

constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

std::string new_plist(std::string_view value) {
  return fmt::format(
      "{}<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" "
      "\"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n<plist version=\"1.0\">\n  "
      "{}\n</plist>\n",
      xml_declaration, value);
}

/// The files of a UFO that has no glyph.
std::map<std::string, std::string> empty_ufo(std::string_view path, font::EmSquare em) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  const auto number = [](std::string_view key, double value) {
    return fmt::format("\n    <key>{}</key>\n    <integer>{:.0f}</integer>", key, value + 0.0);
  };
  const auto text = [](std::string_view key, std::string_view value) {
    return fmt::format("\n    <key>{}</key>\n    <string>{}</string>", key, escape_markup(value));
  };
  const auto dictionary = [](const std::string& entries) {
    return new_plist("<dict>" + entries + "\n  </dict>");
  };
  return {
      {"metainfo.plist", dictionary(text("creator", "courbe") + number("formatVersion", 3))},
      {"fontinfo.plist",
       dictionary(number("ascender", em.size + em.descender) + number("descender", em.descender) +
                  text("familyName", file.substr(0, file.rfind('.'))) +
                  number("openTypeHheaAscender", em.size + em.descender) +
                  number("openTypeHheaDescender", em.descender) + number("openTypeHheaLineGap", 0) +
                  number("openTypeOS2TypoLineGap", 0) +
                  number("openTypeOS2WinAscent", em.size + em.descender) +
                  text("styleName", "Regular") + number("unitsPerEm", em.size))},
      {"layercontents.plist",
       new_plist("<array>\n    <array>\n      <string>public.default</string>\n"
                 "      <string>glyphs</string>\n    </array>\n  </array>")},
      {"lib.plist", dictionary("\n    <key>public.glyphOrder</key>\n    <array/>")},
      {"glyphs/contents.plist", new_plist("<dict/>")}};
}

/// The replacement that adds children to the end of an element, each on a line of its own.
Replacement appending(const SavedFile& file, const Xml& xml, const Element& parent,
                      const std::vector<std::string>& children) {
  const auto line_before = [&](const Element& element) {
    const std::string_view space = file.space_before(element.whole.begin).in(file.text);
    const std::size_t end = space.rfind('\n');
    return std::string(end == std::string_view::npos
                           ? space
                           : space.substr(end - (end > 0 && space[end - 1] == '\r' ? 1 : 0)));
  };
  const std::vector<const Element*> old = xml.children(parent);
  const std::string line = old.empty() ? line_before(parent) + "  " : line_before(*old.back());
  std::string text;
  for (const std::string& child : children) {
    text.append(line).append(child);
  }
  if (!old.empty()) {
    return {{old.back()->whole.end, old.back()->whole.end}, text};
  }
  const std::string_view whole = parent.whole.in(file.text);
  return {parent.whole, fmt::format("{}>{}{}</{}>", whole.substr(0, whole.find_first_of("/>")),
                                    text, line_before(parent), parent.name)};
}

/// Whether a curve goes on from the node in the direction in which it came, but for rounding.
bool is_smooth_join(const Segment& before, const Segment& after) {
  constexpr double most_turn = to_radians(5);
  const auto* first = std::get_if<Cubic>(&before);
  const auto* second = std::get_if<Cubic>(&after);
  const Point node = start_point(after);
  const Point in = node - (first != nullptr ? first->p2 : start_point(before));
  const Point out = (second != nullptr ? second->p1 : end_point(after)) - node;
  // The node lies within a unit of the line between its neighbours.
  return (first != nullptr || second != nullptr) && dot(in, out) > 0 &&
         std::abs(turn_angle(in, out)) <= most_turn && std::abs(cross(in, out)) <= norm(in + out);
}

std::string outline_element(const Path& path) {
  std::string text = "<outline>";
  const auto add_point = [&](Point at, std::string_view rest) {
    fmt::format_to(std::back_inserter(text), "\n      <point x=\"{}\" y=\"{}\"{}/>", at.x + 0.0,
                   at.y + 0.0, rest);
  };
  for (const Contour& contour : path) {
    text += "\n    <contour>";
    for (std::size_t i = 0; i < contour.size(); ++i) {
      const Segment before = contour[(i + contour.size() - 1) % contour.size()];
      const Segment after = contour[i];
      add_point(
          contour.node(i),
          fmt::format(" type=\"{}\"{}", std::holds_alternative<Line>(before) ? "line" : "curve",
                      is_smooth_join(before, after) ? " smooth=\"yes\"" : ""));
      if (const auto* cubic = std::get_if<Cubic>(&after)) {
        add_point(cubic->p1, "");
        add_point(cubic->p2, "");
      }
    }
    text += "\n    </contour>";
  }
  return text + "\n  </outline>";
}

std::string advance_element(double width) { return fmt::format("<advance width=\"{}\"/>", width); }

std::string new_glif(const NewGlyph& glyph, char32_t code_point, int ufo_version) {
  return fmt::format(
      "{}<glyph name=\"{}\" format=\"{}\">\n  {}\n  <unicode hex=\"{:04X}\"/>\n  {}\n</glyph>\n",
      xml_declaration, escape_markup(glyph.name), ufo_version < 3 ? 1 : 2,
      advance_element(glyph.advance), std::uint32_t{code_point}, outline_element(glyph.path));
}

/// The old glyph's file with the new outline and advance.
std::string refilled_glif(const StoredGlyph& old, const NewGlyph& glyph) {
  const SavedFile& file = glif_of(old).file;
  const Xml xml(file.text, "glyph");
  std::vector<Replacement> replacements;
  std::vector<std::string> missing;
  const auto put = [&](std::string_view name, std::string text) {
    if (const auto found = xml.children(xml.root(), name); found.empty()) {
      missing.push_back(std::move(text));
    } else {
      replacements.push_back({found[0]->whole, std::move(text)});
    }
  };
  if (old.advance != glyph.advance) {
    std::string advance = advance_element(glyph.advance);
    for (const Element* former : xml.children(xml.root(), "advance")) {
      if (xml.attribute(*former, "height")) {
        advance.insert(advance.size() - 2,
                       fmt::format(" height=\"{}\"", xml.number(*former, "height")));
      }
    }
    put("advance", std::move(advance));
  }
  const std::string drawn = outline_element(glyph.path);
  const std::string_view line_end = file.text.find("\r\n") == std::string::npos ? "\n" : "\r\n";
  std::string outline = fmt::to_string(fmt::join(split(drawn, '\n'), line_end));
  // Format 1 keeps its anchors among the contours.
  for (const Element* contour : xml.items(xml.root(), "outline", "contour")) {
    if (const auto points = xml.children(*contour);
        points.size() == 1 && xml.attribute(*points[0], "name")) {
      outline.insert(outline.rfind(line_end),
                     fmt::format("{}    {}", line_end, contour->whole.in(file.text)));
    }
  }
  put("outline", std::move(outline));
  if (!missing.empty()) {
    replacements.push_back(appending(file, xml, xml.root(), missing));
  }
  return file.with(std::move(replacements));
}

/// As the UFO specification names a glyph's file, so that it is distinct where case does not count.
std::string unused_glif_name(std::string_view glyph, std::set<std::string>& taken) {
  constexpr std::size_t longest_stem = 230;
  const std::set<std::string_view> devices{"aux",  "con",  "nul",  "prn",  "com1", "com2",
                                           "com3", "com4", "lpt1", "lpt2", "lpt3"};
  std::string stem;
  for (const std::string_view part : split(glyph, '.')) {
    stem += part.data() == glyph.data() ? "" : stem.empty() ? "_" : ".";
    stem += devices.contains(part) ? "_" : "";
    for (const char c : part) {
      stem.append(1, c).append(lower_case(c) == c ? "" : "_");
    }
  }
  stem.resize(std::min(stem.size(), longest_stem));
  std::string name = stem + ".glif";
  for (int count = 1; !taken.insert(lower_case(name)).second; ++count) {
    name = fmt::format("{}{:015}.glif", stem, count);
  }
  return name;
}

/// Gaps are not filled, as they may be those of icons that pages still ask for.
char32_t next_private_code(std::set<char32_t>& taken) {
  // U+F8FF is left to Apple's logo.
  for (const auto& [first, last] :
       {font::CodeRange{0xE000, 0xF8FE}, font::CodeRange{0xF0000, 0xFFFFD}}) {
    const auto past = taken.upper_bound(last);
    const char32_t next =
        past == taken.begin() ? first : std::max<char32_t>(first, *std::prev(past) + 1);
    if (next <= last) {
      taken.insert(next);
      return next;
    }
  }
  throw Error("no code point of the Private Use Area is left", Error::Code::past_limit);
}

/// A UFO as it is, with the files that are to differ.
class UfoDraft {
 public:
  UfoDraft(const std::string& path, const font::Files& files, font::EmSquare em)
      : path_(path), files_(files) {
    if (!files.read(path + "/metainfo.plist")) {
      changed_ = empty_ufo(path, em);
    }
  }

  font::GlyphFiles put(std::span<const NewGlyph> glyphs) && {
    const auto read_whole_path = [this](const std::string& file) {
      return read(file.substr(path_.size() + 1));
    };
    const Package package(path_, std::nullopt, {read_whole_path});
    require(
        Plist(read("lib.plist").value_or(Plist::blank())).text({curve_type_key}) != "quadratic",
        "its curves are quadratic, and icons are cubic: add them to the UFO that it was made from");
    const Plist contents(read("glyphs/contents.plist").value_or(""));
    const std::vector<Entry> entries = entries_of(contents.xml(), contents.top());
    std::vector<StoredGlyph> stored(entries.size());
    parallel_for_alike(entries.size(), [&](std::size_t i) {
      stored[i] = read_stored(string_of(contents.xml(), *entries[i].value));
    });
    std::map<std::string_view, const StoredGlyph*> old;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      old[entries[i].key->text] = &stored[i];
      file_names_.insert(lower_case(glif_of(stored[i]).name));
      codes_.insert(stored[i].code_points.begin(), stored[i].code_points.end());
    }
    font::GlyphFiles result;
    for (const NewGlyph& glyph : glyphs) {
      const auto found = old.find(glyph.name);
      result.glyphs.push_back(found == old.end() ? add(glyph, package.version())
                                                 : replace(*found->second, glyph));
    }
    append("glyphs/contents.plist", {}, listed_);
    std::erase_if(ordered_, [&](const std::string& name) {
      return std::ranges::count(package.glyph_order, name) > 0;
    });
    for (std::string& name : ordered_) {
      name = fmt::format("<string>{}</string>", escape_markup(name));
    }
    append("lib.plist", {"public.glyphOrder"}, ordered_);
    result.files.assign(std::move_iterator(changed_.begin()), std::move_iterator(changed_.end()));
    return result;
  }

 private:
  [[nodiscard]] std::optional<std::string> read(const std::string& file) const {
    const auto found = changed_.find(file);
    return found != changed_.end() ? found->second : files_.read(path_ + '/' + file);
  }

  [[nodiscard]] StoredGlyph read_stored(const std::string& name) const {
    try {
      require(name.find_first_of("/\\") == std::string::npos, "it lies outside its layer");
      return read_glif(required(read("glyphs/" + name), "there is no such file"), name);
    } catch (const Error& error) {
      throw error.within("glyphs/" + name);
    }
  }

  font::GlyphFiles::Entry add(const NewGlyph& glyph, int version) {
    std::string name = unused_glif_name(glyph.name, file_names_);
    while (read("glyphs/" + name)) {  // A file that no glyph names is still someone's work.
      name = unused_glif_name(glyph.name, file_names_);
    }
    const char32_t code = next_private_code(codes_);
    changed_["glyphs/" + name] = new_glif(glyph, code, version);
    listed_.push_back(fmt::format("<key>{}</key>", escape_markup(glyph.name)));
    listed_.push_back(fmt::format("<string>{}</string>", escape_markup(name)));
    ordered_.push_back(glyph.name);
    return {code, true, true};
  }

  font::GlyphFiles::Entry replace(const StoredGlyph& old, const NewGlyph& glyph) {
    const auto has_same_segments = [](const Contour& a, const Contour& b) {
      return a.segments() == b.segments();
    };
    const bool differs = old.advance != glyph.advance || !old.components.empty() ||
                         !std::ranges::equal(old.path(), glyph.path, has_same_segments);
    if (differs) {
      changed_["glyphs/" + glif_of(old).name] = refilled_glif(old, glyph);
    }
    return {old.code_points.empty() ? std::nullopt : std::optional(old.code_points[0]), false,
            differs};
  }

  /// Adds to the value under these keys, if the property list has one.
  void append(const std::string& file, const std::vector<std::string_view>& keys,
              const std::vector<std::string>& children) {
    if (const auto bytes = read(file); bytes && !children.empty()) {
      const Plist plist(*bytes);
      if (const Element* value = plist.find(keys)) {
        const SavedFile saved = SavedFile::decode(*bytes);
        changed_[file] = saved.with({appending(saved, plist.xml(), *value, children)});
      }
    }
  }

  const std::string& path_;
  const font::Files& files_;
  std::map<std::string, std::string> changed_;
  std::set<std::string> file_names_;  ///< of all glyphs, in lower case
  std::set<char32_t> codes_;
  std::vector<std::string> listed_;   ///< the new elements of the list of files
  std::vector<std::string> ordered_;  ///< the names of the new glyphs
};

}  // namespace
}  // namespace courbe::sources::ufo

namespace courbe::font {

std::optional<EmSquare> em_square_of(const std::string& path, const Files& files) {
  if (!files.read(path + "/metainfo.plist")) {
    return std::nullopt;
  }
  const sources::ufo::Package package(path, std::nullopt, files);
  return EmSquare{package.em, package.typeface.descender};
}

GlyphFiles put_glyphs(const std::string& path, const Files& files, std::span<const NewGlyph> glyphs,
                      EmSquare em) {
  return sources::ufo::UfoDraft(path, files, em).put(glyphs);
}

}  // namespace courbe::font
