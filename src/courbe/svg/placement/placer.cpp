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

bool is_text_run(const Name& name) { return is_named(name, "text", "tspan", "textPath"); }

/// Whether a `switch` would take this child, for a reader of English.
bool passes_conditions(const Node& node) {
  const auto languages = node.find("systemLanguage");
  return !node.find("requiredExtensions") &&
         (!languages || std::ranges::any_of(words_of(*languages), [](std::string_view language) {
           return language.substr(0, language.find('-')) == "en";
         }));
}

/// Whether the element's opacity is 0, and nothing may change that.
bool is_transparent(const Cascade& cascade, NodeId id) {
  const auto may_change = [](const Setting& setting) {
    return setting.property == Property::opacity && setting.source == Setting::Source::possible;
  };
  const std::string_view opacity = cascade.value(id, Property::opacity);
  return !opacity.empty() && parse_number(opacity) == 0 &&
         std::ranges::none_of(cascade.of(id), may_change);
}

/// Whether the two ask the same of a path, but for their scale.
bool is_same_use(const Placement& a, const Placement& b) {
  const auto same_image = [&](Point v) { return a.to_page.linear(v) == b.to_page.linear(v); };
  return a.fill == b.fill && a.stroke == b.stroke &&
         (!a.stroke || !a.stroke->non_scaling || (same_image({1, 0}) && same_image({0, 1})));
}

}  // namespace

void leave_element_alone(Outline& outline, std::string_view reason) {
  if (!outline.keep.everything) {
    outline.keep.everything = reason;
    outline.keep.is_for_element = true;
  }
}

void leave_alone(Outline& outline, std::string_view reason) {
  outline.keep.is_for_element &= reason.empty();
  if (!reason.empty() && !outline.keep.everything) {
    outline.keep.everything = reason;
  }
}

