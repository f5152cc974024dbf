#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/css/style.hpp"
#include "courbe/svg/placement/layout.hpp"

namespace courbe::svg {

/// Walks a document as a renderer would, and tells each outline where and how it is drawn, and what
/// that makes it keep. placer.cpp follows the tree and `use`; placer_references.cpp follows clips,
/// masks, filters, patterns, markers and guides.
class Placer {
 public:
  /// `viewport` is the root's. Requires outlines with no placements.
  Placer(const Document& document, const Cascade& cascade, Links& links, Drawing& drawing,
         Point viewport);

  /// Places what the document draws. Throws `Error` past a limit.
  void place_drawn();

  /// Places the rest as another document might show it, which is how sprite sheets work: at its
  /// own size, or filling the page if it has a view of its own. Requires the page's size.
  void place_unused();

 private:
  /// What the way from the root does to an element.
  struct Context {
    Frame frame;  ///< to the page
    Point viewport;
    bool direct = true;
    bool is_copy = false;  ///< made by `use`
    bool clips = false;    ///< only its filled shape counts
    bool keeps_bounds = false;

    void enter(const Frame& inner);
    [[nodiscard]] double stretch() const;
    /// For what an element in this context refers to.
    [[nodiscard]] Context serving() const;
  };

  /// What an element's references ask of the outlines that it draws.
  struct Needs {
    bool bounds = false;
    double share = 1;
    std::optional<double> nodes;
  };

  /// A clip path, a mask, a pattern or a marker.
  struct Resource {
    std::vector<Frame> seen;
    double ink = 0;  ///< how far its strokes reach past their paths, in its own units
  };

  class Visit;

  void visit(NodeId id, Context context, const Styles& inherited, const Node* use = nullptr);
  void visit_content(NodeId id, Context context, const Styles& styles);
  void visit_children(NodeId id, const Context& context, const Styles& styles);
  void visit_unused(NodeId id);
  void draw_shape(NodeId id, const Context& context, const Styles& styles);
  void place(std::size_t index, const Context& context, Placement placement);
  void add_placement(std::size_t index, Placement placement);
  /// An element's styles where it stands in the document.
  const Styles& styles_at(NodeId id);
  void spend(NodeId id, std::size_t work);
  /// The unit of a non-scaling stroke, on the page.
  [[nodiscard]] double pixel() const;

  void follow_effects(NodeId id, NodeId user, const Context& context, Needs& needs);
  void follow_effect(NodeId effect, NodeId user, const Context& context, Needs& needs);
  void follow_paint(const Paint& paint, NodeId user, const Context& context, Needs& needs);
  void follow_marker(NodeId marker, const Style& style, const Context& context, Needs& needs);
  void follow_motions(NodeId id, Context& outer);
  void follow_guide(const Node& link, Context context, std::optional<double> reach);
  /// `user`'s box, as a frame for content in `objectBoundingBox` units.
  Frame box_frame(NodeId user, const Context& context, Needs& needs);
  void visit_resource(NodeId id, Context context);

  const Document& document_;
  const Cascade& cascade_;
  Links& links_;
  Drawing& drawing_;
  Layout layout_;
  Point viewport_;

  std::vector<bool> reached_, active_;        ///< for each node
  std::vector<std::uint32_t> direct_counts_;  ///< for each outline; they come first
  std::unordered_map<NodeId, Styles> styles_;
  std::unordered_map<NodeId, Resource> resources_;
  std::size_t depth_ = 0, work_ = 0, repeats_ = 0;
  double ink_ = 0;  ///< how far strokes have reached past their paths, on the page
};

/// Marks an element as being drawn, so that a reference back to it can be passed over.
class Placer::Visit {
 public:
  Visit(Placer& placer, NodeId id);
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit();

 private:
  Placer& placer_;
  NodeId id_;
};

/// Marks the outline to stay as it is written, unless `reason` is empty or it has one already.
void leave_alone(Outline& outline, std::string_view reason);

}  // namespace courbe::svg
