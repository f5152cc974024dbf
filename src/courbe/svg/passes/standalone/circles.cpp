#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr std::size_t longest_circle_data = 80;

/// Whether the arc is half a circle between ends that lie side by side, or one above the other.
bool is_upright_half_circle(const Segment& segment) {
  const auto* arc = std::get_if<Arc>(&segment);
  constexpr double error = 1e-12;  // A radius that is longer by more moves the centre visibly.
  const double chord = arc == nullptr ? 0 : distance(arc->p0, arc->p1);
  return arc != nullptr && arc->radii.x == arc->radii.y &&
         2 * arc->radii.x <= (1 + error) * chord &&
         std::min(std::abs(arc->p0.x - arc->p1.x), std::abs(arc->p0.y - arc->p1.y)) <=
             error * chord;
}

/// Empty unless the path is a circle of two such halves.
Box box_of_circle(const Path& path) {
  if (path.size() != 1 || path[0].size() != 2 ||
      !std::all_of(path[0].begin(), path[0].end(), is_upright_half_circle)) {
    return {};
  }
  const Arc first = std::get<Arc>(path[0][0]);
  const Arc second = std::get<Arc>(path[0][1]);
  const double radius = distance(first.p0, first.p1) / 2;
  const Point centre = midpoint(first.p0, first.p1);
  const bool is_whole =
      first.positive == second.positive && distance(first.p0, second.p1) <= 1e-12 * radius;
  return is_whole ? Box{centre, centre}.inflated(radius) : Box{};
}

}  // namespace

void find_circles(Tree& tree) {
  for (const NodeId id : tree.document.shapes()) {
    const std::string_view data = tree[id]["d"];
    if (data.size() > longest_circle_data || data.find_first_of("aA") == std::string_view::npos ||
        !is_bare_shape(tree, id, {"transform", "opacity"}) ||
        is_simplified(tree[id])) {  // A circle could not keep its signature.
      continue;
    }
    const Scope scope = tree.inheritance().own(id);
    const bool has_plain_stroke =
        scope["stroke"] == "none" || (scope["stroke-dasharray"] == "none" &&
                                      is_one_of(scope["stroke-linecap"], {"butt", "round"}));
    const auto path = has_plain_stroke && !scope.may_have_markers() ? path_of(tree[id]) : nullptr;
    const Box box = path ? box_of_circle(*path) : Box{};
    const Grid grid(most_decimals(data) + 1);
    if (box.empty() || !grid.holds(norm(box.min) + norm(box.max))) {
      continue;
    }
    const std::string x = number_text(grid.snap(box.centre().x));
    const std::string y = number_text(grid.snap(box.centre().y));
    const std::string radius = number_text(grid.snap(box.width() / 2));
    if (attribute_size("cx", x) + attribute_size("cy", y) + attribute_size("r", radius) +
            attribute_size("circle", "") <
        attribute_size("d", data) + attribute_size("path", "")) {
      set_geometry(tree.document, id, "circle", radius);
      tree.set_unless(id, "cx", x, "0");
      tree.set_unless(id, "cy", y, "0");
    }
  }
}

}  // namespace courbe::svg::passes
