#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "courbe/svg/css/css.hpp"
#include "courbe/svg/css/keyframe_index.hpp"
#include "courbe/svg/css/properties.hpp"
#include "courbe/svg/css/rule_index.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {

/// A value that an element gives a property.
struct Setting {
  enum class Source : std::uint8_t {
    attribute,
    css,
    context,   ///< a rule that looks at other elements, which a copy made by `use` may not match
    possible,  ///< a rule under a condition, or an animation
  };

  Property property;
  Source source;
  std::string_view value;
};

/// What attributes, `style`, style sheets and animations say of each element.
class Cascade {
 public:
  Cascade(const Document& document, const Sheet& sheet);

  /// From the weakest to the strongest, with those that are only possible last.
  [[nodiscard]] std::span<const Setting> of(NodeId id) const {
    return {settings_.data() + starts_[id], settings_.data() + starts_[id + 1]};
  }
  [[nodiscard]] bool sets(NodeId id, Property property) const;
  [[nodiscard]] bool sets_size(NodeId id) const {
    return sets(id, Property::width) || sets(id, Property::height);
  }
  /// The strongest value that is more than possible; empty if there is none.
  [[nodiscard]] std::string_view value(NodeId id, Property property) const;

  /// The animation elements that act on this one.
  [[nodiscard]] std::span<const NodeId> animations_of(NodeId id) const;

  /// Why the settings may be incomplete; empty if they are whole.
  [[nodiscard]] std::string_view unknown() const { return unknown_; }

 private:
  void add_settings(const Document& document, NodeId id, RuleIndex& rules,
                    const KeyframeIndex& keyframes);
  void add_animation(const Node& animation);
  void add(Property property, Setting::Source source, std::string_view value);

  std::vector<Setting> settings_;
  std::vector<std::size_t> starts_;
  std::unordered_map<NodeId, std::vector<NodeId>> animations_;
  std::string_view unknown_;
};

}  // namespace courbe::svg
