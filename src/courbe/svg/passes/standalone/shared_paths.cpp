#include <map>
#include <unordered_set>

#include "courbe/pathdata/write.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/outlines.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

// What gzip spends, in bytes: on each byte of new path data, on each byte of data that it has seen
// within its window, on naming that data, and on a definition.
constexpr double gzip_of_new_byte = 0.45, gzip_of_seen_byte = 0.02;
constexpr double gzip_of_repeat = 2, gzip_of_definition = 25;
constexpr double least_shared_bytes = 70;  ///< of simplified data; a `use` takes about half as many
constexpr int most_shared_decimals = 8;

// SVG 1.1 has no plain `href`, nor have Inkscape, Qt and Batik.
constexpr Name xlink_href(std::string_view("xlink:href"));
constexpr Attribute xlink_declaration{std::string_view("xmlns:xlink"),
                                      "http://www.w3.org/1999/xlink", Space::xmlns};

struct Repeat {
  NodeId id;
  Point start;
  int decimals;
};

/// Paths that are equal but for their places.
struct Repeats {
  std::vector<Repeat> all;
  double bytes = 0;  ///< that each is expected to take
};

/// The same for paths that are equal but for their places, and seldom for others.
std::size_t hash_of_nodes(const Path& path) {
  const Grid grid(most_shared_decimals - 2);
  std::size_t hash = 0;
  for (const Contour& contour : path) {
    const Point step = contour.end_point() - path[0].start_point() +
                       contour.node(contour.size() / 2) - contour.start_point();
    const GridPoint ticks = grid.holds(norm(step)) ? grid.ticks(step) : GridPoint{};
    hash = (hash * 31 + contour.size()) * 1000003 + static_cast<std::size_t>(ticks.x) * 8191 +
           static_cast<std::size_t>(ticks.y);
  }
  return hash;
}

class PathSharer {
 public:
  explicit PathSharer(Tree& tree) : tree_(tree), inheritance_(tree.inheritance()), maps_(tree) {}

  void run() {
    std::unordered_map<std::size_t, int> counts;
    std::vector<std::pair<NodeId, std::size_t>> candidates;
    for (const NodeId id : tree_.document.shapes()) {
      if (const auto path = may_be_shared(id) ? path_of(tree_[id]) : nullptr;
          path && !path->empty()) {
        ++counts[candidates.emplace_back(id, hash_of_nodes(*path)).second];
      }
    }
    for (const auto& [id, hash] : candidates) {
      if (counts[hash] > 1) {
        note(id);
      }
    }
    std::erase_if(shapes_, [&](const Repeats& repeats) { return !gains(repeats); });
    if (!shapes_.empty()) {
      find_sides();
      std::erase_if(shapes_, [&](const Repeats& repeats) {
        return std::ranges::any_of(repeats.all,
                                   [&](const Repeat& one) { return has_border(one.id); });
      });
    }
    std::ranges::for_each(shapes_, [&](const Repeats& repeats) { share(repeats); });
  }

 private:
  [[nodiscard]] bool may_be_shared(NodeId id) const {
    const Node& node = tree_[id];
    if (static_cast<double>(node["d"].size()) < least_shared_bytes || !maps_.inner(id).map ||
        !draws_children_in_turn(tree_[node.parent]) ||
        !is_bare_shape(tree_, id, {"transform", "opacity"}) || is_simplified(node)) {
      return false;
    }
    const Scope scope = inheritance_.own(id);
    return !scope.may_have_markers() && !scope.may_clip &&
           is_flat_paint(scope["fill"], tree_.facts()) &&
           is_flat_paint(scope["stroke"], tree_.facts());
  }

  void note(NodeId id) {
    const std::string_view data = tree_[id]["d"];
    const Path path = *path_of(tree_[id]);
    const Repeat repeat{id, path[0].start_point(), most_decimals(data)};
    const bool may_shift = repeat.decimals <= most_shared_decimals &&
                           Grid(most_shared_decimals + 1).holds(largest_number(path));
    const std::string key =
        may_shift ? write_path_data(transformed(path, Affine::translation(-repeat.start)),
                                    Grid(most_shared_decimals))
                  : ' ' + std::string(data);
    const auto [entry, is_new] = numbers_.try_emplace(key, shapes_.size());
    if (is_new) {
      shapes_.push_back(
          {.bytes = std::min(static_cast<double>(data.size()),
                             expected_bytes(path, tree_.tolerance / maps_.inner(id).stretch))});
    }
    shapes_[entry->second].all.push_back(repeat);
  }

  /// Copies at other places would be simplified and spelled each in its own way.
  static bool gains(const Repeats& repeats) {
    double saved = -gzip_of_definition;
    for (std::size_t i = 1; i < repeats.all.size(); ++i) {
      saved +=
          repeats.bytes * (repeats.all[i].start == repeats.all[i - 1].start ? gzip_of_seen_byte
                                                                            : gzip_of_new_byte) +
          gzip_of_repeat;
    }
    return repeats.bytes >= least_shared_bytes && saved > 0;
  }

