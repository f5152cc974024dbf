// The part of `Placer` that follows clips, masks, filters, patterns, markers and guides.
#include <algorithm>
#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/placement/placer.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

constexpr std::string_view by_box = "objectBoundingBox";
constexpr std::string_view by_user = "userSpaceOnUse";

/// What rides on a path moves with it, so each may use half the tolerance.
constexpr double riding_share = 0.5;
/// What is scaled to a box moves by up to sqrt(2) times as much as the path that spans the box.
constexpr double boxed_share = 0.41;
/// Lighting and the like magnify a small change in an edge. No share is proven to be enough.
constexpr double magnified_share = 0.25;

/// How far the box reaches from the origin.
double reach_of(const Box& box) {
  return box.empty() ? 0 : norm({std::max(-box.min.x, box.max.x), std::max(-box.min.y, box.max.y)});
}

/// Whether content that has been placed in `old` learns nothing from being placed in `frame`.
bool covers(const Frame& old, const Frame& frame) {
  const auto same_image = [&](Point v) { return old.map.linear(v) == frame.map.linear(v); };
  return old.share <= frame.share && old.loose >= frame.loose &&
         (frame.unknown.empty() || !old.unknown.empty()) &&
         ((same_image({1, 0}) && same_image({0, 1})) || old.loose >= frame.map.max_stretch());
}

}  // namespace

void Placer::visit_resource(NodeId id, Context context) {
  constexpr std::size_t exact_visits = 8;
  if (active_[id] || !may_nest()) {
    return;
  }
  if (cascade_.sets(id, Property::layout) || cascade_.sets_size(id)) {
    context.enter({.unknown = "CSS or an animation changes the scale of what it lies in"});
  }
  Resource& resource = resources_[id];
  spend(id, resource.seen.size() / exact_visits / exact_visits);
  if (std::ranges::any_of(resource.seen,
                          [&](const Frame& old) { return covers(old, context.frame); })) {
    return;
  }
  if (resource.seen.size() >= exact_visits) {
    context.frame.loose = 2 * context.stretch();  // So any number of uses takes few visits.
  }
  resource.seen.push_back(context.frame);
  const Visit mark(*this, id);
  const double outer_ink = std::exchange(ink_, 0);
  visit_content({id, context, styles_at(id)});
  resource.ink = std::max(resource.ink, context.stretch() > 0 ? ink_ / context.stretch() : 0);
  ink_ = outer_ink;
}

Frame Placer::box_frame(NodeId user, const Context& context, Needs& needs) {
  needs.bounds = true;
  needs.share = std::min(needs.share, boxed_share);
  const std::optional<Box> box = layout_.box_of(user, context.viewport);
  if (!box || box->empty()) {
    return {.unknown = "it is scaled to a box that cannot be told"};
  }
  return {.map = {box->width(), 0, 0, box->height(), box->min.x, box->min.y}};
}

void Placer::follow_effects(NodeId id, NodeId user, const Context& context, Needs& needs) {
  for (const Setting& setting : cascade_.of(id)) {
    if (setting.property != Property::effect && setting.property != Property::guide) {
      continue;
    }
    const std::vector<std::string_view> urls = urls_in(setting.value);
    // CSS's own shapes and images, such as `circle(50%)`, are laid out in the box.
    needs.bounds |= urls.empty() && contains(setting.value, "(");
    for (const std::string_view url : urls) {
      const NodeId target = document_.target(url);
      if (target == no_node) {
        needs.bounds |= !url.starts_with('#');
      } else if (is_shape(document_[target].name)) {
        leave_alone(drawing_.outlines[layout_.outline_of(target)], "CSS lays something out by it");
      } else if (!active_[target] && may_nest()) {
        follow_effect(target, user, context, needs);
      }
    }
  }
}

void Placer::follow_effect(NodeId effect, NodeId user, const Context& context, Needs& needs) {
  const Node& node = document_[effect];
  Context inner = context.serving();
  if (node.name == "filter") {
    needs.bounds |= node["filterUnits"] != by_user || node["primitiveUnits"] == by_box;
    const Visit mark(*this, effect);
    for (const NodeId child : node.children) {
      const std::string_view step = document_[child].name;
      if (step.ends_with("Lighting") ||
          is_one_of(step, {"feConvolveMatrix", "feDisplacementMap"})) {
        needs.share = std::min(needs.share, magnified_share);
      }
      const NodeId image = document_.target(document_[child].link());
      if (image != no_node && is_graphic(document_[image].name)) {
        visit(image, inner, styles_at(document_[image].parent));
      }
    }
  } else if (node.name == "clipPath" || node.name == "mask") {
    inner.clips = node.name == "clipPath";
    needs.bounds |= !inner.clips && node["maskUnits"] != by_user;
    if (inner.clips) {
      inner.enter(layout_.transform_of(effect, context.viewport));
    }
    if (node[inner.clips ? Name("clipPathUnits") : "maskContentUnits"] == by_box) {
      inner.enter(box_frame(user, context, needs));
      inner.frame.share *= boxed_share;
    }
    visit_resource(effect, inner);
    if (cascade_.sets(effect, Property::effect)) {
      const Visit mark(*this, effect);
      follow_effects(effect, user, context, needs);
    }
  }
}

