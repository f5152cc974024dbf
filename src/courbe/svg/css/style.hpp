#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/css/cascade.hpp"

namespace courbe::svg {

/// Stands for a marker in another file.
inline constexpr NodeId outside_marker = no_node - 1;

struct Paint {
  bool paints = false;
  NodeId server = no_node;  ///< its gradient or pattern

  friend bool operator==(const Paint&, const Paint&) = default;
};

/// The values of the properties that bear on how a shape is drawn.
struct Style {
  Paint fill{true};
  Paint stroke;
  FillRule fill_rule = FillRule::nonzero;
  Stroke line;
  std::string_view dash_array, dash_offset;  ///< as they are written, for the element at rest
  std::array<NodeId, 3> markers{no_node, no_node, no_node};
  bool visible = true;
  double font_size = 16;
  std::uint32_t unread = 0;  ///< a bit for each `Property` whose value is not understood

  [[nodiscard]] bool knows(Property property) const {
    return (unread >> static_cast<unsigned>(property) & 1U) == 0;
  }
  [[nodiscard]] bool knows_pen() const;
  [[nodiscard]] bool has_markers() const { return markers != Style{}.markers; }

  friend bool operator==(const Style&, const Style&) = default;
};

/// The styles that an element may have: first the one that it has at rest, then those under
/// `:hover`, `@media`, animations and the like.
using Styles = std::vector<Style>;

struct StyleScope {
  const Document& document;
  Point viewport;
  bool is_copy = false;  ///< made by `use`
};

/// The styles of an element with these settings, whose parent has `inherited`.
[[nodiscard]] Styles resolve(const Styles& inherited, std::span<const Setting> settings,
                             const StyleScope& scope);

}  // namespace courbe::svg