  /// Calls `work` with the cell of the page that holds the middle of each side of a filled shape.
  template <class Work>
  void for_each_cell(NodeId id, const Work& work) const {
    const auto& map = maps_.inner(id).map;
    const auto path = map && inheritance_.own(id)["fill"] != "none" ? path_of(tree_[id]) : nullptr;
    for (const Contour& contour : path ? std::span(*path) : std::span<const Contour>()) {
      for (std::size_t i = 0; i < contour.size(); ++i) {
        const Point cell = (*map)(midpoint(contour.node(i), contour.node(i + 1))) /
                           (border_cell * tree_.tolerance);
        work(std::pair(std::round(cell.x), std::round(cell.y)));
      }
    }
  }

  void find_sides() {
    for (const NodeId id : tree_.document.shapes()) {
      for_each_cell(id, [&](const Cell& cell) {
        NodeId& owner = owners_.try_emplace(cell, id).first->second;
        owner = owner == id || tree_[owner == no_node ? id : owner]["d"] == tree_[id]["d"]
                    ? owner
                    : no_node;
      });
    }
  }

  /// A border with a neighbour stays closed only if the two are simplified together, which a copy
  /// is not.
  [[nodiscard]] bool has_border(NodeId id) const {
    bool found = false;
    for_each_cell(id, [&](const Cell& cell) { found |= owners_.at(cell) == no_node; });
    return found;
  }

  /// An id that nothing names yet; `shorten_ids` gives it its final form.
  std::string unused_id() {
    if (taken_.empty()) {
      for (const Node& node : tree_.document.nodes()) {
        taken_.insert(node["id"]);
        for (const Attribute& attribute : node.attributes) {
          std::ranges::for_each(mentions_in(attribute),
                                [&](const Mention& mention) { taken_.insert(mention.name); });
        }
      }
    }
    std::string name;
    do {
      name = tree_.options.id_prefix + "p" + std::to_string(ids_made_++);
    } while (taken_.contains(name) || tree_.facts().sheet.ids.contains(name));
    return name;
  }

  void share(const Repeats& repeats) {
    Document& document = tree_.document;
    if (defs_ == no_node) {
      defs_ = document.add_element(document.root(), "defs");
      const Node& root = document[document.root()];
      const auto first_graphic = std::ranges::find_if(
          root.children, [&](NodeId id) { return is_graphic(document[id].name); });
      document.insert_child(document.root(),
                            static_cast<std::size_t>(first_graphic - root.children.begin()), defs_);
      if (!root.find(xlink_declaration.name)) {
        document.set_attribute(document.root(), xlink_declaration);
      }
    }
    const Repeat& first = repeats.all[0];
    const std::string name = unused_id();
    const NodeId definition = document.add_element(defs_, "path");
    document.append_child(defs_, definition);
    tree_.set(definition, "id", name);
    document.set_attribute(definition, "d", document[first.id]["d"]);
    for (const Repeat& repeat : repeats.all) {
      const Point offset = repeat.start == first.start
                               ? Point{}
                               : Grid(most_shared_decimals).snap(repeat.start - first.start);
      tree_.nodes_dropped += &repeat == &first ? 0 : count_nodes(*path_of(document[repeat.id]));
      document.remove_attribute(repeat.id, "d");
      document.rename(repeat.id, "use");
      document.set_attribute(repeat.id, {xlink_href, document.store('#' + name), Space::xlink});
      tree_.set_unless(repeat.id, "x", number_text(offset.x), "0");
      tree_.set_unless(repeat.id, "y", number_text(offset.y), "0");
    }
  }

  using Cell = std::pair<double, double>;
  static constexpr double border_cell = 0.1;  ///< in tolerances

  Tree& tree_;
  const Inheritance& inheritance_;
  const PageMaps maps_;
  std::vector<Repeats> shapes_;
  std::unordered_map<std::string, std::size_t>
      numbers_;                    ///< of the shapes, by their data from the start
  std::map<Cell, NodeId> owners_;  ///< `no_node` where different shapes have a side
  std::unordered_set<std::string_view> taken_;
  std::size_t ids_made_ = 0;
  NodeId defs_ = no_node;
};

}  // namespace

void share_paths(Tree& tree) {
  const auto is_long = [&](NodeId id) {
    return static_cast<double>(tree[id]["d"].size()) >= least_shared_bytes;
  };
  const auto rebinds_xlink = [](const Node& node) {
    return node.find(xlink_declaration.name).value_or(xlink_declaration.value) !=
           xlink_declaration.value;
  };
  if (std::ranges::count_if(tree.document.shapes(), is_long) > 1 &&
      std::ranges::none_of(tree.document.nodes(), rebinds_xlink)) {
    PathSharer(tree).run();
  }
}

}  // namespace courbe::svg::passes
