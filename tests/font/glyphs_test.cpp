#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "courbe/api/sources.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

using Texts = std::vector<std::string>;

std::string list_of(const Texts& items) { return fmt::format("(\n{}\n)", fmt::join(items, ",\n")); }

/// Writes fonts of two masters, `light` at 40 and `bold` at 140, as Glyphs does in one format.
struct Spelling {
  int version = 3;

  /// From nodes such as "0 0 l;10 0 o".
  [[nodiscard]] std::string path(std::string_view nodes) const {
    static const std::map<std::string_view, std::string_view> names{
        {"l", "LINE"}, {"o", "OFFCURVE"}, {"c", "CURVE"}, {"cs", "CURVE SMOOTH"}};
    Texts texts;
    for (const std::string_view node : split(nodes, ';')) {
      const auto fields = split(node, ' ');
      texts.push_back(version == 3
                          ? fmt::format("({})", fmt::join(fields, ","))
                          : fmt::format("\"{} {} {}\"", fields[0], fields[1], names.at(fields[2])));
    }
    return "{\nclosed = 1;\nnodes = " + list_of(texts) + ";\n}";
  }

  [[nodiscard]] std::string box(int left, int right, int top = 500) const {
    return path(fmt::format("{1} 0 l;{1} {2} l;{0} {2} l;{0} 0 l", left, right, top));
  }

  [[nodiscard]] std::string component(const std::string& base, int x) const {
    return version == 3
               ? fmt::format("{{\npos = ({},0);\nref = {};\n}}", x, base)
               : fmt::format("{{\nname = {};\ntransform = \"{{1, 0, 0, 1, {}, 0}}\";\n}}", base, x);
  }

  [[nodiscard]] std::string layer(const std::string& id, Texts paths, const Texts& components = {},
                                  const std::string& more = "") const {
    std::string text = "{\n" + more + "layerId = " + id + ";\n";
    if (version == 3) {
      paths.insert(paths.begin(), components.begin(), components.end());
    } else if (!components.empty()) {
      text += "components = " + list_of(components) + ";\n";
    }
    text += paths.empty() ? "" : (version == 3 ? "shapes = " : "paths = ") + list_of(paths) + ";\n";
    return text + "width = 600;\n}";
  }

  [[nodiscard]] std::string brace(const Texts& paths) const {
    return layer(
        "brace", paths, {},
        version == 3
            ? "associatedMasterId = light;\nattr = {\ncoordinates = (\n90\n);\n};\nname = Mid;\n"
            : "associatedMasterId = light;\nname = \"{90}\";\n");
  }

  [[nodiscard]] std::string bracket(const std::string& master, const Texts& paths) const {
    return layer(
        master + "2", paths, {},
        "associatedMasterId = " + master +
            (version == 3 ? ";\nattr = {\naxisRules = (\n{\nmin = 100;\n}\n);\n};\nname = Alt;\n"
                          : ";\nname = \"[100]\";\n"));
  }

  [[nodiscard]] static std::string glyph(const std::string& name, const Texts& layers,
                                         const std::string& more = "") {
    return "{\nglyphname = " + name + ";\nlayers = " + list_of(layers) + ";\n" + more + "}";
  }

  [[nodiscard]] std::string font(const Texts& glyphs) const {
    const auto master = [&](const char* id, const char* name, int value) {
      return version == 3 ? fmt::format("{{\naxesValues = (\n{});\nid = {};\nname = {};\n}}", value,
                                        id, name)
                          : fmt::format("{{\nid = {};\nweight = {};\nweightValue = {};\n}}", id,
                                        name, value);
    };
    const auto instance = [&](const char* name, int value, int weight) {
      return version == 3
                 ? fmt::format("{{\naxesValues = (\n{});\nname = {};\nweightClass = {};\n}}", value,
                               name, weight)
                 : fmt::format(
                       "{{\ninterpolationWeight = {0};\nname = {1};\nweightClass = {1};\n}}", value,
                       name);
    };
    return fmt::format(
        "{{\n.appVersion = \"3200\";\n{}familyName = Test;\nfontMaster = {};\n{}instances = "
        "{};\nunitsPerEm = 1000;\n"
        "versionMajor = 1;\nversionMinor = 0;\n}}\n",
        version == 3 ? ".formatVersion = 3;\naxes = (\n{\nname = Weight;\ntag = wght;\n}\n);\n"
                     : "",
        list_of({master("light", "Light", 40), master("bold", "Bold", 140)}),
        glyphs.empty() ? "" : "glyphs = " + list_of(glyphs) + ";\n",
        list_of({instance("Light", 40, 300), instance("Regular", 60, 400),
                 instance("Bold", 140, 700)}));
  }

