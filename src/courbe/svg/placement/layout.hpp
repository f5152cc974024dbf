#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/css/cascade.hpp"
#include "courbe/svg/limits.hpp"

namespace courbe::svg {

/// How an element's own coordinates lie in those around it.
struct Frame {
  Affine map;
  /// If the map may also be another, as under an animation: the most that any other stretches.
  double loose = 0;
  /// Below 1 if the map depends on the box of the content, which then moves with its own error.
  double share = 1;
  std::string_view unknown;  ///< why it cannot be told; empty if it can
};

struct Viewport {
  Frame frame;
  Point size;  ///< what percentages inside refer to
  Box box;     ///< what it covers, in the coordinates around it
};

/// How a marker's content lies about the node that it sits on, before it is scaled and turned.
struct MarkerView {
  Affine content;
  Box box;         ///< what it covers
  Point viewport;  ///< what percentages inside refer to
  bool is_known = true;
};

/// Works out transforms, viewports and bounding boxes.
class Layout {
 public:
  Layout(const Document& document, const std::vector<Outline>& outlines, const Cascade& cascade)
      : document_(document), outlines_(outlines), cascade_(cascade) {}

  /// What the element's transform does, by attribute, CSS or animation.
  [[nodiscard]] Frame transform_of(NodeId id, Point viewport, std::size_t depth = 0);

  /// The box of what the element draws, without strokes, in its own coordinates. Nothing if it
  /// depends on a font, or changes.
  [[nodiscard]] std::optional<Box> box_of(NodeId id, Point viewport, std::size_t depth = 0);

  /// The first of a gradient or pattern and its templates that `has` is true of, or `no_node`.
  template <class Test>
  [[nodiscard]] NodeId find_template(NodeId id, const Test& has) {
    for (std::size_t i = 0; id != no_node && i < limits::template_chain; ++i) {
      if (has(document_[id])) {
        return id;
      }
      id = document_.target(document_[id].link());
    }
    return no_node;
  }

  /// An attribute of a gradient or pattern, or else of its templates.
  [[nodiscard]] std::string_view templated(NodeId id, const Name& attribute);

  /// The index of a shape's outline.
  [[nodiscard]] std::size_t outline_of(NodeId shape) const;

 private:
  [[nodiscard]] std::optional<Box> find_box(NodeId id, Point viewport, std::size_t depth);

  const Document& document_;
  const std::vector<Outline>& outlines_;
  const Cascade& cascade_;
  std::unordered_map<NodeId, std::optional<Box>> boxes_;
};

/// The viewport of a nested `svg` or a `symbol`. `use` is the element that shows it, if one does.
[[nodiscard]] Viewport viewport_of(const Node& element, const Node* use, Point outer);

[[nodiscard]] MarkerView view_of_marker(const Node& marker, Point outer);

/// What percentages in the root refer to, on the page that it states.
[[nodiscard]] Point root_viewport(const Page& page);

/// The element's `x` and `y`.
[[nodiscard]] Point corner_of(const Node& element, Point viewport);

[[nodiscard]] inline Point size_of(const Box& box) { return {box.width(), box.height()}; }

}  // namespace courbe::svg
