// The `Placer` lists the elements that the root draws, and those of each marker and clip path. Here
// each gets the paints and the clips that it inherits at that place, and markers go on their nodes.

#include "courbe/svg/appearance/scene.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "courbe/drawing/clip.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/appearance/paints.hpp"
#include "courbe/svg/appearance/source_edit.hpp"
#include "courbe/svg/colour.hpp"
#include "courbe/svg/page.hpp"
#include "courbe/svg/placement/markers.hpp"
#include "courbe/svg/placement/placer.hpp"
#include "courbe/svg/read.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

using ClipPointer = std::shared_ptr<const ClipRegion>;

ClipPointer clip_to_box(const Box& box, const Affine& to_page, ClipPointer outer) {
  std::vector<Shape> shapes;
  if (box.width() > 0 && box.height() > 0) {
    shapes.push_back({{transformed(edge_of(box), to_page)}});
  }
  return std::make_shared<const ClipRegion>(ClipRegion{std::move(shapes), std::move(outer)});
}

/// Whether the element's `style` takes away a clip path that an attribute or a rule gives it.
bool styles_no_clip(const Node& node) {
  return std::ranges::any_of(parse_declarations(node["style"]), [](const Declaration& one) {
    return one.name == "clip-path" && one.value == "none";
  });
}

/// The drawing as a `Placer` takes it.
Drawing unplaced(Drawing drawing) {
  for (Outline& outline : drawing.outlines) {
    outline.placements.clear();
  }
  return drawing;
}

class SceneReader {
 public:
  explicit SceneReader(const Document& document)
      : document_(document),
        sheet_(read_sheets(document)),
        cascade_(document, sheet_),
        root_(document[document.root()], cascade_.of(document.root())),
        drawing_(unplaced(read_drawing(document))),
        placer_(document, cascade_, drawing_, root_viewport(root_.stated_page())) {}

  Scene read() && {
    const Node& root = document_[document_.root()];
    const Page page = root_.stated_page();
    const Point size = root_.shown_size();
    scene_.sheet = page.view;
    Affine stretch;
    ClipPointer clip;
    if (const auto view = parse_view_box(root["viewBox"]); view && size.x > 0 && size.y > 0) {
      // The page keeps its unit, so only `preserveAspectRatio="none"` moves what lies on it.
      const std::string_view aspect = root["preserveAspectRatio"];
      const Affine fit = Affine::scaling(page.pixel, page.pixel) * fit_view(*view, size, aspect);
      stretch = contains(aspect, "none") ? Affine::scaling(fit.a, fit.d) : Affine{};
      scene_.sheet = {-fit({}), page.pixel * size - fit({})};
      if (contains(aspect, "slice")) {
        clip = clip_to_box(scene_.sheet, {}, nullptr);
      }
    }
    Inherited top{.clip = clip};
    top.clip_users.resize(clip ? 1 : 0);
    draw(document_.root(), root_viewport(page), stretch, top);
    for (NodeId id = document_.root(); id < document_.size(); ++id) {
      scene_.has_undrawn_clips |= is_undrawn_clip_user(id);
    }
    if (has_other_clips_) {
      scene_.warnings.push_back(
          {Warning::Code::not_read,
           "masks, and clips that are not plain shapes, are not followed, so what they hide is "
           "kept"});
    }
    return std::move(scene_);
  }

 private:
  /// What an element hands on to those that it draws.
  struct Inherited {
    Paints paints;
    ClipPointer clip;
    std::vector<std::optional<ElementId>> clip_users;
    std::optional<ElementId> copier;
    bool is_clear = false;
    /// What `context-fill` and `context-stroke` stand for.
    std::shared_ptr<const Appearance> context;
  };

  /// All that decides the region of a clip path.
  struct ClipUse {
    NodeId id = no_node;
    Affine to_page;
    Point viewport;
    ClipPointer outer;

    friend bool operator==(const ClipUse&, const ClipUse&) = default;
  };

