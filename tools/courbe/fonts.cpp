#include "fonts.hpp"

#include <algorithm>
#include <atomic>
#include <unordered_set>

#include "console.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"

namespace courbe::cli {
namespace {

constexpr Range face_range{0, 65535};

template <class Items>
void append(Items& items, const Items& more) {
  items.insert(items.end(), more.begin(), more.end());
}

/// A glyph's name may hold anything, a slash included.
std::vector<std::string> file_names(const Drawing& drawing) {
  std::vector<std::string> names;
  std::unordered_set<std::string> taken;
  for (const Outline& outline : drawing.outlines) {
    std::string name = outline.name;
    for (char& c : name) {
      const bool is_letter = lower_case(c) >= 'a' && lower_case(c) <= 'z';
      const bool is_inner_sign = (c == '.' || c == '-') && &c != name.data();
      c = is_letter || is_digit(c) || is_inner_sign ? c : '_';
    }
    while (!taken.insert(name).second) {
      name += "." + std::to_string(names.size());
    }
    names.push_back(name + ".svg");
  }
  return names;
}

}  // namespace

void declare_selection(Arguments& arguments, font::Selection& selection) {
  using Text = const std::string&;
  arguments.option("--glyph", "NAMES", "In a font: these glyphs, such as a,Aacute,gid12",
                   [&selection](Text text) {
                     for (const std::string_view name : split(text, ',')) {
                       selection.names.emplace_back(trim(name));
                     }
                   });
  arguments.option("--text", "TEXT", "In a font: the glyphs of these characters",
                   [&selection](Text text) { selection.text += font::parse_text(text); });
  arguments.option(
      "--unicode", "RANGES", "In a font: the glyphs of these code points, such as U+41-U+5A",
      [&selection](Text text) { append(selection.ranges, font::parse_code_ranges(text)); });
  arguments.option("--face", "N", "In a font collection: which font, counted from 0",
                   [&selection](Text text) { read_option(text, face_range, selection.face); });
  arguments.option("--instance", "NAME", "In a variable font: a named instance, such as Bold",
                   selection.instance);
  arguments.option(
      "--axis", "TAG=VALUE", "In a variable font: a position, such as wght=550",
      [&selection](Text text) { append(selection.axes, font::parse_axis_values(text)); });
}

Destination glyph_folder(const OutputChoice& outputs, bool is_batch, const Destination& planned) {
  if (outputs.in_place) {
    throw Error(fonts_are_not_written);
  }
  if (!planned || is_batch) {
    return planned;  // In a batch, each font gets a folder with its file's name.
  }
  if (*planned != *outputs.output) {
    return *outputs.output;
  }
  std::error_code unreadable;
  return planned->has_extension() || std::filesystem::exists(*planned, unreadable) ? std::nullopt
                                                                                   : planned;
}

std::size_t write_glyph_files(const Drawing& drawing, const std::filesystem::path& folder) {
  const std::vector<std::string> names = file_names(drawing);
  Typeface typeface = drawing.typeface.value();
  typeface.text.clear();
  std::atomic<std::size_t> bytes = 0;
  Progress progress(names.size(), "glyphs");
  parallel_for(names.size(), [&](std::size_t i) {
    const Drawing one{
        .page = drawing.page, .outlines = {drawing.outlines[i]}, .typeface = typeface};
    const std::string text = svg::write(one);
    write_file(folder / names[i], text);
    bytes += text.size();
    progress.advance();
  });
  return bytes;
}

}  // namespace courbe::cli
