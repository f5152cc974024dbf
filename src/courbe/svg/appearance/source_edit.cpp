#include "courbe/svg/appearance/source_edit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/references.hpp"
#include "courbe/svg/appearance/scene.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/limits.hpp"
#include "courbe/svg/read.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg {
namespace {

/// Makes one edit. Until it ends, the document's old nodes keep their numbers.
class SourceEditor {
 public:
  explicit SourceEditor(Document& document)
      : document_(document),
        sheet_(read_sheets(document)),
        cascade_(document, sheet_),
        references_(document) {}

  /// Returns, for each shape, the place among the former shapes of the one that it comes from.
  std::vector<std::size_t> make(const SourceEdit& edit) && {
    for (std::size_t i = 0; i < document_.shapes().size(); ++i) {
      origins_[document_.shapes()[i]] = i;
    }
    unclip(edit.unclipped);
    expand(edit.expanded);
    for (const auto& [index, box] : edit.fixed_paints) {
      fix_paint(document_.shapes()[index], "fill", Property::fill, box);
      fix_paint(document_.shapes()[index], "stroke", Property::stroke, box);
    }
    while (!sheet_.counts_elements() && remove_released()) {
    }
    std::vector<std::size_t> origins;
    for (const NodeId id : document_.nodes_in_tree()) {
      if (is_shape(document_[id].name)) {
        origins.push_back(origins_.at(id));
      }
    }
    document_.renumber();
    return origins;
  }

 private:
  /// Whether the test holds for the element, or for any below it.
  template <class Test>
  [[nodiscard]] bool any_in(NodeId id, const Test& test) const {
    return test(id) || std::ranges::any_of(document_[id].children,
                                           [&](NodeId child) { return any_in(child, test); });
  }

  /// The element with all in it, but for ids, and for what acts only where it is referred to.
  NodeId add_clone(NodeId id, std::string_view name = "") {
    const Node model = document_[id];
    const NodeId clone = model.name.empty()
                             ? document_.add_copy(id)
                             : document_.add_element(id, name.empty() ? model.name.text() : name);
    document_.set_attributes(clone, model.attributes);
    document_.remove_attribute(clone, "id");
    for (const NodeId child : model.children) {
      if (const Name own = document_[child].name;
          !is_resource(own) && !is_named(own, "defs", "symbol", "style")) {
        document_.append_child(clone, add_clone(child));
      }
    }
    if (is_shape(model.name)) {
      origins_[clone] = origins_.at(id);
    }
    return clone;
  }

  /// Whether a clone of its target would look the same in the place of a `use`.
  [[nodiscard]] bool may_expand(NodeId use, NodeId target) const {
    const auto is_special = [&](NodeId id) {
      const Node& node = document_[id];
      return sheet_.ids.contains(node["id"]) || !cascade_.animations_of(id).empty() ||
             is_animation(node.name) ||
             std::ranges::any_of(cascade_.of(id), [](const Setting& setting) {
               return setting.value.starts_with("context-");
             });
    };
    const auto is_css_placement = [](const Setting& setting) {
      return setting.property >= Property::transform && setting.property <= Property::height &&
             (setting.source != Setting::Source::attribute ||
              setting.property == Property::transform_origin);
    };
    const auto names = [&](std::string_view type) { return sheet_.types.contains(type); };
    const Node& node = document_[use];
    return target != no_node && node.origin != Node::Origin::entity && !references_.has_cycle() &&
           sheet_.unknown.empty() && !sheet_.has_combinators && !sheet_.counts_elements() &&
           sheet_.attributes.empty() && !names("use") && !names("g") && !names("symbol") &&
           !(names("svg") && document_[target].name == "symbol") &&
           parse_length(node.find("x").value_or("0"), std::nullopt) &&
           parse_length(node.find("y").value_or("0"), std::nullopt) && !any_in(use, is_special) &&
           !any_in(target, is_special) && std::ranges::none_of(cascade_.of(use), is_css_placement);
  }

