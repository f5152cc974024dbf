// A number on a grid of whole units needs no point, and a grid that is finer than the tolerance
// wastes digits. So path data is shortest where the tolerance is about one unit, and a group with a
// `scale` can bring any path there. Whether that pays for the group is judged by the size that the
// paths are expected to have, as simplifying them twice would take twice the time.
#include <cmath>

#include "courbe/preserve/detail.hpp"
#include "courbe/support/text.hpp"
#include "courbe/svg/analysis/elements.hpp"
#include "courbe/svg/passes/standalone/baker.hpp"
#include "courbe/svg/passes/standalone/passes.hpp"
#include "courbe/svg/spelling/spelling.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

constexpr double best_tolerance = 0.7;  ///< in the units of a path's coordinates
constexpr double near_best = 1.6;       ///< within this factor of that, nothing is to be gained
constexpr double saved_share = 0.09;    ///< of the path data, from any other tolerance
/// A run must be expected to save so many times what its group costs. The guess is rough, and gzip
/// saves little on the group.
constexpr double least_return = 3;

/// A short number, by which whole and half units stay whole, that makes the tolerance about the
/// best.
double best_unit(double tolerance) {
  // A page whose unit is about a pixel often has dense, regular detail, which a grid of half units
  // makes uneven.
  constexpr double largest_unit_below_one = 0.25;
  const double ideal = tolerance / best_tolerance;
  const double wanted = ideal < 1 ? std::min(ideal, largest_unit_below_one) : ideal;
  const double power = std::pow(10.0, std::floor(std::log10(wanted)));
  constexpr std::array digits{1.0, 2.0, 2.5, 5.0, 10.0};
  return power * *std::ranges::min_element(digits, {}, [&](double digit) {
           return std::abs(std::log(digit * power / wanted));
         });
}

/// What some paths are expected to become.
struct PathData {
  double bytes = 0;
  double log_shares = 0;  ///< the sum, over their bytes, of the logarithm of the share of the
                          ///< tolerance that they get

  void add(const PathData& more) {
    bytes += more.bytes;
    log_shares += more.log_shares;
  }
};

class ScaleChooser {
 public:
  explicit ScaleChooser(Tree& tree) : tree_(tree), baker_(tree), known_(tree.document.size()) {}

  /// Scales runs of the element's children, and goes on inside the children that it leaves.
  void choose_in(NodeId parent) {
    const PageMap& map = baker_.maps().inner(parent);
    if (!map.is_known() || !draws_children_in_turn(tree_[parent])) {
      return;
    }
    const std::vector<NodeId> siblings = tree_[parent].children;
    PathData all;
    std::ranges::for_each(siblings, [&](NodeId child) { all.add(data_of(child)); });
    const double tolerance =
        tree_.tolerance / map.stretch * (all.bytes > 0 ? std::exp(all.log_shares / all.bytes) : 1);
    const double unit = best_unit(tolerance);
    const bool may_gain =
        tolerance < best_tolerance / near_best || tolerance > best_tolerance * near_best;
    const std::string transform = transform_text(Affine::scaling(unit, unit));
    std::vector<double> gains;
    for (const NodeId child : siblings) {
      const bool may_move = may_gain && !is_named(tree_[child].name, "title", "desc", "style");
      gains.push_back(may_move
                          ? saved_share * data_of(child).bytes - baker_.cost(child, MapKind::zoom) +
                                baker_.cost(child, MapKind::none)
                          : -Baker::impossible);
    }

    const double least_gain = least_return * (attribute_size("transform", transform) + group_size);
    std::vector<NodeId> children;
    for (std::size_t first = 0; first < siblings.size();) {
      const auto [end, gain] = best_run(gains, first, least_gain);
      std::vector<NodeId> run(&siblings[first], &siblings[end - 1] + 1);
      first = end;
      if (gain < least_gain) {
        std::ranges::for_each(run, [&](NodeId id) { choose_in(id); });
        children.insert(children.end(), run.begin(), run.end());
        continue;
      }
      for (const NodeId id : run) {
        baker_.bake(id,
                    is_graphic(tree_[id].name) ? Affine::scaling(1 / unit, 1 / unit) : Affine{});
      }
      children.push_back(tree_.document.add_group(parent, std::move(run)));
      tree_.set(children.back(), "transform", transform);
      tree_.is_scaled = true;
    }
    tree_.document.set_children(parent, std::move(children));
  }

 private:
  /// Where the run from `first` that gains most ends, and its gain. It is not followed past a loss
  /// for which a new run could be started.
  static std::pair<std::size_t, double> best_run(const std::vector<double>& gains,
                                                 std::size_t first, double cost_of_run) {
    std::pair best{first + 1, gains[first]};
    double sum = gains[first];
    for (std::size_t i = first + 1; i < gains.size() && sum > 0 && sum > best.second - cost_of_run;
         ++i) {
      sum += gains[i];
      best = sum > best.second ? std::pair(i + 1, sum) : best;
    }
    return best;
  }

  /// Of the paths in and under an element that a scale would reach.
  PathData data_of(NodeId id) {
    if (known_[id]) {
      return *known_[id];
    }
    PathData data;
    const Node& node = tree_[id];
    const PageMap& map = baker_.maps().inner(id);
    if (baker_.passes_on(id, MapKind::zoom)) {
      std::ranges::for_each(node.children, [&](NodeId child) { data.add(data_of(child)); });
    } else if ((node.find("d") || node.find("points")) && map.is_known() &&
               baker_.absorbs(id, MapKind::zoom)) {
      const bool may_be_thin =
          tree_.keeps_detail && tree_.inheritance().own(id)["stroke"] == "none";
      const double tolerance = tree_.tolerance / map.stretch;
      const auto path = path_of(node);
      for (const Contour& contour : path ? std::span(*path) : std::span<const Contour>()) {
        const double share = may_be_thin ? likely_detail_share(contour, tolerance) : 1;
        const double bytes = expected_bytes({&contour, 1}, share * tolerance);
        data.add({bytes, bytes * std::log(share)});
      }
    }
    return *(known_[id] = data);
  }

  Tree& tree_;
  Baker baker_;
  std::vector<std::optional<PathData>> known_;  ///< for each node
};

}  // namespace

void choose_scale(Tree& tree) {
  constexpr double least_group_bytes = sizeof("<g transform=\"scale(.1)\"></g>") - 1;
  double bytes = 0;
  for (const NodeId id : tree.document.shapes()) {
    bytes += static_cast<double>(tree[id]["d"].size() + tree[id]["points"].size());
  }
  if (saved_share * bytes >= least_return * least_group_bytes) {
    ScaleChooser(tree).choose_in(tree.document.root());
  }
}

}  // namespace courbe::svg::passes
