#include "courbe/inspect/check.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "courbe/font/font.hpp"
#include "courbe/geometry/winding.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/files.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

using enum Level;

/// A capital in a CFF font of 1000 units, whose outer contours run counter-clockwise.
Drawing glyph_of(const std::string& data, bool variable = false) {
  Drawing drawing{.page = {.size = 1000, .y_up = true}};
  drawing.typeface = Typeface{.x_height = 500, .cap_height = 700};
  drawing.outlines.push_back(
      {.name = "A", .path = parse_path(data), .glyph = Glyph{1, {'A'}, Character::upper_case}});
  if (variable) {
    drawing.typeface->masters = [data](auto) {
      return std::vector<Master>{{"", parse_path(data)}};
    };
  }
  return drawing;
}

std::vector<Finding> found(const Drawing& drawing, std::string_view name,
                           CheckOptions options = {}) {
  options.only(name);
  return check(drawing, options);
}

/// The outline and the level of each finding.
std::vector<std::string> digest(const Drawing& drawing, const std::vector<Finding>& findings) {
  std::vector<std::string> lines;
  for (const Finding& f : findings) {
    lines.push_back(drawing.outlines[f.outline].name + " " + std::string(name_of(f.level)));
  }
  return lines;
}

using Lines = std::vector<std::string>;

const std::string square = "M0 0H400V400H0Z";

struct Planted {
  std::string check, faulty, clean;
  Level level;
  std::optional<SegmentIndex> place;
  Point point;
  double value;
  std::string lenient;  ///< a threshold that lets it pass
};

std::vector<Planted> planted() {
  const auto at = [](std::uint32_t contour, std::uint32_t segment) {
    return SegmentIndex{contour, segment};
  };
  // clang-format off
  return {
      {"empty-glyph", "", square, error, {}, {0, 0}, 0, ""},
      {"self-intersection", "M0 0H300L100 400H200Z", "M0 0H300L200 400H100Z",
       error, at(0, 1), {150, 300}, 5000, "5001"},
      {"self-intersection", "M0 0H400L200 200L100 300H300L200 200Z", "M0 0H400L200 200L300 300H100L200 200Z",
       error, at(0, 2), {200, 200}, 10000, "10001"},
      {"overlap", square + "M300 100H500V200H300Z", square + "M401 100H500V200H401Z",
       warning, at(0, 1), {400, 100}, 2, "3"},
      {"overlap", square + "M300 0H600V400H300Z", square + "M400 0H600V400H400Z",
       warning, at(0, 0), {350, 0}, 0, "1"},
      {"direction", square + "M100 100H300V300H100Z", square + "M100 100V300H300V100Z",
       error, at(1, 0), {100, 100}, 40000, "40001"},
      {"direction", "M0 0V400H400V0ZM100 100H300V300H100Z", square + "M100 100V300H300V100Z",
       warning, at(0, 0), {0, 0}, -160000, "160001"},
      {"direction", "M0 0V400H400V0ZM100 100V300H300V100Z", square,
       error, at(0, 0), {0, 0}, -160000, "160001"},
      {"direction", square + "M100 100V300H300V100ZM150 150V250H250V150Z", square,
       warning, at(2, 0), {150, 150}, -10000, "10001"},
      // In the box of the L, and not in the L.
      {"direction", "M0 0H400V100H100V400H0ZM200 200V300H300V200Z", "M0 0H400V100H100V400H0ZM200 200H300V300H200Z",
       warning, at(1, 0), {200, 200}, -10000, "10001"},
      {"duplicate-contour", square + "M400 400H0V0H200H400Z", square + "M400 400H0V0L401 0Z",
       warning, at(1, 0), {400, 400}, 160000, "160001"},
      {"duplicate-contour", square + "M0 0V400H400V0Z", square, error, at(1, 0), {0, 0}, 160000, "160001"},
      {"redundant-contour", square + "M300 -50H700V450H300ZM200 100H500V200H200Z",
       square + "M410 -50H700V450H410ZM200 100H500V200H200Z",
       warning, at(2, 0), {200, 100}, 30000, "30001"},
      {"coincident-segments", "M0 0H400V400H200V500V400H0Z", "M0 0Q200 -100 400 0Q200 100 0 0Z",
       warning, at(0, 3), {200, 450}, 100, "101"},
      {"tiny-contour", square + "M500 0h4v4h-4Z", square + "M500 0h6v6h-6Z",
       warning, at(1, 0), {500, 0}, 16, "16"},
      {"tiny-contour", square + "M500 0L600 100Z", square + "M500 0L600 100V0L500 100Z",
       warning, at(1, 0), {500, 0}, 0, ""},
      {"open-contour", "M0 0H400V300", square, error, at(0, 1), {400, 300}, 500, ""},
      {"zero-length-segment", "M0 0H400H400V400Z", square, warning, at(0, 1), {400, 0}, 0, ""},
      {"short-segment", "M0 0H400V1L0 400Z", "M0 0H400V3L0 400Z", warning, at(0, 1), {400, 0}, 1, "0.1%"},
      {"zero-handle", "M0 0C100 0 200 200 200 200H0Z", "M0 0C100 0 200 100 200 200H0Z",
       info, at(0, 0), {200, 200}, 0, ""},
      {"flat-curve", "M0 0C100 .4 200 .4 300 0V400Z", "M0 0C100 4 200 4 300 0V400Z",
       info, at(0, 0), {150, 0.3}, 0.4, "0.3"},
      {"flat-curve", "M0 0C100 0 200 0 300 0V400Z", square, warning, at(0, 0), {150, 0}, 0, ""},
      {"collinear-lines", "M0 0L200 .25L400 0V400Z", "M0 0L200 5L400 0V400Z",
       warning, at(0, 1), {200, 0.25}, 0.25, "0.2"},
      {"near-axis", "M0 0H400L401 400H0Z", "M0 0H400L420 400H0Z", warning, at(0, 1), {400.5, 200}, 1, "0.5"},
      {"missing-extremum", "M0 0H400C400 200 0 200 0 0Z", "M0 0H400C400 90 300 150 200 150S0 90 0 0Z",
       warning, at(0, 1), {200, 150}, 150, "151"},
      {"kink", "M0 0H400Q400 300 300 305Q200 300 0 100Z", "M0 0H400Q400 300 300 300Q210 300 0 100Z",
       warning, at(0, 2), {300, 305}, 5, "5"},
      {"spike", "M0 0H400L0 20Z", "M0 0H400L0 200Z",
       warning, at(0, 1), {400, 0}, to_degrees(std::atan(0.05)), "2"},
      {"alignment", "M0 0H400V699H0Z", "M0 0H400V700H0Z", warning, at(0, 2), {400, 699}, 1, "0.9"},
      {"inflection", "M0 0C200 0 0 200 200 200H0Z", "M0 0C100 0 200 100 200 200H0Z",
       info, at(0, 0), {100, 100}, 100, "101"},
      {"cusp", "M0 0C300 300 0 300 300 0Z", "M0 0C100 300 200 300 300 0Z",
       warning, at(0, 0), {150, 225}, 0, ""},
      {"curvature-jump", "M0 0Q0 100 100 100Q300 100 300 0Z", "M0 0Q0 100 100 100T200 0Z",
       info, at(0, 1), {100, 100}, 4, "4.5"},
  };
  // clang-format on
}

