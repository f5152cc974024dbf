#include "helpers/curves.hpp"

namespace courbe::test {

std::vector<NamedSegment> awkward_segments() {
  return {{"arch", Cubic{{0, 0}, {20, 60}, {70, 50}, {100, 0}}},
          {"inflection", Cubic{{0, 0}, {60, 60}, {40, -60}, {100, 0}}},
          {"cusp", Cubic{{0, 0}, {100, 100}, {0, 100}, {100, 0}}},
          {"loop", Cubic{{0, 0}, {150, 100}, {-50, 100}, {100, 0}}},
          {"closed loop", Cubic{{0, 0}, {100, 100}, {-100, 100}, {0, 0}}},
          {"fold", Cubic{{0, 0}, {200, 0}, {-100, 0}, {100, 0}}},
          {"no handles", Cubic{{0, 0}, {0, 0}, {100, 30}, {100, 30}}},
          {"equal handles", Cubic{{0, 0}, {50, 80}, {50, 80}, {100, 0}}},
          {"point", Cubic{{5, 5}, {5, 5}, {5, 5}, {5, 5}}},
          {"parabola", Quadratic{{0, 0}, {50, 120}, {100, 0}}},
          {"folded parabola", Quadratic{{0, 0}, {150, 0}, {20, 0}}},
          {"line", Line{{0, 0}, {100, 40}}},
          {"half circle", Arc{{0, 0}, {100, 0}, {50, 50}, 0, false, true}},
          {"nearly full circle", Arc{{0, 0}, {0.01, 0}, {50, 50}, 0, true, true}},
          {"thin ellipse", Arc{{0, 0}, {30, 20}, {60, 3}, 30, true, false}},
          {"flat arc", Arc{{0, 0}, {100, 0}, {1e6, 1e6}, 0, false, true}}};
}

double Random::between(double low, double high) {
  state_ = state_ * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX constants
  return low + (high - low) * static_cast<double>(state_ >> 11U) * 0x1p-53;
}

Point Random::point(double reach) { return {between(-reach, reach), between(-reach, reach)}; }

Segment Random::segment(Point start, double reach) {
  const auto near = [&] { return start + point(reach); };
  switch (below(4)) {
    case 0: return Line{start, near()};
    case 1: return Quadratic{start, near(), near()};
    case 2: return Cubic{start, near(), near(), near()};
    default: {
      const double radius = between(0.2, 1) * reach;
      const Point radii{radius, below(2) == 0 ? radius : between(0.2, 1) * reach};
      return Arc{start, near(), radii, between(-90, 90), below(2) == 0, below(2) == 0};
    }
  }
}

}  // namespace courbe::test
