// The errors of nested transforms and positions add up. Going inwards, each takes an equal part of
// what is left of the allowance, for itself and for the roundings still to come inside it. The
// error of a transform is measured at the corners of the drawing, taken into the element's
// coordinates.
#include <numbers>

#include "courbe/support/text.hpp"
#include "courbe/svg/passes/rounding/rounder.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double positions_share = 1.0 / 8;  ///< of the tolerance, for all that places one outline
/// A rounded transform stretches the errors of those inside it a little otherwise than the exact
/// one.
constexpr double stretch_margin = 1.05;
constexpr double most_change_of_stretch = 1e-3;
/// Content that is scaled to a box moves with the box's corner, and with its sides.
constexpr double moved_by_box = 1 + std::numbers::sqrt2;

bool has_position(const Node& node) {
  return is_named(node.name, "use", "text", "tspan", "image") && (node.find("x") || node.find("y"));
}

/// The farthest that a corner of the box lies apart under the two maps.
double gap_between(const Affine& a, const Affine& b, const Box& box) {
  double most = 0;
  for (const Point corner :
       {box.min, box.max, Point{box.min.x, box.max.y}, Point{box.max.x, box.min.y}}) {
    most = std::max(most, distance(a(corner), b(corner)));
  }
  return most;
}

/// Spellings of maps near `exact`, whose entries are within `limit` and whose shift is within
/// `shift_limit`.
std::vector<std::string> near_transforms(const Affine& exact, double limit, double shift_limit) {
  Affine map{rounded(exact.a, limit), rounded(exact.b, limit),       rounded(exact.c, limit),
             rounded(exact.d, limit), rounded(exact.e, shift_limit), rounded(exact.f, shift_limit)};
  std::vector<std::string> texts{transform_text(map)};
  if (map.b != 0 && is_rotation(exact, 2 * limit)) {
    const double degrees = rounded(degrees_of(exact), limit * 180 / std::numbers::pi);
    const Affine turn = Affine::rotation(degrees);
    texts.push_back(transform_text(Affine::translation({map.e, map.f}) * turn));
    if (const auto to_centre = Affine{1 - turn.a, -turn.b, -turn.c, 1 - turn.d}.inverse()) {
      const Point centre = to_centre->linear({exact.e, exact.f});
      texts.push_back("rotate(" +
                      list_text(std::array{degrees, rounded(centre.x, shift_limit / 2),
                                           rounded(centre.y, shift_limit / 2)}) +
                      ")");
    }
  }
  return texts;
}

/// Returns how far the element's content has moved on the page, which is at most `allowed`.
double round_transform(Rounder& rounder, NodeId id, double allowed) {
  const PageMap& inner = rounder.maps.inner(id);
  const double stretch = stretch_margin * rounder.maps.outer(id).stretch;
  const Affine exact = *parse_transform(rounder.tree[id]["transform"]);
  const bool is_shift = Affine{exact.a, exact.b, exact.c, exact.d} == Affine{};
  const auto from_page = is_shift || !inner.map ? std::nullopt : inner.map->inverse();
  // What an error in an entry is multiplied by is known only where the element has one place.
  const Box content =
      from_page && !rounder.extent().empty() ? mapped(rounder.extent(), *from_page) : Box{{}, {}};
  const double reach =
      std::max(-content.min.x, content.max.x) + std::max(-content.min.y, content.max.y);
  const double each = allowed / stretch / std::numbers::sqrt2 / (reach > 0 ? 2 : 1);
  const double limit =
      reach > 0 ? std::min(each / reach, most_change_of_stretch * exact.min_stretch()) : 0;
  double moved = 0;
  for (const std::string& text : near_transforms(exact, limit, each)) {
    const auto map = parse_transform(text);
    // Where the content's reach is not known, the entries must stay as they are.
    const bool is_measured = map && (reach > 0 || (map->linear({1, 0}) == exact.linear({1, 0}) &&
                                                   map->linear({0, 1}) == exact.linear({0, 1})));
    const double gap = is_measured ? stretch * gap_between(*map, exact, content) : infinity;

    if (gap <= allowed && rounder.shorten(id, "transform", text,
                                          is_shift    ? each
                                          : limit > 0 ? limit
                                                      : epsilon)) {
      moved = gap;
    }
  }
  if (rounder.tree[id]["transform"].empty()) {
    rounder.tree.document.remove_attribute(id, "transform");
  }
  return moved;
}

