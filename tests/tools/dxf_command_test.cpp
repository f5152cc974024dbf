#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

TEST(Command, WritesDxfByTheOutputsName) {
  const Scratch scratch;
  const Outcome outcome = run_courbe({"run", fixture("usage/lines.svg"), "-f", "weld", "-t",
                                      "0.05mm", "-o", scratch / "part.DXF", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_LE(Json(outcome.out)["files"][0]["deviation"].number(), 0.05);
  EXPECT_TRUE(contains(read_file(scratch / "part.DXF"), " 10\n50.0\n 20\n90.0\n"));
  EXPECT_TRUE(contains(run_courbe({"run", fixture("usage/home.svg"), "-o", scratch / "b.dxf"}).err,
                       "96 px to the inch"));
}

TEST(Command, SimplifiesAndWritesDxfWithinOneTolerance) {
  const Scratch scratch;
  const Outcome outcome = run_courbe(
      {"simplify", fixture("dahlia.svg"), "-t", "0.24", "-o", scratch / "a.dxf", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_LE(Json(outcome.out)["files"][0]["deviation"].number(), 0.24);
}

TEST(Command, FindsOneShapeThatTwoElementsDraw) {
  const auto findings = [](const std::string& content) {
    const Outcome outcome = run_courbe(
        {"check", "-", "--only", "duplicate-contour"},
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99">)" + content + "</svg>");
    return contains(outcome.out, "warning: b,");
  };
  const std::string circle = "<circle cx='20' cy='20' r='5'/>";
  const std::string other_nodes = "<path id='b' d='M23 24A5 5 0 0 0 17 16A5 5 0 0 0 23 24Z'";
  EXPECT_TRUE(findings("<g fill='none' stroke='red'>" + circle + other_nodes + "/></g>"));
  EXPECT_TRUE(findings(circle + other_nodes + " fill='black'/>"));
  EXPECT_TRUE(findings("<g stroke='red'><line x2='9'/><line id='b' x1='9'/></g>"));
  EXPECT_FALSE(findings(circle + other_nodes + " fill='red'/>"));
  EXPECT_FALSE(findings(circle + other_nodes + " transform='translate(.1)'/>"));
}

}  // namespace
}  // namespace courbe::test
