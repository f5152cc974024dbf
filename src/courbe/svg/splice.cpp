// Writes changed outlines back into the text that they were read from.
#include <algorithm>
#include <utility>

#include "courbe/drawing/spelling.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/svg/file.hpp"
#include "courbe/svg/original.hpp"
#include "courbe/svg/shape.hpp"

namespace courbe::svg {
namespace {

/// A range of bytes in the text.
struct Extent {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Where an attribute stands in a start tag.
struct AttributeText {
  std::size_t begin;  ///< of the white space before it
  Extent name, value;
};

/// The attribute that comes next in a well-formed tag, if any does.
std::optional<AttributeText> attribute_at(std::string_view text, std::size_t at) {
  const std::size_t name = text.find_first_not_of(" \t\r\n", at);
  if (text[name] == '/' || text[name] == '>') {
    return std::nullopt;
  }
  const std::size_t open = text.find_first_of("\"'", name);
  return AttributeText{at,
                       {name, text.find_first_of("= \t\r\n", name)},
                       {open + 1, text.find(text[open], open + 1)}};
}

/// Copies a text, with edits that come in the order of their places.
class Splicer {
 public:
  Splicer(std::string_view text, std::size_t expected_size) : text_(text) {
    result_.reserve(expected_size);
  }

  void rewrite(const ShapeTags& element, const Outline& outline, const Spelling& spelling) {
    const std::string_view name = !spelling.is_point_list    ? "path"
                                  : outline.path[0].closed() ? "polygon"
                                                             : "polyline";
    const std::string_view attribute = spelling.is_point_list ? "points" : "d";
    std::size_t at = rename(element, element.start_tag + sizeof("<") - 1, name);
    bool written = false;
    for (; const auto old = attribute_at(text_, at); at = old->value.end + 1) {
      const std::string_view key = text_.substr(old->name.begin, old->name.end - old->name.begin);
      if (key != attribute && !is_geometry_attribute(element.name, key)) {
        continue;
      }
      if (std::exchange(written, true)) {
        replace({old->begin, old->value.end + 1}, "");
      } else {
        replace(old->name, attribute);
        replace(old->value, spelling.text);
      }
    }
    if (!written) {
      replace({at, at}, ' ' + std::string(attribute) + "=\"" + spelling.text + '"');
    }
    if (element.end_tag != Node::nowhere) {
      end_tags_.emplace_back(&element, name);
    }
  }

  /// Renames the end tags that come before `offset`. A shape may hold another.
  void close_until(std::size_t offset) {
    for (; !end_tags_.empty() && end_tags_.back().first->end_tag < offset; end_tags_.pop_back()) {
      const auto [element, name] = end_tags_.back();
      rename(*element, element->end_tag + sizeof("</") - 1, name);
    }
  }

  [[nodiscard]] std::string finish() && {
    close_until(text_.size());
    return std::move(result_.append(text_.substr(done_)));
  }

 private:
  void replace(Extent extent, std::string_view text) {
    result_.append(text_.substr(done_, extent.begin - done_)).append(text);
    done_ = extent.end;
  }

  /// Keeps any prefix. Returns the end of the old name.
  std::size_t rename(const ShapeTags& element, std::size_t begin, std::string_view name) {
    const std::size_t end = begin + element.prefix_size + element.name.size();
    replace({end - element.name.size(), end}, name);
    return end;
  }

  std::string_view text_;
  std::string result_;
  std::size_t done_ = 0;
  std::vector<std::pair<const ShapeTags*, std::string_view>> end_tags_;
};

}  // namespace

std::string write(const Drawing& drawing, const Original& original) {
  if (drawing.outlines.size() != original.shapes.size()) {
    throw Error("the drawing no longer has one outline for each shape of its file");
  }
  constexpr std::size_t batch = 4096;  // Outlines spelled at once, on all threads.
  const SavedText& saved = original.saved;
  Splicer splicer(saved.text, saved.text.size());
  for (std::size_t first = 0; first < drawing.outlines.size(); first += batch) {
    std::vector<Spelling> spellings(std::min(batch, drawing.outlines.size() - first));
    parallel_for(spellings.size(), [&](std::size_t i) {
      if (const Outline& outline = drawing.outlines[first + i]; outline.changed) {
        spellings[i] = spell(outline);
      }
    });
    for (std::size_t i = 0; i < spellings.size(); ++i) {
      const ShapeTags& element = original.shapes[first + i];
      if (drawing.outlines[first + i].changed && element.start_tag != Node::nowhere) {
        splicer.close_until(element.start_tag);
        splicer.rewrite(element, drawing.outlines[first + i], spellings[i]);
      }
    }
  }
  return from_utf8(std::move(splicer).finish(), saved.encoding);
}

}  // namespace courbe::svg
