#include "courbe/support/text.hpp"
#include "courbe/svg/passes/minify/passes.hpp"
#include "courbe/svg/passes/rounding/rounder.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double gradient_share = 0.5;  ///< of the tolerance: how far a gradient's colours may move
constexpr double most_change_of_share = 5e-4;  ///< of an opacity or a stop's offset
constexpr double most_change_of_font_size =
    1e-5;  ///< as a share, which the length of a line changes by

/// Where a gradient is painted, in the units that its transform leads to.
struct PaintedArea {
  double stretch = 0;   ///< the most, to the page
  double diagonal = 0;  ///< the longest of any one place
};

class GradientRounder {
 public:
  GradientRounder(Rounder& rounder, NodeId id) : rounder_(rounder), tree_(rounder.tree), id_(id) {}

  /// `deepest` is for each element the most stretch of anything that inherits from it; infinite if
  /// unknown.
  void round(const std::vector<double>& deepest) {
    const Node& node = tree_[id_];
    const bool is_linear = node.name == "linearGradient";
    const auto area = painted_area(deepest);
    const auto transform = parse_transform(node["gradientTransform"]);
    const bool has_own_transform =
        node.find("gradientTransform") || templated("gradientTransform").empty();
    if (!area || !transform || !transform->inverse() || !has_own_transform ||
        !has_plain_gradient_transform(tree_, id_) ||
        !is_one_of(templated("spreadMethod"), {"", "pad"}) ||
        !tree_.facts().sheet.attributes.empty()) {
      return;
    }
    area_ = *area;
    allowed_ = gradient_share * rounder_.tolerance / area->stretch;
    is_linear ? round_linear(*transform) : round_radial(*transform);
  }

 private:
  using Numbers = std::vector<std::pair<std::string_view, std::string>>;

  [[nodiscard]] std::string_view templated(std::string_view name) const {
    return tree_.references().templated(id_, name);
  }

  [[nodiscard]] std::optional<PaintedArea> painted_area(const std::vector<double>& deepest) const {
    const bool is_boxed = templated("gradientUnits") != "userSpaceOnUse";
    const double page = distance(rounder_.extent().min, rounder_.extent().max);
    PaintedArea area;
    for (const NodeId user : tree_.references().users(id_)) {
      const Outline* outline = rounder_.outline_of(user);
      if (outline != nullptr && !outline->keep.everything && !outline->path.empty()) {
        double diagonal = distance(bounds(outline->path).min, bounds(outline->path).max);
        double stroke = 0;
        for (const Placement& placement : outline->placements) {
          stroke = std::max(stroke, placement.stroke ? placement.stroke->width : 0);
        }
        diagonal += 2 * stroke;
        area.stretch = std::max(area.stretch, outline->stretch() * (is_boxed ? diagonal : 1));
        area.diagonal = std::max(area.diagonal, diagonal);
      } else {
        area.stretch =
            std::max(area.stretch, is_boxed && deepest[user] < infinity ? page : deepest[user]);
        area.diagonal = std::max(area.diagonal, page / deepest[user]);
      }
    }
    area.diagonal = is_boxed ? 2 : area.diagonal;
    return area.stretch > 0 && area.stretch < infinity && area.diagonal < infinity
               ? std::optional(area)
               : std::nullopt;
  }

  /// Nothing unless the attribute is a plain number, or is stated nowhere and has a default.
  [[nodiscard]] std::optional<double> number(std::string_view name,
                                             std::optional<double> otherwise = std::nullopt) const {
    return templated(name).empty() ? otherwise : parse_number(tree_[id_][name]);
  }

  /// Replaces the geometry if that is shorter. An empty text takes an attribute out.
  void adopt(const Numbers& numbers, double limit) {
    const auto size = [](std::string_view name, std::string_view value) {
      return value.empty() ? 0 : attribute_size(name, value);
    };
    int saved = 0;
    for (const auto& [name, text] : numbers) {
      saved += size(name, tree_[id_][name]) - size(name, text);
    }
    if (saved <= 0) {
      return;
    }
    for (const auto& [name, text] : numbers) {
      if (!rounder_.shorten(id_, name, text, limit) || text.empty()) {
        tree_.set_unless(id_, name, text, "");
      }
    }
  }

  [[nodiscard]] bool is_in_template(std::string_view name) const {
    const std::string_view link = tree_[id_].link();
    return !link.empty() &&
           !tree_.references().templated(tree_.references().target(link), name).empty();
  }

  /// A template's transform must be undone.
  [[nodiscard]] std::string no_transform() const {
    return is_in_template("gradientTransform") ? "scale(1)" : "";
  }