  /// A group that draws what the `use` does.
  NodeId add_expansion(NodeId use, NodeId target) {
    const Node model = document_[use];
    const NodeId group = add_clone(use, "g");
    document_.remove_attributes_if(group, [](const Attribute& one) {
      return one.is_link() || is_named(one.name, "x", "y", "width", "height");
    });
    if (const auto id = model.find("id")) {
      document_.set_attribute(group, "id", *id);
    }
    const Point corner{parse_length(model["x"], std::nullopt).value_or(0),
                       parse_length(model["y"], std::nullopt).value_or(0)};
    if (corner != Point{}) {
      const std::string both =
          fmt::format("{} translate({} {})", model["transform"], corner.x, corner.y);
      document_.set_attribute(group, "transform", document_.store(trim(both)));
    }
    const bool is_viewport = is_named(document_[target].name, "symbol", "svg");
    const NodeId clone = add_clone(target, is_viewport ? "svg" : "");
    for (const Name side : {Name("width"), Name("height")}) {
      if (const auto size = model.find(side); size && is_viewport) {
        document_.set_attribute(clone, side, *size);
      }
    }
    declare_prefixes_of(target, clone);
    document_.append_child(group, clone);
    return group;
  }

  /// Gives the clone the prefixes that are declared round its model, and not by the root.
  void declare_prefixes_of(NodeId model, NodeId clone) {
    for (NodeId id = model; id > document_.root(); id = document_[id].parent) {
      for (const Attribute& one : document_[id].attributes) {
        if (one.space == Space::xmlns && !document_[clone].find(one.name)) {
          document_.set_attribute(clone, one);
        }
      }
    }
  }

  void expand(const std::vector<NodeId>& uses) {
    std::map<NodeId, NodeId> groups;
    std::set<NodeId> parents;
    for (const NodeId use : uses) {
      if (const NodeId target = references_.shown_by(use); may_expand(use, target)) {
        groups[use] = add_expansion(use, target);
        parents.insert(document_[use].parent);
        released_.insert(target);
      }
    }
    for (const NodeId parent : parents) {
      std::vector<NodeId> children = document_[parent].children;
      for (NodeId& child : children) {
        child = groups.contains(child) ? groups[child] : child;
      }
      document_.set_children(parent, std::move(children));
    }
  }

  /// Takes the property out of the element's attributes and its `style`, and puts `value`, unless
  /// that is empty, where it wins.
  void set_property(NodeId id, Name name, std::string_view value) {
    const auto is_named_so = [&](const Declaration& one) {
      return is_one_of(lower_case(one.name), {name, "-webkit-" + std::string(name)});
    };
    bool is_in_rule = false;
    bool is_important = false;
    for (const Rule& rule : sheet_.rules) {
      for (const Declaration& one : rule.declarations) {
        is_in_rule |= is_named_so(one);
        is_important |= one.important && is_named_so(one);
      }
    }
    const std::vector<Declaration> old = parse_declarations(document_[id]["style"]);
    std::string style;
    for (const Declaration& one : old) {
      if (!is_named_so(one)) {
        style +=
            fmt::format(";{}:{}{}", one.name.text(), one.value, one.important ? "!important" : "");
      }
    }
    const bool is_styled = !value.empty() && is_in_rule;
    if (is_styled) {
      style += fmt::format(";{}:{}{}", name.text(), value, is_important ? "!important" : "");
    }
    if (style.empty()) {
      document_.remove_attribute(id, "style");
    } else if (is_styled || std::ranges::any_of(old, is_named_so)) {
      document_.set_attribute(id, "style", document_.store(style.substr(1)));
    }
    if (value.empty() || is_styled) {
      document_.remove_attribute(id, name);
    } else {
      document_.set_attribute(id, name, document_.store(value));
    }
  }

  /// The values that name a clip path for the element.
  [[nodiscard]] std::vector<std::string_view> clip_values_of(NodeId id) const {
    std::vector<std::string_view> values;
    for (const Setting& setting : cascade_.of(id)) {
      const NodeId target =
          setting.property == Property::effect ? target_of_url(document_, setting.value) : no_node;
      if (target != no_node && document_[target].name == "clipPath") {
        values.push_back(setting.value);
      }
    }
    return values;
  }

