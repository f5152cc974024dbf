#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

TEST(SimplifyCommand, ShrinksADrawingWithinWhatItReports) {
  const Scratch scratch;
  const Outcome outcome =
      run_courbe({"simplify", fixture("dahlia.svg"), "-o", scratch / "out.svg", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const Json file = Json(outcome.out)["files"][0];
  const std::string result = read_file(scratch / "out.svg");
  EXPECT_EQ(file["bytes_out"].number(), result.size());
  EXPECT_LT(file["bytes_out"].number(), 0.25 * file["bytes_in"].number());
  EXPECT_DOUBLE_EQ(file["tolerance"].number(), 0.24);
  EXPECT_LE(file["deviation"].number(), 0.24);
  EXPECT_TRUE(contains(outcome.err, "largest deviation"));

  const Drawing before = svg::read(read_file(fixture("dahlia.svg"))).drawing;
  const Drawing after = svg::read(result).drawing;
  ASSERT_EQ(after.outlines.size(), before.outlines.size());
  for (std::size_t i = 0; i < before.outlines.size(); ++i) {
    EXPECT_LE(sampled_distance(before.outlines[i].path, after.outlines[i].path, 32),
              file["deviation"].number() + 2e-3);
  }
}

TEST(SimplifyCommand, ChangesNothingButThePathData) {
  const std::string head =
      "<?xml version='1.0'?>\r\n<!-- é -->\r\n<svg  viewBox='0 0 20 20'>\r\n\t<path id = 'a&#65;' "
      "d='";
  const std::string tail = "' ></path></svg>";
  EXPECT_EQ(run_courbe({"simplify", "-"}, head + "M 1.0001,1 L 5,1\r\n L 9,1" + tail).out,
            head + "m1,1h8" + tail);
}

TEST(SimplifyCommand, IsTheSameAsItsFilterOnAnyNumberOfThreads) {
  const Outcome alone = run_courbe({"simplify", fixture("dahlia.svg"), "--jobs", "1", "--quiet"});
  EXPECT_EQ(alone.err, "");
  EXPECT_TRUE(contains(alone.out, "</svg>"));
  EXPECT_EQ(run_courbe({"run", fixture("dahlia.svg"), "-f", "simplify", "--jobs", "4"}).out,
            alone.out);
}

TEST(SimplifyCommand, MirrorsAFolderAndGoesOnAfterABadFile) {
  const Scratch scratch;
  scratch.write("in/deep/good.svg", read_file(fixture("dahlia.svg")));
  scratch.write("in/bad.svg", "<svg>\n<path d='M0 0");
  scratch.write("in/notes.txt", "not a drawing");
  const Outcome outcome = run_courbe({"simplify", scratch / "in", "-o", scratch / "out"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "bad.svg: line 2")) << outcome.err;
  EXPECT_TRUE(std::filesystem::exists(scratch / "out/deep/good.svg"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "out/bad.svg"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "out/notes.txt"));
}

TEST(SimplifyCommand, NamesAFileThatCannotBeRead) {
  const Scratch scratch;
  const Outcome outcome =
      run_courbe({"simplify", scratch / "absent.svg", "-o", scratch / "out.svg"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "absent.svg: No such file")) << outcome.err;
  EXPECT_FALSE(std::filesystem::exists(scratch / "out.svg"));
}

TEST(SimplifyCommand, NeverReplacesAListOfPointsByADrawing) {
  const Scratch scratch;
  const std::string list = scratch.write("points.csv", "0,0\n1,1\n2,0\n");
  EXPECT_EQ(run_courbe({"simplify", list, "--in-place"}).status, 2);
  EXPECT_EQ(read_file(list), "0,0\n1,1\n2,0\n");
}

TEST(SimplifyCommand, SaysWhenTheToleranceIsTooFine) {
  const Outcome outcome = run_courbe({"simplify", "--path", "M0 0L1 1", "--tolerance", "1e-30"});
  EXPECT_TRUE(contains(outcome.err, "finer than 15 digits")) << outcome.err;
}

TEST(RunCommand, ReportsAFiltersOwnTolerance) {
  const Outcome outcome =
      run_courbe({"run", fixture("dahlia.svg"), "-f", "flatten:tolerance=5", "--json"});
  EXPECT_EQ(Json(outcome.out)["files"][0]["tolerance"].number(), 5);
}

TEST(CommandLine, ExplainsAWrongCall) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> calls{
      {{"simplfy", "a.svg"}, "did you mean 'simplify'"},
      {{"simplify", "a.svg", "--tolerence", "1"}, "did you mean '--tolerance'"},
      {{"simplify", "a.svg", "--tolerance", "-1"}, "--tolerance"},
      {{"simplify", "a.svg", "--effort", "bets"}, "did you mean 'best'"},
      {{"simplify", "a.svg", "b.svg"}, "-o FOLDER"},
      {{"simplify", "a/x.svg", "b/x.svg", "-o", "c"}, "would both be written"},
      {{"simplify"}, "no input"},
      {{"simplify", "a.svg", "-o", "a.jpg"}, ".jpg files cannot be written"},
      {{"a.svg"}, "courbe simplify a.svg"},
      {{"run", "--path", "M0 0L1", "-f", "simplify"}, "expected a number"}};
  for (const auto& [arguments, message] : calls) {
    const Outcome outcome = run_courbe(arguments);
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(contains(outcome.err, message)) << outcome.err;
  }
}

TEST(CommandLine, HelpsAndListsFilters) {
  EXPECT_TRUE(contains(run_courbe({"simplify", "--help"}).out, "Examples:"));
  EXPECT_TRUE(contains(run_courbe({"help", "run"}).out, "--filter"));
  EXPECT_TRUE(contains(run_courbe({"run", "--version"}).out, "courbe "));
  EXPECT_TRUE(contains(run_courbe({"filters", "simplify"}).out, "(default: normal)"));
}

}  // namespace
}  // namespace courbe::test
