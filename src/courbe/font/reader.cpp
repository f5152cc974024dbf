// Opens a font, and loads the selected glyphs on all threads.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>

#include "courbe/font/directory.hpp"
#include "courbe/font/font.hpp"
#include "courbe/font/loader.hpp"
#include "courbe/font/masters.hpp"
#include "courbe/font/shaper.hpp"
#include "courbe/font/tables.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"

namespace courbe::font {
namespace {

using detail::Axis;
using detail::Directory;
using detail::ExactOutlines;
using detail::Face;
using detail::Loader;
using detail::Position;

constexpr double default_share = 1e-3;
constexpr std::size_t glyphs_per_task = 64;

/// Lends each task a loader of its own, and opens another only when all are in use.
class LoaderPool {
 public:
  explicit LoaderPool(std::function<Loader()> open) : open_(std::move(open)) {}

  [[nodiscard]] std::unique_ptr<Loader> take() {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) {
      lock.unlock();
      return std::make_unique<Loader>(open_());
    }
    std::unique_ptr<Loader> loader = std::move(idle_.back());
    idle_.pop_back();
    return loader;
  }

  void give(std::unique_ptr<Loader> loader) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(loader));
  }

 private:
  std::function<Loader()> open_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Loader>> idle_;
};

/// The glyphs that could not be read. Any thread may add to it.
class DamageLog {
 public:
  void note(std::size_t place, const Outline& outline) {
    if (const auto& cause = outline.glyph->damage) {
      const std::scoped_lock lock(mutex_);
      entries_[place] = {outline.name, *cause};
    } else if (!has_ink_ && !outline.path.empty()) {
      has_ink_ = true;
    }
  }

  /// A font with damaged glyphs and no sound ink at all is itself damaged.
  void report(std::vector<Warning>& warnings, bool is_whole_font) const {
    if (!entries_.empty() && is_whole_font && !has_ink_) {
      throw Error("the font is damaged, and none of its outlines can be read: " +
                  entries_.rbegin()->second.cause);
    }
    for (const auto& [place, entry] : entries_) {
      warnings.push_back(Warning::about(entry.name, Warning::Code::not_read,
                                        "left empty, as it cannot be read: " + entry.cause));
    }
  }

 private:
  struct Entry {
    std::string name, cause;
  };

  std::mutex mutex_;
  std::map<std::size_t, Entry> entries_;
  std::atomic<bool> has_ink_ = false;
};

}  // namespace

class Reader::OpenFont {
 public:
  OpenFont(const detail::FontFile& file, const Selection& selection)
      : OpenFont(Face(file, selection.face.value_or(0)), selection) {}

  [[nodiscard]] std::size_t size() const { return glyphs_.size(); }
  [[nodiscard]] std::shared_ptr<const Variations> variations() const { return variations_; }

  [[nodiscard]] Drawing for_each(const Take& take) {
    DamageLog damage;
    parallel_for_alike((size() + glyphs_per_task - 1) / glyphs_per_task, [&](std::size_t task) {
      std::unique_ptr<Loader> loader = loaders_.take();
      const std::size_t end = std::min(size(), (task + 1) * glyphs_per_task);
      for (std::size_t place = task * glyphs_per_task; place < end; ++place) {
        Outline outline = load(*loader, glyphs_[place]);
        damage.note(place, outline);
        take(place, std::move(outline));
      }
      loaders_.give(std::move(loader));
    });
    Drawing drawing = blank_;
    damage.report(drawing.warnings, is_whole_font_);
    return drawing;
  }

 private:
  OpenFont(Face face, const Selection& selection)
      : position_(face.position_of(selection)),
        directory_(face),
        loaders_([this, file = face.file(), index = selection.face.value_or(0)] {
          Face another(file, index);
          another.move_to(position_);
          return Loader(std::move(another), exact_);
        }),
        is_whole_font_(selection.takes_every_glyph()) {
    face.move_to(position_);
    auto [choice, origins] = choose(face, selection);
    glyphs_ = std::move(choice.glyphs);

    blank_.page = {.size = face.em(), .default_share = default_share, .y_up = true};
    if (selection.size) {
      set_em_size(blank_.page, *selection.size);
    }
    note_what_is_not_read(face, selection);
    Typeface& typeface = blank_.typeface.emplace(face.typeface());
    typeface.text = std::move(choice.text);
    typeface.text_origins = std::move(origins);
    if (!face.table("head").bytes.empty()) {
      exact_.emplace(face);
      if (const std::vector<Axis> axes = face.axes(); !axes.empty()) {
        detail::add_masters(typeface, face, *exact_);
        variations_ = detail::variations_of(face, *exact_);
        for (std::size_t i = 0; i < axes.size(); ++i) {
          typeface.default_location.push_back({axes[i].tag, axes[i].normal});
          if (selection.instance || !selection.axes.empty()) {
            typeface.chosen_location.push_back({axes[i].tag, position_[i]});
          }
        }
        if (!cubic_glyphs_.empty()) {
          typeface.masters = [](std::uint32_t /*glyph*/) { return std::vector<Master>{}; };
        }
        exact_ = exact_->at(position_);
      }
    }
    auto loader = std::make_unique<Loader>(std::move(face), exact_);
    if (!typeface.cap_height) {
      typeface.x_height = top_of(*loader, 'x');
      typeface.cap_height = top_of(*loader, 'H');
    }
    loaders_.give(std::move(loader));
  }

