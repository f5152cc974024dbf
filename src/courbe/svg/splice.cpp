// Writes changed outlines back into the text that they were read from.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "courbe/drawing/spelling.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/file.hpp"
#include "courbe/svg/original.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/splice_paint.hpp"
#include "courbe/xml/text.hpp"

namespace courbe::svg {
namespace {

using xml::Span;

/// Copies a text, with edits that come in the order of their places.
class Splicer {
 public:
  Splicer(std::string_view text, std::size_t expected_size) : text_(text) {
    result_.reserve(expected_size);
  }

  /// Rewrites the start tag, and returns the new name.
  std::string_view rewrite(const ShapeTags& element, const Outline& outline,
                           const Spelling& spelling) {
    const std::string_view name = !spelling.is_point_list    ? "path"
                                  : outline.path[0].closed() ? "polygon"
                                                             : "polyline";
    const std::string_view attribute = spelling.is_point_list ? "points" : "d";
    std::string_view rest = text_.substr(rename(element, element.start_tag + 1, name));
    bool written = false;
    while (const auto old = xml::take_attribute(rest)) {
      if (old->name != attribute && !is_geometry_attribute(Name(element.name), old->name)) {
        continue;
      }
      if (std::exchange(written, true)) {
        replace(Span::of(old->whole(), text_), "");
      } else {
        replace(Span::of(old->name, text_), attribute);
        replace(Span::of(old->value, text_), spelling.text);
      }
    }
    if (!written) {
      replace(Span::of(rest.substr(0, 0), text_),
              ' ' + std::string(attribute) + "=\"" + spelling.text + '"');
    }
    return name;
  }

  void change(const ShapeTags& element, const Outline& outline, const Spelling& spelling) {
    const std::string_view name = rewrite(element, outline, spelling);
    if (element.end_tag != Node::nowhere) {
      end_tags_.emplace_back(&element, name);
    }
  }

  /// Takes out the element, and its line if it has that to itself.
  void remove(const ShapeTags& element) {
    const std::uint32_t end = end_of(element);
    const std::string_view before = line_break_before(element);
    const std::size_t next = text_.find_first_not_of(" \t", end);
    const bool ends_line = next < text_.size() && (text_[next] == '\n' || text_[next] == '\r');
    replace({ends_line && !before.empty() ? Span::of(before, text_).begin : element.start_tag, end},
            "");
  }

  /// For an outline with a new paint, and the outline that was `added` beside it, if any was. The
  /// added one goes on top unless the stroke was below the fill.
  void repaint(const ShapeTags& element, const Outline& outline, const Outline* added) {
    const bool needs_group = added != nullptr && outline.appearance->opacity != "1";
    std::string own = new_tag(element, outline, needs_group);
    const std::uint32_t content = xml::end_of_tag(text_, element.start_tag);
    if (element.end_tag != Node::nowhere) {
      own += fmt::format("{}</{}>", Span{content, element.end_tag}.in(text_),
                         own.substr(1, own.find_first_of(" \t\r\n/>") - 1));
    }
    if (added != nullptr) {
      std::string copy = new_tag(element, *added, needs_group);
      remove_attribute(copy, "id");
      copy.insert(copy.size() - 1, copy.ends_with("/>") ? "" : "/");
      const std::string between(line_break_before(element));
      own = outline.appearance->stroke_is_below ? copy + between + own : own + between + copy;
    }
    if (needs_group) {
      // A prefix may be declared on the element itself, so the group declares its own namespace.
      own = fmt::format(R"(<g{} opacity="{}">{}</g>)",
                        element.prefix_size > 0 ? R"( xmlns="http://www.w3.org/2000/svg")" : "",
                        escape_markup(outline.appearance->opacity), own);
    }
    replace({element.start_tag, end_of(element)}, own);
  }

  /// Whether the element is still ahead, and not inside one that has been replaced.
  [[nodiscard]] bool is_ahead(const ShapeTags& element) const {
    return element.start_tag != Node::nowhere && element.start_tag >= done_;
  }

  /// Renames the end tags that come before `offset`. A shape may hold another.
  void close_until(std::size_t offset) {
    for (; !end_tags_.empty() && end_tags_.back().first->end_tag < offset; end_tags_.pop_back()) {
      const auto [element, name] = end_tags_.back();
      rename(*element, element->end_tag + 2, name);
    }
  }

  [[nodiscard]] std::string finish() && {
    close_until(text_.size());
    return std::move(result_.append(text_.substr(done_)));
  }