  /// Draws the root or a marker. `to_page` is from the coordinates of its content.
  void draw(NodeId top, Point viewport, const Affine& to_page, const Inherited& around) {
    const std::vector<DrawnElement>& elements = list(top, viewport);
    // Only the ancestors of the current element are kept, each with its place in the list.
    std::vector<std::pair<std::size_t, Inherited>> open;
    for (std::size_t i = 0; i < elements.size(); ++i) {
      const DrawnElement& element = elements[i];
      while (!open.empty() && open.back().first != element.parent) {
        open.pop_back();
      }
      spend();
      const Node& node = document_[element.id];
      Inherited own = open.empty() ? around : open.back().second;
      own.paints = resolve(own.paints, cascade_.of(element.id));
      own.is_clear |= read_opacity(own.paints[Property::opacity]) == 0;
      if (element.window && hides_overflow(element.id)) {
        own.clip = clip_to_box(element.window->first, to_page * element.window->second, own.clip);
        own.clip_users.emplace_back();
      }
      enter_clip_path(element, to_page * element.map, own);
      note_obstacle(obstacle_in(element.id, own.paints), own);
      if (node.name == "use") {
        own.copier = own.copier.value_or(element.id);
        own.context = appearance_of(element, own);
      } else if (is_shape(node.name) && element.style.visible && !own.is_clear) {
        draw_shape(element, to_page * element.map, own);
      }
      open.emplace_back(i, std::move(own));
    }
  }

  void enter_clip_path(const DrawnElement& element, const Affine& to_page, Inherited& own) {
    const ClipPointer outer = own.clip;
    clip_obstacle_ = "";
    own.clip = with_clip_path(element.id, element, to_page, outer);
    if (own.clip == outer && clip_obstacle_.empty()) {
      return;
    }
    for (const ClipRegion* clip = own.clip.get(); clip != outer.get(); clip = clip->outer.get()) {
      own.clip_users.emplace_back(element.id);
    }
    const Node& node = document_[element.id];
    ClipUser& user = scene_.clip_users[element.id];
    user.line = static_cast<std::size_t>(node.line);
    if (user.obstacle.empty()) {
      user.obstacle = !clip_obstacle_.empty()       ? clip_obstacle_
                      : has_script_                 ? "the document has a script"
                      : !cascade_.unknown().empty() ? cascade_.unknown()
                      : node.origin == Node::Origin::entity || document_.has_attribute_defaults()
                          ? "it may come from the DTD"
                          : "";
    }
  }

  [[nodiscard]] bool is_undrawn_clip_user(NodeId id) const {
    const auto is_clip = [&](const Setting& setting) {
      const NodeId target =
          setting.property == Property::effect ? target_of_url(document_, setting.value) : no_node;
      return target != no_node && document_[target].name == "clipPath";
    };
    const Node& node = document_[id];
    return std::ranges::any_of(cascade_.of(id), is_clip) && !scene_.clip_users.contains(id) &&
           !styles_no_clip(node) && node.name != "clipPath" &&
           document_[node.parent].name != "clipPath";
  }

  [[nodiscard]] bool may_change(NodeId id) const {
    return !cascade_.animations_of(id).empty() ||
           std::ranges::count(cascade_.of(id), Setting::Source::possible, &Setting::source) > 0;
  }

  /// Why the clips round an element cannot be applied to it; empty if they can.
  [[nodiscard]] std::string_view obstacle_in(NodeId id, const Paints& paints) const {
    const auto is_filter = [&](const Setting& setting) {
      if (setting.property != Property::effect || setting.value == "none") {
        return false;
      }
      const NodeId target = target_of_url(document_, setting.value);
      return target == no_node ? !contains(setting.value, "url(#")
                               : document_[target].name == "filter";
    };
    const Node& node = document_[id];
    return holds_text(node.name) || holds_text(document_[node.parent].name) || node.name == "image"
               ? "it clips text or an image"
           : node.name == "use" && !node.link().starts_with('#') ? "it clips another file"
           : std::ranges::any_of(cascade_.of(id), is_filter)     ? "it clips what a filter makes"
           : !is_one_of(paints[Property::blend_mode], {"", "normal"}) ? "it isolates a blend mode"
           : may_change(id) ? "a condition or an animation changes what it clips"
                            : "";
  }

