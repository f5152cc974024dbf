#include "courbe/svg/read.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/appearance/appearance.hpp"
#include "courbe/svg/appearance/scene.hpp"
#include "courbe/svg/page.hpp"
#include "courbe/svg/placement/placer.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

/// `index` is its place among the shapes.
std::string name_of(const Node& shape, std::size_t index) {
  return shape["id"].empty() ? std::string(shape.name) + ' ' + std::to_string(index + 1)
                             : std::string(shape["id"]);
}

std::vector<Outline> read_shapes(const Document& document, Point outermost,
                                 std::span<const std::string> names) {
  constexpr std::size_t bytes_per_task = 1U << 20U;
  std::vector<Point> viewports(document.size(), outermost);
  for (NodeId id = document.root() + 1; id < document.size(); ++id) {
    const Node& node = document[id];
    viewports[id] = node.name == "svg" || node.name == "symbol"
                        ? viewport_of(node, nullptr, viewports[node.parent]).size
                        : viewports[node.parent];
  }
  std::vector<Outline> outlines(document.shapes().size());
  const std::size_t tasks = 1 + document.saved().text.size() / bytes_per_task;
  parallel_for(tasks, [&](std::size_t task) {
    for (auto i = task * outlines.size() / tasks; i < (task + 1) * outlines.size() / tasks; ++i) {
      const Node& node = document[document.shapes()[i]];
      Outline& outline = outlines[i] = read_shape(node, viewports[document.shapes()[i]]);
      outline.name =
          node.shape_number > 0 && !names.empty() ? names[node.shape_number - 1] : name_of(node, i);
      outline.line = static_cast<std::size_t>(node.line);
      outline.placements.clear();
      if (tasks > 1) {  // In a large file, memory counts for more than this time.
        std::ranges::for_each(outline.path, &Contour::shrink_to_fit);
      }
      outline.keep.element_name = std::ranges::any_of(node.attributes, [](const Attribute& one) {
        return is_named(one.name, "id", "class") || one.name.starts_with("data-");
      });
      outline.keep.length = outline.keep.whole_length = node.find("pathLength").has_value();
    }
  });
  return outlines;
}

/// Notes what stands in the way of rewriting an outline's element, wherever it is drawn.
void restrict_rewriting(const Document& document, NodeId id, const Sheet& sheet,
                        const Cascade& cascade, Outline& outline) {
  const Node& node = document[id];
  if (node.origin == Node::Origin::entity) {
    leave_element_alone(outline, "it comes from an entity");
  }
  if (cascade.sets(id, Property::position) || (node.name == "rect" && cascade.sets_size(id))) {
    leave_alone(outline, "CSS or an animation sets its geometry");
  }
  if (std::ranges::any_of(geometry_attributes(node.name),
                          [&](std::string_view name) { return sheet.attributes.contains(name); })) {
    leave_element_alone(outline, "a selector looks at its geometry");
  }
  if (node.name != "path" &&
      (sheet.tells_apart(node.name, "path") || sheet.attributes.contains("d") ||
       document.has_attribute_defaults())) {
    if (outline.form == Form::point_list) {
      outline.form = Form::fixed_point_list;
    } else {
      leave_element_alone(outline, "as a path it might be styled otherwise");
    }
  } else if (outline.form == Form::point_list && sheet.tells_apart("polygon", "polyline")) {
    outline.form = Form::fixed_point_list;
  }
}

/// Whether relative steps with fractions lead back to a contour's start before its `Z`. Added in
/// single precision they may miss it, and the `Z` then draws a tiny line in any direction.
bool may_close_with_tiny_line(std::string_view data, const Path& path) {
  constexpr double tiny_steps = 16;
  const auto returns = [tiny = tiny_steps * float_step(path)](const Contour& contour) {
    return contour.closure() == Closure::closed_after_return ||
           (contour.closed() && contour.size() > 1 &&
            distance(contour.node(contour.size() - 1), contour.end_point()) < tiny);
  };
  bool ends_relatively = false;
  char command = 'M';
  for (const char c : data) {
    ends_relatively |= lower_case(c) == 'z' && lower_case(command) == command;
    command = lower_case(c) >= 'a' && lower_case(c) != 'e' ? c : command;
  }
  return ends_relatively && contains(data, ".") && std::ranges::any_of(path, returns);
}

void protect_markers(std::string_view data, Outline& outline) {
  if (outline.keep.nodes && goes_on_after_close(data)) {
    leave_alone(outline, "it goes on after a Z, and renderers differ on its markers there");
  } else if (outline.keep.nodes > 0 && may_close_with_tiny_line(data, outline.path)) {
    leave_alone(outline, "rounding in a browser decides which way its markers point at a Z");
  }
}

void explain(std::string_view unknown, Drawing& drawing) {
  if (!unknown.empty() && !drawing.outlines.empty()) {
    drawing.warnings.push_back(
        {Warning::Code::left_alone, fmt::format("every path is left alone: {}", unknown)});
  }
  for (Outline& outline : drawing.outlines) {
    // Only some filters would change a basic shape, so it is for their caller to say that.
    if (unknown.empty() && outline.keep.everything && outline.form != Form::shape) {
      drawing.warnings.push_back(left_alone(outline, *outline.keep.everything)
                                     .within(fmt::format("line {}", *outline.line)));
    }
    leave_alone(outline, unknown);
  }
}

}  // namespace

Drawing read_drawing(const Document& document, std::span<const std::string> names) {
  const Sheet sheet = read_sheets(document);
  const Cascade cascade(document, sheet);
  const Root root(document[document.root()], cascade.of(document.root()));
  Drawing drawing{root.stated_page()};
  const Point viewport = root_viewport(drawing.page);
  drawing.outlines = read_shapes(document, viewport, names);
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    restrict_rewriting(document, document.shapes()[i], sheet, cascade, drawing.outlines[i]);
  }
  Placer placer(document, cascade, drawing, viewport);
  placer.place_drawn();
  root.complete_page(drawing);
  placer.place_unused();
  for (std::size_t i = 0; i < drawing.outlines.size(); ++i) {
    Outline& outline = drawing.outlines[i];
    protect_markers(document[document.shapes()[i]]["d"], outline);
    outline.keep.start = std::ranges::any_of(outline.placements, [](const Placement& placement) {
      return placement.stroke.has_value();
    });
  }
  explain(has_script(document) && !document.scripts_ignore_geometry ? "the document has a script"
          : !cascade.unknown().empty()                              ? cascade.unknown()
                                                                    : placer.unknown(),
          drawing);
  return drawing;
}

std::vector<std::string> shape_names(const Document& document) {
  std::vector<std::string> names;
  for (const NodeId id : document.shapes()) {
    names.push_back(name_of(document[id], names.size()));
  }
  return names;
}

Drawing read_with_paints(const std::shared_ptr<const Document>& document,
                         std::span<const std::string> names) {
  Drawing drawing = read_drawing(*document, names);
  drawing.has_other_content = std::ranges::any_of(document->nodes(), [](const Node& node) {
    return is_named(node.name, "text", "image", "foreignObject", "flowRoot");
  });
  drawing.read_appearances = [document] { return read_appearances(*document); };
  drawing.read_scene = [document] { return read_scene(*document); };
  return drawing;
}

}  // namespace courbe::svg
