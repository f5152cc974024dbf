// Two paths that are painted alike can be one if their ink lies apart, whatever their paint and
// fill rule, or if they are opaque strokes. A path may move down past siblings whose ink it does
// not meet. Ink is compared by boxes, and paint that depends on a box or a length keeps a path
// apart.
#include "courbe/drawing/signature.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/shape.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr std::size_t most_siblings_passed = 64;
constexpr std::size_t most_boxes = 256;  ///< in one path, each of which a newcomer is compared with
constexpr double clearance =
    0.5;  ///< in tolerances, around each box: edges nearer than that share pixels

/// A sibling, or a path with those that are merged into it.
struct Layer {
  NodeId id;
  std::optional<Box> extent;  ///< nothing if it may paint anywhere
  std::vector<Box> boxes;     ///< of its parts, if it is a path that may merge
  std::vector<NodeId> merged;
  bool may_overlap = false;  ///< it is an opaque stroke, which looks the same drawn once or twice

  [[nodiscard]] bool meets(const Box& box) const {
    return !extent ||
           (extent->meets(box) &&
            (boxes.empty() || may_overlap ||
             std::ranges::any_of(boxes, [&](const Box& own) { return own.meets(box); })));
  }
};

/// Requires sorted attributes, with `d` first.
bool is_painted_alike(const Node& a, const Node& b) {
  return std::equal(a.attributes.begin() + 1, a.attributes.end(), b.attributes.begin() + 1,
                    b.attributes.end(), [](const Attribute& x, const Attribute& y) {
                      return x.name == y.name && x.value == y.value;
                    });
}

class PathMerger {
 public:
  explicit PathMerger(Tree& tree)
      : tree_(tree), inheritance_(tree.inheritance()), ink_(tree), maps_(tree) {}

  void merge_children(NodeId parent) {
    const auto is_path = [&](NodeId id) { return tree_[id].name == "path"; };
    if (!draws_children_in_turn(tree_[parent]) || !maps_.inner(parent).is_known() ||
        std::ranges::count_if(tree_[parent].children, is_path) < 2) {
      return;
    }
    std::vector<Layer> layers;
    for (const NodeId child : tree_[parent].children) {
      Layer layer = layer_of(child, clearance * tree_.tolerance / maps_.inner(parent).stretch);
      if (layer.boxes.empty() || !merge_into(layers, layer)) {
        layers.push_back(std::move(layer));
      }
    }
    std::vector<NodeId> children;
    for (const Layer& layer : layers) {
      children.push_back(layer.id);
      if (!layer.merged.empty()) {
        write(layer);
      }
    }
    tree_.document.set_children(parent, std::move(children));
  }

 private:
  /// How the path would be spelled so that browsers read it well.
  [[nodiscard]] SinglePrecisionPlan plan_for(NodeId id, Path path) const {
    const Scope scope = inheritance_.own(id);
    const double stretch = maps_.inner(id).stretch;
    Outline outline{.path = std::move(path), .placements = {{Affine::scaling(stretch, stretch)}}};
    if (scope["stroke"] != "none" && scope["stroke-linejoin"] != "round") {
      outline.placements[0].stroke.emplace();
    }
    return plan_single_precision(outline, tree_.tolerance);
  }

  /// Whether single precision is fine enough for any path that lies in this box.
  [[nodiscard]] bool is_read_well(NodeId id, const Box& box) const {
    Path corners{Contour(box.min)};
    corners[0].line_to(box.max);
    const SinglePrecisionPlan plan = plan_for(id, std::move(corners));
    return plan.is_possible &&
           plan.reserve * maps_.inner(id).stretch <= merging_share * tree_.tolerance;
  }

  Layer layer_of(NodeId id, double margin) {
    const Node& node = tree_[id];
    Layer layer{id, ink_.outer(id)};
    if (!layer.extent || layer.extent->empty()) {
      return layer;
    }
    layer.extent = layer.extent->inflated(margin);
    if (node.name != "path" || node.attributes.front().name != "d" ||
        !is_bare_shape(tree_, id, {"transform", "opacity"}) || !maps_.inner(id).is_known()) {
      return layer;
    }
    const Scope scope = inheritance_.own(id);
    const bool is_solid = scope["stroke"] == "none" || scope["stroke-dasharray"] == "none";
    if (is_solid && is_flat_paint(scope["fill"], tree_.facts()) &&
        is_flat_paint(scope["stroke"], tree_.facts()) &&
        most_decimals(node["d"]) <= std::numeric_limits<float>::digits10 &&
        is_read_well(id, *ink_.inner(id)) && (is_signed_ || !is_simplified(node))) {
      layer.boxes = {*layer.extent};
      layer.may_overlap = scope["fill"] == "none" && !scope.may_clip && !node.find("opacity") &&
                          scope["stroke-opacity"] == "1" &&
                          !is_one_of(scope["stroke"], {"", "currentColor"});
    }
    return layer;
  }

  /// Moves the path down to the nearest layer that is painted alike, unless it meets one on the
  /// way.
  bool merge_into(std::vector<Layer>& layers, const Layer& path) const {
    const Box& box = *path.extent;
    for (std::size_t passed = 0; passed < std::min(layers.size(), most_siblings_passed); ++passed) {
      Layer& layer = layers[layers.size() - 1 - passed];
      const bool is_alike =
          !layer.boxes.empty() && is_painted_alike(tree_[layer.id], tree_[path.id]);
      if (is_alike &&
          (layer.may_overlap || (layer.boxes.size() < most_boxes && !layer.meets(box)))) {
        layer.extent->add(box);
        layer.merged.push_back(path.id);
        if (!layer.may_overlap) {
          layer.boxes.push_back(box);
        }
        return true;
      }
      if (layer.meets(box)) {
        break;
      }
    }
    return false;
  }

  void write(const Layer& layer) {
    Path whole;
    int decimals = 0;
    double tolerance = tree_.tolerance / maps_.inner(layer.id).stretch;
    const auto add = [&](NodeId id) {
      const Outline& part = *outline_of(tree_[id]);
      whole.insert(whole.end(), part.path.begin(), part.path.end());
      decimals = std::max(decimals, most_decimals(tree_[id]["d"]));
      if (part.simplified_for && *part.simplified_for < infinity) {
        tolerance = std::max(tolerance, *part.simplified_for);
      }
    };
    add(layer.id);
    for (const NodeId id : layer.merged) {
      add(id);
      tree_.document.remove_attribute(id, "d");
    }
    std::erase_if(whole,
                  [](const Contour& contour) { return contour.empty() && !contour.closed(); });
    std::string data = write_path_data(whole, Grid(decimals), plan_for(layer.id, whole).writing,
                                       tree_.is_scaled ? Shortest::gzipped : Shortest::text);
    if (is_signed_) {
      sign(data, tolerance);
    }
    tree_.set(layer.id, "d", data);
  }

  Tree& tree_;
  const Inheritance& inheritance_;
  InkBoxes ink_;
  const PageMaps maps_;
  /// Whether a merged path is signed. If not, a simplified path would lose its signature in one.
  const bool is_signed_ = tree_.stage == Tree::Stage::simplified;
};

}  // namespace

void merge_paths(Tree& tree) {
  if (tree.document.shapes().size() > 1) {
    PathMerger merger(tree);
    for_each_element(tree.document, [&](NodeId id) { merger.merge_children(id); });
  }
}

}  // namespace courbe::svg::passes