 private:
  [[nodiscard]] std::uint32_t end_of(const ShapeTags& element) const {
    return xml::end_of_tag(text_,
                           element.end_tag == Node::nowhere ? element.start_tag : element.end_tag);
  }

  /// With the indentation; empty if the element does not start a line.
  [[nodiscard]] std::string_view line_break_before(const ShapeTags& element) const {
    const std::string_view before = Span{done_, element.start_tag}.in(text_);
    const std::size_t last = before.find_last_not_of(" \t");
    if (last == std::string_view::npos || before[last] != '\n') {
      return "";
    }
    return before.substr(last > 0 && before[last - 1] == '\r' ? last - 1 : last);
  }

  [[nodiscard]] std::string new_tag(ShapeTags element, const Outline& outline,
                                    bool clears_opacity) const {
    std::string tag(Span{element.start_tag, xml::end_of_tag(text_, element.start_tag)}.in(text_));
    if (outline.changed) {
      element.start_tag = 0;
      Splicer splicer(tag, tag.size());
      splicer.rewrite(element, outline, spell(outline));
      tag = std::move(splicer).finish();
    }
    repaint_tag(tag, outline, clears_opacity);
    return tag;
  }

  void replace(Span span, std::string_view text) {
    result_.append(text_.substr(done_, span.begin - done_)).append(text);
    done_ = span.end;
  }

  /// `begin` is just past the tag's `<` or `</`. Keeps any prefix. Returns the end of the old name.
  std::uint32_t rename(const ShapeTags& element, std::uint32_t begin, std::string_view name) {
    const Span old =
        Span::of(text_.substr(begin + element.prefix_size, element.name.size()), text_);
    replace(old, name);
    return old.end;
  }

  std::string_view text_;
  std::string result_;
  std::uint32_t done_ = 0;
  std::vector<std::pair<const ShapeTags*, std::string_view>> end_tags_;
};

/// `spelling` is that of an outline that keeps its paint.
void write_element(const ShapeTags& element, const Outline& outline, const Outline* added,
                   const Spelling& spelling, Splicer& splicer) {
  if (added != nullptr && added->repaint == Repaint::dropped) {
    added = nullptr;
  }
  if (outline.repaint == Repaint::dropped && added == nullptr) {
    if (outline.appearance && outline.appearance->may_be_removed) {
      splicer.remove(element);
    } else {
      splicer.change(element, outline, {});
    }
  } else if (outline.repaint == Repaint::none || !outline.appearance) {
    splicer.change(element, outline, outline.repaint == Repaint::none ? spelling : spell(outline));
  } else if (outline.repaint == Repaint::dropped) {
    splicer.repaint(element, *added, nullptr);
  } else {
    splicer.repaint(element, outline, added);
  }
}

}  // namespace

std::string write(const Drawing& drawing, const Original& original) {
  const std::vector<Outline>& outlines = drawing.outlines;
  if (static_cast<std::size_t>(std::ranges::count(outlines, false, &Outline::is_added)) !=
      original.shapes.size()) {
    throw Error("the drawing no longer has one outline for each shape of its file");
  }
  constexpr std::size_t batch = 4096;  // Outlines spelled at once, on all threads.
  const SavedText& saved = original.saved;
  Splicer splicer(saved.text, saved.text.size());
  auto next_element = original.shapes.begin();
  for (std::size_t first = 0; first < outlines.size(); first += batch) {
    std::vector<Spelling> spellings(std::min(batch, outlines.size() - first));
    parallel_for(spellings.size(), [&](std::size_t i) {
      const Outline& outline = outlines[first + i];
      if (outline.changed && outline.repaint == Repaint::none) {
        spellings[i] = spell(outline);
      }
    });
    for (std::size_t i = first; i < first + spellings.size(); ++i) {
      if (outlines[i].is_added) {
        continue;
      }
      const ShapeTags& element = *next_element++;
      if ((outlines[i].changed || outlines[i].repaint != Repaint::none) &&
          splicer.is_ahead(element)) {
        const bool has_added = i + 1 < outlines.size() && outlines[i + 1].is_added;
        splicer.close_until(element.start_tag);
        write_element(element, outlines[i], has_added ? &outlines[i + 1] : nullptr,
                      spellings[i - first], splicer);
      }
    }
  }
  return from_utf8(std::move(splicer).finish(), saved.encoding);
}

}  // namespace courbe::svg