void Placer::follow_paint(const Paint& paint, NodeId user, const Context& context, Needs& needs) {
  if (paint.server == no_node) {
    return;
  }
  const auto stated = [&](std::string_view name) { return layout_.templated(paint.server, name); };
  if (document_[paint.server].name != "pattern") {
    // Stripes that repeat are not anti-aliased, so the least shift of their box flips pixels.
    constexpr double striped_share = 1.0 / 32;
    const bool is_boxed = stated("gradientUnits") != by_user;
    needs.bounds |= is_boxed;
    if (is_boxed && is_one_of(stated("spreadMethod"), {"repeat", "reflect"})) {
      needs.share = std::min(needs.share, striped_share);
    }
    return;
  }
  const NodeId content = layout_.find_template(paint.server, [&](const Node& node) {
    return std::ranges::any_of(node.children,
                               [&](NodeId child) { return is_graphic(document_[child].name); });
  });
  const auto view = parse_view_box(stated("viewBox"));
  const bool tile_by_box = stated("patternUnits") != by_user;
  const bool content_by_box = !view && stated("patternContentUnits") == by_box;
  needs.bounds |= tile_by_box || content_by_box;
  if (content == no_node) {
    return;
  }
  const Frame box = tile_by_box || content_by_box ? box_frame(user, context, needs) : Frame{};
  Context inner = context.serving();
  inner.frame.share *= tile_by_box || content_by_box ? boxed_share : 1;
  const auto transform = parse_transform(stated("patternTransform"));
  const Point whole = tile_by_box ? Point{1, 1} : context.viewport;
  const auto width = parse_length(stated("width"), whole.x);
  const auto height = parse_length(stated("height"), whole.y);
  if (!transform || !width || !height || cascade_.sets(paint.server, Property::transform) ||
      cascade_.sets(paint.server, Property::layout) || cascade_.sets_size(paint.server)) {
    inner.enter({.unknown = "the scale of its pattern cannot be told"});
  } else if (inner.enter({*transform}); view) {
    const Point size{*width, *height};
    inner.enter({.map = fit_view(*view, box.map.linear(size), stated("preserveAspectRatio")),
                 .unknown = box.unknown});
    inner.viewport = size_of(*view);
  } else if (content_by_box) {
    inner.enter(box);
  }
  visit_resource(content, inner);
}

void Placer::follow_marker(NodeId marker, const Style& style, const Context& context,
                           Needs& needs) {
  if (marker == outside_marker) {  // It may be of any size, and turn.
    needs.nodes = std::max(needs.nodes.value_or(0), norm(context.viewport));
  }
  if (marker >= document_.size() || document_[marker].name != "marker") {
    return;
  }
  const Node& node = document_[marker];
  const MarkerView view = view_of_marker(node, context.viewport);
  const double width_scale =
      style.line.non_scaling
          ? std::max(1.0, pixel() / std::max(context.frame.map.min_stretch(), epsilon))
          : 1;
  const double scale = node["markerUnits"] == by_user ? 1 : style.line.width * width_scale;
  const Affine to_node = Affine::scaling(scale, scale);

  // It may point any way, so it is placed as if every way were stretched the most.
  Context inner = context.serving();
  inner.frame.map = Affine::scaling(context.stretch(), context.stretch());
  inner.frame.loose = 0;
  inner.frame.share *= riding_share;
  inner.viewport = view.viewport;
  const bool is_known = view.is_known && style.knows(Property::stroke_width);
  inner.enter({.map = to_node * view.content,
               .unknown = is_known ? "" : "the scale of its marker cannot be told"});
  visit_resource(marker, inner);

  double reach = 0;
  if (trim(node["orient"]).starts_with("auto") || cascade_.sets(marker, Property::layout)) {
    const std::optional<Box> content = layout_.box_of(marker, inner.viewport);
    reach =
        content
            ? reach_of(mapped(content->inflated(resources_[marker].ink), to_node * view.content))
            : norm(context.viewport);
    if (is_one_of(cascade_.value(marker, Property::overflow), {"", "hidden"})) {
      reach = std::min(reach, reach_of(mapped(view.box, to_node)));
    }
  }
  needs.nodes = std::max(needs.nodes.value_or(0), reach);
  needs.share = std::min(needs.share, riding_share);
}

void Placer::follow_motions(NodeId id, Context& outer) {
  for (const NodeId animation : cascade_.animations_of(id)) {
    for (const NodeId child : document_[animation].children) {
      if (document_[child].name != "mpath") {
        continue;
      }
      std::optional<double> reach;
      if (trim(document_[animation]["rotate"]).starts_with("auto")) {
        const std::optional<Box> box = layout_.box_of(id, outer.viewport);
        const Affine own = layout_.transform_of(id, outer.viewport).map;
        reach = box ? reach_of(mapped(*box, own)) : norm(outer.viewport);
      }
      outer.frame.share *= riding_share;
      follow_guide(document_[child], outer, reach);
    }
  }
}

void Placer::follow_guide(const Node& link, Context context, std::optional<double> reach) {
  const NodeId guide = document_.target(link.link());
  if (guide == no_node || !is_shape(document_[guide].name)) {
    return;
  }
  const std::size_t index = layout_.outline_of(guide);
  Outline& outline = drawing_.outlines[index];
  if (document_[guide].name != "path") {
    leave_alone(outline, "only some renderers take it as a guide, and all would take a path");
  }
  // Text follows the guide's own transform, and motion does not.
  const Frame own = link.name == "mpath" ? Frame{} : layout_.transform_of(guide, context.viewport);
  context = context.serving();
  context.enter(own);
  outline.keep.length = outline.keep.whole_length = true;
  if (reach) {
    outline.keep.nodes =
        std::max(outline.keep.nodes.value_or(0), *reach / std::max(own.map.min_stretch(), epsilon));
  }
  place(index, context, {.fill = std::nullopt, .direct = false});
  reached_[guide] = true;
}

}  // namespace courbe::svg
