#include "courbe/svg/placement/placer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

bool is_moderate(const Frame& frame) {
  constexpr double largest = 1e30;  // Times any coordinate, and cubed, it stays finite.
  const Affine& m = frame.map;
  return std::abs(m.a) + std::abs(m.b) + std::abs(m.c) + std::abs(m.d) + std::abs(m.e) +
             std::abs(m.f) + frame.loose <
         largest;
}

/// Whether a `switch` would take this child, for a reader of English.
bool passes_conditions(const Node& node) {
  const auto languages = node.find("systemLanguage");
  return !node.find("requiredExtensions") &&
         (!languages || std::ranges::any_of(words_of(*languages), [](std::string_view language) {
           return language.substr(0, language.find('-')) == "en";
         }));
}

/// Whether the two ask the same of a path, but for their scale.
bool is_same_use(const Placement& a, const Placement& b) {
  const auto same_image = [&](Point v) { return a.to_page.linear(v) == b.to_page.linear(v); };
  return a.fill == b.fill && a.stroke == b.stroke &&
         (!a.stroke || !a.stroke->non_scaling || (same_image({1, 0}) && same_image({0, 1})));
}

}  // namespace

void leave_alone(Outline& outline, std::string_view reason) {
  if (!reason.empty() && !outline.keep.everything) {
    outline.keep.everything = reason;
  }
}

void Placer::Context::enter(const Frame& inner) {
  if (frame.loose > 0 || inner.loose > 0) {
    frame.loose = std::max(frame.loose * std::max(inner.map.max_stretch(), inner.loose),
                           frame.map.max_stretch() * inner.loose);
  }
  frame.map = frame.map * inner.map;
  frame.share *= inner.share;
  frame.unknown = frame.unknown.empty() ? inner.unknown : frame.unknown;
  keeps_bounds |= inner.share < 1;
  if (!is_moderate(frame)) {
    frame = {.unknown = "a transform on it is too large"};
    direct = false;
  }
}

double Placer::Context::stretch() const { return std::max(frame.map.max_stretch(), frame.loose); }

Placer::Context Placer::Context::serving() const {
  return {.frame = frame, .viewport = viewport, .direct = false};
}

Placer::Visit::Visit(Placer& placer, NodeId id) : placer_(placer), id_(id) {
  if (++placer.depth_ > limits::drawn_depth) {
    throw Error(fmt::format("line {}: references nest deeper than the limit of {}",
                            placer.document_[id].line, limits::drawn_depth));
  }
  constexpr std::size_t bytes_per_step = 64;
  std::size_t bytes = placer.document_[id].children.size() + placer.document_[id].attributes.size();
  for (const Setting& setting : placer.cascade_.of(id)) {
    bytes += sizeof(Property) + setting.value.size();
  }
  placer.spend(id, placer.reached_[id] ? 1 + bytes / bytes_per_step : 0);
  placer.reached_[id] = true;
  placer.active_[id] = true;
}

Placer::Visit::~Visit() {
  --placer_.depth_;
  placer_.active_[id_] = false;
}

Placer::Placer(const Document& document, const Cascade& cascade, Links& links, Drawing& drawing,
               Point viewport)
    : document_(document),
      cascade_(cascade),
      links_(links),
      drawing_(drawing),
      layout_(document, drawing.outlines, cascade, links),
      viewport_(viewport),
      reached_(document_.size()),
      active_(document_.size()),
      direct_counts_(drawing.outlines.size()) {}

void Placer::spend(NodeId id, std::size_t work) {
  const std::size_t limit = limits::drawn_elements.for_size(document_.size());
  if ((work_ += work) > limit) {
    throw Error(fmt::format("line {}: references expand past the limit of {} elements",
                            document_[id].line, limit));
  }
}

double Placer::pixel() const {
  constexpr double screen = 1000;  // A picture that is larger, or has no size, is shown smaller.
  return std::max(drawing_.page.pixel, std::max(viewport_.x, viewport_.y) / screen);
}

void Placer::place_drawn() {
  visit(document_.root, {.viewport = viewport_}, {Style{}});
  if (repeats_ > limits::repeated_placements) {
    drawing_.warnings.push_back(fmt::format(
        "only the first {} copies made by <use> are measured and shown; the tolerance holds at all",
        limits::repeated_placements));
  }
}