  detail::ShapedText choose(const Face& face, const Selection& selection) {
    if (selection.shapes_text && !selection.text.empty() && !face.table("head").bytes.empty()) {
      return detail::shape(face, position_, directory_, selection, blank_.warnings);
    }
    if (!selection.features.empty()) {
      blank_.warnings.push_back(
          {Warning::Code::unused_option,
           "--features counts only where run or render sets a --text in an OpenType font"});
    }
    return {directory_.choose(selection, [&](char32_t base, char32_t selector) {
      return face.variant_of(base, selector);
    })};
  }

  void note_what_is_not_read(const Face& face, const Selection& selection) {
    std::vector<Warning>& warnings = blank_.warnings;
    if (face.faces_in_file() > 1 && !selection.face) {
      warnings.push_back({Warning::Code::not_read,
                          fmt::format("only face 0 of {} is read; choose another with --face",
                                      face.faces_in_file())});
    }
    if (face.has_colour()) {
      warnings.push_back(
          {Warning::Code::not_read, "only the plain outlines of a colour font are read"});
    }
    const bool has_varc = !face.table("VARC").bytes.empty();
    if (has_varc) {
      warnings.push_back({Warning::Code::not_read,
                          "the VARC table is not read, so glyphs lack their variable components"});
    }
    has_other_ink_ = has_varc || face.has_colour();
    if (face.is_truetype()) {
      cubic_glyphs_ = detail::cubic_glyphs(face);
    }
    if (!cubic_glyphs_.empty()) {
      warnings.push_back(
          {Warning::Code::not_read,
           fmt::format("cubic curves in the glyf table are not read, so the {} with them and any "
                       "that use those are left empty",
                       counted(cubic_glyphs_.size(), "glyph"))});
    }
  }

  [[nodiscard]] Outline load(Loader& loader, std::uint32_t index) const {
    Outline outline{.name = directory_.name_of(index),
                    .glyph = Glyph{index, directory_.code_points_of(index)}};
    Glyph& glyph = *outline.glyph;
    if (!cubic_glyphs_.empty() && loader.uses_any(index, cubic_glyphs_)) {
      return outline;
    }
    if (!glyph.code_points.empty() && !has_other_ink_) {
      glyph.character = detail::character_of(glyph.code_points[0]);
    }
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
      component.base_name = directory_.name_of(component.base);
    }
    return outline;
  }

  /// For fonts that state no x-height or cap height: the top of a letter that is flat there.
  [[nodiscard]] std::optional<double> top_of(Loader& loader, char32_t letter) const {
    const auto glyph = directory_.glyph_of(letter);
    const Box box = glyph ? bounds(load(loader, *glyph).path) : Box{};
    return box.empty() ? std::nullopt : std::optional(box.max.y);
  }

  Position position_;
  Directory directory_;
  std::vector<std::uint32_t> glyphs_;
  std::optional<ExactOutlines> exact_;
  std::shared_ptr<const Variations> variations_;
  LoaderPool loaders_;
  Drawing blank_;  ///< all but the outlines
  bool is_whole_font_;
  bool has_other_ink_ = false;  ///< a glyph's ink need not be in its outline
  std::vector<std::uint32_t> cubic_glyphs_;
};

Reader::Reader(std::string bytes, const Selection& selection)
    : font_(std::make_shared<OpenFont>(std::make_shared<const std::string>(std::move(bytes)),
                                       selection)) {}

std::size_t Reader::size() const { return font_->size(); }

Drawing Reader::for_each(const Take& take) const { return font_->for_each(take); }

std::shared_ptr<const Variations> Reader::variations() const { return font_->variations(); }

Drawing read(std::string bytes, const Selection& selection) {
  return Reader(std::move(bytes), selection).draw();
}

Drawing Reader::draw() const {
  std::vector<Outline> outlines(size(), Outline{.placements = {}});
  Drawing drawing =
      for_each([&](std::size_t place, Outline&& outline) { outlines[place] = std::move(outline); });
  drawing.outlines = std::move(outlines);
  return drawing;
}

}  // namespace courbe::font
