#include "courbe/approximate/joint_quadratics.hpp"

#include <algorithm>
#include <cmath>

#include "courbe/approximate/joint_spline.hpp"
#include "courbe/approximate/to_quadratics.hpp"

// Each cubic gets the shortest spline that can be proven. Where nodes may go, the cheapest way to
// each node of a smooth run is found in turn: by its own cubic's spline, or by one spline over the
// last few cubics. That is tried only at lengths that would save a point.
namespace courbe {
namespace {

using Fitter = detail::JointSplineFitter;

constexpr std::size_t most_merged_cubics = 3;   ///< more save few points, and take time
constexpr std::size_t most_merged_pieces = 24;  ///< beside longer splines, a node costs little
constexpr double mergeable_sine = 0.05;         ///< of the turn at a node that counts as smooth

std::optional<Fitter::Spline> shortest_spline(Fitter& fitter, std::size_t cubic) {
  constexpr std::size_t tried_in_turn = 8;
  constexpr double caution = 0.9;  // Too few pieces cost a try, and too many cost points.
  for (std::size_t pieces = 1; pieces <= max_quadratics_per_segment;) {
    if (auto spline = fitter.fit(cubic, 1, pieces)) {
      return spline;
    }
    // The error falls with the cube of the count.
    const double needed = caution * std::cbrt(fitter.last_error());
    const double growth = pieces >= tried_in_turn && needed > 1 ? std::min(needed, 2.0) : 1;
    pieces = std::max(pieces + 1 + pieces / (2 * tried_in_turn),
                      static_cast<std::size_t>(growth * static_cast<double>(pieces)));
  }
  return std::nullopt;
}

/// The cheapest way to a node of a run.
struct Way {
  std::size_t points = 0;
  std::size_t from = 0;  ///< the node where its last spline starts
  Fitter::Spline spline;
};

class ContourConverter {
 public:
  ContourConverter(std::span<const Contour> masters, double tolerance, bool merges)
      : masters_(masters),
        merges_(merges),
        run_(masters.size()),
        segments_(masters.size()),
        fitter_(run_, tolerance) {}

  std::optional<JointConversion> convert() {
    const std::size_t count = masters_[0].size();
    const std::size_t first = first_lasting_node();
    for (std::size_t step = 0; step < count; ++step) {
      const std::size_t i = (first + step) % count;
      const bool is_cubic = std::holds_alternative<Cubic>(masters_[0][i]);
      if (!may_go(i) && !flush_run()) {
        return std::nullopt;
      }
      for (std::size_t m = 0; m < masters_.size(); ++m) {
        if (is_cubic) {
          run_[m].push_back(std::get<Cubic>(masters_[m][i]));
        } else {
          segments_[m].push_back(masters_[m][i]);
        }
      }
    }
    if (!flush_run()) {
      return std::nullopt;
    }
    if (first > 0) {
      restore_start();
    }
    for (std::size_t m = 0; m < masters_.size(); ++m) {
      result_.masters.push_back(masters_[m].empty() ? masters_[m]
                                                    : Contour(segments_[m], masters_[m].closure()));
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool may_go(std::size_t node) const {
    return merges_ && (node > 0 || masters_[0].closed()) &&
           std::ranges::all_of(masters_, [&](const Contour& master) {
             const Segment before = master[(node > 0 ? node : master.size()) - 1];
             const Point in = end_tangent(before);
             const Point out = start_tangent(master[node]);
             return std::holds_alternative<Cubic>(before) &&
                    std::holds_alternative<Cubic>(master[node]) && dot(in, out) > 0 &&
                    std::abs(cross(in, out)) <= mergeable_sine;
           });
  }

  /// The work begins there, so that the start may go like any other node.
  [[nodiscard]] std::size_t first_lasting_node() const {
    for (std::size_t node = 0; node < masters_[0].size(); ++node) {
      if (!may_go(node)) {
        return node;
      }
    }
    return 0;
  }

  /// If it has not gone.
  void restore_start() {
    for (std::size_t i = 0; i < segments_[0].size(); ++i) {
      bool is_start = true;
      for (std::size_t m = 0; m < masters_.size(); ++m) {
        is_start = is_start && start_point(segments_[m][i]) == masters_[m].start_point();
      }
      if (is_start) {
        for (std::vector<Segment>& segments : segments_) {
          std::rotate(segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(i),
                      segments.end());
        }
        return;
      }
    }
  }

  bool flush_run() {
    const std::size_t count = run_[0].size();
    ways_.assign(count + 1, {});
    for (std::size_t node = 1; node <= count; ++node) {
      auto single = shortest_spline(fitter_, node - 1);
      if (!single) {
        return false;
      }
      ways_[node] = {ways_[node - 1].points + single->pieces + 1, node - 1, std::move(*single)};
      for (std::size_t cubics = 2; cubics <= std::min(node, most_merged_cubics); ++cubics) {
        try_merged(node - cubics, node);
      }
    }
    std::vector<std::size_t> nodes;
    for (std::size_t node = count; node > 0; node = ways_[node].from) {
      nodes.push_back(node);
    }
    std::for_each(nodes.rbegin(), nodes.rend(), [&](std::size_t node) { add_spline(node); });
    for (std::vector<Cubic>& cubics : run_) {
      cubics.clear();
    }
    return true;
  }

  void try_merged(std::size_t from, std::size_t to) {
    Way& best = ways_[to];
    while (best.points > ways_[from].points + 2) {
      const std::size_t pieces = best.points - ways_[from].points - 2;
      auto spline =
          pieces <= most_merged_pieces ? fitter_.fit(from, to - from, pieces) : std::nullopt;
      if (!spline) {
        return;
      }
      best = {best.points - 1, from, std::move(*spline)};
    }
  }

  void add_spline(std::size_t node) {
    const auto& [pieces, controls, bound] = ways_[node].spline;
    result_.deviation = std::max(result_.deviation, bound);
    for (std::size_t m = 0; m < masters_.size(); ++m) {
      Point start = run_[m][ways_[node].from].p0;
      for (std::size_t i = 0; i < pieces; ++i) {
        const Point* control = &controls[m * pieces + i];
        const Point end = i + 1 == pieces ? run_[m][node - 1].p3 : midpoint(control[0], control[1]);
        segments_[m].emplace_back(Quadratic{std::exchange(start, end), *control, end});
      }
    }
  }

  std::span<const Contour> masters_;
  bool merges_;
  std::vector<std::vector<Cubic>> run_;  ///< the cubics that wait, in each master
  std::vector<std::vector<Segment>> segments_;
  Fitter fitter_;
  std::vector<Way> ways_;
  JointConversion result_;
};

}  // namespace

std::optional<JointConversion> to_quadratics(std::span<const Contour> masters, double tolerance,
                                             bool merges) {
  return ContourConverter(masters, tolerance, merges).convert();
}

}  // namespace courbe