  /// A rule loses its clip path if no element keeps that. Else each element overrides the rule.
  void unclip(const std::vector<NodeId>& users) {
    std::set<const char*> kept;  // Values are told apart by where they stand.
    for (NodeId id = document_.root(); !users.empty() && id < document_.size(); ++id) {
      if (!std::ranges::binary_search(users, id)) {
        std::ranges::transform(clip_values_of(id), std::inserter(kept, kept.end()),
                               &std::string_view::data);
      }
    }
    std::map<const char*, std::size_t> dropped;
    for (const NodeId id : users) {
      bool overrides = false;
      for (const std::string_view value : clip_values_of(id)) {
        released_.insert(target_of_url(document_, value));
        overrides |= kept.contains(value.data());
        if (!kept.contains(value.data())) {
          dropped[value.data()] = value.size();
        }
      }
      set_property(id, "clip-path", overrides ? "none" : "");
    }
    for (const Node& node : document_.nodes()) {
      if (node.name == "style" && node.children.size() == 1) {
        const std::string_view css = document_[node.children[0]].text;
        std::string edited(css);
        for (auto one = dropped.lower_bound(css.data() + css.size());
             one != dropped.lower_bound(css.data());) {
          --one;
          edited.replace(static_cast<std::size_t>(one->first - css.data()), one->second, "none");
        }
        document_.set_text(node.children[0], document_.store(edited));
      }
    }
  }

  /// If the shape's paint is a gradient in units of its box, gives it one in its own units.
  void fix_paint(NodeId shape, Name name, Property property, const Box& box) {
    std::string_view paint;
    for (NodeId id = shape; id >= document_.root() && is_one_of(paint, {"", "inherit"});
         id = document_[id].parent) {
      paint = cascade_.value(id, property);
    }
    const NodeId old = target_of_url(document_, paint);
    if (old != no_node && box.empty()) {
      set_property(shape, name, "none");
    } else if (old == no_node || !(box.width() > 0 && box.height() > 0)) {
      return;
    } else if (const auto id = add_fixed_gradient(old, box)) {
      set_property(shape, name, fmt::format("url(#{})", *id));
    }
    released_.insert(old);
  }

  /// Returns its id. Nothing if the paint is no gradient in units of a box, or cannot be copied.
  std::optional<std::string_view> add_fixed_gradient(NodeId old, const Box& box) {
    const auto stated = [&](Name name) { return references_.templated(old, name); };
    const auto is_animated = [&](NodeId id) { return is_animation(document_[id].name); };
    const auto has_stops = [&](NodeId id) {
      return any_in(id, [&](NodeId one) { return document_[one].name == "stop"; });
    };
    NodeId with_stops = old;
    for (std::size_t i = 0;
         i < limits::template_chain && with_stops != no_node && !has_stops(with_stops); ++i) {
      with_stops = document_.target(document_[with_stops].link());
    }
    if (!is_gradient(document_[old].name) || with_stops == no_node ||
        !is_one_of(stated("gradientUnits"), {"", "objectBoundingBox"}) ||
        any_in(old, is_animated) || any_in(with_stops, is_animated) || sheet_.counts_elements() ||
        !sheet_.ids.empty() || document_[with_stops].origin == Node::Origin::entity) {
      return std::nullopt;
    }
    const bool is_linear = document_[old].name == "linearGradient";
    const NodeId fixed = add_clone(with_stops, document_[old].name);
    document_.remove_attributes_if(fixed, [](const Attribute& one) { return one.is_link(); });
    // Without its default, a focus stays on the centre.
    struct Default {
      Name name;
      std::string_view value;
    };
    using Defaults = std::vector<Default>;
    for (const auto& [name, usual] :
         is_linear ? Defaults{{"x1", "0"}, {"y1", "0"}, {"x2", "1"}, {"y2", "0"}}
                   : Defaults{{"cx", ".5"},
                              {"cy", ".5"},
                              {"r", ".5"},
                              {"fx", ""},
                              {"fy", ""},
                              {std::string_view("fr"), ""}}) {
      const auto value = parse_length(stated(name), 1);
      if (value || !usual.empty()) {
        document_.set_attribute(fixed, name,
                                value ? document_.store(fmt::format("{}", *value)) : usual);
      }
    }
    if (!stated("spreadMethod").empty()) {
      document_.set_attribute(fixed, "spreadMethod", stated("spreadMethod"));
    }
    const std::string map =
        fmt::format("matrix({:.9g} 0 0 {:.9g} {:.9g} {:.9g}) {}", box.width(), box.height(),
                    box.min.x, box.min.y, stated("gradientTransform"));
    document_.set_attribute(fixed, "gradientTransform", document_.store(trim(map)));
    document_.set_attribute(fixed, "gradientUnits", "userSpaceOnUse");
    std::string id;
    while (id.empty() || document_.with_id(id) != no_node) {
      id = fmt::format("gradient-{}", ++gradients_);
    }
    document_.set_attribute(fixed, "id", document_.store(id));
    declare_prefixes_of(with_stops, fixed);
    document_.append_child(document_[with_stops].parent, fixed);
    return document_[fixed]["id"];
  }