  void note_obstacle(std::string_view obstacle, const Inherited& own) {
    for (const std::optional<ElementId>& user : own.clip_users) {
      if (user && !obstacle.empty()) {
        scene_.clip_users[*user].obstacle = obstacle;
      }
    }
  }

  void draw_shape(const DrawnElement& element, const Affine& to_page, const Inherited& own) {
    DrawnCopy copy{placer_.layout().outline_of(element.id),
                   placement_in(element.style),
                   appearance_of(element, own),
                   own.clip,
                   own.clip_users,
                   own.copier,
                   !open_markers_.empty()};
    Placement& placement = copy.placement;
    placement.to_page = to_page;
    if (copy.appearance->fill.is_clear) {
      placement.fill.reset();
    }
    if (copy.appearance->stroke.is_clear) {
      placement.stroke.reset();
    } else if (placement.stroke && placement.stroke->non_scaling) {
      placement.stroke->width *= drawing_.page.pixel;
    }
    scene_.copies.push_back(copy);
    if (element.style.has_markers() &&
        is_named(document_[element.id].name, "path", "line", "polyline", "polygon")) {
      for (const MarkedNode& node : marked_nodes(drawing_.outlines[copy.outline].path)) {
        draw_marker(element, node, copy);
      }
    }
  }

  void draw_marker(const DrawnElement& user, const MarkedNode& node, const DrawnCopy& copy) {
    const NodeId id = user.style.markers[static_cast<std::size_t>(node.kind)];
    if (id >= document_.size() || document_[id].name != "marker" ||
        std::ranges::count(open_markers_, id) > 0 ||
        open_markers_.size() >= limits::resource_depth) {
      return;
    }
    spend();
    const Node& marker = document_[id];
    const MarkerView view = view_of_marker(marker, user.viewport);
    const Affine& to_page = copy.placement.to_page;
    const Stroke& line = user.style.line;
    const double scale = marker["markerUnits"] == "userSpaceOnUse" ? 1
                         : line.non_scaling
                             ? line.width * drawing_.page.pixel / to_page.max_stretch()
                             : line.width;
    if (!(scale > 0 && scale < infinity && view.box.width() > 0 && view.box.height() > 0)) {
      return;
    }
    const Affine from_node = to_page * Affine::translation(node.at) *
                             Affine::rotation(orientation_of(marker, node)) *
                             Affine::scaling(scale, scale);
    Inherited inner{.paints = paints_at(id),
                    .clip = copy.clip,
                    .clip_users = copy.clip_users,
                    .context = copy.appearance};
    if (hides_overflow(id)) {
      inner.clip = clip_to_box(view.box, from_node, copy.clip);
      inner.clip_users.emplace_back();
    }
    open_markers_.push_back(id);
    draw(id, view.viewport, from_node * view.content, inner);
    open_markers_.pop_back();
  }

  std::shared_ptr<const Appearance> appearance_of(const DrawnElement& element,
                                                  const Inherited& own) {
    Appearance appearance{.may_be_removed = true};
    if (const auto stated = parse_number(document_[element.id]["pathLength"]); stated >= 0) {
      appearance.stated_length = stated;
    }
    Paints at_rest = own.paints;
    at_rest.varies = false;
    read_paints(at_rest, norm(element.viewport) / std::numbers::sqrt2, appearance);
    settle(appearance.fill, own.context.get());
    settle(appearance.stroke, own.context.get());
    if (last_appearance_ == nullptr || *last_appearance_ != appearance) {
      last_appearance_ = std::make_shared<const Appearance>(std::move(appearance));
    }
    return last_appearance_;
  }

