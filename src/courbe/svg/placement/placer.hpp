#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "courbe/drawing/drawing.hpp"
#include "courbe/svg/css/style.hpp"
#include "courbe/svg/placement/dashes.hpp"
#include "courbe/svg/placement/layout.hpp"

namespace courbe::svg {

/// An element at one of the places where it is drawn.
struct DrawnElement {
  NodeId id = no_node;
  std::optional<std::size_t> parent;  ///< what draws it, in the same list
  Affine map;                         ///< from its content's coordinates
  Point viewport;                     ///< what percentages in its content refer to
  Style style;
  /// If it makes a viewport: what that covers, and the map from the coordinates around it.
  std::optional<std::pair<Box, Affine>> window;
};

/// Walks a document as a renderer would, and tells each outline where and how it is drawn, and what
/// that makes it keep. placer.cpp follows the tree and `use`; placer_references.cpp follows clips,
/// masks, filters, patterns, markers and guides.
class Placer {
 public:
  /// `viewport` is the root's. Requires outlines with no placements.
  Placer(const Document& document, const Cascade& cascade, Drawing& drawing, Point viewport);

  /// Places what the document draws. Throws `Error` past a limit.
  void place_drawn();

  /// Places the rest as another document might show it, which is how sprite sheets work: at its
  /// own size, or filling the page if it has a view of its own. Requires the page's size.
  void place_unused();

  /// Lists what the root, a marker or a clip path draws, in the order of painting, and in the
  /// coordinates of its content. Clips, masks, patterns and markers are not followed.
  [[nodiscard]] std::vector<DrawnElement> list_drawn(NodeId top, Point viewport);

  [[nodiscard]] Layout& layout() { return layout_; }

  /// Why the placements may be incomplete; empty if they are whole.
  [[nodiscard]] std::string_view unknown() const { return unknown_; }

 private:
  /// What its ancestors do to an element.
  struct Context {
    Frame frame;  ///< to the page
    Point viewport;
    bool direct = true;
    bool is_copy = false;  ///< made by `use`
    bool clips = false;    ///< only its filled shape counts
    bool keeps_bounds = false;
    std::optional<std::size_t> listed;  ///< the nearest of them in `drawn_`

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

  /// An element whose content is being visited. They are kept in a list, not on the call stack, as
  /// a document may nest them by the thousand.
  struct Level {
    NodeId id;
    Context context;
    Styles styles;
    std::size_t visited = 0;  ///< of its children
    bool has_chosen = false;  ///< one of them passed its conditions
  };
  class Visit;

  void visit(NodeId id, const Context& context, const Styles& inherited);
  /// Visits all that lies under an element.
  void visit_content(Level top);
  /// Starts on an element, and draws it if it is a shape. Nothing if it is being drawn already.
  std::optional<Level> open(NodeId id, Context context, const Styles& inherited,
                            const Node* use = nullptr);
  /// Opens the level's next child, or the target of a `use`. Nothing if none is left.
  std::optional<Level> open_next(Level& level);
  /// Marks an element as being drawn, so that a reference back to it can be passed over.
  void mark(NodeId id);
  void unmark(NodeId id);
  void draw_text(NodeId id, const Context& context, const Styles& styles);
  /// Whether one more clip, mask, filter, pattern or marker may be followed from here.
  bool may_nest();
  void visit_unused(NodeId id);
  void draw_shape(NodeId id, const Context& context, const Styles& styles);
  /// The `dash_clearance` of a shape in this style, whose lengths grow so much on the page.
  [[nodiscard]] double clearance_of(NodeId shape, const Style& style, double stretch);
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

  struct MeasuredDashes {
    Stroke stroke;
    DashSettings settings;
    double least_size, clearance;
  };

  const Document& document_;
  const Cascade& cascade_;
  Drawing& drawing_;
  Layout layout_;
  Point viewport_;

  std::vector<bool> reached_, active_;        ///< for each node
  std::vector<std::uint32_t> direct_counts_;  ///< for each outline; they come first
  std::unordered_map<NodeId, Styles> styles_;
  std::unordered_map<NodeId, std::vector<MeasuredDashes>> measured_dashes_;
  std::unordered_map<NodeId, Resource> resources_;
  std::optional<std::vector<DrawnElement>> drawn_;  ///< set while they are listed
  std::string_view unknown_;
  std::size_t depth_ = 0, resource_depth_ = 0, work_ = 0, repeats_ = 0;
  double ink_ = 0;  ///< how far strokes have reached past their paths, on the page
};

/// Marks a clip path, a mask, a filter, a pattern or a marker for as long as it is followed.
class Placer::Visit {
 public:
  Visit(Placer& placer, NodeId id) : placer_(placer), id_(id) {
    placer.mark(id);
    ++placer.resource_depth_;
  }
  Visit(const Visit&) = delete;
  Visit& operator=(const Visit&) = delete;
  ~Visit() {
    --placer_.resource_depth_;
    placer_.unmark(id_);
  }

 private:
  Placer& placer_;
  NodeId id_;
};

/// The fill rule and the stroke that the style gives.
[[nodiscard]] Placement placement_in(const Style& style);

/// Marks the outline to stay as it is written, unless `reason` is empty or it has one already.
void leave_alone(Outline& outline, std::string_view reason);
/// The same for a reason that holds only if the outline is written back into its element.
void leave_element_alone(Outline& outline, std::string_view reason);

}  // namespace courbe::svg