Placement placement_in(const Style& style) {
  return {.fill = style.fill.paints ? std::optional(style.fill_rule) : std::nullopt,
          .stroke = style.stroke.paints && style.line.width > 0 ? std::optional(style.line)
                                                                : std::nullopt};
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

void Placer::mark(NodeId id) {
  if (++depth_ > limits::drawn_depth) {
    throw Error::at_line(
        static_cast<std::size_t>(document_[id].line),
        fmt::format("references nest deeper than the limit of {}", limits::drawn_depth),
        Error::Code::past_limit);
  }
  constexpr std::size_t bytes_per_step = 64;
  std::size_t bytes = document_[id].children.size() + document_[id].attributes.size();
  for (const Setting& setting : cascade_.of(id)) {
    bytes += sizeof(Property) + setting.value.size();
  }
  spend(id, reached_[id] ? 1 + bytes / bytes_per_step : 0);
  reached_[id] = true;
  active_[id] = true;
}

void Placer::unmark(NodeId id) {
  --depth_;
  active_[id] = false;
}

bool Placer::may_nest() {
  if (resource_depth_ >= limits::resource_depth) {
    unknown_ = "clips, masks, filters, patterns or markers nest deeper than the limit";
  }
  return unknown_.empty();
}

Placer::Placer(const Document& document, const Cascade& cascade, Drawing& drawing, Point viewport)
    : document_(document),
      cascade_(cascade),
      drawing_(drawing),
      layout_(document, drawing.outlines, cascade),
      viewport_(viewport),
      reached_(document_.size()),
      active_(document_.size()),
      direct_counts_(drawing.outlines.size()) {}

void Placer::spend(NodeId id, std::size_t work) {
  const std::size_t limit = limits::drawn_elements.for_size(document_.size());
  if ((work_ += work) > limit) {
    throw Error::at_line(static_cast<std::size_t>(document_[id].line),
                         fmt::format("references expand past the limit of {} elements", limit),
                         Error::Code::past_limit);
  }
}

double Placer::pixel() const {
  constexpr double screen = 1000;  // A picture that is larger, or has no size, is shown smaller.
  return std::max(drawing_.page.pixel, std::max(viewport_.x, viewport_.y) / screen);
}

void Placer::place_drawn() {
  visit(document_.root(), {.viewport = viewport_}, {Style{}});
  for (NodeId id = document_.root(); id < document_.size(); ++id) {
    if (document_[id].name.empty() && !cascade_.of(id).empty()) {
      Needs none;
      follow_effects(id, id, {.frame = {.unknown = "HTML uses it, at a scale that cannot be told"}},
                     none);
    }
  }
  if (repeats_ > limits::repeated_placements) {
    drawing_.warnings.push_back(
        {Warning::Code::not_read, fmt::format("only the first {} copies made by <use> are measured "
                                              "and shown; the tolerance holds at all",
                                              limits::repeated_placements)});
  }
}

std::vector<DrawnElement> Placer::list_drawn(NodeId top, Point viewport) {
  drawn_.emplace();
  if (top == document_.root()) {
    visit(top, {.viewport = viewport}, {Style{}});
  } else {
    visit_content(
        {top, {.viewport = viewport, .clips = document_[top].name == "clipPath"}, styles_at(top)});
  }
  return std::exchange(drawn_, std::nullopt).value();
}

void Placer::place_unused() {
  for (NodeId id = document_.root(); id < document_.size(); ++id) {
    const Name name = document_[id].name;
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
  if (node.name == "clipPath") {
    context.enter(layout_.transform_of(id, viewport_));
  } else if (node.name == "pattern") {
    context.enter({parse_transform(layout_.templated(id, "patternTransform")).value_or(Affine{})});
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
  std::vector<NodeId> unresolved;
  for (NodeId at = id; at != no_node && !styles_.contains(at); at = document_[at].parent) {
    unresolved.push_back(at);
  }
  for (; !unresolved.empty(); unresolved.pop_back()) {
    const NodeId parent = document_[unresolved.back()].parent;
    styles_[unresolved.back()] =
        parent == no_node
            ? Styles{Style{}}
            : resolve(styles_[parent], cascade_.of(unresolved.back()), {document_, viewport_});
  }
  return styles_[id];
}

void Placer::visit(NodeId id, const Context& context, const Styles& inherited) {
  if (auto level = open(id, context, inherited)) {
    visit_content(std::move(*level));
    unmark(id);
  }
}

void Placer::visit_content(Level top) {
  std::vector<Level> levels;
  levels.push_back(std::move(top));
  for (;;) {
    if (auto inner = open_next(levels.back())) {
      levels.push_back(std::move(*inner));
    } else if (levels.size() == 1) {
      return;
    } else {
      unmark(levels.back().id);
      levels.pop_back();
    }
  }
}

std::optional<Placer::Level> Placer::open(NodeId id, Context context, const Styles& inherited,
                                          const Node* use) {
  if (active_[id]) {
    // Renderers draw nothing for a reference that leads back to itself, but a shape may be clipped
    // by its own outline, which is how a stroke is kept to its inside.
    if (is_shape(document_[id].name)) {
      context.enter(layout_.transform_of(id, context.viewport));
      place(layout_.outline_of(id), context, {.direct = false});
    }
    return std::nullopt;
  }
  mark(id);
  const Node& node = document_[id];
  const bool is_root = id == document_.root();
  const bool is_viewport = node.name == "svg" || node.name == "symbol";
  context.direct &= lower_case(cascade_.value(id, Property::display)) != "none" &&
                    (context.clips || !is_transparent(cascade_, id));
  if ((is_viewport && cascade_.sets(id, Property::layout)) ||
      (((is_viewport && !is_root) || node.name == "use") && cascade_.sets_size(id))) {
    context.enter({.unknown = "CSS or an animation changes its viewport"});
  }
  if (!is_root && (is_viewport || cascade_.sets(id, Property::transform)) &&
      lower_case(cascade_.value(id, Property::display)) == "contents") {
    context.enter({.unknown = "renderers differ on what display:contents does to a transform"});
  }
  if (!is_root) {  // The root's own transform and view act on the page as a whole.
    follow_motions(id, context);
    context.enter(layout_.transform_of(id, context.viewport));
  }
  std::optional<std::pair<Box, Affine>> window;
  if (is_viewport && !is_root) {
    const Viewport viewport = viewport_of(node, use, context.viewport);
    window.emplace(viewport.box, context.frame.map);
    context.enter(viewport.frame);
    context.viewport = viewport.size;
  }
  Needs needs;
  Context around = context;
  if (is_root) {
    around.enter({.unknown = "the root uses it, at the scale of the screen"});
  }
  follow_effects(id, id, around, needs);
  context.keeps_bounds |= needs.bounds;
  context.frame.share *= needs.share;
  Styles styles =
      resolve(inherited, cascade_.of(id), {document_, context.viewport, context.is_copy});
  if (drawn_ && context.direct) {
    drawn_->push_back({id, context.listed, context.frame.map, context.viewport, styles[0], window});
    context.listed = drawn_->size() - 1;
  }
  if (is_shape(node.name)) {
    draw_shape(id, context, styles);
  } else if (is_text_run(node.name)) {
    draw_text(id, context, styles);
  }
  return Level{id, context, std::move(styles)};
}

std::optional<Placer::Level> Placer::open_next(Level& level) {
  const Node& parent = document_[level.id];
  if (parent.name == "use") {
    const NodeId target = level.visited++ == 0 ? document_.target(parent.link()) : no_node;
    if (target == no_node ||
        !(is_graphic(document_[target].name) || document_[target].name == "symbol")) {
      return std::nullopt;
    }
    Context copy = level.context;
    copy.enter({Affine::translation(corner_of(parent, copy.viewport))});
    copy.is_copy = true;
    copy.direct &= parent.link().starts_with('#');  // Else it may or may not be this file.
    return open(target, copy, level.styles, &parent);
  }
  while (level.visited < parent.children.size() &&
         (is_container(parent.name) || is_text_run(parent.name))) {
    const NodeId child = parent.children[level.visited++];
    if (const Node& node = document_[child]; is_graphic(node.name) || is_text_run(node.name)) {
      const bool is_drawn =
          passes_conditions(node) && !(parent.name == "switch" && level.has_chosen);
      level.has_chosen |= is_drawn;
      Context inner = level.context;
      inner.direct &= is_drawn;
      if (auto opened = open(child, inner, level.styles)) {
        return opened;
      }
    }
  }
  return std::nullopt;
}

void Placer::draw_text(NodeId id, const Context& context, const Styles& styles) {
  for (const Style& style : styles) {
    Needs none;
    follow_paint(style.fill, id, context, none);
    follow_paint(style.stroke, id, context, none);
    if (document_[id].name == "textPath") {  // Letters stand on the path and turn with it.
      follow_guide(document_[id], context,
                   style.knows(Property::font_size) ? style.font_size : norm(context.viewport));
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
      leave_element_alone(outline, "as a path it would take markers");
    }
    for (const NodeId marker : style.markers) {
      follow_marker(marker, style, context, needs);
    }
    if (needs.nodes) {
      outline.keep.nodes = std::max(*needs.nodes, outline.keep.nodes.value_or(0));
    }
    Placement placement = placement_in(style);
    placement.direct = context.direct && style.visible && &style == styles.data();
    if (placement.stroke) {
      Stroke& line = *placement.stroke;
      line.width *= line.non_scaling ? pixel() : 1;
      outline.keep.length |= line.dashed;
      if (line.dashed) {
        line.dash_clearance = clearance_of(id, style, context.stretch());
      }
      const double reach = line.join == LineJoin::miter ? std::max(line.miter_limit, 2.0) : 2;
      ink_ = std::max(ink_, reach * line.width / 2 * (line.non_scaling ? 1 : context.stretch()));
    }
    Context painted = context;
    painted.keeps_bounds |= needs.bounds;
    painted.frame.share *= needs.share;
    place(index, painted, placement);
  }
}

double Placer::clearance_of(NodeId shape, const Style& style, double stretch) {
  constexpr std::size_t most_measured = 8;   // of the strokes of one shape
  constexpr double least_seen_share = 1e-3;  // of the viewport
  const DashSettings settings{style.dash_array, style.dash_offset, document_[shape]["pathLength"]};
  const double least_size = least_seen_share * std::max(viewport_.x, viewport_.y) / stretch;
  std::vector<MeasuredDashes>& measured = measured_dashes_[shape];
  for (const MeasuredDashes& old : measured) {
    if (old.stroke == style.line && old.settings == settings && old.least_size <= least_size) {
      return old.clearance;
    }
  }
  if (measured.size() == most_measured) {
    return 0;
  }
  const Path& path = drawing_.outlines[layout_.outline_of(shape)].path;
  measured.push_back(
      {style.line, settings, least_size, dash_clearance(path, style.line, settings, least_size)});
  return measured.back().clearance;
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
  } else if (all.size() - direct_counts_[index] < limits::strokes) {
    all.push_back(placement);
  } else {
    leave_alone(outline, "it is drawn with too many different strokes");
  }
}

}  // namespace courbe::svg
