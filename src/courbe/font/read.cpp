// Chooses the glyphs, and loads them on all threads.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <mutex>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "courbe/font/font.hpp"
#include "courbe/font/loader.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font {
namespace {

using detail::Axis;
using detail::Encoding;
using detail::ExactOutlines;
using detail::Face;
using detail::Loader;
using detail::Position;

constexpr double default_share = 1e-3;
constexpr std::size_t glyphs_per_task = 128;

std::string code_name(char32_t code) { return fmt::format("U+{:04X}", std::uint32_t{code}); }

/// A name that an earlier glyph has taken gets the index added.
std::vector<std::string> unique_names(const Face& face) {
  std::vector<std::string> names(face.glyph_count());
  std::unordered_set<std::string_view> taken(names.size());
  for (std::uint32_t i = 0; i < names.size(); ++i) {
    names[i] = face.glyph_name(i);
    while (!taken.insert(names[i]).second) {
      names[i] += ".gid" + std::to_string(i);
    }
  }
  return names;
}

/// What the glyphs are called, and which characters they stand for.
struct Directory {
  std::vector<std::string> names;
  std::vector<Encoding> encodings;

  [[nodiscard]] std::span<const Encoding> within(CodeRange range) const {
    return {std::ranges::lower_bound(encodings, range.first, {}, &Encoding::code_point),
            std::ranges::upper_bound(encodings, range.last, {}, &Encoding::code_point)};
  }

  [[nodiscard]] std::span<const Encoding> require(CodeRange range) const {
    const auto found = within(range);
    if (found.empty()) {
      throw Error("the font has no glyph for " + code_name(range.first) +
                  (range.first == range.last ? "" : " to " + code_name(range.last)));
    }
    return found;
  }

  [[nodiscard]] std::uint32_t require(const std::string& name) const {
    if (const auto found = std::ranges::find(names, name); found != names.end()) {
      return static_cast<std::uint32_t>(found - names.begin());
    }
    // Many fonts call their `a` something else, such as `uni0061`.
    if (const std::u32string letters = name.empty() ? U"" : parse_text(name); letters.size() == 1) {
      return require(CodeRange{letters[0], letters[0]})[0].glyph;
    }
    std::uint32_t index = 0;
    const char* end = name.data() + name.size();
    if (name.starts_with("gid") && name.size() > 3 && name.size() < 10 &&
        std::from_chars(name.data() + 3, end, index).ptr == end) {
      if (index >= names.size()) {
        throw Error(fmt::format("there is no {}: the font has {} glyphs", name, names.size()));
      }
      return index;
    }
    if (names.empty() || names[0] == "gid0") {
      throw Error("the font has no glyph names: use --text, --unicode or an index such as gid12");
    }
    const std::string message = unknown_name("glyph", name, names);
    constexpr std::size_t longest_list = 200;
    throw Error(message.size() < longest_list ? message : "unknown glyph '" + name + "'");
  }
};

struct Choice {
  std::vector<std::uint32_t> glyphs;
  std::vector<std::vector<std::size_t>> text;
};

Choice choose(const Directory& directory, const Selection& selection) {
  Choice choice;
  if (selection.takes_every_glyph()) {
    choice.glyphs.resize(directory.names.size());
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
  for (const char32_t code : selection.text) {
    if (code == '\n') {
      choice.text.emplace_back();
    } else if (code != '\r') {
      choice.text.back().push_back(add(directory.require(CodeRange{code, code})[0].glyph));
    }
  }
  const std::size_t in_text = choice.glyphs.size();
  for (const std::string& name : selection.names) {
    add(directory.require(name));
  }
  for (const CodeRange range : selection.ranges) {
    for (const Encoding& encoding : directory.require(range)) {
      add(encoding.glyph);
    }
  }
  for (std::size_t i = in_text; i < choice.glyphs.size() && !choice.text.empty(); ++i) {
    choice.text.back().push_back(i);
  }
  return choice;
}

/// Lends each task a loader of its own, and opens another only when all are in use.
class LoaderPool {
 public:
  explicit LoaderPool(std::function<Loader()> open) : open_(std::move(open)) {}

  [[nodiscard]] Loader take() {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) {
      lock.unlock();
      return open_();
    }
    Loader loader = std::move(idle_.back());
    idle_.pop_back();
    return loader;
  }

  void give(Loader loader) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(loader));
  }

 private:
  std::function<Loader()> open_;
  std::mutex mutex_;
  std::vector<Loader> idle_;
};

void load_outline(Loader& loader, const Directory& directory, Outline& outline) {
  Glyph& glyph = *outline.glyph;
  try {
    outline.path = loader.load(glyph);
  } catch (const Error& error) {
    glyph.damage = error.what();
  }
  if (!glyph.components.empty() &&
      glyph.components.back().first_contour + glyph.components.back().contours !=
          outline.path.size()) {
    glyph.components.clear();
  }
  for (Component& component : glyph.components) {
    component.base_name = directory.names[component.base];
  }
}

/// For fonts that state no x-height or cap height: the top of a letter that is flat there.
std::optional<double> top_of(Loader& loader, const Directory& directory, char32_t letter) {
  for (const Encoding& encoding : directory.within({letter, letter})) {
    Outline outline{.glyph = Glyph{encoding.glyph}};
    load_outline(loader, directory, outline);
    if (const Box box = bounds(outline.path); !box.empty()) {
      return box.max.y;
    }
  }
  return std::nullopt;
}

