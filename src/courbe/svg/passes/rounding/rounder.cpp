#include "courbe/svg/passes/rounding/rounder.hpp"

#include <algorithm>

#include "courbe/pathdata/decimal.hpp"
#include "courbe/svg/spelling/spelling.hpp"

namespace courbe::svg::passes {
namespace {

/// The most by which a later run's limit on a number is taken to be larger than the first run's.
constexpr double limit_growth = 1.5;

/// Whether a number with so many decimals may be the result of rounding to this limit.
bool is_rounded(int decimals, double limit) {
  // The grid that is sure to have a number within a limit has steps of at most twice that.
  return decimals == 0 || Grid(decimals - 1).step() > 2 * limit / limit_growth;
}

}  // namespace

double rounded(double value, double limit) {
  for (int decimals = 0;
       is_rounded(decimals, limit) && Grid(decimals).holds(100 * std::abs(value)) && decimals < 20;
       ++decimals) {
    if (const double near = Grid(decimals).snap(value); std::abs(near - value) <= 1e-9 * limit) {
      return near;
    }
  }
  for (int decimals = 0; limit > 0 && Grid(decimals).holds(100 * std::abs(value)) && decimals < 20;
       ++decimals) {
    if (const double near = Grid(decimals).snap(value); std::abs(near - value) <= limit) {
      return near;
    }
  }
  return value;
}

bool Rounder::shorten(NodeId id, const Name& name, const std::string& text, double limit) {
  const std::string_view old = tree[id][name];
  if (text.size() >= old.size() || !(limit > 0) || tree.facts().is_watched(name)) {
    return false;
  }
  tree.set(id, name, text);
  return true;
}

double Rounder::round_list(NodeId id, const Name& name, double limit) {
  auto numbers = tree[id].find(name) ? numbers_in(tree[id][name]) : std::nullopt;
  if (!numbers || numbers->empty()) {
    return 0;
  }
  double most = 0;
  for (double& number : *numbers) {
    const double near = rounded(number, limit);
    most = std::max(most, std::abs(near - std::exchange(number, near)));
  }
  const std::string text = list_text(*numbers);
  return numbers_in(text) == numbers && shorten(id, name, text, limit) ? most : 0;
}

const Box& Rounder::extent() {
  if (!extent_) {
    Box all = drawing.page.view;
    for (const Outline& outline : drawing.outlines) {
      const Box box = bounds(outline.path);
      for (const Placement& placement : outline.placements) {
        all.add(box.empty() ? box : mapped(box, placement.to_page));
      }
    }
    extent_ = all.inflated(tolerance);
  }
  return *extent_;
}

Outline* Rounder::outline_of(NodeId id) {
  const std::vector<NodeId>& shapes = tree.document.shapes();
  const auto found = std::ranges::lower_bound(shapes, id);
  return found != shapes.end() && *found == id
             ? &drawing.outlines[static_cast<std::size_t>(found - shapes.begin())]
             : nullptr;
}

void Rounder::charge(Outline& outline, double moved) const {
  if (moved > 0) {
    outline.tolerance_share *= 1 - moved / (tolerance - outline.deviation);
    outline.deviation += moved;
  }
}

std::span<const RoundingPass> rounding_passes() {
  static constexpr std::array all{RoundingPass{"round-positions", round_positions},
                                  RoundingPass{"round-shapes", round_shapes},
                                  RoundingPass{"round-paint", round_paint}};
  return all;
}

void round_numbers(Tree& tree, Drawing& drawing, double tolerance) {
  const DocumentFacts& facts = tree.facts();
  if (!facts.sheet.unknown.empty() || facts.is_animated || facts.may_be_placed_otherwise ||
      tree.references().has_cycle() || !(tolerance > 0 && tolerance < infinity)) {
    return;
  }
  Rounder rounder(tree, drawing, tolerance);
  tree.run([&](Tree&) {
    for (const RoundingPass& pass : rounding_passes()) {
      pass.run(rounder);
    }
  });
}

}  // namespace courbe::svg::passes
