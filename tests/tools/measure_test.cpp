#include <gtest/gtest.h>

#include "courbe/numeric/scalar.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::string svg(const std::string& body) {
  return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>" + body + "</svg>";
}

Json total_of(const std::string& path) {
  return Json(run_courbe({"measure", "--json", "--path", path}).out)["files"][0]["total"];
}

TEST(MeasureCommand, MeasuresOnThePage) {
  const std::string file = svg(
      "<path id='a' transform='scale(2)' d='M0 0H5V5H0Z'/><circle id='b' cx='50' cy='5' r='5'/>");
  const Json report = Json(run_courbe({"measure", "-", "--json"}, file).out)["files"][0];
  const Json square = report["outlines"][0];
  EXPECT_EQ(square["segments"]["line"].number(), 4);
  EXPECT_EQ(square["length"].number(), 40);
  EXPECT_EQ(square["signed_area"].number(), 100);
  EXPECT_EQ(square["centroid"].point(), (Point{5, 5}));
  EXPECT_FALSE(square.has("deviation"));
  const Json total = report["total"];
  EXPECT_NEAR(total["length"].number(), 40 + 10 * pi, 1e-12);
  EXPECT_NEAR(total["centroid"].point().x, (500 + 1250 * pi) / (100 + 25 * pi), 1e-12);
  EXPECT_EQ(total["bounds"].numbers(), (std::vector<double>{0, 0, 55, 10}));
}

TEST(MeasureCommand, LeavesOutImpliedPoints) {
  EXPECT_EQ(total_of("M1 0Q2 0 2 1T1 2T0 1T1 0Z")["stored_points"].number(), 4);
  EXPECT_EQ(total_of("M1 0Q2 0 2 1Q2 3 1 3")["stored_points"].number(), 5);
  EXPECT_TRUE(total_of("M0 0L1 1")["centroid"].is_null());
}

TEST(MeasureCommand, CountsAContourOfOnePointButNoBareMove) {
  const Json total = total_of("M0 0H1V1ZM5 5ZM7 7");
  EXPECT_EQ(total["contours"].number(), 2);
  EXPECT_EQ(total["stored_points"].number(), 4);
  EXPECT_EQ(total["segments"]["line"].number(), 3);
}

TEST(MeasureCommand, ReportsTheDeviationOfAChain) {
  const Outcome run = run_courbe(
      {"measure", "--json", "-f", "simplify", "-t", "0.1", "--path", "M0 0L50 .01L99 0"});
  const Json total = Json(run.out)["files"][0]["total"];
  EXPECT_EQ(total["segments"]["line"].number(), 1);
  EXPECT_GE(total["deviation"].number(), 0.01);
  EXPECT_LE(total["deviation"].number(), 0.1);
}

TEST(MeasureCommand, NamesStayTextInCsv) {
  const Scratch scratch;
  const std::string file = scratch.write("a.svg", svg("<path id='=1+1,\"x' d='M0 0V-2H-2Z'/>"));
  const Outcome run = run_courbe({"measure", "--csv", file, scratch / "missing.svg"});
  EXPECT_EQ(run.status, 2);
  EXPECT_TRUE(contains(run.err, "missing.svg"));
  EXPECT_TRUE(contains(run.out, ",\"'=1+1,\"\"x\",outline,1,3,0,0,0,3,")) << run.out;
  EXPECT_TRUE(contains(run.out, ",-2,-2,-2,0,0,")) << run.out;
}

}  // namespace
}  // namespace courbe::test
