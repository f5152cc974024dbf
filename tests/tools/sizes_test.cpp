// The sizes that users ask for, and those that they can rely on.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <numbers>
#include <random>

#include "courbe/api/formats.hpp"
#include "helpers/json.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::string sized(const std::string& root, const std::string& content) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" )" + root + ">" + content + "</svg>";
}

/// Ragged shapes of about this radius, on a page of 1000 units.
std::string islands(int count, double radius, unsigned seed = 1) {
  constexpr int nodes = 60;
  std::mt19937 random(seed);
  const auto share = [&] { return static_cast<double>(random() % 1000) / 1000; };
  std::string data;
  for (int i = 0; i < count; ++i) {
    const Point centre{100 + 800 * share(), 100 + 800 * share()};
    for (int k = 0; k < nodes; ++k) {
      const double angle = 2 * std::numbers::pi * k / nodes;
      const double reach = radius * (1 + 0.3 * share() * share());
      data += fmt::format("{}{:.4f} {:.4f}", k == 0 ? 'M' : 'L', centre.x + reach * std::cos(angle),
                          centre.y + reach * std::sin(angle));
    }
    data += 'Z';
  }
  return sized(R"(viewBox="0 0 1000 1000")", "<path d=\"" + data + "\"/>");
}

Json report_on(const std::string& text, const std::string& flag, const std::string& value) {
  return Json(run_courbe({"simplify", "-", "--json", flag, value}, text).out)["files"][0];
}

TEST(ShownAt, AllowsHalfAPixelInAnyUnit) {
  for (const char* root : {R"(viewBox="0 0 200 900")", R"(width="200" height="50")",
                           R"(viewBox="0 0 200 100" width="200mm" height="100mm")"}) {
    const std::string text = sized(root, R"(<circle r="9"/>)");
    EXPECT_DOUBLE_EQ(report_on(text, "--shown-at", "400")["tolerance"].number(), 0.25);
  }
}

TEST(ShownAt, KeepsTheCareForThinInk) {
  const std::string specks = islands(5, 2);
  EXPECT_LT(report_on(specks, "--shown-at", "400")["deviation"].number(), 0.5);
  EXPECT_GT(report_on(specks, "--tolerance", "1.25")["deviation"].number(), 0.5);
}

TEST(MaxSize, ComesWithinATenthAndReportsTheTolerance) {
  const std::string text = islands(30, 40);
  for (const double most : {2500, 4000, 6000}) {
    const std::string size = fmt::format("{}kB", most / 1000);
    const Json report = report_on(text, "--max-size", size);
    EXPECT_LE(report["bytes_out"].number(), most);
    EXPECT_GE(report["bytes_out"].number(), 0.9 * most);
    const std::string tolerance = fmt::format("{}", report["tolerance"].number());
    EXPECT_EQ(run_courbe({"simplify", "-", "--max-size", size}, text).out,
              run_courbe({"simplify", "-", "--tolerance", tolerance}, text).out);
  }
  EXPECT_EQ(run_courbe({"simplify", "-", "--max-size", "1MB"}, text).out,
            run_courbe({"simplify", "-"}, text).out);
}

TEST(MaxSize, WritesNothingAndSaysWhatTakesTheRoom) {
  const Scratch scratch;
  const std::string image =
      "<image href=\"data:image/png;base64," + std::string(3000, 'A') + "\"/>";
  const std::string text = sized(R"(viewBox="0 0 9 9")", image);
  const Outcome outcome =
      run_courbe({"simplify", "-", "--max-size", "2kB", "-o", scratch / "a.svg"}, text);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_PRED2(contains, outcome.err, "3018 embedded images and fonts");
  EXPECT_FALSE(std::filesystem::exists(scratch / "a.svg"));
  EXPECT_PRED2(contains, run_courbe({"simplify", "-"}, text).err,
               "97% of the result is embedded images or fonts");
  EXPECT_FALSE(contains(run_courbe({"simplify", "-"}, islands(1, 9)).err, "embedded"));
}

TEST(Tolerance, FarOverASpeckCostsNoMoreThanOneThatSuitsIt) {
  const std::string specks = islands(100, 0.3);
  const double suited = report_on(specks, "--tolerance", "0.1")["bytes_out"].number();
  for (const char* coarse : {"1", "10", "50"}) {
    EXPECT_LE(report_on(specks, "--tolerance", coarse)["bytes_out"].number(), suited) << coarse;
  }
}

TEST(Standalone, IsNoLargerThanMinified) {
  for (unsigned seed = 1; seed <= 12; ++seed) {
    const std::string text = islands(static_cast<int>(seed), 30, seed);
    const std::string minified = run_courbe({"simplify", "-", "--minify", "-t", "0.03"}, text).out;
    const std::string alone = run_courbe({"simplify", "-", "--standalone", "-t", "0.03"}, text).out;
    EXPECT_LE(alone.size(), minified.size());
    EXPECT_LE(api::gzip(alone).size(), api::gzip(minified).size());
    EXPECT_EQ(run_courbe({"simplify", "-", "--standalone", "-t", "0.03"}, alone).out, alone);
  }
}

TEST(Standalone, LetsZDrawALineOfAFillButNotOfAStroke) {
  const auto icon = [](const std::string& paint) {
    return sized(R"(viewBox="0 0 24 24")",
                 "<path " + paint + R"( d="M2,10H18V7H2V10M5,5M8,17H18V14H8V17Z"/>)");
  };
  const std::string filled = run_courbe({"simplify", "-", "--standalone"}, icon("")).out;
  EXPECT_EQ(std::ranges::count(filled, 'z'), 2) << filled;
  EXPECT_LE(filled.size(),
            sized(R"(viewBox="0 0 24 24")", R"(<path d="M2 10h16V7H2zm6 7h10v-3H8z"/>)").size());
  const std::string stroked = icon(R"(fill="none" stroke="red" stroke-width="2")");
  EXPECT_EQ(draw(run_courbe({"simplify", "-", "--standalone"}, stroked).out)
                .differences(draw(stroked), 40),
            0);
}

}  // namespace
}  // namespace courbe::test