void Placer::place_unused() {
  for (NodeId id = document_.root; id < document_.size(); ++id) {
    const std::string_view name = document_[id].name;
    if (!reached_[id] && name != "defs" && (is_graphic(name) || is_container(name))) {
      visit_unused(id);
    }
  }
}

void Placer::visit_unused(NodeId id) {
  const Node& node = document_[id];
  const Point page{drawing_.page.size, drawing_.page.size};
  Context context{.viewport = viewport_, .direct = false, .clips = node.name == "clipPath"};
  if (!is_container(document_[node.parent].name)) {
    context.frame.unknown = "the element around it gives it a use that is not worked out";
  }
  if (is_graphic(node.name)) {
    visit(id, context, styles_at(node.parent));
    return;
  }
  if (const auto view = parse_view_box(node["viewBox"])) {
    context.enter({fit_view(*view, page, "")});
    context.viewport = size_of(*view);
  } else if (is_one_of("objectBoundingBox", {node["clipPathUnits"], node["maskContentUnits"],
                                             node["patternContentUnits"]})) {
    context.enter({Affine::scaling(page.x, page.y)});
  }
  visit_resource(id, context);
}

const Styles& Placer::styles_at(NodeId id) {
  if (const auto known = styles_.find(id); known != styles_.end()) {
    return known->second;
  }
  const NodeId parent = document_[id].parent;
  return styles_[id] = parent == no_node
                           ? Styles{Style{}}
                           : resolve(styles_at(parent), cascade_.of(id), {links_, viewport_});
}

void Placer::visit(NodeId id, Context context, const Styles& inherited, const Node* use) {
  if (active_[id]) {
    return;  // Renderers draw nothing for a reference that leads back to itself.
  }
  const Visit mark(*this, id);
  const Node& node = document_[id];
  const bool is_root = id == document_.root;
  const bool is_viewport = node.name == "svg" || node.name == "symbol";
  context.direct &= lower_case(cascade_.value(id, Property::display)) != "none";
  if ((is_viewport && cascade_.sets(id, Property::layout)) ||
      (((is_viewport && !is_root) || node.name == "use") && cascade_.sets(id, Property::size))) {
    context.enter({.unknown = "CSS or an animation changes its viewport"});
  }
  if (!is_root) {  // The root's own transform and view act on the page as a whole.
    follow_motions(id, context);
    context.enter(layout_.transform_of(id, context.viewport));
  }
  if (is_viewport && !is_root) {
    const Viewport viewport = viewport_of(node, use, context.viewport);
    context.enter(viewport.frame);
    context.viewport = viewport.size;
  }
  Needs needs;
  follow_effects(id, id, context, needs);
  context.keeps_bounds |= needs.bounds;
  context.frame.share *= needs.share;
  visit_content(id, context,
                resolve(inherited, cascade_.of(id), {links_, context.viewport, context.is_copy}));
}

void Placer::visit_content(NodeId id, Context context, const Styles& styles) {
  const Node& node = document_[id];
  if (is_shape(node.name)) {
    draw_shape(id, context, styles);
  } else if (node.name == "use") {
    const NodeId target = links_.target(node.link());
    if (target != no_node &&
        (is_graphic(document_[target].name) || document_[target].name == "symbol")) {
      context.enter({Affine::translation(corner_of(node, context.viewport))});
      context.is_copy = true;
      context.direct &= node.link().starts_with('#');  // Else it may or may not be this file.
      visit(target, context, styles, &node);
    }
  } else if (is_one_of(node.name, {"text", "tspan", "textPath"})) {
    for (const Style& style : styles) {
      Needs none;
      follow_paint(style.fill, id, context, none);
      follow_paint(style.stroke, id, context, none);
      if (node.name == "textPath") {  // Letters stand on the path and turn with it.
        follow_guide(node, context,
                     style.knows(Property::font_size) ? style.font_size : norm(context.viewport));
      }
    }
    visit_children(id, context, styles);
  } else if (is_container(node.name)) {
    visit_children(id, context, styles);
  }
}