TEST(Check, FindsEachPlantedFaultAndPassesItsTwin) {
  for (const Planted& plant : planted()) {
    SCOPED_TRACE(plant.check + " in " + plant.faulty);
    EXPECT_TRUE(found(glyph_of(plant.clean), plant.check).empty());
    const auto findings = found(glyph_of(plant.faulty), plant.check);
    EXPECT_EQ(findings.size(), 1);
    for (const Finding& finding : findings) {
      EXPECT_EQ(finding.check, plant.check);
      EXPECT_EQ(name_of(finding.level), name_of(plant.level));
      EXPECT_EQ(finding.place, plant.place);
      EXPECT_LT(distance(finding.point, plant.point), 1e-6);
      EXPECT_NEAR(finding.value, plant.value, 1e-6);
    }
    if (!plant.lenient.empty()) {
      CheckOptions options;
      options.set_threshold(plant.check, plant.lenient);
      EXPECT_TRUE(found(glyph_of(plant.faulty), plant.check, options).empty());
    }
  }
}

TEST(Check, EveryCheckHasAPlantedFault) {
  std::set<std::string, std::less<>> tested{"unreadable-glyph", "interpolation-kink",  // below
                                            "inked-space",      "incompatible",
                                            "contour-order",    "start-point",
                                            "underweight"};             // in tests/font
  tested.insert({"designspace", "duplicate-character", "double-cut"});  // in files of their own
  for (const Planted& plant : planted()) {
    tested.insert(plant.check);
  }
  for (const CheckHelp& help : standard_checks()) {
    EXPECT_TRUE(tested.contains(help.name)) << help.name;
  }
}