  /// What the node's attributes, or its text as a style sheet, may refer to.
  void add_targets(NodeId id, std::set<NodeId>& targets) const {
    const Node& node = document_[id];
    std::vector<Mention> mentions;
    if (node.kind == Node::Kind::text && document_[node.parent].local_name() == "style") {
      mentions = mentions_in_sheet(node.text);
    }
    for (const Attribute& attribute : node.attributes) {
      std::ranges::copy(mentions_in(attribute), std::back_inserter(mentions));
    }
    for (const Mention& mention : mentions) {
      targets.insert(document_.target('#' + std::string(mention.name)));
    }
  }

  /// Removes the definitions that have lost their last user. Returns whether there were any.
  bool remove_released() {
    std::set<NodeId> used;
    for (const NodeId id : released_.empty() ? std::vector<NodeId>() : document_.nodes_in_tree()) {
      add_targets(id, used);
    }
    const auto stays = [&](NodeId id) {
      const Node& node = document_[id];
      return used.contains(id) || node.origin == Node::Origin::entity || node.name == "style" ||
             is_sprite_symbol(node);
    };
    std::set<NodeId> gone;
    std::set<NodeId> parents;
    for (const NodeId id : released_) {
      if (id != no_node && !removed_.contains(id) &&
          (is_resource(document_[id].name) || document_[id].name == "symbol" ||
           document_[document_[id].parent].name == "defs") &&
          !any_in(id, stays)) {
        gone.insert(id);
        parents.insert(document_[id].parent);
      }
    }
    for (const NodeId id : gone) {
      removed_.insert(id);
      std::ignore = any_in(id, [&](NodeId one) {
        add_targets(one, released_);
        return false;
      });
    }
    for (const NodeId parent : parents) {
      document_.remove_children_if(parent, [&](NodeId child) { return gone.contains(child); });
    }
    return !gone.empty();
  }

  Document& document_;
  Sheet sheet_;
  Cascade cascade_;
  References references_;
  std::map<NodeId, std::size_t> origins_;
  std::set<NodeId> released_;  ///< these have lost a user
  std::set<NodeId> removed_;
  std::size_t gradients_ = 0;
};

}  // namespace

std::optional<EditedSource> read_edited(const Document& document, std::vector<SourceEdit> earlier,
                                        const SourceEdit& edit) {
  if (edit.expanded.empty() && edit.unclipped.empty() && edit.fixed_paints.empty()) {
    return std::nullopt;
  }
  const auto copy = std::make_shared<Document>(document);
  std::vector<std::size_t> origins = SourceEditor(*copy).make(edit);
  if (copy->revision() == document.revision()) {
    return std::nullopt;
  }
  earlier.push_back(edit);
  Drawing drawing = read_with_paints(copy);
  drawing.source_edits = std::make_shared<const std::vector<SourceEdit>>(std::move(earlier));
  drawing.read_scene = [copy, edits = drawing.source_edits] { return read_scene(*copy, *edits); };
  return EditedSource{std::move(drawing), std::move(origins)};
}

void repeat_edits(const Drawing& drawing, Document& document) {
  if (drawing.source_edits) {
    for (const SourceEdit& edit : *drawing.source_edits) {
      SourceEditor(document).make(edit);
    }
  }
}

NodeId target_of_url(const Document& document, std::string_view value) {
  const std::vector<std::string_view> urls = urls_in(value);
  return urls.empty() ? no_node : document.target(urls[0]);
}

}  // namespace courbe::svg
