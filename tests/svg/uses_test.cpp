// Paths whose use is easy to misjudge: each is changed rightly, or left alone with a warning.
#include <gtest/gtest.h>

#include "courbe/geometry/length.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/json.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

std::string source_of(const std::string& name) {
  return read_file(fixture("browser/" + name + ".svg"));
}

TEST(SvgUses, ThatCannotBeKnownLeaveThePathAlone) {
  for (const std::string name : {"clip-box-in-em", "clip-on-html", "clip-used-from-html-scaled",
                                 "clip-used-from-html-own-transform", "entity-element",
                                 "marker-after-close", "markers-repeated-close"}) {
    const Outcome outcome = run_courbe({"simplify", "-"}, source_of(name));
    EXPECT_EQ(svg::read(outcome.out).drawing.outlines.back().path,
              svg::read(source_of(name)).drawing.outlines.back().path)
        << name;
    EXPECT_PRED2(contains, outcome.err, "left alone") << name;
  }
  EXPECT_EQ(run_courbe({"simplify", "-"}, source_of("entity-element")).out,
            source_of("entity-element"));
}

TEST(SvgUses, CountTheScaleBetweenKeyframes) {
  EXPECT_GE(svg::read(source_of("keyframes-between")).drawing.outlines.at(0).stretch(), 400);
}

TEST(SvgUses, IgnoreARuleWithAnInvalidSelector) {
  const Drawing drawing = svg::read(source_of("css-invalid-selector")).drawing;
  EXPECT_EQ(drawing.outlines.at(0).placements.at(0).stroke.value().width, 200);
}

TEST(SvgUses, KeepTheWholeLengthOfATextPath) {
  const std::string source = source_of("text-path-many-contours");
  const std::string result = run_courbe({"simplify", "-", "-t", "0.5"}, source).out;
  EXPECT_LT(result.size(), source.size());
  EXPECT_NEAR(length(svg::read(result).drawing.outlines.at(0).path),
              length(svg::read(source).drawing.outlines.at(0).path), 0.5);
}

TEST(SvgUses, AddNoLoopUnderAWideStroke) {
  const std::string source = source_of("wide-pen-hook");
  const std::string result = run_courbe({"simplify", "-", "-t", "0.5"}, source).out;
  const auto paths = [](const std::string& svg) {
    return svg::read(svg).drawing.outlines.at(0).path;
  };
  const Contour contour = paths(result).at(0);
  for (const Segment& segment : contour) {
    const std::vector<Point> points = sample({&segment, 1}, 200);
    double turn = 0;
    for (std::size_t i = 2; i < points.size(); ++i) {
      turn += std::abs(turn_angle(points[i - 1] - points[i - 2], points[i] - points[i - 1]));
    }
    EXPECT_LT(turn, pi);
  }
  EXPECT_LE(draw(source, 60).differences(draw(result, 60), 160), 1);  // Half a pixel is 128.
}

TEST(SvgUses, ArePaintedThoughLibrsvgWouldRefuseTheFile) {
  const Scratch scratch;
  const std::string source = source_of("undeclared-xlink");
  std::string big_endian = "\xFE\xFF";
  for (const char c : source) {
    big_endian += {'\0', c};
  }
  for (const std::string& bytes : {source, big_endian}) {
    ASSERT_EQ(
        run_courbe({"simplify", "-", "-o", scratch / "a.png", "--width", "100"}, bytes).status, 0);
    EXPECT_NEAR(Picture(read_file(scratch / "a.png")).ink(), 2500, 100);
  }
}

}  // namespace
}  // namespace courbe::test