TEST(Check, PassesSoundGlyphs) {
  for (const std::string& data :
       {square + "M100 100V300H300V100ZM150 150H250V250H150Z", square + "M400 400H700V600H400Z",
        std::string("M0 200C0 90 90 0 200 0S400 90 400 200S310 400 200 400S0 310 0 200Z"),
        std::string("M0 0H400V400H0V0.001Z")}) {
    for (const Finding& finding : check(glyph_of(data))) {
      ADD_FAILURE() << data << ": " << finding.message;
    }
  }
}

TEST(Check, ANodeJustOverAnEdgeMakesNoLoop) {
  const auto pushed = [](const std::string& y) {
    return glyph_of("M0 0H400V400H300L200 " + y + "L100 400H0Z");
  };
  EXPECT_TRUE(found(pushed("-1"), "self-intersection").empty());
  EXPECT_TRUE(found(glyph_of("M200 -1L100 400H0V0H400V400H300Z"), "self-intersection").empty());
  EXPECT_NEAR(found(pushed("-100"), "self-intersection").at(0).value, 2000, 1e-6);
}

TEST(Check, AFaultTooSmallToSeeIsNoError) {
  const auto worst = [](const std::string& data) {
    return name_of(check(glyph_of(data)).at(0).level);
  };
  EXPECT_EQ(worst("M0 0H406L400 -6V400H0Z"), "warning");
  EXPECT_EQ(worst("M0 0H460L400 -60V400H0Z"), "error");
  EXPECT_EQ(worst(square + "M100 100H104V300H100Z"), "warning");
  EXPECT_EQ(worst(square + "M398 100V200H600V100Z"), "warning");
  EXPECT_EQ(worst(square + "M350 100V200H600V100Z"), "error");
  EXPECT_EQ(worst(square + "M100 100V200H402V100Z"), "warning");
}

TEST(Check, AVariableFontMayOverlapButNotTwist) {
  for (const std::string& data :
       {square + "M300 100H500V200H300Z", std::string("M0 0H400V200H100V100H200V400H0Z")}) {
    EXPECT_EQ(check(glyph_of(data, true)).at(0).level, info) << data;
    EXPECT_GT(check(glyph_of(data, false)).at(0).level, info) << data;
  }
  EXPECT_EQ(check(glyph_of("M0 0H300L100 400H200Z", true)).at(0).level, error);
}

Drawing open(const std::string& name, const font::Selection& selection = {}) {
  return font::read(read_file(fixture("fonts/" + name)), selection);
}

TEST(Check, LooksAtEveryMaster) {
  const Drawing drawing = open("variable.ttf");
  EXPECT_EQ(digest(drawing, found(drawing, "collinear-lines")), Lines{"needless warning"});
  const auto kinks = found(drawing, "interpolation-kink");
  ASSERT_EQ(digest(drawing, kinks), Lines{"kinks warning"});
  EXPECT_EQ(kinks[0].point, (Point{300, 400}));
  EXPECT_NEAR(kinks[0].value, (115 * 75 - 15 * 95) / std::hypot(210, 90), 1e-9);
}

TEST(Check, ReportsAComponentsFaultOnce) {
  const Drawing all = open("static.ttf");
  EXPECT_EQ(digest(all, found(all, "self-intersection")), Lines{"x error"});
  EXPECT_EQ(digest(all, found(all, "overlap")), Lines{"plus info"});
  const auto directions = found(all, "direction");
  ASSERT_EQ(digest(all, directions), Lines{"mirrored warning"});
  EXPECT_PRED2(contains, directions[0].message, "component I is mirrored");

  const Drawing user = open("static.ttf", {.names = {"xI"}});
  const auto inherited = found(user, "self-intersection");
  ASSERT_EQ(digest(user, inherited), Lines{"xI error"});
  EXPECT_PRED2(contains, inherited[0].message, "in the component x");
}

TEST(Check, ReportsADamagedGlyph) {
  const Drawing drawing = open("damaged.ttf", {.names = {"I", "o"}});
  EXPECT_EQ(digest(drawing, found(drawing, "unreadable-glyph")), Lines{"I error"});
  EXPECT_TRUE(found(drawing, "empty-glyph").empty());
}

TEST(Check, ATangleIsNeverAPass) {
  Random random(2);
  Contour tangle;
  for (int i = 0; i < 1200; ++i) {
    tangle.line_to(random.point(500));
  }
  tangle.close();
  Drawing drawing = glyph_of("");
  drawing.outlines[0].path = {tangle};
  EXPECT_EQ(found(drawing, "direction").at(0).check, "too-complex");
}

