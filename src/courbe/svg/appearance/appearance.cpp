// Works out each shape's paints in two walks. The first goes through the document as it stands, and
// also finds what lies between shapes. The second follows each `use`, whose copies inherit from it.

#include "courbe/svg/appearance/appearance.hpp"

#include <algorithm>
#include <utility>

#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/references.hpp"
#include "courbe/svg/appearance/paints.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

bool is_full(std::string_view opacity) { return read_opacity(opacity) == 1; }

class AppearanceReader {
 public:
  explicit AppearanceReader(const Document& document)
      : document_(document),
        sheet_(read_sheets(document)),
        cascade_(document, sheet_),
        references_(document),
        places_(document.size()),
        appearances_(document.shapes().size()) {}

  std::vector<Appearance> read() && {
    for (NodeId id = document_.root(); id < document_.size(); ++id) {
      if (document_[id].is_element()) {
        visit_in_place(id);
      }
    }
    for (NodeId id = document_.root(); id < document_.size(); ++id) {
      if (document_[id].name == "use" && places_[id].is_drawn) {
        visit_copies(id);
      }
    }
    return std::move(appearances_);
  }

 private:
  /// What holds for an element where it stands.
  struct Place {
    Paints paints;
    NodeId scope = 0;  ///< the nearest element round it, or itself, that is not plain

    bool is_drawn = true;   ///< here, and not only by `use`
    bool has_copy = false;  ///< a `use` has drawn it
    bool is_clipped = false;
    bool in_clip_path = false;
    bool in_mask = false;
    bool in_viewport = false;  ///< other than the root's
  };

  /// Whether it has a mask, a filter or a blend mode, which act on all that it draws as one.
  [[nodiscard]] bool is_composited(NodeId id) {
    const std::string mode = lower_case(places_[id].paints[Property::blend_mode]);
    bool found = !is_one_of(mode, {"", "normal"});
    for (const Setting& setting : cascade_.of(id)) {
      found |= setting.property == Property::effect && setting.value != "none" &&
               effect_of(setting) != "clipPath";
    }
    return found;
  }

  /// The name of the element that the setting refers to.
  [[nodiscard]] std::string_view effect_of(const Setting& setting) {
    const std::vector<std::string_view> urls = urls_in(setting.value);
    const NodeId target = urls.empty() ? no_node : document_.target(urls[0]);
    return target == no_node ? "" : document_[target].name;
  }

  /// Whether it does nothing to what it draws but pass on styles and a fixed transform.
  [[nodiscard]] bool is_plain(NodeId id) {
    const Node& node = document_[id];
    const auto stands_out = [](const Setting& setting) {
      const bool is_none = lower_case(setting.value) == "none";
      return setting.source == Setting::Source::possible ||
             setting.property == (is_none ? Property::display : Property::effect);
    };
    return (node.name == "g" || is_shape(node.name)) && !references_.is_link_target(id) &&
           document_[node.parent].name != "switch" && !node.find("systemLanguage") &&
           !node.find("requiredExtensions") && !places_[id].paints.varies &&
           is_full(places_[id].paints[Property::opacity]) && !is_composited(id) &&
           cascade_.animations_of(id).empty() && std::ranges::none_of(cascade_.of(id), stands_out);
  }

  void visit_in_place(NodeId id) {
    const Node& node = document_[id];
    const Place& parent = places_[node.parent];
    Place& place = places_[id];
    place.paints = resolve(parent.paints, cascade_.of(id));
    // A shape with a title, say, must stay an element of its own.
    const bool has_content =
        is_shape(node.name) && std::ranges::any_of(node.children, [&](NodeId child) {
          return document_[child].is_element();
        });
    place.scope = is_plain(id) && !has_content ? parent.scope : id;
    place.is_drawn =
        is_resource(node.name) || (parent.is_drawn && node.name != "defs" && node.name != "symbol");
    place.in_clip_path = parent.in_clip_path || node.name == "clipPath";
    place.in_mask = parent.in_mask || node.name == "mask";
    place.in_viewport =
        parent.in_viewport ||
        (id != document_.root() && is_named(node.name, "svg", "symbol", "marker", "pattern"));
    place.is_clipped = parent.is_clipped;
    for (const Setting& setting : cascade_.of(id)) {
      place.is_clipped |= setting.property == Property::effect &&
                          is_one_of(effect_of(setting), {"clipPath", "mask"});
    }
    if (!is_shape(node.name)) {
      run_ += is_graphic(node.name) && node.name != "g" ? 1U : 0U;
      return;
    }
    run_ += std::exchange(last_scope_, place.scope) != place.scope ? 1U : 0U;
    if (Appearance* appearance = appearance_at(id)) {
      describe_element(id, has_content, *appearance);
      paint(id, place.paints, *appearance);
    }
  }