  [[nodiscard]] std::string stem(const std::string& name = "l") const {
    return glyph(name, {layer("light", {box(0, 40)}), layer("bold", {box(0, 140)})});
  }

  /// With curves, components, and brace, bracket and backup layers.
  [[nodiscard]] std::string rich_font() const {
    const auto bowl = [&](int wide) {
      return path(fmt::format("100 0 l;{0} 0 o;{0} 400 o;100 400 c;0 400 l;0 0 l", wide));
    };
    return font(
        {stem(),
         glyph("D", {layer("light", {bowl(300)}), layer("bold", {bowl(500)}), brace({bowl(320)}),
                     layer("old", {}, {component("lost", 0)},
                           "associatedMasterId = light;\nname = Backup;\n")}),
         glyph("I", {layer("light", {box(0, 40)}), layer("bold", {box(0, 140)}),
                     bracket("light", {bowl(200)}), bracket("bold", {bowl(300)})}),
         glyph("n", {layer("light", {}, {component("l", 1), component("D", 200)}),
                     layer("bold", {}, {component("l", 2), component("D", 300)})})});
  }
};

Drawing drawn(const std::string& text, const font::Selection& selection = {}) {
  return api::load({.name = "-", .bytes = text, .selection = selection}).drawing;
}

Outcome run_on(const std::string& text, const std::string& filter) {
  return run_courbe({"run", "-", "-f", filter}, text);
}

std::string with(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

class GlyphsFormat : public testing::TestWithParam<int> {
 protected:
  const Spelling s{GetParam()};
  const Scratch scratch;
};

INSTANTIATE_TEST_SUITE_P(Versions, GlyphsFormat, testing::Values(2, 3));

TEST_P(GlyphsFormat, IsReadAsGlyphsLibReadsItAndBuildsAfterFilters) {
  const std::string file = scratch.write("a.glyphs", s.rich_font());
  EXPECT_EQ(run_courbe({"run", file, "-f", "subdivide:extrema", "-f", "quadratic", "-o",
                        scratch / "b.glyphs"})
                .status,
            0);
  const Outcome built = run_python(R"(
import sys, subprocess, glyphsLib
from fontmake.font_project import FontProject
folder = sys.argv[1]
glyphsLib.build_masters(folder + "a.glyphs", folder + "ufo", designspace_path=folder + "ufo/a.designspace", minimal=True)
FontProject().run_from_glyphs(folder + "b.glyphs", output=["variable"], output_path=folder + "b.ttf", master_dir=folder + "m", instance_dir=folder + "i")
subprocess.run(["ots-sanitize", folder + "b.ttf"], check=True)
)",
                                   {scratch / ""});
  ASSERT_EQ(built.status, 0) << built.err;
  const Outcome same = run_courbe(
      {"diff", file, scratch / "ufo/a.designspace", "--glyph", "l,D,I,n", "--tolerance", "0.001"});
  EXPECT_EQ(same.status, 0) << same.out << same.err;
  const Outcome near =
      run_courbe({"diff", file, scratch / "b.ttf", "--glyph", "l,D,n", "--tolerance", "3"});
  EXPECT_EQ(near.status, 0) << near.out << near.err;
}

