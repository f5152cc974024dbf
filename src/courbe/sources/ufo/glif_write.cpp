// Writes a glyph by replacing the text of the contours that have changed. A point that has survived
// keeps its element, with only the values that differ replaced. A new point copies the spelling of
// another in the file.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "courbe/sources/ufo/glif.hpp"
#include "courbe/sources/ufo/plist.hpp"
#include "courbe/sources/writing.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
namespace {

constexpr std::string_view point_opening = "<point";

std::string_view name_of(PointType type) {
  switch (type) {
    case PointType::move: return "move";
    case PointType::line: return "line";
    case PointType::curve: return "curve";
    case PointType::qcurve: return "qcurve";
    default: return "offcurve";
  }
}

/// Gives an attribute of an element a new number. One that the element lacks is added at its end.
void set_number(const SavedFile& file, Span element, std::string_view name, double value,
                std::vector<Replacement>& replacements) {
  std::string_view rest = element.in(file.text);
  rest.remove_prefix(rest.find_first_of(" \t\r\n/>"));
  const auto offset_of = [&](const char* at) {
    return static_cast<std::uint32_t>(at - file.text.data());
  };
  const std::string number = number_text(value);
  char quote = '"';
  while (const auto attribute = take_attribute(rest)) {
    quote = attribute->opening.back();
    if (attribute->name == name) {
      replacements.push_back(
          {{offset_of(attribute->value.data()), offset_of(rest.data()) - 1}, number});
      return;
    }
  }
  const Span end{offset_of(rest.data()), offset_of(rest.data())};
  if (replacements.empty() || replacements.back().span != end) {
    replacements.push_back({end});
  }
  replacements.back().text += fmt::format(" {0}={1}{2}{1}", name, quote, number);
}

class ContourWriter {
 public:
  ContourWriter(const SavedFile& file, std::span<const StoredContour> read)
      : file_(file), read_(read) {
    int most = -1;
    for (const StoredContour& contour : read) {
      for (const StoredPoint& point : contour.points) {
        // The more attributes it has, the more it shows of their order.
        if (const int rank = (point.is_node() ? 1 : 0) + (point.smooth ? 1 : 0); rank > most) {
          most = rank;
          model_point_ = point.element.in(file.text);
        }
      }
    }
  }

  /// The index of the contour that was read from this one's element, if it has one.
  [[nodiscard]] std::optional<std::size_t> origin_of(const StoredContour& contour) const {
    const auto found = std::ranges::lower_bound(
        read_, contour.element.begin, {}, [](const StoredContour& c) { return c.element.begin; });
    return contour.element.empty() ? std::nullopt
                                   : std::optional(static_cast<std::size_t>(found - read_.begin()));
  }

  void append(std::string& text, const StoredContour& contour) const {
    const auto origin = origin_of(contour);
    const StoredContour& model = read_[origin.value_or(0)];
    if (contour == model) {
      text += model.element.in(file_.text);
      return;
    }
    const StoredPoint& first = model.points[0];
    const std::string_view indent = file_.space_before(first.element.begin).in(file_.text);
    text += origin ? Span{model.element.begin, first.before.begin}.in(file_.text) : "<contour>";
    for (const StoredPoint& point : contour.points) {
      const std::string_view before = point.before.in(file_.text);
      text += before.find('<') == std::string_view::npos ? indent : before;
      append(text, point);
    }
    const auto closing = static_cast<std::uint32_t>(file_.text.rfind('<', model.element.end - 1));
    // Controls that were passed over would count if the contour were closed.
    const Span tail{model.points.back().element.end, model.element.end};
    const bool keeps_tail =
        origin && tail.in(file_.text).find(point_opening) == std::string_view::npos;
    text += (keeps_tail ? tail : Span{file_.space_before(closing).begin, tail.end}).in(file_.text);
  }

  /// For a file that has no contour to copy. `space` stands before each child of its outline, which
  /// is two levels deep.
  void append_first(std::string& text, const StoredContour& contour, std::string_view space) const {
    const std::string_view indent = space.substr(space.find_last_of("\r\n") + 1);
    text.append(space).append("<contour>");
    for (const StoredPoint& point : contour.points) {
      append(text.append(space).append(indent.substr(indent.size() / 2)), point);
    }
    text.append(space).append("</contour>");
  }

 private:
  void append(std::string& text, const StoredPoint& point) const {
    const bool is_own = !point.element.empty();
    std::string_view rest =
        (is_own ? point.element.in(file_.text) : model_point_).substr(point_opening.size());
    text += point_opening;
    bool needs_type = point.is_node();
    bool needs_smooth = point.smooth;
    char quote = '"';
    while (const auto attribute = take_attribute(rest)) {
      const auto& [name, opening, value] = *attribute;
      const bool is_coordinate = name == "x" || name == "y";
      const bool is_type = name == "type" && std::exchange(needs_type, false);
      const bool is_smooth = name == "smooth" && std::exchange(needs_smooth, false);
      if (!is_own && !is_coordinate && !is_type && !is_smooth) {
        continue;
      }
      quote = opening.back();
      text += opening;
      const double Point::*axis = name == "x" ? &Point::x : &Point::y;
      if (is_coordinate && (!is_own || point.at.*axis != point.read_at.*axis)) {
        text += number_text(point.at.*axis);
      } else {
        text += is_type ? name_of(point.type) : is_smooth ? "yes" : value;
      }
      text += quote;
    }
    if (needs_type) {
      text.append(" type=").append(1, quote).append(name_of(point.type)).append(1, quote);
    }
    if (needs_smooth) {
      text.append(" smooth=").append(1, quote).append("yes").append(1, quote);
    }
    text += rest;
  }