Position default_position(const std::vector<Axis>& axes) {
  Position position;
  for (const Axis& axis : axes) {
    position.push_back(axis.normal);
  }
  return position;
}

/// The default, each end of each axis and, while they are few, their combinations.
auto master_drawer(const ExactOutlines& exact, const std::vector<Axis>& axes) {
  constexpr std::size_t most_combined_axes = 3;
  constexpr std::size_t most_positions = 64;
  std::vector<std::pair<std::string, Position>> positions{{"", default_position(axes)}};
  for (std::size_t a = 0; a < axes.size() && positions.size() < most_positions; ++a) {
    const std::size_t starts = axes.size() <= most_combined_axes ? positions.size() : 1;
    for (std::size_t i = 0; i < starts; ++i) {
      for (const double end : {axes[a].least, axes[a].most}) {
        if (end != axes[a].normal) {
          auto moved = positions[i];
          moved.first += fmt::format("{}{}={:g}", i == 0 ? "" : ",", axes[a].tag, end);
          moved.second[a] = end;
          positions.push_back(std::move(moved));
        }
      }
    }
  }
  std::vector<std::pair<std::string, ExactOutlines>> fonts;
  for (const auto& [name, position] : positions) {
    fonts.emplace_back(name.empty() ? "the default" : name, exact.at(position));
  }
  return [fonts](std::uint32_t glyph) {
    std::vector<Master> masters;
    for (const auto& [name, font] : fonts) {
      masters.push_back({name, font.draw(glyph)});
    }
    return masters;
  };
}

/// The outlines, with all but their paths, advances and components.
std::vector<Outline> blank_outlines(const Directory& directory,
                                    std::span<const std::uint32_t> glyphs, bool has_colour) {
  std::vector<Outline> outlines(glyphs.size());
  std::vector<Glyph*> by_index(directory.names.size());
  for (std::size_t i = 0; i < glyphs.size(); ++i) {
    outlines[i].name = directory.names[glyphs[i]];
    by_index[glyphs[i]] = &outlines[i].glyph.emplace(Glyph{glyphs[i]});
  }
  for (const Encoding& encoding : directory.encodings) {
    if (Glyph* glyph = by_index[encoding.glyph]) {
      // A colour glyph's ink need not be in its outline.
      if (glyph->code_points.empty() && !has_colour) {
        glyph->character = detail::character_of(encoding.code_point);
      }
      glyph->code_points.push_back(encoding.code_point);
    }
  }
  return outlines;
}

/// A font with damaged glyphs and no sound ink at all is itself damaged.
void report_damage(Drawing& drawing, bool is_whole_font) {
  std::optional<std::string> cause;
  bool has_ink = false;
  for (const Outline& outline : drawing.outlines) {
    has_ink |= !outline.path.empty();
    if (const auto& damage = outline.glyph->damage) {
      drawing.warnings.push_back(outline.name + ": left empty, as it cannot be read: " + *damage);
      cause = damage;
    }
  }
  if (cause && is_whole_font && !has_ink) {
    throw Error("the font is damaged, and none of its outlines can be read: " + *cause);
  }
}

}  // namespace

Drawing read(std::string bytes, const Selection& selection) {
  Face face(bytes, selection.face);
  const std::vector<Axis> axes = face.axes();
  const Position position = face.position_of(selection);
  const bool varied = position != default_position(axes);
  // FreeType fails on CFF2 blends until it is given a position, even the default.
  const bool moves = varied || (!axes.empty() && !face.is_truetype());
  if (moves) {
    face.move_to(position);
  }
  const Directory directory{unique_names(face), face.encodings()};
  Choice choice = choose(directory, selection);

  Drawing drawing;
  drawing.page = {.size = face.em(), .default_share = default_share, .y_up = true};
  drawing.outlines = blank_outlines(directory, choice.glyphs, face.has_colour());
  if (face.has_colour()) {
    drawing.warnings.emplace_back("only the plain outlines of a colour font are read");
  }
  Typeface& typeface = drawing.typeface.emplace(face.typeface());
  typeface.text = std::move(choice.text);

  std::optional<ExactOutlines> exact;
  if (!face.table("head").empty()) {
    exact.emplace(face);
    if (!axes.empty()) {
      typeface.masters = master_drawer(*exact, axes);
      exact = exact->at(position);
    }
  }
  Loader first(std::move(face), exact, varied);
  if (!typeface.cap_height) {
    typeface.x_height = top_of(first, directory, 'x');
    typeface.cap_height = top_of(first, directory, 'H');
  }
  LoaderPool pool([&] {
    Face another(bytes, selection.face);
    if (moves) {
      another.move_to(position);
    }
    return Loader(std::move(another), exact, varied);
  });
  pool.give(std::move(first));

  const std::size_t count = drawing.outlines.size();
  parallel_for((count + glyphs_per_task - 1) / glyphs_per_task, [&](std::size_t task) {
    Loader loader = pool.take();
    const std::size_t end = std::min(count, (task + 1) * glyphs_per_task);
    for (std::size_t i = task * glyphs_per_task; i < end; ++i) {
      load_outline(loader, directory, drawing.outlines[i]);
    }
    pool.give(std::move(loader));
  });
  report_damage(drawing, selection.takes_every_glyph());
  return drawing;
}

}  // namespace courbe::font
