// States an inherited property once, on a parent, where its children repeat it. The innermost
// parents come first. In a file that stands alone, a child that needs the old value is made to
// state that, and a run of siblings gets a new group: from each sibling in turn, the run is
// lengthened while the bytes that the sibling's properties would save keep growing.
#include <span>
#include <unordered_map>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr int forbidden = -(1 << 20);  ///< a gain that no saving makes up for
constexpr int least_gain_of_group =
    40;  ///< gzip does well on repeats, so a new group must save many bytes
constexpr std::size_t siblings_without_gain = 8;  ///< after so many, a run is not followed further
constexpr int deepest_new_groups = 3;

class PropertyMover {
 public:
  explicit PropertyMover(Tree& tree)
      : tree_(tree),
        references_(tree.references()),
        inheritance_(tree.inheritance()),
        may_regroup_(tree.may_restructure()),
        old_size_(tree.document.size()),
        reliance_(inheritance_.reliance()),
        stated_(old_size_),
        locked_(old_size_) {
    for_each_element(tree.document, [&](NodeId id) {
      const Node& node = tree[id];
      stated_[id] = inheritance_.stated(id);
      // What is shown elsewhere, or may be from another file, inherits from there.
      const bool is_locked = !takes_properties(node.name) || references_.is_linked(id) ||
                             node.name == "symbol" || tree.facts().is_addressable(node);
      locked_[id] = is_locked ? ~PropertySet{} : inheritance_.contested(id);
    });
  }

  void move_in(NodeId id) {
    const Name name = tree_[id].name;
    const bool is_root = id == tree_.document.root();
    const bool is_parent = may_regroup_
                               ? is_root || is_named(name, "g", "a", "symbol", "mask", "marker")
                               : name == "g" && !tree_.facts().is_addressable(tree_[id]);
    if (!is_parent || inheritance_.given(id).is_in_text) {
      return;
    }
    // A page may style the root, even of a file that stands alone.
    const PropertySet closed =
        is_root ? ~PropertySet{} : inheritance_.contested(id) | inheritance_.acting_on(id);
    Scope scope = inheritance_.own(id);
    move_to_parent(id, scope, closed);
    if (may_regroup_) {
      group_runs(id, scope, 1);
    }
    reliance_[id] = (reliance_[id] | inheritance_.reliance_inside(id, reliance_)) & ~stated_[id];
  }

 private:
  static Name name_of(std::size_t property) { return respelled_properties()[property].name; }

  /// The bytes that a child saves if its parent hands down `value` instead of `old`.
  [[nodiscard]] int gain(NodeId child, std::size_t property, std::string_view value,
                         std::string_view old) const {
    const Name name = name_of(property);
    const bool is_locked = child < old_size_ && locked_[child][property];
    if (stated_[child][property]) {
      return !is_locked && tree_[child][name] == value ? attribute_size(name, value) : 0;
    }
    if (!reliance_[child][property] || value == old) {
      return 0;
    }
    return !may_regroup_ || is_locked || old.empty() || tree_[child].find(name)
               ? forbidden
               : -attribute_size(name, old);
  }

  /// The value that takes the most bytes among these children.
  [[nodiscard]] std::string_view commonest(std::span<const NodeId> children,
                                           std::size_t property) const {
    std::unordered_map<std::string_view, int> bytes;
    std::string_view best;
    for (const NodeId child : children) {
      if (stated_[child][property]) {
        const std::string_view value = tree_[child][name_of(property)];
        const int sum = bytes[value] += attribute_size(name_of(property), value);
        best = best.empty() || sum > bytes[best] ? value : best;
      }
    }
    return best;
  }