TEST_P(GlyphsFormat, PlacesMastersLayersAndInstances) {
  const auto right = [&](const std::string& name, font::Selection selection) {
    selection.names = {name};
    return bounds(drawn(s.rich_font(), selection)).max.x;
  };
  EXPECT_EQ(right("l", {}), 40);
  EXPECT_EQ(right("l", {.instance = "Regular"}), 60);
  EXPECT_EQ(right("l", {.axes = {{"wght", 550}}}), 100);
  EXPECT_NEAR(right("D", {.axes = {{"wght", 512.5}}}), 100 + 0.75 * 220, 1e-9);
  EXPECT_EQ(right("I.BRACKET.varAlt01", {.instance = "Bold"}), 100 + 0.75 * 200);
  const std::string origin =
      "customParameters = ({name = \"Variable Font Origin\"; value = bold;});familyName";
  EXPECT_EQ(bounds(drawn(with(s.font({s.stem()}), "familyName", origin))).max.x, 140);
  EXPECT_EQ(run_courbe({"check", "-"}, s.rich_font()).status, 0);
}

TEST_P(GlyphsFormat, ChangesOnlyTheBytesOfChangedPathsAndRenumbersHints) {
  const auto font = [&](const Texts& bold, const std::string& origin, const std::string& target) {
    const auto place = [&](const std::string& numbers) {
      return s.version == 3 ? "(" + numbers + ")" : "\"{" + with(numbers, ",", ", ") + "}\"";
    };
    const std::string hints = "hints = (\n{\norigin = " + place(origin) +
                              ";\ntarget = " + place(target) +
                              ";\n},\n{\norigin = " + place(origin) + ";\ntarget = up;\n}\n);\n";
    std::string text = s.font(
        {s.stem(), Spelling::glyph("i", {s.layer("light", {s.box(0, 40), s.box(300, 340, 90)}),
                                         s.layer("bold", bold, {}, hints)})});
    return "\xEF\xBB\xBF" + fmt::format("{}", fmt::join(split(text, '\n'), "\r\n"));
  };
  const std::string sound =
      font({s.path("140.0 0 l;140 500 l;0 500 l;0 0 l"), s.box(300, 440, 90)}, "0,0", "1,1");
  const std::string spoiled =
      font({s.box(300, 440, 90), s.path("140.0 0 l;0 0 l;0 500 l;140 500 l")}, "1,0", "0,1");
  EXPECT_EQ(run_on(sound, "mend").out, sound);
  EXPECT_EQ(run_on(spoiled, "mend").out, sound);
  EXPECT_EQ(run_on(run_on(s.rich_font(), "reverse").out, "reverse").out, s.rich_font());
}

TEST_P(GlyphsFormat, MovesAndDecomposesComponents) {
  const std::string font = s.font(
      {s.stem(),
       Spelling::glyph("n", {s.layer("light", {}, {s.component("l", 0), s.component("l", 20)}),
                             s.layer("bold", {}, {s.component("l", 0), s.component("l", 20)})})});
  EXPECT_EQ(drawn(run_on(font, "union").out).outlines[1].path.size(), 1U);
  const Outcome turned =
      run_courbe({"run", "-", "--glyph", "n", "-f", "transform:rotate=90"}, font);
  const Box box = bounds(drawn(turned.out).outlines[1].path);
  EXPECT_EQ(box.width(), 500);
  EXPECT_EQ(box.height(), 60);
}

TEST_P(GlyphsFormat, FindsAnOpenCornerThatOnlySomeMastersLose) {
  const auto layer = [&](const char* id, int past) {
    return s.layer(
        id, {s.path(fmt::format("{0} 0 l;100 -{1} l;100 100 l;0 100 l;0 0 l", 100 + past, past))});
  };
  const auto findings = [&](int light, int bold) {
    const std::string file = scratch.write(
        "a.glyphs", s.font({Spelling::glyph("a", {layer("light", light), layer("bold", bold)})}));
    return digest_of(findings_of({file, "--only", "incompatible,self-intersection"}));
  };
  EXPECT_EQ(findings(40, 60), Texts{});
  EXPECT_EQ(std::ranges::count(findings(40, 160), "a incompatible error"), 1);
}

