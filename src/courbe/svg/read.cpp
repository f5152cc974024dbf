#include <fmt/core.h>

#include <set>

#include "courbe/svg/file.hpp"
#include "courbe/svg/original.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/style.hpp"
#include "courbe/svg/values.hpp"

namespace courbe::svg {
namespace {

/// The page as the root element states it; its view is empty if it states none.
Page read_page(const Element& root) {
  const auto length = [&](std::string_view name) {
    const std::string* text = root.find(name);
    return text == nullptr ? 0 : parse_length(*text, std::nullopt).value_or(0);
  };
  const Point size{length("width"), length("height")};
  const std::string* view_box = root.find("viewBox");
  Page page;
  if (const auto view = view_box == nullptr ? std::nullopt : parse_view_box(*view_box)) {
    page.view = *view;
    const double pixel =
        std::max(size.x > 0 ? view->width() / size.x : 0, size.y > 0 ? view->height() / size.y : 0);
    page.pixel = pixel > 0 ? pixel : 1;
  } else if (size.x > 0 && size.y > 0) {
    page.view = {{}, size};
  }
  return page;
}

/// Collects the shapes, with what their ancestors do to them.
class Reader {
 public:
  Reader(Original& original, Drawing& drawing)
      : original_(original),
        drawing_(drawing),
        viewport_{drawing.page.view.width(), drawing.page.view.height()} {}

  void read() {
    Style style;
    for (const Element& element : original_.document.elements) {
      if (element.name == "style" || element.name == "script" || element.name == "set" ||
          element.name.starts_with("animate") || original_.document.has_style_instruction) {
        style.unknown = "the document has a style sheet, a script or an animation";
      }
      for (const Attribute& attribute : element.attributes) {
        if (attribute.name.ends_with("href") && attribute.value.starts_with('#')) {
          referenced_.insert(attribute.value.substr(1));
        }
      }
    }
    visit(0, {}, style);
  }

 private:
  void visit(std::size_t index, Affine to_page, Style style) {
    const Element& element = original_.document.elements[index];
    if (!element.is_svg) {
      return;
    }
    style.inherit_into(element, norm(viewport_) / std::numbers::sqrt2);
    if (const auto text = property(element, "transform")) {
      const auto transform = parse_transform(*text);
      to_page = to_page * transform.value_or(Affine{});
      style.unknown = transform ? style.unknown : "its transform is not understood";
    }
    const std::string* id = element.find("id");
    if (id != nullptr && referenced_.contains(*id)) {
      style.unknown = "it is used elsewhere";
    }
    if (is_shape(element.name)) {
      add_shape(index, to_page, style);
    } else if (index > 0 && element.name != "g" && element.name != "a" &&
               element.name != "switch") {
      style.unknown = "it lies in <" + element.name + ">";
    }
    for (const std::size_t child : element.children) {
      visit(child, to_page, style);
    }
  }

  void add_shape(std::size_t index, const Affine& to_page, const Style& style) {
    const Element& element = original_.document.elements[index];
    Outline outline = read_shape(element, viewport_);
    const std::string* id = element.find("id");
    outline.name =
        id != nullptr ? *id : fmt::format("{} {}", element.name, drawing_.outlines.size() + 1);
    outline.placements = {{to_page, style.filled ? std::optional(style.fill_rule) : std::nullopt,
                           style.stroked ? std::optional(style.stroke) : std::nullopt}};
    outline.keep.length = style.stroked && style.stroke.dashed;
    if (!outline.keep.everything) {
      outline.keep.everything = element.start_tag ? style.unknown : "its text cannot be edited";
    }
    if (outline.keep.everything) {
      drawing_.warnings.push_back(fmt::format("line {}: {} is left alone: {}", element.line,
                                              outline.name, *outline.keep.everything));
    }
    drawing_.outlines.push_back(std::move(outline));
    original_.elements.push_back(index);
  }

  Original& original_;
  Drawing& drawing_;
  Point viewport_;
  std::set<std::string> referenced_;
};

}  // namespace

File read(std::string bytes) {
  const auto original = std::make_shared<Original>(Original{parse_document(std::move(bytes))});
  Drawing drawing{read_page(original->document.elements.front())};
  Reader(*original, drawing).read();
  if (drawing.page.view.empty()) {
    drawing.page.view = bounds(drawing);
  }
  const double size = drawing.page.view.longer_side();
  drawing.page.size = size > 0 && size < infinity ? size : 1;
  return {std::move(drawing), original};
}

}  // namespace courbe::svg