void Placer::visit_children(NodeId id, const Context& context, const Styles& styles) {
  const std::string_view name = document_[id].name;
  bool has_chosen = false;
  for (const NodeId child : document_[id].children) {
    const Node& node = document_[child];
    if (is_graphic(node.name) || is_one_of(node.name, {"tspan", "textPath"})) {
      const bool is_drawn = passes_conditions(node) && !(name == "switch" && has_chosen);
      has_chosen |= is_drawn;
      Context inner = context;
      inner.direct &= is_drawn;
      visit(child, inner, styles);
    }
  }
}

void Placer::draw_shape(NodeId id, const Context& context, const Styles& styles) {
  const std::size_t index = layout_.outline_of(id);
  Outline& outline = drawing_.outlines[index];
  if (context.clips) {
    place(index, context, {.direct = false});
    return;
  }
  for (const Style& style : styles) {
    if (!style.knows(Property::unsupported)) {
      leave_alone(outline, "it may be drawn in too many styles");
    } else if ((style.stroke.paints || style.has_markers()) && !style.knows_pen()) {
      leave_alone(outline, "its stroke is not understood");
    }
    Needs needs;
    follow_paint(style.fill, id, context, needs);
    follow_paint(style.stroke, id, context, needs);
    if (style.has_markers() && outline.form == Form::shape && document_[id].name != "line") {
      leave_alone(outline, "as a path it would take markers");
    }
    for (const NodeId marker : style.markers) {
      follow_marker(marker, style, context, needs);
    }
    if (needs.nodes) {
      outline.keep.nodes = std::max(*needs.nodes, outline.keep.nodes.value_or(0));
    }
    Placement placement{.fill = style.fill.paints ? std::optional(style.fill_rule) : std::nullopt,
                        .direct = context.direct && style.visible && &style == styles.data()};
    if (style.stroke.paints && style.pen.width > 0) {
      Stroke& pen = placement.stroke.emplace(style.pen);
      pen.width *= pen.non_scaling ? pixel() : 1;
      outline.keep.length |= pen.dashed;
      const double reach = pen.join == LineJoin::miter ? std::max(pen.miter_limit, 2.0) : 2;
      ink_ = std::max(ink_, reach * pen.width / 2 * (pen.non_scaling ? 1 : context.stretch()));
    }
    Context painted = context;
    painted.keeps_bounds |= needs.bounds;
    painted.frame.share *= needs.share;
    place(index, painted, placement);
  }
}

void Placer::place(std::size_t index, const Context& context, Placement placement) {
  Outline& outline = drawing_.outlines[index];
  leave_alone(outline, context.frame.unknown);
  outline.keep.bounds |= context.keeps_bounds;
  outline.tolerance_share = std::min(outline.tolerance_share, context.frame.share);
  placement.to_page = context.frame.map;
  add_placement(index, placement);
  if (context.frame.loose > 0) {
    placement.to_page = Affine::scaling(context.frame.loose, context.frame.loose);
    placement.direct = false;
    add_placement(index, placement);
  }
}

void Placer::add_placement(std::size_t index, Placement placement) {
  constexpr std::size_t looked_back = 16;
  Outline& outline = drawing_.outlines[index];
  std::vector<Placement>& all = outline.placements;
  const auto others = all.begin() + direct_counts_[index];
  if (placement.direct) {
    const auto recent = std::span(all.begin(), others)
                            .last(std::min<std::size_t>(direct_counts_[index], looked_back));
    if (std::ranges::find(recent, placement) != recent.end()) {
      return;
    }
    if (recent.empty() || ++repeats_ <= limits::repeated_placements) {
      all.insert(others, placement);
      ++direct_counts_[index];
      return;
    }
    placement.direct = false;
  }
  // Of those that are not shown, the largest of each kind stands for the rest.
  const auto same = std::find_if(others, all.end(),
                                 [&](const Placement& old) { return is_same_use(old, placement); });
  if (same != all.end()) {
    *same = placement.to_page.max_stretch() > same->to_page.max_stretch() ? placement : *same;
  } else if (all.size() - direct_counts_[index] < limits::pens) {
    all.push_back(placement);
  } else {
    leave_alone(outline, "it is drawn with too many different pens");
  }
}

}  // namespace courbe::svg
