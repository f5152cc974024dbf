// Writes changed outlines back into the text that they were read from.
#include <algorithm>

#include "courbe/drawing/spelling.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/file.hpp"
#include "courbe/svg/original.hpp"
#include "courbe/svg/shape.hpp"

namespace courbe::svg {
namespace {

struct Edit {
  Extent extent;
  std::string text;
};

/// Where an attribute stands in a start tag.
struct AttributeText {
  std::size_t begin;  ///< of the white space before it
  Extent name, value;
};

/// The local part of the name in a well-formed tag.
Extent local_name(std::string_view text, Extent tag, std::size_t size) {
  const std::size_t end = text.find_first_of(" \t\r\n/>", tag.begin + 2);
  return {end - size, end};
}

std::vector<AttributeText> lex_attributes(std::string_view text, std::size_t from) {
  std::vector<AttributeText> attributes;
  for (std::size_t at = from;;) {
    const std::size_t name = text.find_first_not_of(" \t\r\n", at);
    if (text[name] == '/' || text[name] == '>') {
      return attributes;
    }
    const std::size_t open = text.find_first_of("\"'", name);
    const std::size_t close = text.find(text[open], open + 1);
    attributes.push_back({at, {name, text.find_first_of("= \t\r\n", name)}, {open + 1, close}});
    at = close + 1;
  }
}

void add_edits(std::string_view text, const Element& element, const Outline& outline,
               std::vector<Edit>& edits) {
  Spelling spelling = spell(outline);
  const std::string_view name = !spelling.is_point_list    ? "path"
                                : outline.path[0].closed() ? "polygon"
                                                           : "polyline";
  const std::string attribute = spelling.is_point_list ? "points" : "d";
  const Extent old_name = local_name(text, *element.start_tag, element.name.size());
  edits.push_back({old_name, std::string(name)});
  if (element.end_tag) {
    edits.push_back({local_name(text, *element.end_tag, element.name.size()), std::string(name)});
  }
  bool written = false;
  for (const AttributeText& old : lex_attributes(text, old_name.end)) {
    const std::string_view key = text.substr(old.name.begin, old.name.end - old.name.begin);
    if (key != attribute && !is_geometry_attribute(element.name, key)) {
      continue;
    }
    if (std::exchange(written, true)) {
      edits.push_back({{old.begin, old.value.end + 1}, ""});
    } else {
      edits.push_back({old.name, attribute});
      edits.push_back({old.value, std::move(spelling.text)});
    }
  }
  if (!written) {
    edits.push_back({{old_name.end, old_name.end}, ' ' + attribute + "=\"" + spelling.text + '"'});
  }
}

}  // namespace

std::string write(const Drawing& drawing, const Original& original) {
  const std::string_view text = original.document.text;
  std::vector<Edit> edits;
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    if (drawing.outlines[i].changed) {
      add_edits(text, original.document.elements[original.elements[i]], drawing.outlines[i], edits);
    }
  }
  std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.extent.begin; });
  std::string result;
  std::size_t done = 0;
  for (const Edit& edit : edits) {
    result.append(text.substr(done, edit.extent.begin - done)).append(edit.text);
    done = edit.extent.end;
  }
  return result.append(text.substr(done));
}

}  // namespace courbe::svg
