// A number on a grid of whole units needs no point, and a grid that is finer than the tolerance
// wastes digits. So path data is shortest where the tolerance is about one unit, and a group with a
// `scale` can bring any path there. Whether that pays for the group is judged by the size that the
// paths are expected to have, as simplifying them twice would take twice the time.
#include <cstdlib>

#include "courbe/support/text.hpp"
#include "courbe/svg/minify/spelling.hpp"
#include "courbe/svg/standalone/baker.hpp"
#include "courbe/svg/standalone/elements.hpp"
#include "courbe/svg/standalone/passes.hpp"
#include "courbe/svg/values.hpp"
#include "courbe/svg/vocabulary.hpp"

namespace courbe::svg::passes {
namespace {

double envd(const char* n, double d) {
  const char* v = std::getenv(n);
  return v ? std::atof(v) : d;
}

/// The size of simplified path data, by the tolerance in the units of its coordinates, over the
/// least.
double relative_size(double tolerance) {
  static const double rate = envd("RATE", 0.10);
  return tolerance < 0.7 ? 1 + rate : tolerance < 6 ? 1 : 1 + rate;
}

/// A short number, by which whole and half units stay whole, that makes the tolerance about the
/// best.
double best_unit(double tolerance) {
  static const double best_tolerance = envd("BEST", 1.5);
  const double wanted = tolerance / best_tolerance;
  const double power = std::pow(10.0, std::floor(std::log10(wanted)));
  return power * std::ranges::min({1.0, 2.0, 5.0, 10.0}, {}, [&](double digit) {
           return std::abs(std::log(digit * power / wanted));
         });
}

class ScaleChooser {
 public:
  explicit ScaleChooser(Tree& tree) : tree_(tree), baker_(tree) {}

  /// Scales runs of the element's children, and goes on inside the children that it leaves.
  void choose_in(NodeId parent) {
    const PageMap& map = baker_.maps().inner(parent);
    if (!map.is_known() || !draws_children_in_turn(tree_[parent])) {
      return;
    }
    const double tolerance = tree_.tolerance / map.stretch;
    const double unit = best_unit(tolerance);
    const double saved_share = 1 - relative_size(tolerance / unit) / relative_size(tolerance);
    const std::string transform = transform_text(Affine::scaling(unit, unit));
    const std::vector<NodeId> siblings = tree_[parent].children;
    std::vector<double> gains;
    for (const NodeId child : siblings) {
      const bool may_move =
          saved_share > 0 && !is_one_of(tree_[child].name, {"title", "desc", "style"});
      gains.push_back(may_move ? saved_share * scaled_bytes(child, tolerance) -
                                     baker_.cost(child, MapKind::zoom) +
                                     baker_.cost(child, MapKind::none)
                               : -Baker::impossible);
    }
    static const double need = envd("NEED", 1.5);
    const double least_gain = need * (attribute_size("transform", transform) + group_size);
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
      children.push_back(add_group(tree_.document, parent, std::move(run)));
      tree_.set(children.back(), "transform", transform);
    }
    tree_[parent].children = std::move(children);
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

  /// The expected bytes of the path data in and under an element that a scale would reach.
  double scaled_bytes(NodeId id, double tolerance) {
    double bytes = 0;
    if (baker_.passes_on(id, MapKind::zoom)) {
      std::ranges::for_each(tree_[id].children,
                            [&](NodeId child) { bytes += scaled_bytes(child, tolerance); });
    } else if (const auto path = is_shape(tree_[id].name) && baker_.absorbs(id, MapKind::zoom)
                                     ? path_of(tree_[id])
                                     : std::nullopt) {
      bytes =
          tree_[id].find("d") || tree_[id].find("points") ? expected_bytes(*path, tolerance) : 0;
    }
    return bytes;
  }

  Tree& tree_;
  Baker baker_;
};

}  // namespace

void choose_scale(Tree& tree) { ScaleChooser(tree).choose_in(tree.document.root); }

}  // namespace courbe::svg::passes
