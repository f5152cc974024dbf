// Times five kernels beside lib2geom's, on the cubics of a font. Each benchmark runs both sides in
// turn, and reports the ratio of their times and the largest difference between their answers.
#include <2geom/bezier-curve.h>
#include <2geom/pathvector.h>
#include <2geom/svg-path-parser.h>
#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>
#include <functional>

#include "courbe/font/font.hpp"
#include "courbe/geometry/intersect.hpp"
#include "courbe/geometry/length.hpp"
#include "courbe/geometry/nearest.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/files.hpp"

namespace {

using namespace courbe;

constexpr const char* font_file = "/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf";
constexpr std::size_t case_count = 2000;

Geom::Point theirs(Point p) { return {p.x, p.y}; }

Geom::CubicBezier theirs(const Cubic& c) {
  return {theirs(c.p0), theirs(c.p1), theirs(c.p2), theirs(c.p3)};
}

/// A curve, a point near it, and another curve moved so that the two cross.
struct Case {
  Segment curve, other;
  Point target;
  Geom::CubicBezier their_curve, their_other;
  std::string path_data;  ///< of some glyph
};

std::vector<Case> load_cases() {
  std::vector<Cubic> cubics;
  std::vector<std::string> texts;
  for (const Outline& outline : font::read(read_file(font_file)).outlines) {
    texts.push_back(write_path_data(outline.path, Grid(2)));
    for (const Contour& contour : outline.path) {
      for (const Segment& segment : contour) {
        if (const auto* cubic = std::get_if<Cubic>(&segment)) {
          cubics.push_back(*cubic);
        }
      }
    }
  }
  std::vector<Case> cases;
  for (std::size_t i = 0; i < case_count; ++i) {
    const Cubic& curve = cubics[i * cubics.size() / case_count];
    const Cubic& far = cubics[(i * 7919 + 13) % cubics.size()];
    const Cubic other =
        transformed(far, Affine::translation(point_at(curve, 0.43) - point_at(far, 0.61)));
    const Point target = point_at(curve, 0.37) + 30 * direction(static_cast<double>(i));
    cases.push_back(
        {curve, other, target, theirs(curve), theirs(other), texts[i * texts.size() / case_count]});
  }
  return cases;
}

using Kernel = std::function<double(const Case&)>;

double seconds_for(const Kernel& kernel, const std::vector<Case>& cases,
                   std::vector<double>& answers) {
  const std::clock_t start = std::clock();
  std::ranges::transform(cases, answers.begin(), std::cref(kernel));
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void compare(benchmark::State& state, const Kernel& ours, const Kernel& peer) {
  static const std::vector<Case> cases = load_cases();
  std::vector<double> our_answers(cases.size());
  std::vector<double> their_answers(cases.size());
  double our_time = 0;
  double their_time = 0;
  while (state.KeepRunning()) {
    our_time += seconds_for(ours, cases, our_answers);
    their_time += seconds_for(peer, cases, their_answers);
  }
  double disagreements = 0;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const double size = std::max(1.0, std::abs(their_answers[i]));
    disagreements += std::abs(our_answers[i] - their_answers[i]) <= 1e-9 * size ? 0 : 1;
  }
  const auto calls = static_cast<double>(state.iterations()) * static_cast<double>(cases.size());
  state.counters["courbe ns"] = 1e9 * our_time / calls;
  state.counters["lib2geom ns"] = 1e9 * their_time / calls;
  state.counters["ratio"] = their_time / our_time;
  state.counters["differ by 1e-9"] = disagreements;
}

void add(const char* name, const Kernel& ours, const Kernel& peer) {
  benchmark::RegisterBenchmark(name, compare, ours, peer)->Unit(benchmark::kMillisecond);
}

}  // namespace

int main(int argc, char** argv) {
  // At this tolerance, 99% of lib2geom's lengths agree with ours to 1e-9.
  add(
      "length", [](const Case& c) { return length(c.curve); },
      [](const Case& c) { return c.their_curve.length(1e-6); });
  add(
      "nearest point", [](const Case& c) { return nearest(c.curve, c.target).distance; },
      [](const Case& c) {
        const Geom::Point target = theirs(c.target);
        return Geom::distance(c.their_curve.pointAt(c.their_curve.nearestTime(target)), target);
      });
  add(
      "intersection",
      [](const Case& c) { return static_cast<double>(intersect(c.curve, c.other).points.size()); },
      [](const Case& c) {
        return static_cast<double>(c.their_curve.intersect(c.their_other, 1e-9).size());
      });
  add(
      "bounds",
      [](const Case& c) {
        const Box box = bounds(c.curve);
        return box.width() + box.height();
      },
      [](const Case& c) {
        const Geom::Rect box = c.their_curve.boundsExact();
        return box.width() + box.height();
      });
  add(
      "path parsing",
      [](const Case& c) {
        const Path path = parse_path(c.path_data);
        return path.empty() ? 0 : path.back().start_point().x;
      },
      [](const Case& c) {
        const Geom::PathVector path = Geom::parse_svg_path(c.path_data.c_str());
        return path.empty() ? 0 : path.back().initialPoint().x();
      });
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
