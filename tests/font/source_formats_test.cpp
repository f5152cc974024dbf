// Sources are read and written as fontTools and fontmake take them.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/support/files.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

double area_in(const std::string& source, Words arguments = {}) {
  arguments.insert(arguments.begin(), {"measure", "--json", source});
  const Outcome outcome = run_courbe(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.status == 0 ? Json(outcome.out)["files"][0]["total"]["signed_area"].number() : 0;
}

/// The area of its one glyph is 100 times the weight.
std::string write_weights(const Scratch& scratch, const std::string& in_axis,
                          const std::string& in_axes, const std::string& after) {
  write_ufo(scratch, "A.ufo", {{"a", box(0, 0, 100, 100)}});
  write_ufo(scratch, "B.ufo", {{"a", box(0, 0, 900, 100)}});
  return scratch.write("F.designspace", fmt::format(R"(<designspace format="5.1">
<axes elidedfallbackname="Plain">
<axis tag="wght" name="W" minimum="100" default="100" maximum="900">{}</axis>{}</axes><sources>
<source filename="A.ufo"><location><dimension name="stray" xvalue="1"/></location></source>
<source filename="B.ufo"><location><dimension name="W" xvalue="900"/></location></source>
</sources>{}</designspace>)",
                                                    in_axis, in_axes, after));
}

std::string at_weight(int weight, std::string_view tag = "location",
                      std::string_view key = "uservalue") {
  return fmt::format(R"(<{0}><dimension name="W" {1}="{2}"/></{0}>)", tag, key, weight);
}

TEST(DesignspaceFormat, InstancesAreNamedAndPlacedByLabels) {
  const Scratch scratch;
  std::string instances =
      R"(<instance stylename="Fat" location="Heavy"/><instance stylename="Lost" location="None"/>)"
      R"(<instance stylename="Ultra"><stylename xml:lang="fr">Gras</stylename>)" +
      at_weight(950) + "</instance>" + R"(<instance stylename="Hair">)" + at_weight(20) +
      "</instance>";
  for (const int weight : {200, 400, 620, 700}) {
    instances += "<instance>" + at_weight(weight) + "</instance>";
  }
  const std::string space = write_weights(
      scratch,
      R"(<labels><label uservalue="200" name="Light"/><label uservalue="400" name="Regular" elidable="true"/>
<label uservalue="600" userminimum="550" usermaximum="750" name="Semi"/></labels>)",
      "",
      R"(<labels><label name="Heavy">)" + at_weight(800) + R"(</label><label name="Poster">)" +
          at_weight(700) + "</label></labels><instances>" + instances + "</instances>");
  const std::map<std::string, int> weights{{"Fat", 800},  {"Ultra", 900}, {"Gras", 900},
                                           {"Hair", 100}, {"Light", 200}, {"Plain", 400},
                                           {"Semi", 620}, {"Poster", 700}};
  for (const auto& [name, weight] : weights) {
    EXPECT_NEAR(area_in(space, {"--instance", name}), 100 * weight, 1e-6) << name;
  }
  EXPECT_PRED2(contains, run_courbe({"measure", space, "--instance", "Lost"}).err, "names a label");
}

TEST(DesignspaceFormat, MappingsMoveAPosition) {
  const Scratch scratch;
  const std::string space = write_weights(
      scratch, "",
      "<mappings><mapping>" + at_weight(500, "input", "xvalue") +
          at_weight(800, "output", "xvalue") + "</mapping></mappings>",
      R"(<instances><instance stylename="Mid">)" + at_weight(500) + "</instance></instances>");
  for (const auto& [asked, drawn] :
       std::map<int, int>{{100, 100}, {300, 450}, {500, 800}, {700, 850}, {900, 900}}) {
    EXPECT_NEAR(area_in(space, {"--axis", fmt::format("wght={}", asked)}), 100 * drawn, 1e-6);
  }
  EXPECT_NEAR(area_in(space, {"--instance", "Mid"}), 80000, 1e-6);
}

TEST(GlifFormat, SuperBeziersAndTrailingControlsAreFontToolsOwn) {
  for (const char* points : {"0 0 line;300 0;400 250;300 500;0 500 curve",
                             "500 300;300 520;0 500 curve;0 0 line;100 -80;350 20;420 90",
                             "0 0 line;300 0;400 250;380 400;300 500;0 500 curve"}) {
    const Scratch scratch;
    const std::string ufo = write_ufo(scratch, "A.ufo", {{"a", contour(points)}}, {}, 2);
    const auto their_area = [&] {
      return std::stod(run_python(R"(
import sys, ufoLib2
from fontTools.pens.areaPen import AreaPen
pen = AreaPen()
ufoLib2.Font.open(sys.argv[1], validate=False)["a"].draw(pen)
print(pen.value))",
                                  {ufo})
                           .out);
    };
    const double area = their_area();
    EXPECT_NEAR(area_in(ufo), area, 1e-6);
    ASSERT_EQ(run_courbe({"run", ufo, "-f", "reverse", "--digits", "12", "-i"}).status, 0);
    EXPECT_NEAR(their_area(), -area, 1e-6);
    ASSERT_EQ(run_courbe({"run", ufo, "-f", "quadratic", "-t", "0.01", "-i"}).status, 0);
    EXPECT_NEAR(their_area(), area, 20);
  }
  const std::string trailing = glif("a", contour("0 0 move;90 0 line;90 90 line;50 200"), "", 1);
  EXPECT_EQ(run_courbe({"run", "-", "-f", "reverse"}, trailing).out,
            glif("a", contour("90 90 move;90 0 line;0 0 line"), "", 1));
}