  /// Finds what a paint comes to that is no colour in itself.
  void settle(Colouring& colouring, const Appearance* context) {
    if (colouring.rgb || colouring.is_clear) {
      return;
    }
    const std::string word = lower_case(colouring.text);
    if (is_one_of(word, {"context-fill", "context-stroke"})) {
      colouring = context == nullptr       ? Colouring{.is_clear = true}
                  : word == "context-fill" ? context->fill
                                           : context->stroke;
      return;
    }
    const std::vector<std::string_view> urls = urls_in(colouring.text);
    std::optional<Rgba> fallback;
    if (urls.empty()) {
      for (const std::string& text : colouring.fallbacks) {
        fallback = fallback ? fallback : parse_colour(text);
      }
    } else if (urls[0].starts_with('#') && document_.target(urls[0]) == no_node) {
      fallback = parse_colour(word.substr(word.find(')') + 1));
      colouring.is_clear = !fallback || fallback->alpha == 0;
    }
    colouring.rgb = fallback ? std::optional(fallback->rgb) : std::nullopt;
  }

  /// `clip`, and inside it the clip path of `holder`: the user itself, or a clip path that it has.
  ClipPointer with_clip_path(NodeId holder, const DrawnElement& user, const Affine& to_page,
                             ClipPointer clip) {
    NodeId id = no_node;
    for (const Setting& setting : cascade_.of(holder)) {
      if (setting.property != Property::effect || setting.source == Setting::Source::possible) {
        continue;
      }
      const std::vector<std::string_view> urls = urls_in(setting.value);
      const NodeId target = urls.empty() ? no_node : document_.target(urls[0]);
      const auto is_css_shape = [&](std::string_view name) {
        return contains(setting.value, name);
      };
      has_other_clips_ |= (target != no_node && document_[target].name == "mask") ||
                          (urls.empty() && std::ranges::any_of(css_shapes, is_css_shape));
      scene_.has_filters |= target != no_node && document_[target].name == "filter";
      id = target != no_node && document_[target].name == "clipPath" ? target : id;
    }
    // A clip path that leads back to itself is passed over there.
    if (id == no_node || styles_no_clip(document_[holder]) ||
        std::ranges::count(open_clips_, id) > 0 || open_clips_.size() >= limits::resource_depth) {
      return clip;
    }
    open_clips_.push_back(id);
    const auto map = map_of_clip(id, user);
    // Neighbours often have one clip path, and then share its shapes.
    if (const ClipUse use{id, to_page * map.value_or(Affine{}), user.viewport, clip};
        !map || use != last_use_) {
      auto region = map ? region_of_clip(id, user.viewport, use.to_page) : std::nullopt;
      if (region) {
        region->outer = clip;
        clip = std::make_shared<const ClipRegion>(std::move(*region));
      } else {
        has_other_clips_ = true;
        clip_obstacle_ = map ? "it holds text" : "its place depends on a font or on the screen";
      }
      last_use_ = clip_obstacle_.empty() ? use : ClipUse{};
      last_clip_ = clip;
    }
    clip = with_clip_path(id, user, to_page, last_clip_);
    open_clips_.pop_back();
    return clip;
  }

  /// From the clip path's content to the user's. Nothing if that cannot be told.
  std::optional<Affine> map_of_clip(NodeId id, const DrawnElement& user) {
    if (user.id == document_.root()) {  // Its clip is laid out on the screen.
      return std::nullopt;
    }
    Layout& layout = placer_.layout();
    const Affine own = layout.transform_of(id, user.viewport).map;
    const Node& node = document_[user.id];
    if (document_[id]["clipPathUnits"] != "objectBoundingBox") {
      return node.name == "use" ? Affine::translation(corner_of(node, user.viewport)) * own : own;
    }
    const auto box = layout.box_of(user.id, user.viewport);
    if (!box || box->empty()) {
      return std::nullopt;
    }
    return own * Affine{box->width(), 0, 0, box->height(), box->min.x, box->min.y};
  }

