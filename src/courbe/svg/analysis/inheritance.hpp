#pragma once

#include <array>
#include <deque>

#include "courbe/svg/analysis/property_values.hpp"
#include "courbe/svg/analysis/references.hpp"

namespace courbe::svg::passes {

/// Elements whose attributes with the names of properties are properties. On an animation, `fill`
/// is not.
[[nodiscard]] bool takes_properties(const Name& name);

/// Null unless an attribute of this name is an inherited property whose values are read.
[[nodiscard]] const PropertyInfo* find_inherited(const Name& name);

/// What holds for an element wherever it is drawn.
struct Scope {
  std::array<std::string_view, inherited_count> values;  ///< each is empty if it is not known
  bool may_paint = true;
  bool may_clip = true;
  bool may_count_for_box =
      true;  ///< for the bounding box of an element with a clip, a mask or a filter
  bool is_in_text = false;

  [[nodiscard]] std::string_view operator[](const Name& name) const {
    return values[index_of(*find_property(name))];
  }

  [[nodiscard]] bool may_have_markers() const {
    return (*this)["marker-start"] != "none" || (*this)["marker-mid"] != "none" ||
           (*this)["marker-end"] != "none";
  }

  friend bool operator==(const Scope&, const Scope&) = default;
};

/// The values of the inherited properties on each element, as far as they are sure. In a file that
/// stands alone they are followed through `use`: a value is known if all copies agree on it.
class Inheritance {
 public:
  Inheritance(const Document& document, const DocumentFacts& facts, const References& references,
              PropertyValues& values);

  /// What the element inherits.
  [[nodiscard]] const Scope& given(NodeId id) const { return scopes_[given_[id]]; }

  /// That, with what the element states now.
  [[nodiscard]] Scope own(NodeId id) const;

  /// The properties that a rule, an animation or the element's `style` may set on it.
  [[nodiscard]] PropertySet contested(NodeId id) const;

  /// The inherited properties that the element's attributes set to sure values, uncontested.
  [[nodiscard]] PropertySet stated(NodeId id) const;

  /// The inherited properties whose values on the element may have an effect on the element itself.
  [[nodiscard]] PropertySet acting_on(NodeId id) const;

  /// For each node, the properties whose inherited values may have an effect on it, on what it
  /// holds or on what it shows. It is said to rely on those.
  [[nodiscard]] std::vector<PropertySet> reliance() const;

  /// What an element's content and the element that it shows rely on, given `reliance` for those.
  [[nodiscard]] PropertySet reliance_inside(NodeId id,
                                            const std::vector<PropertySet>& reliance) const;

  /// Whether a clip, mask or filter of the element may be laid out in its bounding box.
  [[nodiscard]] bool uses_box(const Node& element) const;

 private:
  [[nodiscard]] Scope outermost() const;
  [[nodiscard]] PropertySet acting_on_shape(const Node& node, const Scope& scope) const;
  void hand_down(NodeId id);

  const Document& document_;
  const DocumentFacts& facts_;
  const References& references_;
  PropertyValues& values_;
  bool follows_copies_;
  std::deque<Scope> scopes_;          ///< the first knows nothing
  std::vector<std::uint32_t> given_;  ///< for each node, an index into those
  std::unordered_map<NodeId, Scope> from_uses_;
};

}  // namespace courbe::svg::passes