  const SavedFile& file_;
  std::span<const StoredContour> read_;
  std::string_view model_point_ = R"(<point x="" y=""/>)";
};

/// Removes the entries of `public.objectLibs` for the points, contours and components that are
/// gone.
void drop_orphaned_libs(const SavedFile& file, std::span<const StoredContour> read,
                        std::span<const StoredContour> kept,
                        std::span<const StoredComponent> removed,
                        std::vector<Replacement>& replacements) {
  constexpr std::string_view key = "public.objectLibs";
  if (file.text.find(key) == std::string::npos) {
    return;
  }
  const auto for_each_element = [](std::span<const StoredContour> contours, const auto& visit) {
    for (const StoredContour& contour : contours) {
      visit(contour.element.begin);
      for (const StoredPoint& point : contour.points) {
        visit(point.element.begin);
      }
    }
  };
  std::set<std::uint32_t> gone;
  for_each_element(read, [&](std::uint32_t offset) { gone.insert(offset); });
  for_each_element(kept, [&](std::uint32_t offset) { gone.erase(offset); });
  for (const StoredComponent& component : removed) {
    gone.insert(component.element.begin);
  }

  const Xml xml(file.text, "glyph");
  std::set<std::string_view> identifiers;
  for (const Element& element : std::span(&xml.root(), xml.root().descendants + 1)) {
    const auto identifier = xml.attribute(element, "identifier");
    if (identifier && gone.contains(element.whole.begin)) {
      identifiers.insert(*identifier);
    }
  }
  for (const Element* lib : xml.items(xml.root(), "lib", "dict")) {
    const Element* libs = value_of(xml, *lib, key);
    for (const Entry& entry : libs != nullptr ? entries_of(xml, *libs) : std::vector<Entry>{}) {
      if (identifiers.contains(entry.key->text)) {
        replacements.push_back(
            {{file.space_before(entry.key->whole.begin).begin, entry.value->whole.end}, ""});
      }
    }
  }
}

// Components may stand between contours, so each contour goes into the place of one that was read.
void write_contours(const SavedFile& file, const StoredGlyph& glyph,
                    std::vector<Replacement>& replacements) {
  const ContourWriter writer(file, glyph.read_contours());
  if (glyph.read_contours().empty()) {
    const Span space = file.space_before(glyph.read_components().at(0).element.begin);
    std::string& text = replacements.emplace_back(Replacement{{space.begin, space.begin}}).text;
    for (const StoredContour& contour : glyph.contours()) {
      writer.append_first(text, contour, space.in(file.text));
    }
    return;
  }
  for (const StoredContour& contour : glyph.read_contours()) {
    replacements.push_back({{file.space_before(contour.element.begin).begin, contour.element.end}});
  }
  std::size_t place = 0;
  for (std::size_t i = 0; i < glyph.contours().size(); ++i) {
    const StoredContour& contour = glyph.contours()[i];
    place = glyph.contours().size() == glyph.read_contours().size()
                ? i
                : std::max(place, writer.origin_of(contour).value_or(0));
    std::string& text = replacements.at(place).text;
    text += file.space_before(glyph.read_contours()[place].element.begin).in(file.text);
    writer.append(text, contour);
  }
}

void write_placements(const SavedFile& file, const StoredGlyph& glyph,
                      std::vector<Replacement>& replacements) {
  for (std::size_t i = 0; i < glyph.read_components().size(); ++i) {
    const Span element = glyph.read_components()[i].element;
    if (glyph.components.empty()) {
      replacements.push_back({{file.space_before(element.begin).begin, element.end}});
      continue;
    }
    const StoredComponent& component = glyph.components[i];
    std::vector<Replacement> changes;
    for (const auto& [key, factor] : component_factors) {
      if (component.transform.*factor != glyph.as_read(component).transform.*factor) {
        set_number(file, component.element, key, component.transform.*factor, changes);
      }
    }
    replacements.push_back(
        {element, replaced_in(file.text, component.element, std::move(changes))});
  }
  for (const StoredPoint& anchor : glyph.anchor_points()) {
    for (const auto& [key, axis] : {std::pair("x", &Point::x), std::pair("y", &Point::y)}) {
      if (anchor.at.*axis != anchor.read_at.*axis) {
        set_number(file, anchor.element, key, anchor.at.*axis, replacements);
      }
    }
  }
}

}  // namespace

std::string write_glif(const StoredGlyph& glyph) {
  const SavedFile& file = glif_of(glyph).file;
  std::vector<Replacement> replacements;
  if (glyph.has_new_contours()) {
    write_contours(file, glyph, replacements);
    drop_orphaned_libs(file, glyph.read_contours(), glyph.contours(),
                       std::span(glyph.read_components()).subspan(glyph.components.size()),
                       replacements);
  }
  write_placements(file, glyph, replacements);
  return file.with(std::move(replacements));
}

}  // namespace courbe::sources::ufo
