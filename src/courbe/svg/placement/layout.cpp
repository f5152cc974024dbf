#include "courbe/svg/placement/layout.hpp"

#include <algorithm>

#include "courbe/support/text.hpp"
#include "courbe/svg/placement/interpolation.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr std::string_view unread_transform = "a transform on it is not understood";

/// The part of the tolerance that content may use if its box places it. When its points move by e,
/// the origin moves by up to sqrt(2) e, and each side of the box, of which `shift` is a share, by
/// up to 2 e.
double share_under(double stretch, double shift) {
  return stretch / (stretch + std::numbers::sqrt2 * (1 + stretch) + 2 * shift);
}

/// False if a length that places the element is in a unit such as `em`.
bool has_readable_lengths(const Node& node) {
  return std::ranges::all_of(node.attributes, [&](const Attribute& attribute) {
    const bool is_length = is_named(attribute.name, "x", "y", "width", "height") ||
                           (is_geometry_attribute(node.name, attribute.name) &&
                            !is_named(attribute.name, "d", "points"));
    return !is_length || is_one_of(trim(attribute.value), {"", "auto"}) ||
           parse_length(attribute.value, 1);
  });
}

}  // namespace

Frame Layout::transform_of(NodeId id, Point viewport, std::size_t depth) {
  Frame frame;
  double others = 0;  // The most that a transform other than the one at rest stretches.
  double on_top = 0;  // Likewise for all that is applied on top of it; 0 if nothing is.
  double shift = 0;
  bool has_transform = false;
  bool is_animated = false;
  bool uses_box = false;
  std::string_view css;
  for (const Setting& setting : cascade_.of(id)) {
    if (setting.property == Property::transform) {
      const bool is_attribute = setting.source == Setting::Source::attribute;
      const auto map =
          is_attribute ? parse_transform(setting.value) : parse_css_transform(setting.value, {});
      frame.unknown = map && !has_bare_point(setting.value) ? frame.unknown : unread_transform;
      has_transform = true;
      if (setting.source == Setting::Source::possible) {
        is_animated = true;
      } else {
        // Not every renderer knows CSS transforms, so what one overrides stays possible.
        others = is_attribute ? others : std::max(others, frame.map.max_stretch());
        css = is_attribute ? "" : setting.value;
        frame.map = map.value_or(Affine{});
      }
      if (map && !is_attribute) {
        const Affine shifted = parse_css_transform(setting.value, {1, 1}).value_or(*map);
        shift = std::max(shift, distance(shifted({}), (*map)({})));
      }
    } else if (setting.property == Property::scale) {
      const auto factor = parse_largest_factor(setting.value);
      frame.unknown = factor ? frame.unknown : unread_transform;
      on_top = std::max(on_top, 1.0) * std::max(factor.value_or(1), 1.0);
    } else if (setting.property == Property::motion || setting.property == Property::guide) {
      on_top = std::max(on_top, 1.0);
    } else if (setting.property == Property::transform_box) {
      uses_box |= setting.value != "view-box";
    } else if (setting.property == Property::unsupported) {
      frame.unknown = "the effect of a style or an animation on it is not worked out";
    }
  }
  others = is_animated ? stretch_in_between(cascade_.of(id)) : others;
  frame.loose = on_top > 0 ? on_top * std::max({1.0, others, frame.map.max_stretch()}) : others;
  if (!has_transform && on_top == 0) {
    return frame;
  }
  const Box box = uses_box ? box_of(id, viewport, depth + 1).value_or(Box{}) : Box{{}, viewport};
  if (uses_box) {
    frame.share = share_under(std::max({frame.map.max_stretch(), frame.loose, epsilon}), shift);
  }
  const std::string_view stated = cascade_.value(id, Property::transform_origin);
  if (!box.empty() && (uses_box || !css.empty() || !stated.empty())) {
    const Point origin =
        box.min + (stated.empty() ? Point{} : parse_origin(stated, size_of(box)).value_or(Point{}));
    frame.map = css.empty() ? frame.map : parse_css_transform(css, size_of(box)).value_or(Affine{});
    frame.map = Affine::translation(origin) * frame.map * Affine::translation(-origin);
  }
  return frame;
}

std::optional<Box> Layout::box_of(NodeId id, Point viewport, std::size_t depth) {
  // While it is being worked out it counts as unknown, which ends a cycle.
  const auto [entry, is_new] = boxes_.try_emplace(id);
  std::optional<Box>& box = entry->second;
  if (is_new && depth < limits::box_depth) {
    box = find_box(id, viewport, depth);
  }
  return box;
}

