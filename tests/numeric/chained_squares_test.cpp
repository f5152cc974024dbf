#include "courbe/numeric/chained_squares.hpp"

#include <gtest/gtest.h>

#include "courbe/numeric/least_squares.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

using detail::ChainedSquares;

TEST(ChainedSquares, SolvesAsTheDenseSystemDoes) {
  constexpr std::size_t links = 6;
  Random random(4);
  const auto any = [&] { return random.between(-1, 1); };
  std::vector<std::array<ChainedSquares::Motion, 2>> effects(links);
  for (auto& effect : effects) {
    effect = {{{any(), any(), any()}, {any(), any(), any()}}};
  }
  ChainedSquares chained(links);
  LeastSquares dense(2 * links);
  for (std::size_t n = 0; n < 35; ++n) {
    const std::size_t link = n % (links + 1);
    const double own = link < links ? 1 : 0;
    const ChainedSquares::Equation e{own * any(), own * any(), any(), any(), any(), any()};
    std::vector<double> row(2 * links + 2);
    for (std::size_t i = 0; i < 2 * link; ++i) {
      const ChainedSquares::Motion& motion = effects[i / 2][i % 2];
      row[i] = e[2] * motion[0] + e[3] * motion[1] + e[4] * motion[2];
    }
    row[2 * link] = e[0];
    row[2 * link + 1] = e[1];
    chained.add(link, e, 1);
    dense.add(row, e[5]);
  }
  const auto found = std::move(chained).solve(effects).value();
  const std::vector<double> expected = dense.solve().value();
  for (std::size_t i = 0; i < expected.size(); ++i) {
    EXPECT_NEAR(found[i / 2][i % 2], expected[i], 1e-9);
  }
}

TEST(ChainedSquares, HasNoAnswerIfAnUnknownIsFree) {
  const std::vector<std::array<ChainedSquares::Motion, 2>> effects(1);
  EXPECT_FALSE(ChainedSquares(1).solve(effects));
}

}  // namespace
}  // namespace courbe::test