double round_position(Rounder& rounder, NodeId id, double allowed) {
  const double stretch = stretch_margin * rounder.maps.inner(id).stretch;
  const bool is_image = rounder.tree[id].name == "image";
  const double limit = allowed / stretch / std::numbers::sqrt2 / (is_image ? 2 : 1);
  Point moved{rounder.round_list(id, "x", limit), rounder.round_list(id, "y", limit)};
  if (const auto width = parse_number(rounder.tree[id]["width"]),
      height = parse_number(rounder.tree[id]["height"]);
      is_image && width > 0 && height > 0) {
    // The picture keeps its proportions, so a change of one side may change the other.
    const double side_limit = limit * std::min(*width, *height) / std::max(*width, *height);
    if (side_limit < std::min(*width, *height)) {
      rounder.round_list(id, "width", side_limit);
      rounder.round_list(id, "height", side_limit);
    }
  }
  return stretch * norm(moved);
}

/// Calls `step` on each element, outermost first, with the most that what places it has come to; it
/// returns that for the element's content.
template <class Step>
void pass_inwards(Tree& tree, const Step& step) {
  std::vector<double> reached(tree.document.size());
  for (const NodeId id : tree.references().order()) {
    reached[id] = step(id, std::max(reached[id], reached[tree[id].parent]));
    if (const NodeId shown = tree.references().shown_by(id); shown != no_node) {
      reached[shown] = std::max(reached[shown], reached[id]);
    }
  }
}

/// For each element, whether a simplified path moves with it: one that it holds or shows, or one in
/// a clip, a marker or the like that it or its content may use.
std::vector<bool> find_placers_of_simplified(Rounder& rounder) {
  Tree& tree = rounder.tree;
  std::vector<bool> places(tree.document.size());
  std::vector<NodeId> open;
  const auto add = [&](NodeId id) {
    if (id != no_node && !places[id]) {
      places[id] = true;
      open.push_back(id);
    }
  };
  for (const NodeId id : tree.document.shapes()) {
    if (rounder.outline_of(id)->simplified_for) {
      add(id);
    }
  }
  while (!open.empty()) {
    const NodeId id = open.back();
    open.pop_back();
    add(tree[id].parent);
    std::ranges::for_each(tree.references().users(id), add);
  }
  return places;
}

}  // namespace

void round_positions(Rounder& rounder) {
  Tree& tree = rounder.tree;
  const References& references = tree.references();
  const std::vector<bool> stays = find_placers_of_simplified(rounder);
  const auto has_transform = [&](NodeId id) {
    return !stays[id] && rounder.maps.outer(id).is_known() && rounder.maps.inner(id).is_known() &&
           tree[id].find("transform");
  };
  const auto is_placed = [&](NodeId id) {
    return !stays[id] && rounder.maps.inner(id).is_known() && has_position(tree[id]);
  };

  // The most roundings on any way inwards from each element, its own included.
  std::vector<int> roundings(tree.document.size());
  std::for_each(references.order().rbegin(), references.order().rend(), [&](NodeId id) {
    const NodeId shown = references.shown_by(id);
    roundings[id] = std::max(roundings[id], shown == no_node ? 0 : roundings[shown]) +
                    (has_transform(id) ? 1 : 0) + (is_placed(id) ? 1 : 0);
    roundings[tree[id].parent] = std::max(roundings[tree[id].parent], roundings[id]);
  });

  const double allowed = positions_share * rounder.tolerance;
  std::vector<double> own(tree.document.size());
  double most = 0;
  pass_inwards(tree, [&](NodeId id, double moved) {
    int left = roundings[id];
    own[id] += has_transform(id) ? round_transform(rounder, id, (allowed - moved) / left--) : 0;
    own[id] += is_placed(id) ? round_position(rounder, id, (allowed - moved - own[id]) / left) : 0;
    most = std::max(most, moved + own[id]);
    return moved + own[id];
  });

  pass_inwards(tree, [&](NodeId id, double moved) {
    // A clip, a marker or the like moves with whichever element uses it.
    const bool follows_user = is_resource(tree[id].name) || references.is_pinned(id);
    moved = (follows_user ? std::max(moved, moved_by_box * most) : moved) + own[id];
    if (Outline* outline = rounder.outline_of(id)) {
      rounder.charge(*outline, moved);
    }
    return moved;
  });
}

}  // namespace courbe::svg::passes