TEST(Glyphs, BlendsSmartComponentsAndLeavesCornersAlone) {
  const Spelling s;
  const auto pole = [&](const char* id, int wide, int high, const std::string& selection) {
    return s.layer(id, {s.box(0, wide, high)}, {},
                   "associatedMasterId = light;\npartSelection = {" + selection + "};\n");
  };
  const std::string part =
      Spelling::glyph("_part",
                      {pole("light", 100, 100, "w = 1; h = 2;"), pole("p", 200, 100, "w = 2;"),
                       pole("q", 100, 20, "h = 1;")},
                      "export = 0;\npartsSettings = ({name = w; bottomValue = 0; topValue = 10;}, "
                      "{name = h; bottomValue = 0; topValue = 4;});\n");
  const std::string user =
      Spelling::glyph("a", {s.layer("light", {}, {"{piece = {w = 15; h = 1;}; ref = _part;}"})});
  const Drawing drawing = drawn(s.font({user, part}));
  ASSERT_EQ(drawing.outlines.size(), 2U);
  EXPECT_EQ(bounds(drawing.outlines[0].path).max, (Point{250, 40}));

  const std::string corner = "hints = ({name = _corner.a; origin = (0,1); type = Corner;});\n";
  const std::string font =
      s.font({Spelling::glyph("a", {s.layer("light", {s.box(40, 0)}, {}, corner),
                                    s.layer("bold", {s.path("0 0 l;90 0 l;0 90 l")})})});
  EXPECT_EQ(run_courbe({"check", "-", "--fail-on", "warning"}, font).status, 0);
  const Outcome reversed = run_on(font, "reverse");
  EXPECT_EQ(reversed.out, font);
  EXPECT_PRED2(contains, reversed.err, "a is left alone: it has corner or cap components");
}

TEST(Glyphs, WritesOnlyTheChangedFilesOfAPackage) {
  const Spelling s;
  const Scratch scratch;
  const std::string package = scratch / "a.glyphspackage";
  scratch.write("a.glyphspackage/fontinfo.plist", s.font({}));
  scratch.write("a.glyphspackage/order.plist", "(\nl,\nA\n)");
  scratch.write("a.glyphspackage/glyphs/l.glyph", s.stem());
  scratch.write("a.glyphspackage/glyphs/._l.glyph", "\xFF");
  scratch.write(
      "a.glyphspackage/glyphs/A_.glyph",
      Spelling::glyph("A", {s.layer("light", {s.box(0, 40)}), s.layer("bold", {s.box(140, 0)})}));
  const Snapshot before = snapshot(package);
  EXPECT_EQ(run_courbe({"run", package, "-f", "mend", "-o", scratch / "b.glyphspackage"}).status,
            0);
  EXPECT_EQ(run_courbe({"run", package + "/", "-f", "mend", "--in-place"}).status, 0);
  EXPECT_EQ(differences(before, snapshot(package)), Texts{"glyphs/A_.glyph"});
  EXPECT_EQ(snapshot(package), snapshot(scratch / "b.glyphspackage"));
  EXPECT_EQ(run_courbe({"run", package, "-f", "mend", "-o", scratch / "c.ufo"}).status, 2);
  scratch.write("a.glyphspackage/glyphs/l.glyph", "{\nglyphname = l\n}");
  EXPECT_PRED2(contains, run_courbe({"check", package}).err,
               "glyphs/l.glyph: line 3: expected ';'");
}

TEST(Glyphs, SaysWhereAFileIsDamaged) {
  const Spelling s;
  const std::string font = s.font({s.stem()});
  const std::string node = "(40,500,l)";
  const auto line =
      static_cast<std::size_t>(1 + std::ranges::count(font.substr(0, font.find(node)), '\n'));
  for (const auto& [text, cause, place] :
       std::vector<std::tuple<std::string, std::string, std::size_t>>{
           {with(font, "= 3;", "= 4;"), "format 4 of Glyphs is not read", 3},
           {with(font, node, "(40,500,x)"), "no known type", line},
           {with(font, node, "(40,1e99,l)"), "expected a number", line},
           {with(font, node, "<<<<<<< HEAD"), "merge conflict", line},
           {with(font, node, "\xE9"), "not UTF-8", line},
           {with(font, node, std::string(999, '(')), "nested", line},
           {font.substr(0, font.find(node)), "the file ends", line}}) {
    try {
      std::ignore = drawn(text);
      ADD_FAILURE() << cause;
    } catch (const Error& error) {
      EXPECT_PRED2(contains, error.what(), cause);
      EXPECT_EQ(error.line(), place) << cause;
    }
  }
}

}  // namespace
}  // namespace courbe::test