  /// Nothing if the clip path holds text.
  std::optional<ClipRegion> region_of_clip(NodeId id, Point viewport, const Affine& to_page) {
    constexpr std::string_view changes = "a condition or an animation changes it";
    clip_obstacle_ = may_change(id) ? changes : clip_obstacle_;
    for (NodeId at = id; at > document_.root(); at = document_[at].parent) {
      if (cascade_.value(at, Property::display) == "none") {
        clip_obstacle_ = "it is not displayed, and renderers differ on whether it then clips";
      }
    }
    ClipRegion region;
    ClipPointer of_child;
    std::vector<Paints> paints;
    const std::vector<DrawnElement>& elements = list(id, viewport);
    for (const DrawnElement& element : elements) {
      spend();
      paints.push_back(resolve(element.parent ? paints[*element.parent] : paints_at(id),
                               cascade_.of(element.id)));
      // Only a child counts, or what a child that is a `use` names.
      if (const DrawnElement* parent = element.parent ? &elements[*element.parent] : nullptr;
          parent != nullptr && (parent->parent || document_[parent->id].name != "use")) {
        continue;
      }
      const Name name = document_[element.id].name;
      if (name == "text") {
        return std::nullopt;
      }
      clip_obstacle_ = may_change(element.id) ? changes : clip_obstacle_;
      const ClipPointer own = with_clip_path(element.id, element, to_page * element.map,
                                             element.parent ? of_child : nullptr);
      of_child = element.parent ? of_child : own;
      if (is_shape(name) && element.style.visible) {
        const std::size_t index = placer_.layout().outline_of(element.id);
        const Path& path = drawing_.outlines[index].path;
        spend(count_nodes(path));
        region.parts.push_back({index, to_page * element.map, own});
        region.shapes.push_back({transformed(path, to_page * element.map),
                                 paints.back()[Property::clip_rule] == "evenodd"});
      }
    }
    return region;
  }

  [[nodiscard]] bool hides_overflow(NodeId id) const {
    return !is_one_of(lower_case(cascade_.value(id, Property::overflow)), {"visible", "auto"});
  }

  const std::vector<DrawnElement>& list(NodeId top, Point viewport) {
    const auto [entry, is_new] = lists_.try_emplace({top, viewport.x, viewport.y});
    if (is_new) {
      entry->second = placer_.list_drawn(top, viewport);
    }
    return entry->second;
  }

  /// An element's paints where it stands in the document.
  const Paints& paints_at(NodeId id) {
    const auto [entry, is_new] = paints_.try_emplace(id);
    if (is_new) {
      std::vector<NodeId> chain{id};
      while (chain.back() != document_.root()) {
        chain.push_back(document_[chain.back()].parent);
      }
      for (; !chain.empty(); chain.pop_back()) {
        entry->second = resolve(entry->second, cascade_.of(chain.back()));
      }
    }
    return entry->second;
  }

  void spend(std::size_t work = 1) {
    const std::size_t limit = limits::drawn_elements.for_size(document_.size());
    if ((work_ += work) > limit) {
      throw Error(fmt::format("markers and clips expand past the limit of {} elements", limit),
                  Error::Code::past_limit);
    }
  }

  static constexpr std::array<std::string_view, 7> css_shapes{
      "inset(", "circle(", "ellipse(", "polygon(", "path(", "rect(", "gradient("};

  const Document& document_;
  Sheet sheet_;
  Cascade cascade_;
  Root root_;
  Drawing drawing_;
  Placer placer_;

  Scene scene_;
  std::map<std::tuple<NodeId, double, double>, std::vector<DrawnElement>> lists_;
  std::map<NodeId, Paints> paints_;
  std::vector<NodeId> open_markers_, open_clips_;
  bool has_script_ = has_script(document_);
  std::string_view clip_obstacle_;  ///< why the current element's clip path cannot be applied
  std::shared_ptr<const Appearance> last_appearance_;  ///< which most neighbours share
  ClipUse last_use_;
  ClipPointer last_clip_;
  std::size_t work_ = 0;
  bool has_other_clips_ = false;
};

}  // namespace

Scene read_scene(const Document& document, const std::vector<SourceEdit>& earlier) {
  Scene scene = SceneReader(document).read();
  scene.edit = [&document, earlier](const SourceEdit& edit) {
    return read_edited(document, earlier, edit);
  };
  return scene;
}

}  // namespace courbe::svg