const std::string curve_type_key = "<key>com.github.googlei18n.cu2qu.curve_type</key>";
const std::string red_mapping =
    "<key>com.github.googlei18n.ufo2ft.colorLayerMapping</key>"
    "<array><array><string>support</string><integer>0</integer></array></array>";
const std::string palettes =
    "<key>com.github.googlei18n.ufo2ft.colorPalettes</key><array><array><array>"
    "<real>1</real><real>0</real><real>0</real><real>1</real></array></array></array>";

double built_area(const Scratch& scratch, const std::string& ufo, const std::string& glyph) {
  const Outcome outcome = run_program({"fontmake", "-u", ufo, "-o", "ttf", "--keep-overlaps",
                                       "--output-path", scratch / "built.ttf"});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return area_in(scratch / "built.ttf", {"--glyph", glyph});
}

TEST(TrueTypeSources, ColourLayersAreFilteredWithTheFont) {
  for (const bool is_in_glyph : {false, true}) {
    const Scratch scratch;
    const std::string ufo =
        write_ufo(scratch, "A.ufo", {{"a", box(0, 0, 50, 50)}}, {{"a", oval(300, 300, 200, 250)}});
    scratch.write("A.ufo/lib.plist",
                  plist("<dict>" + palettes + (is_in_glyph ? "" : red_mapping) + "</dict>"));
    if (is_in_glyph) {
      scratch.write("A.ufo/glyphs/a.glif",
                    glif("a", box(0, 0, 50, 50), "<lib><dict>" + red_mapping + "</dict></lib>"));
    }
    const double area = area_in(ufo, {"--layer", "support"});
    ASSERT_EQ(run_courbe({"run", ufo, "-f", "transform:scale=2", "-f", "quadratic", "-i"}).status,
              0);
    EXPECT_NEAR(built_area(scratch, ufo, "a.support") / area, -4, 0.02);
    EXPECT_EQ(run_courbe({"run", ufo, "-f", "quadratic", "--check"}).status, 0);
  }
}

TEST(TrueTypeSources, HaveNoPointOfTypeCurve) {
  const Scratch scratch;
  const std::string ufo =
      write_ufo(scratch, "A.ufo", {{"a", contour("0 0 line;300 0 curve;300 300;0 300 curve")}});
  ASSERT_EQ(run_courbe({"run", ufo, "-f", "quadratic", "-i"}).status, 0);
  EXPECT_FALSE(contains(read_file(ufo + "/glyphs/a.glif"), "\"curve\""));
  EXPECT_NEAR(built_area(scratch, ufo, "a"), -75000, 1e-6);
}

TEST(TrueTypeSources, AMixedOneIsNotReversed) {
  const Scratch scratch;
  const std::string ufo = write_ufo(scratch, "A.ufo", {{"o", oval(300, 300, 200, -250)}});
  scratch.write("A.ufo/lib.plist",
                plist("<dict>" + curve_type_key + "<string>mixed</string></dict>"));
  EXPECT_EQ(findings_of({ufo, "--only", "direction"}).size(), 0);
  const double area = area_in(ufo);
  for (const auto& [filter, mark] :
       {std::pair("subdivide", ">mixed<"), std::pair("quadratic", ">quadratic<")}) {
    ASSERT_EQ(run_courbe({"run", ufo, "-f", filter, "-i"}).status, 0);
    EXPECT_NEAR(area_in(ufo) / area, 1, 0.01);
    EXPECT_PRED2(contains, read_file(ufo + "/lib.plist"), mark);
  }
}

TEST(TrueTypeSources, MastersOfVersionTwoAreLeftForTheBuildToReverse) {
  const Scratch scratch;
  write_ufo(scratch, "A.ufo", {{"o", oval(300, 300, 200, 250)}}, {}, 2);
  write_ufo(scratch, "B.ufo", {{"o", oval(300, 300, 280, 250)}}, {}, 2);
  const std::string space =
      write_designspace(scratch, "F.designspace", {{"A.ufo", 0}, {"B.ufo", 1000}});
  const double area = area_in(space);
  ASSERT_EQ(run_courbe({"run", space, "-f", "quadratic", "-i"}).status, 0);
  EXPECT_PRED2(contains, read_file(scratch / "B.ufo/glyphs/o.glif"), "qcurve");
  ASSERT_EQ(
      run_program({"fontmake", "-m", space, "-o", "variable", "--output-path", scratch / "v.ttf"})
          .status,
      0);
  EXPECT_NEAR(area_in(scratch / "v.ttf", {"--text", "o"}) / area, -1, 0.01);
}

TEST(FeatureIncludes, AreFoundAsFeaLibFindsThem) {
  const Scratch scratch;
  const std::string family =
      write_family(scratch, {{"a", box(0, 0, 9, 9)}}, {{"a", box(0, 0, 9, 9)}});
  scratch.write("in/Light.ufo/features.fea",
                "include(1.fea); include (2.fea);# include(no.fea)\rinclude\n(3#.fea);\n"
                "table name { nameid 9 \"#1 include(no.fea)\"; } name; include(4.fea);\n"
                "@no_include = [a]; include(Light.ufo/data/inner.fea);");
  scratch.write("in/Light.ufo/data/inner.fea", "include(5.fea)");
  for (const char* name : {"1", "2", "3#", "4", "5"}) {
    scratch.write(fmt::format("in/{}.fea", name), "include(1.fea);");
  }
  const Outcome outcome = run_courbe({"run", family, "-f", "merge", "-o", scratch / "out"});
  EXPECT_FALSE(contains(outcome.err, "not copied")) << outcome.err;
  EXPECT_EQ(differences(snapshot(scratch / "in"), snapshot(scratch / "out")), Words{});
}

}  // namespace
}  // namespace courbe::test
