#pragma once

#include <array>

#include "courbe/svg/passes/standalone/absorb.hpp"

namespace courbe::svg::passes {

/// Hands transforms down a tree to the elements that can absorb them.
///
/// A group may keep its transform, or hand it to its children, each of which absorbs it or gets it
/// as an attribute. The bytes of the better choice are worked out from the leaves up, for each kind
/// of transform that might arrive. Then the choices are made from the root down.
class Baker {
 public:
  static constexpr double impossible = 1e12;  ///< a cost

  explicit Baker(Tree& tree);

  /// The bytes of the transforms in and under the element, if it is handed one of this kind.
  [[nodiscard]] double cost(NodeId id, MapKind handed) const;

  /// Whether the element is a group that would pass a transform of this kind on to its children.
  [[nodiscard]] bool passes_on(NodeId id, MapKind kind) const;

  /// Whether the element would absorb a transform of this kind, with its own.
  [[nodiscard]] bool absorbs(NodeId id, MapKind handed) const;

  /// Makes the element and all under it look as if its parent had `map`, which must be possible.
  void bake(NodeId id, const Affine& map);

  [[nodiscard]] const PageMaps& maps() const { return maps_; }

 private:
  struct Choices {
    bool is_movable = false;
    MapKind own = MapKind::none;
    MapKind absorbed = MapKind::none;
    /// By the kind of the whole transform, its own included.
    std::array<double, 5> keeping{},
        passing{impossible, impossible, impossible, impossible, impossible};
  };

  [[nodiscard]] Choices choices_of(NodeId id) const;

  Tree& tree_;
  const PageMaps maps_;
  std::vector<Choices> choices_;
};

}  // namespace courbe::svg::passes