  /// Any transform of a linear gradient can be taken into its end points.
  void round_linear(const Affine& transform) {
    const auto x1 = number("x1", 0), y1 = number("y1", 0), x2 = number("x2"), y2 = number("y2", 0);
    if (!x1 || !y1 || !x2 || !y2 || (*x1 == *x2 && *y1 == *y2)) {
      return;
    }
    const Point along{*x2 - *x1, *y2 - *y1};
    const Point normal = unit(perpendicular(transform.linear(perpendicular(along))));
    const Point start = transform({*x1, *y1});
    const Point end = start + dot(transform.linear(along), normal) * normal;
    // Moving an end turns the lines of one colour, which counts more the farther they run.
    const double length = distance(start, end);
    const double limit = std::min(allowed_ / (2 + 3 * area_.diagonal / length), length / 100);
    const auto text = [&](double value) { return number_text(rounded(value, limit)); };
    if (is_finite(start) && is_finite(end)) {
      adopt({{"x1", text(start.x)},
             {"y1", text(start.y)},
             {"x2", text(end.x)},
             {"y2", text(end.y)},
             {"gradientTransform", no_transform()}},
            limit);
    }
  }

  /// A radial gradient takes a transform that keeps circles into its numbers. Else its numbers go
  /// into the transform, whose entries then multiply nothing larger than 1.
  void round_radial(const Affine& transform) {
    const auto cx = number("cx"), cy = number("cy"), r = number("r");
    const auto fx = number("fx", cx), fy = number("fy", cy);
    if (!cx || !cy || !(r > 0) || !fx || !fy || !templated("fr").empty() ||
        distance({*fx, *fy}, {*cx, *cy}) > 0.9 * *r) {
      return;
    }
    const Affine whole = transform * Affine{*r, 0, 0, *r, *cx, *cy};
    const double limit = std::min(allowed_ / 5, whole.min_stretch() / 100);
    const auto text = [&](double value, double within) {
      return number_text(rounded(value, within));
    };
    const bool keeps_circles = whole.max_stretch() - whole.min_stretch() <= limit;
    const Point centre = keeps_circles ? whole({}) : Point{};
    const Point focus = keeps_circles ? transform({*fx, *fy}) : Point{*fx - *cx, *fy - *cy} / *r;
    const double focus_limit = keeps_circles ? limit : limit / whole.max_stretch();
    const bool states_focus = text(focus.x, focus_limit) != text(centre.x, limit) ||
                              text(focus.y, focus_limit) != text(centre.y, limit) ||
                              is_in_template("fx") || is_in_template("fy");
    if (limit > 0 && is_finite(whole({1, 1}))) {
      adopt({{"cx", text(centre.x, limit)},
             {"cy", text(centre.y, limit)},
             {"r", keeps_circles ? text(whole.max_stretch(), limit) : "1"},
             {"fx", states_focus ? text(focus.x, focus_limit) : ""},
             {"fy", states_focus ? text(focus.y, focus_limit) : ""},
             {"gradientTransform",
              keeps_circles ? no_transform()
                            : transform_text({rounded(whole.a, limit), rounded(whole.b, limit),
                                              rounded(whole.c, limit), rounded(whole.d, limit),
                                              rounded(whole.e, limit), rounded(whole.f, limit)})}},
            std::min(limit, focus_limit));
    }
  }

  Rounder& rounder_;
  Tree& tree_;
  NodeId id_;
  PaintedArea area_;
  double allowed_ = 0;  ///< how far a colour may move, in the area's units
};

std::vector<double> deepest_stretches(Rounder& rounder) {
  const References& references = rounder.tree.references();
  std::vector<double> deepest(rounder.tree.document.size());
  std::for_each(references.order().rbegin(), references.order().rend(), [&](NodeId id) {
    const Node& node = rounder.tree[id];
    const NodeId shown = references.shown_by(id);
    const PageMap& map = rounder.maps.inner(id);
    deepest[id] = std::max({deepest[id], map.is_known() ? map.stretch : infinity,
                            shown == no_node ? 0 : deepest[shown]});
    if (is_graphic(node.name) || node.name == "tspan") {
      deepest[node.parent] = std::max(deepest[node.parent], deepest[id]);
    }
  });
  return deepest;
}

}  // namespace

void round_paint(Rounder& rounder) {
  Tree& tree = rounder.tree;
  const double share_limit =
      std::min(most_change_of_share, rounder.tolerance / rounder.drawing.page.size);
  static constexpr std::array<Name, 5> shares{"opacity", "fill-opacity", "stroke-opacity",
                                              "stop-opacity", "offset"};
  std::vector<double> deepest;
  for_each_element(tree.document, [&](NodeId id) {
    const Node& node = tree[id];
    if (is_gradient(node.name) && !tree.references().is_linked(id)) {
      if (deepest.empty()) {
        deepest = deepest_stretches(rounder);
      }
      GradientRounder(rounder, id).round(deepest);
    }
    for (const Name& name : shares) {
      // A filter may turn a faint paint into a strong one, so none may become nothing.
      const double value =
          takes_properties(node.name) && node.find(name) ? parse_number(node[name]).value_or(0) : 0;
      double limit = name == "offset" && node.name == "stop" ? share_limit
                                                             : std::min(share_limit, value / 100);
      if (name == "opacity" && tree.facts().may_blend) {
        limit = std::min(
            limit, (1 - value) / 2);  // Under 1, it keeps content from blending with the backdrop.
      }
      rounder.round_list(id, name, limit);
    }
    if (const auto size = node.name == "text" ? parse_number(node["font-size"]) : std::nullopt) {
      rounder.round_list(id, "font-size",
                         *size * std::min(most_change_of_font_size, share_limit / 10));
    }
  });
}

}  // namespace courbe::svg::passes