  [[nodiscard]] Appearance* appearance_at(NodeId id) {
    const auto found = std::ranges::lower_bound(document_.shapes(), id);
    return found == document_.shapes().end() || *found != id
               ? nullptr
               : &appearances_[static_cast<std::size_t>(found - document_.shapes().begin())];
  }

  void describe_element(NodeId id, bool has_content, Appearance& appearance) {
    const Node& node = document_[id];
    const Place& place = places_[id];
    appearance.scope = place.scope;
    appearance.run = run_;
    appearance.is_clipped = place.is_clipped;
    appearance.clips = place.in_clip_path || place.in_mask;
    appearance.is_styled = place.paints.is_styled;
    appearance.is_important = has_important_paint_;
    if (const auto stated = parse_number(node["pathLength"]); stated && *stated >= 0) {
      appearance.stated_length = stated;
    }
    const bool has_own_turn = document_[node.parent].name == "switch";
    appearance.may_be_removed = !has_content && !references_.is_link_target(id) && !has_own_turn &&
                                !sheet_.counts_elements();
    if (std::ranges::any_of(sheet_.attributes, [](std::string_view name) {
          return name.starts_with("stroke") || name.starts_with("fill") ||
                 is_one_of(name, {"style", "opacity"});
        })) {
      appearance.cannot_repaint = "a selector looks at the attributes of its paint";
    }
    const bool is_translucent = !is_full(place.paints[Property::opacity]);
    if (references_.is_link_target(id) || has_own_turn || !cascade_.animations_of(id).empty()) {
      appearance.cannot_repeat = "it is referred to or animated as one element";
    } else if (is_composited(id)) {
      appearance.cannot_repeat = "a filter, a mask or a blend mode acts on it as one element";
    } else if (sheet_.counts_elements() ||
               (node.find("id") &&
                (sheet_.attributes.contains("id") || sheet_.ids.contains(node["id"]))) ||
               (is_translucent && (sheet_.has_combinators || sheet_.types.contains("g") ||
                                   sheet_.types.contains("*")))) {
      appearance.cannot_repeat = "a selector might treat a second element otherwise";
    }
  }

  void paint(NodeId id, const Paints& paints, Appearance& appearance) const {
    appearance.clips_even_odd |=
        places_[id].in_clip_path && paints[Property::clip_rule] == "evenodd";
    const auto view = parse_view_box(document_[document_.root()]["viewBox"]);
    const auto whole = view && !places_[id].in_viewport
                           ? std::optional(norm(view->max - view->min) / std::numbers::sqrt2)
                           : std::nullopt;
    read_paints(paints, whole, appearance);
  }

  /// The reader has already refused a document whose copies are too many, but for cycles.
  void visit_copies(NodeId use) {
    struct Copy {
      NodeId id;
      Paints paints;
      std::size_t depth;
    };
    std::vector<Copy> waiting{{use, places_[use].paints, 0}};
    std::vector<NodeId> open;
    while (!waiting.empty()) {
      const Copy copy = waiting.back();
      waiting.pop_back();
      open.resize(copy.depth);
      if (++copies_ > limits::drawn_elements.for_size(document_.size())) {
        return;
      }
      const Node& node = document_[copy.id];
      if (is_shape(node.name)) {
        paint_copy(copy.id, copy.paints, places_[use]);
      } else if (open.size() < limits::drawn_depth && std::ranges::count(open, copy.id) == 0) {
        open.push_back(copy.id);
        for (const NodeId child :
             node.name == "use" ? std::vector{document_.target(node.link())} : node.children) {
          if (child != no_node && (is_graphic(document_[child].name) ||
                                   (node.name == "use" && document_[child].name == "symbol"))) {
            waiting.push_back({child, resolve(copy.paints, cascade_.of(child)), open.size()});
          }
        }
      }
    }
  }

  void paint_copy(NodeId id, const Paints& paints, const Place& use) {
    Appearance* appearance = appearance_at(id);
    if (appearance == nullptr) {
      return;
    }
    appearance->is_clipped |= use.is_clipped;
    appearance->clips |= use.in_clip_path || use.in_mask;
    appearance->clips_even_odd |= use.in_clip_path && paints[Property::clip_rule] == "evenodd";
    Appearance copy = *appearance;
    paint(id, paints, copy);
    if (!std::exchange(places_[id].has_copy, true) && !places_[id].is_drawn) {
      *appearance = std::move(copy);
    } else if (copy != *appearance) {
      appearance->cannot_repaint = "it is drawn with several paints";
      appearance->scope = id;
      appearance->run = ++run_;
    }
  }

  const Document& document_;
  Sheet sheet_;
  Cascade cascade_;
  References references_;
  bool has_important_paint_ = has_important_paint(sheet_);
  std::vector<Place> places_;  ///< for each node
  std::vector<Appearance> appearances_;
  NodeId last_scope_ = no_node;
  std::size_t run_ = 0, copies_ = 0;
};

}  // namespace

std::vector<Appearance> read_appearances(const Document& document) {
  return AppearanceReader(document).read();
}

}  // namespace courbe::svg
