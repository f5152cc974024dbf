#include "courbe/dxf/write.hpp"

#include <gtest/gtest.h>

#include "courbe/pathdata/read.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

/// The polylines, as ezdxf reads them.
std::vector<Json> read_back(const dxf::Written& written) {
  const Scratch scratch;
  const Outcome outcome =
      run_program({"/usr/bin/python3", source_file("tests/dxf/read_with_ezdxf.py"),
                   scratch.write("part.dxf", written.text)});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  const Json read(outcome.out);
  EXPECT_EQ(read["faults"].number(), 0);
  EXPECT_EQ(read["units"].number(), 4);
  return read["polylines"].items();
}

/// Two units to the millimetre.
Drawing sheet(const std::string& content) {
  return svg::
      read(R"(<svg xmlns="http://www.w3.org/2000/svg" width="10cm" height="5cm" viewBox="-20 0 200 100">)" +
           content + "</svg>")
          .drawing;
}

TEST(Dxf, IsWithinTheToleranceInMillimetresWithYUp) {
  const char* data = "M0 10C60 70 40-50 100 10Q150 50 120 80A30 10 15 0 1 60 80A20 20 0 1 1 30 70Z";
  const dxf::Written written = dxf::write(sheet(std::string("<path d='") + data + "'/>"), 0.1);
  EXPECT_LE(written.deviation, 0.1);
  const std::vector<Json> polylines = read_back(written);
  ASSERT_EQ(polylines.size(), 1);
  EXPECT_TRUE(polylines[0]["closed"].boolean());
  EXPECT_LT(polylines[0]["bulges"].size(), 30);
  const Path wanted = transformed(parse_path(data), {0.5, 0, 0, -0.5, 10, 50});
  const std::vector<Point> dense = sample(wanted[0].segments(), 200);
  const std::vector<Point> got = polylines[0]["points"].points();
  for (const Point p : got) {
    EXPECT_LE(distance_to_polyline(p, dense), 0.051);
  }
  for (const Point p : dense) {
    EXPECT_LE(distance_to_polyline(p, got), 0.051);
  }
}

TEST(Dxf, HasALayerForEachColourAndCutsFromTheInsideOut) {
  const std::vector<Json> polylines = read_back(dxf::write(
      sheet("<g fill='none' stroke='red'><rect width='90' height='90'/><circle id='c' cx='30' "
            "cy='30' r='9' "
            "stroke='#f00'/><use href='#c' x='30'/><path d='M5 80H50' stroke='blue'/></g>"
            "<rect width='5' height='5' fill='none'/><rect width='6' height='6' display='none'/>"),
      0.02));
  ASSERT_EQ(polylines.size(), 4);
  EXPECT_EQ(polylines[0]["layer"].text(), "RGB_0000FF");
  EXPECT_EQ(polylines[0]["colour"].number(), 5);
  EXPECT_FALSE(polylines[0]["closed"].boolean());
  for (std::size_t i = 1; i < 4; ++i) {
    EXPECT_EQ(polylines[i]["layer"].text(), "RGB_FF0000");
    EXPECT_EQ(polylines[i]["colour"].number(), 1);
    EXPECT_NEAR(polylines[i]["bulges"][0].number(), i < 3 ? -std::tan(pi / 8) : 0, 1e-9);
  }
}

TEST(Dxf, CutsNothingTwiceAndSaysWhatItLeavesOut) {
  const dxf::Written written =
      dxf::write(svg::read(read_file(fixture("usage/panel.svg"))).drawing, 0.05);
  const std::vector<Json> polylines = read_back(written);
  ASSERT_EQ(polylines.size(), 5);
  EXPECT_EQ(polylines[1]["bulges"].numbers(), (std::vector{-1.0, -1.0}));  // The hole of 48 lines.
  ASSERT_EQ(written.warnings.size(), 2);
  EXPECT_TRUE(contains(written.warnings[0].text, "text"));
  EXPECT_TRUE(contains(written.warnings[1].text, "cut twice"));
}

TEST(Dxf, WritesATinyArcAsALineAndAnEmptyDrawingAsNothing) {
  const std::vector<Json> polylines =
      read_back(dxf::write(sheet("<path d='M0 0H50a.002 .002 0 0 1 .002 .002V50Z'/>"), 0.1));
  EXPECT_EQ(polylines.at(0)["bulges"].numbers(), std::vector<double>(4));
  EXPECT_TRUE(read_back(dxf::write(sheet(""), 0.1)).empty());
}

}  // namespace
}  // namespace courbe::test