  void move_to_parent(NodeId parent, Scope& scope, const PropertySet& closed) {
    const std::vector<NodeId>& children = tree_[parent].children;
    PropertySet candidates;
    std::ranges::for_each(children, [&](NodeId child) { candidates |= stated_[child]; });
    for (std::size_t property = 0; property < inherited_count; ++property) {
      const Name name = name_of(property);
      const std::string_view old = scope.values[property];
      if (!candidates[property] || closed[property] ||
          tree_[parent].find(name).has_value() != stated_[parent][property]) {
        continue;
      }
      const std::string_view value = commonest(children, property);
      std::int64_t total =
          (stated_[parent][property] ? attribute_size(name, old) : 0) - attribute_size(name, value);
      std::ranges::for_each(children, [&](NodeId child) {
        total = total <= forbidden / 2 ? total : add(total, gain(child, property, value, old));
      });
      if (total <= 0) {
        continue;
      }
      for (const NodeId child : children) {
        if (const int saved = gain(child, property, value, old); saved != 0) {
          saved > 0 ? tree_.document.remove_attribute(child, name)
                    : tree_.document.set_attribute(child, name, old);
          stated_[child][property] = saved < 0;
          reliance_[child][property] = saved > 0;
        }
      }
      tree_.document.set_attribute(parent, name, scope.values[property] = value);
      stated_[parent].set(property);
    }
  }

  static std::int64_t add(std::int64_t total, int gain) {
    return gain == forbidden ? forbidden : total + gain;
  }

  /// How many of these siblings, from the first, gain most from a group with properties of the
  /// first.
  [[nodiscard]] std::size_t best_run(std::span<const NodeId> siblings, const Scope& scope) const {
    struct Candidate {
      std::size_t property;
      std::string_view value;
      std::int64_t total;
    };
    std::vector<Candidate> candidates;
    for (std::size_t property = 0; property < inherited_count; ++property) {
      if (stated_[siblings[0]][property]) {
        const std::string_view value = tree_[siblings[0]][name_of(property)];
        candidates.push_back({property, value, -attribute_size(name_of(property), value)});
      }
    }
    std::size_t best = 0;

    std::int64_t best_gain = group_size + least_gain_of_group - 1;
    for (std::size_t i = 0; i < std::min(siblings.size(), best + siblings_without_gain) &&
                            !candidates.empty() && may_be_grouped(tree_[siblings[i]]);
         ++i) {
      std::int64_t sum = 0;
      for (Candidate& one : candidates) {
        one.total =
            add(one.total, gain(siblings[i], one.property, one.value, scope.values[one.property]));
        sum += std::max<std::int64_t>(one.total, 0);
      }
      std::erase_if(candidates, [](const Candidate& one) { return one.total <= forbidden / 2; });
      if (sum > best_gain) {
        best_gain = sum;
        best = i + 1;
      }
    }
    return best;
  }

  /// A title or a description is about its parent.
  static bool may_be_grouped(const Node& node) {
    return is_graphic(node.name) || is_resource(node.name) || is_named(node.name, "defs", "symbol");
  }

  void group_runs(NodeId parent, const Scope& scope, int depth) {
    const std::vector<NodeId> siblings = tree_[parent].children;
    std::vector<NodeId> children;
    for (std::span<const NodeId> rest = siblings; !rest.empty();) {
      const std::size_t count = best_run(rest, scope);
      if (count < 2) {
        children.push_back(rest[0]);
        rest = rest.subspan(1);
        continue;
      }
      const NodeId group = tree_.document.add_group(
          parent, {rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(count)});
      stated_.emplace_back();
      reliance_.emplace_back();
      Scope inner = scope;
      move_to_parent(group, inner, tree_.facts().contested_everywhere);
      if (depth < deepest_new_groups) {
        group_runs(group, inner, depth + 1);
      }
      reliance_[group] = inheritance_.reliance_inside(group, reliance_) & ~stated_[group];
      children.push_back(group);
      rest = rest.subspan(count);
    }
    tree_.document.set_children(parent, std::move(children));
  }

  Tree& tree_;
  const References& references_;
  const Inheritance& inheritance_;
  bool may_regroup_;
  NodeId old_size_;  ///< the nodes from here on are new groups
  std::vector<PropertySet> reliance_, stated_;
  std::vector<PropertySet> locked_;  ///< the properties that the element may neither gain nor lose
};

}  // namespace

void move_common_properties(Tree& tree) {
  PropertyMover mover(tree);
  for_each_element(tree.document, [&](NodeId id) { mover.move_in(id); });
}

}  // namespace courbe::svg::passes