TEST(Winding, AgreesWithTheTurningOfSamples) {
  Random random(3);
  for (int i = 0; i < 100; ++i) {
    Contour contour;
    for (int k = 0; k < 4; ++k) {
      contour.append(random.segment(contour.end_point(), 100));
    }
    // Level with a node, where counting crossings goes wrong most easily.
    const Point point{random.between(-100, 100), contour.node(random.below(4)).y};
    auto samples = sample(contour.segments(), 400);
    samples.push_back(samples[0]);
    double turn = 0;
    for (std::size_t k = 1; k < samples.size(); ++k) {
      turn += turn_angle(samples[k - 1] - point, samples[k] - point);
    }
    EXPECT_EQ(winding_number(contour, point), std::lround(turn / (2 * pi))) << i;
  }
}

Json findings_in(const std::string& elements) {
  const std::string svg =
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1000 1000'>" + elements + "</svg>";
  return Json(run_courbe({"check", "-", "--json"}, svg).out)["files"][0]["findings"];
}

TEST(CheckCommand, JudgesSvgPathsOnThePageAndByTheirPaint) {
  const Json twisted = findings_in("<path transform='scale(2)' d='M0 0H300L100 400H200Z'/>")[0];
  EXPECT_EQ(twisted["check"].text(), "self-intersection");
  EXPECT_EQ(twisted["level"].text(), "warning");
  EXPECT_LT(distance(twisted["point"].point(), {300, 600}), 1e-9);
  EXPECT_EQ(twisted["segment"].number(), 1);
  EXPECT_EQ(twisted["threshold"].number(), 1);
  const std::string nested = "d='M0 0V400H400V0ZM100 100V300H300V100Z'/>";
  EXPECT_EQ(findings_in("<path " + nested)[0]["check"].text(), "direction");
  EXPECT_EQ(findings_in("<path fill-rule='evenodd' " + nested).size(), 0);
  EXPECT_EQ(findings_in("<path fill='none' stroke='red' d='M0 0H400V300'/>").size(), 0);
}

TEST(Check, RoundingDecidesNeitherAThresholdNorARank) {
  // Each contour has a straight cubic of this length, with its handles in another place.
  const auto notches = [](double length) {
    Drawing drawing = glyph_of("");
    Random random(3);
    for (int i = 0; i < 30; ++i) {
      const double x = 20 * i;
      const std::vector<Segment> sides{Cubic{{x, 0},
                                             {x + random.between(0.1, 0.5), 0},
                                             {x + random.between(0.5, 0.9), 0},
                                             {x + length, 0}},
                                       Line{{x + length, 0}, {x, 400}}};
      drawing.outlines[0].path.emplace_back(sides, Closure::closed);
    }
    return found(drawing, "short-segment");
  };
  EXPECT_EQ(notches(2).size(), 0);
  const std::vector<Finding> ties = notches(1);
  EXPECT_EQ(ties.size(), 30);
  EXPECT_TRUE(std::ranges::is_sorted(ties, {}, [](const Finding& f) { return f.point.x; }));
}

TEST(CheckCommand, RanksSummarisesAndSetsTheStatus) {
  const std::string font = fixture("fonts/static.ttf");
  const Outcome all = run_courbe({"check", font});
  EXPECT_EQ(all.status, 1);
  EXPECT_LT(all.out.rfind("  error: "), all.out.find("  warning: "));
  EXPECT_TRUE(all.out.starts_with(font + "\n  error: "));
  EXPECT_PRED2(contains, all.out, "x, contour 0, segment 0, at (166.667, 222.222)");
  EXPECT_TRUE(all.out.ends_with("2 errors, 1 warning and 2 info in 10 outlines of 1 file\n"));
  EXPECT_EQ(run_courbe({"check", font, "--skip", "empty-glyph,self-intersection"}).status, 0);
  EXPECT_EQ(run_courbe({"check", font, "--only", "direction", "--fail-on", "warning"}).status, 1);
  EXPECT_EQ(run_courbe({"check", font, "--fail-on", "never"}).status, 0);
  EXPECT_EQ(run_courbe({"check", font, font + ".missing"}).status, 2);
  EXPECT_PRED2(contains, run_courbe({"check", font, "--only", "kinc"}).err, "did you mean 'kink'");
}

TEST(CheckCommand, GivesTheSameBytesOnAnyNumberOfThreads) {
  const auto with = [](const char* jobs) {
    return run_courbe(
        {"check", "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "--json", "--jobs", jobs});
  };
  const Outcome one = with("1");
  EXPECT_GT(Json(one.out)["files"][0]["findings"].size(), 1000);
  EXPECT_TRUE(one.out == with("4").out);
}

}  // namespace
}  // namespace courbe::test
