#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

/// A copy of the fixture's family, with a baseline: the first release's, or one of today's.
class Baselines : public testing::TestWithParam<bool> {
 protected:
  Baselines() {
    std::filesystem::copy(fixture("sources/baseline"), scratch_ / "in",
                          std::filesystem::copy_options::recursive);
    if (!is_first_release()) {
      scratch_.write("in/first-release.json", run_courbe({"check", family(), "--json"}).out);
    }
  }

  [[nodiscard]] static bool is_first_release() { return GetParam(); }
  [[nodiscard]] std::string family() const { return scratch_ / "in/Family.designspace"; }

  [[nodiscard]] Outcome checked(Words more = {}) const {
    more.insert(more.begin(), {"check", family(), "--baseline", scratch_ / "in/first-release.json",
                               "--fail-on", "warning"});
    return run_courbe(more);
  }
  [[nodiscard]] Words listed(const std::string& key, Words more = {}) const {
    more.emplace_back("--json");
    return digest_of(Json(checked(more).out)["files"][0][key].items());
  }

  void redraw(const std::string& master, const std::string& glyph,
              const std::string& outline) const {
    scratch_.write("in/" + master + ".ufo/glyphs/" + glyph + ".glif", glif(glyph, outline));
  }

  /// Runs a line of Python on the points `p` of each contour.
  void change_contours(const std::string& line) const {
    const Outcome outcome = run_python(
        "import sys, ufoLib2\nfor name in sys.argv[1:]:\n font = ufoLib2.Font.open(name)\n"
        " for p in [contour.points for glyph in font for contour in glyph]:\n  " +
            line + "\n font.save()",
        {scratch_ / "in/Light.ufo", scratch_ / "in/Bold.ufo"});
    ASSERT_EQ(outcome.err, "");
  }

 private:
  Scratch scratch_;
};

TEST_P(Baselines, SurviveNewSideBearingsAndStartPoints) {
  ASSERT_EQ(run_courbe({"check", family()}).status, 1);
  for (const char* change :
       {"pass", "for q in p: q.x += 137", "p.append(p.pop(0))", "for q in p: q.x -= 137"}) {
    change_contours(change);
    EXPECT_EQ(listed("findings"), Words{}) << change;
    EXPECT_EQ(listed("gone"), Words{}) << change;
    EXPECT_EQ(checked().status, 0) << change;
  }
}

TEST_P(Baselines, DoNotTakeANewFaultForOneThatIsGone) {
  redraw("Light", "bar", box(100, 300, 500, 340));
  redraw("Bold", "bar", contour("100 260 line;540 260 line;540 380 line;102 380 line"));
  EXPECT_EQ(listed("findings"), Words{"bar near-axis warning"});
  EXPECT_EQ(listed("gone"), Words{"bar near-axis warning"});
  const Outcome outcome = checked();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_PRED2(contains, outcome.out, "gone: bar, contour 0, segment 0");
}

TEST_P(Baselines, AcceptAFaultThatIsLeftInFewerMasters) {
  redraw("Light", "bar", box(100, 300, 500, 340));
  EXPECT_EQ(listed("findings"), Words{});
  redraw("Bold", "bar", box(100, 260, 540, 380));
  EXPECT_EQ(checked().status, 0);
  EXPECT_EQ(listed("gone"), Words{"bar near-axis warning"});
  EXPECT_EQ(listed("gone", {"--glyph", "filled"}), Words{});
  EXPECT_EQ(listed("gone", {"--skip", "near-axis"}), Words{});
}

TEST_P(Baselines, FailAFaultThatHasGrownMuchWorse) {
  redraw("Light", "twisted", contour("0 0 line;300 0 line;95 400 line;205 400 line"));
  EXPECT_EQ(listed("findings", {"--only", "self-intersection"}), Words{});
  redraw("Light", "twisted", contour("0 0 line;300 0 line;10 400 line;290 400 line"));
  EXPECT_EQ(listed("findings", {"--only", "self-intersection"}),
            Words{"twisted self-intersection error"});
  EXPECT_EQ(listed("gone", {"--only", "self-intersection"}), Words{});
  EXPECT_PRED2(contains, checked().out, "; the baseline has the value");
}

TEST_P(Baselines, FailOnlyByRulesThatTheirReleaseHad) {
  redraw("Bold", "straight",
         contour("0 0 line;100 0;300 0;400 0 curve;400 400 line;0 400 line") +
             contour("700 0 line;700 200 line smooth=\"yes\";680 280;600 300;500 300 curve"));
  EXPECT_EQ(listed("findings", {"--only", "kink"}),
            Words{is_first_release() ? "straight kink info" : "straight kink warning"});
}

INSTANTIATE_TEST_SUITE_P(OfEachRelease, Baselines, testing::Bool());

TEST(Baseline, TellsTheSidesOfAStemAndTheMastersApart) {
  const Scratch scratch;
  const auto stem = [](const std::string& left, const std::string& right) -> Glyphs {
    return {{"l", contour("0 0 line;200 0 line;" + right + " 700 line;" + left + " 700 line")}};
  };
  const std::string family = write_family(scratch, stem("1", "200"), stem("0", "200"));
  const std::string known =
      scratch.write("known.json", run_courbe({"check", family, "--json"}).out);
  const auto status = [&](const Glyphs& light, const Glyphs& bold) {
    write_family(scratch, light, bold);
    return run_courbe({"check", family, "--baseline", known, "--fail-on", "warning"}).status;
  };
  EXPECT_EQ(status(stem("1", "200"), stem("0", "200")), 0);
  EXPECT_EQ(status(stem("0", "201"), stem("0", "200")), 1);
  EXPECT_EQ(status(stem("0", "200"), stem("1", "200")), 1);
  EXPECT_EQ(status(stem("1", "200"), stem("1", "200")), 1);
  EXPECT_EQ(status(stem("2", "200"), stem("0", "200")), 1);
}

}  // namespace
}  // namespace courbe::test
