// What people type out of habit, and what the command tells them.
#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/support/files.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

std::string drawing(const std::string& name) { return fixture("usage/" + name + ".svg"); }
const std::string font = fixture("fonts/static.ttf");

void expect_told(const Words& words, int status, const std::string& message) {
  const Outcome outcome = run_courbe(words);
  EXPECT_EQ(outcome.status, status) << outcome.err;
  EXPECT_PRED2(contains, outcome.out + outcome.err, message);
}

class Project : public testing::Test {
 protected:
  Project() {
    for (const char* name : {"home.svg", "flags/fr.svg", "deep/flags/de.svg", "a.min.svg",
                             "node_modules/x.svg", ".git/x.svg"}) {
      scratch.write(std::string("in/") + name, read_file(drawing("figma")));
    }
    scratch.write("in/._home.svg", "a resource fork");
  }

  [[nodiscard]] std::size_t inputs(Words more) const {
    more.insert(more.begin(), {"simplify", in, "--json"});
    return Json(run_courbe(more).out)["files"].size();
  }

  Scratch scratch;
  std::string in = scratch / "in";
  std::string out = scratch / "out";
};

TEST_F(Project, IsSearchedWithoutItsToolsFoldersOrWhatIsExcluded) {
  EXPECT_EQ(inputs({}), 4);
  EXPECT_EQ(inputs({"--exclude", "flags/*"}), 3);
  EXPECT_EQ(inputs({"--exclude", "**/flags/*", "--exclude", "*.min.svg"}), 1);
  EXPECT_EQ(inputs({scratch / "in/node_modules"}), 5);
}

TEST_F(Project, IsNotWrittenByADryRunOrACheck) {
  expect_told({"simplify", in, "-o", out, "--dry-run", "-r", "--no-color"}, 0,
              "nothing was written");
  expect_told({"simplify", in, "--in-place", "--check"}, 1, "flags/fr.svg\n");
  EXPECT_FALSE(fs::exists(out));
  EXPECT_EQ(read_file(scratch / "in/home.svg"), read_file(drawing("figma")));
  expect_told({"simplify", in, "--in-place"}, 0, "4 files");
  expect_told({"simplify", in, "--check"}, 0, "0 of 4 files would change");
}

TEST_F(Project, IsComparedWithItsResultFileByFile) {
  expect_told({"simplify", in, "-o", out, "--per-file"}, 0, "gzipped");
  expect_told({"diff", in, out}, 0, "4 of 4 files within");
  scratch.write("out/home.svg", read_file(drawing("home")));
  fs::remove(scratch / "out/flags/fr.svg");
  const Outcome outcome = run_courbe({"diff", in, out});
  EXPECT_NE(outcome.status, 0);
  for (const char* told : {"home.svg", "fr.svg", "2 of 4 files within"}) {
    EXPECT_PRED2(contains, outcome.out + outcome.err, told);
  }
}

TEST(Again, SimplifiesWhatASecondRunLeaves) {
  const std::string once = run_courbe({"simplify", fixture("dahlia.svg")}).out;
  EXPECT_EQ(run_courbe({"simplify", "-"}, once).out, once);
  EXPECT_LT(run_courbe({"simplify", "-", "--again"}, once).out.size(), once.size());
  // The signature of a very short path cannot tell its tolerance, so that one stays.
  EXPECT_LT(run_courbe({"simplify", "-", "-t", "1%"}, once).out.size(),
            1.02 * run_courbe({"simplify", "-", "-t", "1%", "--again"}, once).out.size());
}

TEST(Summary, SpeaksInTheUsersTerms) {
  expect_told({"simplify", "-n", drawing("figma"), drawing("sprite")}, 0,
              "of tolerance 0.05%) in " + drawing("sprite"));
  expect_told({"simplify", "-n", drawing("panel-px"), "-t", "0.1mm"}, 0, "tolerance 0.1 mm");
  expect_told({"simplify", "-n", drawing("panel")}, 0, "tolerance 0.01 mm");
  EXPECT_FALSE(contains(run_courbe({"simplify", font, "--text", "o"}).err, "bytes"));
  EXPECT_FALSE(contains(run_courbe({"run", drawing("lines"), "-f", "connect"}).err, "deviation"));
  const Json file =
      Json(run_courbe({"simplify", "--path", "M0 0H5H9V9Z", "--json"}).out)["files"][0];
  EXPECT_EQ(file["nodes_in"].number(), 4);
  EXPECT_EQ(file["nodes_out"].number(), 3);
}

TEST(Units, AreTakenByMeasureAndTransform) {
  const Json total = Json(run_courbe({"measure", drawing("panel-px"), "--unit", "mm", "--json",
                                      "-f", "transform:translate=5mm,0"})
                              .out)["files"][0]["total"];
  EXPECT_NEAR(total["length"].number(), 200, 0.01);
  EXPECT_NEAR(total["bounds"][0].number(), 15, 0.01);
}

TEST(Habits, AreAnsweredWithWhatToTypeInstead) {
  const Scratch scratch;
  const std::vector<std::pair<Words, std::string>> calls{
      {{"simplify", "a.svg", "--precision", "2"}, "--tolerance 0.01"},
      {{"simplify", "a.svg", "--multipass"}, "--effort best"},
      {{"simplify", "-f", "icons"}, "courbe simplify FOLDER"},
      {{"optimize"}, "--minify"},
      {{"-v"}, "--version"},
      {{"simplify", drawing("figma"), drawing("home"), "-o", scratch / "a.svg"},
       "must name a folder"},
      {{"simplify", drawing("panel"), "-o", scratch / "p.gcode"}, "cannot be written"},
      {{"check", font, "--report", scratch / "r.pdf"}, ".html"},
      {{"check", font, "-o", scratch / "r.html"}, "--report"}};
  for (const auto& [words, message] : calls) {
    expect_told(words, 2, message);
  }
  EXPECT_TRUE(fs::is_empty(scratch / ""));
}

TEST(Check, ReportsOnlyWhatABaselineLacks) {
  const Scratch scratch;
  const std::string file =
      scratch.write("a.svg", "<svg viewBox='0 0 9 9'><path id='a' d='M0 0L9 9V0L0 9Z'/></svg>");
  const std::string baseline =
      scratch.write("known.json", run_courbe({"check", file, "--json"}).out);
  const Words words{"check", file, "--baseline", baseline, "--fail-on", "info"};
  EXPECT_EQ(run_courbe(words).status, 0);
  scratch.write("a.svg", "<svg viewBox='0 0 9 9'><path id='b' d='M0 0L9 9V0L0 9Z'/></svg>");
  expect_told(words, 1, "self-intersection");
}

TEST(Fit, NeverDropsOrInventsAPointInSilence) {
  const auto list = [](const std::string& name) { return fixture("points/" + name); };
  expect_told({"fit", list("na.csv")}, 2, "line 3");
  expect_told({"fit", list("wrapped-label.csv")}, 0, "6 points");
  expect_told({"fit", list("total.csv")}, 0, "line 8");
  expect_told({"fit", list("total.csv")}, 0, "6 points");
  expect_told({"fit", list("survey.csv")}, 2, "--columns");
  expect_told({"fit", list("survey.csv"), "--columns", "Easting,3"}, 0, "4 points");
  expect_told({"fit", list("one-line.txt")}, 2, "a line of its own");
  expect_told({"fit", list("thousands.csv")}, 0, "1010.5 1200.5");
}

}  // namespace
}  // namespace courbe::test
