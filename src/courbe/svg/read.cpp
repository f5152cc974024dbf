#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/file.hpp"
#include "courbe/svg/original.hpp"
#include "courbe/svg/placement/placer.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr Point default_viewport{300, 150};  ///< what browsers give a picture that states no size

/// The page as the root element states it; its view is empty if it states none.
Page read_page(const Node& root) {
  const auto length = [&](std::string_view name) {
    const double value = parse_length(root[name], std::nullopt).value_or(0);
    return value < infinity ? value : 0;
  };
  const Point size{length("width"), length("height")};
  Page page;
  for (const std::string_view unit : {"mm", "cm", "in"}) {
    if (size.x > 0 && lower_case(trim(root["width"])).ends_with(unit)) {
      page.physical_unit = unit;
    }
  }
  if (const auto view = parse_view_box(root["viewBox"])) {
    page.view = *view;
    const double pixel =
        std::max(size.x > 0 ? view->width() / size.x : 0, size.y > 0 ? view->height() / size.y : 0);
    page.pixel = pixel > 0 && pixel < infinity ? pixel : 1;
  } else if (size.x > 0 && size.y > 0) {
    page.view = {{}, size};
  }
  return page;
}

std::vector<Outline> read_shapes(const Document& document, Point root_viewport) {
  constexpr std::size_t bytes_per_task = 1U << 20U;
  std::vector<Point> viewports(document.size(), root_viewport);
  for (NodeId id = document.root + 1; id < document.size(); ++id) {
    const Node& node = document[id];
    viewports[id] = node.name == "svg" || node.name == "symbol"
                        ? viewport_of(node, nullptr, viewports[node.parent]).size
                        : viewports[node.parent];
  }
  std::vector<Outline> outlines(document.shapes.size());
  const std::size_t tasks = 1 + document.saved.text.size() / bytes_per_task;
  parallel_for(tasks, [&](std::size_t task) {
    for (auto i = task * outlines.size() / tasks; i < (task + 1) * outlines.size() / tasks; ++i) {
      const Node& node = document[document.shapes[i]];
      Outline& outline = outlines[i] = read_shape(node, viewports[document.shapes[i]]);
      outline.name =
          node["id"].empty() ? fmt::format("{} {}", node.name, i + 1) : std::string(node["id"]);
      outline.placements.clear();
      if (tasks > 1) {  // In a large file, memory counts for more than this time.
        std::ranges::for_each(outline.path, &Contour::shrink_to_fit);
      }
      outline.keep.length = node.find("pathLength").has_value();
    }
  });
  return outlines;
}

/// Notes what stands in the way of rewriting an outline's element, wherever it is drawn.
void restrict_rewriting(const Document& document, NodeId id, const Sheet& sheet,
                        const Cascade& cascade, Outline& outline) {
  const Node& node = document[id];
  if (node.start_tag == Node::nowhere) {
    leave_alone(outline, "it comes from an entity");
  }
  if (cascade.sets(id, Property::position) ||
      (node.name == "rect" && cascade.sets(id, Property::size))) {
    leave_alone(outline, "CSS or an animation sets its geometry");
  }
  if (std::ranges::any_of(geometry_attributes(node.name),
                          [&](std::string_view name) { return sheet.attributes.contains(name); })) {
    leave_alone(outline, "a selector looks at its geometry");
  }
  if (node.name != "path" && (sheet.tells_apart(node.name, "path") ||
                              sheet.attributes.contains("d") || document.has_attribute_defaults)) {
    if (outline.form == Form::point_list) {
      outline.form = Form::fixed_point_list;
    } else {
      leave_alone(outline, "as a path it might be styled otherwise");
    }
  } else if (outline.form == Form::point_list && sheet.tells_apart("polygon", "polyline")) {
    outline.form = Form::fixed_point_list;
  }
}

void explain(const Document& document, std::string_view unknown, Drawing& drawing) {
  if (document.saved.guessed) {
    drawing.warnings.push_back("not valid UTF-8, so read as " + document.saved.encoding.name);
  }
  if (!unknown.empty() && !drawing.outlines.empty()) {
    drawing.warnings.push_back(fmt::format("every path is left alone: {}", unknown));
  }
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    Outline& outline = drawing.outlines[i];
    // Only some filters would change a basic shape, so it is for their caller to say that.
    if (unknown.empty() && outline.keep.everything && outline.form != Form::shape) {
      drawing.warnings.push_back(fmt::format("line {}: {}", document[document.shapes[i]].line,
                                             left_alone(outline, *outline.keep.everything)));
    }
    leave_alone(outline, unknown);
  }
}

Drawing read_drawing(const Document& document) {
  Drawing drawing{read_page(document[document.root])};
  Page& page = drawing.page;
  const Point viewport = page.view.empty() ? default_viewport : size_of(page.view);
  drawing.outlines = read_shapes(document, viewport);

  Links links(document);
  const Sheet sheet = read_sheets(document);
  const Cascade cascade(document, sheet, links);
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    restrict_rewriting(document, document.shapes[i], sheet, cascade, drawing.outlines[i]);
  }
  Placer placer(document, cascade, links, drawing, viewport);
  placer.place_drawn();
  if (page.view.empty()) {
    page.view = bounds(drawing);
  }
  const double size = page.view.longer_side();
  page.size = size > 0 && size < infinity ? size : 1;
  placer.place_unused();
  explain(document, has_script(document) ? "the document has a script" : cascade.unknown(),
          drawing);
  return drawing;
}

}  // namespace

File read(std::string bytes) {
  Document document(std::move(bytes));
  Drawing drawing = read_drawing(document);
  const auto original = std::make_shared<Original>();
  original->shapes.reserve(document.shapes.size());
  for (const NodeId id : document.shapes) {
    const Node& node = document[id];
    original->shapes.push_back({std::string(node.name),
                                static_cast<std::uint32_t>(node.text.size() - node.name.size()),
                                node.start_tag, node.end_tag});
  }
  original->saved = std::move(document.saved);
  return {std::move(drawing), original};
}

bool was_compressed(const Original& original) { return original.saved.compressed; }

}  // namespace courbe::svg