std::optional<Box> Layout::find_box(NodeId id, Point viewport, std::size_t depth) {
  const Node& node = document_[id];
  if (cascade_.sets(id, Property::position) || cascade_.sets_size(id) ||
      !has_readable_lengths(node)) {
    return std::nullopt;
  }
  if (is_shape(node.name)) {
    return bounds(outlines_[outline_of(id)].path);
  }
  if (node.name == "image" || node.name == "foreignObject") {
    const auto width = parse_length(node["width"], viewport.x);
    const auto height = parse_length(node["height"], viewport.y);
    const Point corner = corner_of(node, viewport);
    return width && height ? std::optional(Box{corner, corner + Point{*width, *height}})
                           : std::nullopt;
  }
  if (node.name != "use" && !is_container(node.name)) {
    return std::nullopt;
  }
  Box box;
  const Node* use = node.name == "use" ? &node : nullptr;
  for (const NodeId part :
       use != nullptr ? std::vector{document_.target(node.link())} : node.children) {
    const std::string_view name = part == no_node ? "" : document_[part].name;
    if (part == no_node && !node.link().starts_with('#')) {
      return std::nullopt;  // It lies in another file.
    }
    const bool is_drawn = is_graphic(name)
                              ? lower_case(cascade_.value(part, Property::display)) != "none"
                              : use != nullptr && name == "symbol";
    if (!is_drawn) {
      continue;
    }
    const Viewport inner = name == "svg" || name == "symbol"
                               ? viewport_of(document_[part], use, viewport)
                               : Viewport{{}, viewport};
    const std::optional<Box> content = box_of(part, inner.size, depth + 1);
    const Frame frame = transform_of(part, viewport, depth + 1);
    if (!content || frame.loose > 0 || !frame.unknown.empty() || !inner.frame.unknown.empty()) {
      return std::nullopt;
    }
    box.add(mapped(*content, frame.map * inner.frame.map));
  }
  return use != nullptr ? mapped(box, Affine::translation(corner_of(node, viewport))) : box;
}

std::string_view Layout::templated(NodeId id, const Name& attribute) {
  const NodeId owner =
      find_template(id, [&](const Node& node) { return node.find(attribute).has_value(); });
  return owner == no_node ? "" : document_[owner][attribute];
}

std::size_t Layout::outline_of(NodeId shape) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(document_.shapes(), shape) -
                                  document_.shapes().begin());
}

Viewport viewport_of(const Node& element, const Node* use, Point outer) {
  Viewport viewport{{Affine::translation(corner_of(element, outer))}};
  const auto view = parse_view_box(element["viewBox"]);
  const auto side = [&](std::string_view name, double whole) {
    const std::string_view text = use != nullptr && use->find(name) ? (*use)[name] : element[name];
    const auto length = is_one_of(text, {"", "auto"}) ? whole : parse_length(text, whole);
    if (!length && view) {
      viewport.frame.unknown = "the size of its viewport is not understood";
    }
    return length.value_or(whole);
  };
  viewport.size = {side("width", outer.x), side("height", outer.y)};
  viewport.box = {viewport.frame.map({}), viewport.frame.map(viewport.size)};
  if (view) {
    viewport.frame.map =
        viewport.frame.map * fit_view(*view, viewport.size, element["preserveAspectRatio"]);
    viewport.size = size_of(*view);
  }
  return viewport;
}

MarkerView view_of_marker(const Node& marker, Point outer) {
  const auto width = parse_length(marker.find("markerWidth").value_or("3"), outer.x);
  const auto height = parse_length(marker.find("markerHeight").value_or("3"), outer.y);
  const Point size{width.value_or(3), height.value_or(3)};
  const auto view = parse_view_box(marker["viewBox"]);
  const Affine fit = view ? fit_view(*view, size, marker["preserveAspectRatio"]) : Affine{};
  const Point viewport = view ? size_of(*view) : size;
  const Point anchor = fit({parse_length(marker["refX"], viewport.x).value_or(0),
                            parse_length(marker["refY"], viewport.y).value_or(0)});
  return {.content = Affine::translation(-anchor) * fit,
          .box = {-anchor, size - anchor},
          .viewport = viewport,
          .is_known = width && height};
}

Point root_viewport(const Page& page) {
  constexpr Point unstated{300, 150};  // what browsers give a picture that states no size
  return page.view.empty() ? unstated : size_of(page.view);
}

Point corner_of(const Node& element, Point viewport) {
  return {parse_length(element["x"], viewport.x).value_or(0),
          parse_length(element["y"], viewport.y).value_or(0)};
}

}  // namespace courbe::svg
