#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

class HiddenFinder {
 public:
  explicit HiddenFinder(Tree& tree)
      : tree_(tree),
        references_(tree.references()),
        inheritance_(tree.inheritance()),
        states_(tree.document.size()),
        is_transparent_(tree.document.size()) {
    find_transparent();
    std::for_each(references_.order().rbegin(), references_.order().rend(),
                  [&](NodeId id) { states_[id] = state_of(id); });
    // A hidden layer that holds a definition stays, but what else it holds can go.
    for (NodeId id = tree.document.root() + 1; id < tree.document.size(); ++id) {
      const NodeId parent = tree[id].parent;
      if (is_graphic(tree[id].name) && tree[parent].name == "g" &&
          states_[parent] == State::absent && !references_.is_linked(id)) {
        states_[id] = State::absent;
      }
    }
  }

  /// If nothing is painted, the paint must be meant to come from a page after all.
  [[nodiscard]] bool paints_anything() const {
    return std::ranges::any_of(tree_[tree_.document.root()].children, [&](NodeId id) {
      return is_graphic(tree_[id].name) && states_[id] == State::drawn;
    });
  }

  [[nodiscard]] bool may_drop(NodeId id) const {
    return !references_.holds_target(id) &&
           (states_[id] == State::absent ||
            (states_[id] == State::unpainted && !inheritance_.given(id).may_count_for_box));
  }

 private:
  enum class State : std::uint8_t {
    drawn,
    unpainted,  ///< it leaves no mark, but counts for bounding boxes
    absent,
  };

  /// What has no opacity is still there for the pointer, so it counts only if nothing answers to
  /// that.
  void find_transparent() {
    const NodeId root = tree_.document.root();
    const auto answers = [&](const Node& node) {
      return node.local_name() == "a" || (node.name == "title" && node.parent != root);
    };
    if (!tree_.facts().sheet.rules.empty() ||
        std::ranges::any_of(tree_.document.nodes(), answers)) {
      return;
    }
    for (NodeId id = root + 1; id < tree_.document.size(); ++id) {
      const Node& node = tree_[id];
      is_transparent_[id] =
          is_graphic(node.name) && ((node["opacity"] == "0" && !node.find("style")) ||
                                    (is_transparent_[node.parent] && !references_.is_linked(id)));
    }
  }

  [[nodiscard]] State state_of(NodeId id) const {
    const Node& node = tree_[id];
    if (id == tree_.document.root() || !is_graphic(node.name) ||
        inheritance_.given(id).is_in_text) {
      return State::drawn;
    }
    if (node["display"] == "none" &&
        !inheritance_.contested(id)[index_of(*find_property("display"))]) {
      return State::absent;
    }
    // Any other attribute may mean something to a reader or to the pointer.
    if (!has_only(tree_, id,
                  {"transform", "id", "opacity", "clip-path", "mask", "href", "x", "y"})) {
      return State::drawn;
    }
    if (is_shape(node.name)) {
      return node.children.empty() ? state_of_shape(id) : State::drawn;
    }
    if (node.name == "use" && node.children.empty() && node.link().starts_with('#')) {
      const NodeId shown = references_.shown_by(id);
      return shown == no_node ? State::drawn : states_[shown];
    }
    State state = node.name == "g" ? State::absent : State::drawn;
    std::ranges::for_each(node.children,
                          [&](NodeId child) { state = std::min(state, states_[child]); });
    return state;
  }

  [[nodiscard]] State state_of_shape(NodeId id) const {
    const Node& node = tree_[id];
    const Scope scope = inheritance_.own(id);
    constexpr std::size_t longest_empty_data = 32;
    if (tree_.facts().may_have_markers && scope.may_have_markers()) {
      return State::drawn;
    }
    if (const auto path = node["d"].size() + node["points"].size() <= longest_empty_data
                              ? path_of(node)
                              : nullptr;
        path && path->empty()) {
      return node.name == "path" ? State::absent : State::unpainted;
    }
    const bool has_stroke = scope["stroke"] != "none" && scope["stroke-width"] != "0";
    const bool has_fill = scope["fill"] != "none";
    const bool shows =
        !is_transparent_[id] && scope["visibility"] != "hidden" && (has_stroke || has_fill);
    return shows || scope.may_clip || tree_.facts().may_hit_unpainted ? State::drawn
                                                                      : State::unpainted;
  }

  Tree& tree_;
  const References& references_;
  const Inheritance& inheritance_;
  std::vector<State> states_;
  std::vector<bool> is_transparent_;
};

}  // namespace

void drop_hidden(Tree& tree) {
  const HiddenFinder finder(tree);
  if (!finder.paints_anything()) {
    return;
  }
  for_each_element(tree.document, [&](NodeId id) {
    if (draws_children_in_turn(tree[id])) {
      tree.document.remove_children_if(id, [&](NodeId child) { return finder.may_drop(child); });
    }
  });
}

}  // namespace courbe::svg::passes
