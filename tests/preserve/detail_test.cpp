// The automatic tolerance: the page that it follows, and the ink that it keeps.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/drawing/distance.hpp"
#include "courbe/font/font.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/json.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

double automatic_tolerance(const std::string& attributes, const std::string& content = "") {
  return Distance::automatic().on(
      svg::read("<svg " + attributes + ">" + content + "</svg>").drawing.page);
}

TEST(AutomaticTolerance, FollowsThePageAsItIsShown) {
  const std::vector<std::pair<std::string, double>> cases{
      {"viewBox='0 0 24 24'", 0.012},
      {"viewBox='0 0 100 4000'", 0.1},
      {"viewBox='0 0 100 100' width='4000' height='4000'", 0.0125},
      {"viewBox='0 0 100 100' style='width:4000px'", 0.0125},
      {"viewBox='0 0 100 100' width='4000' height='50'", 0.05},
      {"viewBox='0 0 100 100' width='4000' height='50' preserveAspectRatio='xMinYMin slice'",
       0.0125},
      {"viewBox='0 0 360 1' width='600' height='2000' preserveAspectRatio='none'", 0.00025},
      {"width='5000' height='5000'", 0.5}};
  for (const auto& [attributes, tolerance] : cases) {
    EXPECT_NEAR(automatic_tolerance(attributes), tolerance, 1e-12) << attributes;
  }
}

TEST(AutomaticTolerance, IsNotWidenedByWhatLiesOffThePage) {
  const std::string shape = "<path d='M10 10h100v100z'/>";
  EXPECT_DOUBLE_EQ(automatic_tolerance("", shape + "<path d='M-9000-9000h9v9z'/>"), 0.05);
  EXPECT_LE(automatic_tolerance("width='100%' height='150'", shape + "<path d='M-9e4 140H9e4'/>"),
            0.5);
}

TEST(PixelTolerance, FollowsTheLargerScaleOfAStretchedPage) {
  const Page page = svg::read(read_file(fixture("browser/root-stretched.svg"))).drawing.page;
  EXPECT_DOUBLE_EQ(Distance::parse("0.5px").on(page), 0.005);
}

/// The share of the ink that simplifying moves in the corner of an A4 page, seen 6 times enlarged.
double ink_moved(const std::string& content, const std::string& tolerance) {
  const std::string root =
      "<svg xmlns='http://www.w3.org/2000/svg' width='595pt' height='842pt' viewBox='0 0 595 842'>";
  const std::string result =
      run_courbe({"simplify", "-", "-t", tolerance}, root + content + "</svg>").out;
  EXPECT_LT(result.size(), root.size() + content.size());
  const std::string corner = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>";
  return draw(corner + content + "</svg>", 800)
      .share_moved(draw(corner + result.substr(root.size()), 800));
}

Path text_at_8_points() {
  const Drawing glyphs =
      font::read(read_file("/usr/share/fonts/opentype/ebgaramond/EBGaramond12-Regular.otf"),
                 {.text = U"Hamburgefonstiv, 1?"});
  Path text;
  Point at{2.13, 9.07};
  const double scale = 8 / glyphs.page.size;
  for (const Outline& glyph : glyphs.outlines) {
    for (const Contour& contour : glyph.path) {
      text.push_back(
          transformed(contour, Affine::translation(at) * Affine::scaling(scale, -scale)));
    }
    at.x += 5.01;
  }
  return text;
}

TEST(AutomaticTolerance, KeepsSmallPrintThatAPlainOneWrecks) {
  const std::string text = "<path d='" + write_path_data(text_at_8_points(), Grid(4)) + "'/>";
  EXPECT_LT(ink_moved(text, "auto"), 0.08);
  EXPECT_GT(ink_moved(text, "0.05%"), 0.3);
}

TEST(AutomaticTolerance, KeepsLightTextInADarkShape) {
  const std::string plate = "<path fill-rule='evenodd' d='M1 1H99V13H1Z" +
                            write_path_data(text_at_8_points(), Grid(4)).replace(0, 0, "M0 0") +
                            "'/>";
  EXPECT_LT(ink_moved(plate, "auto"), 0.2 * ink_moved(plate, "0.05%"));
}

TEST(AutomaticTolerance, KeepsSingleLineLettering) {
  std::string loops = "<path fill='none' stroke='#000' stroke-width='.3' d='M";
  for (int i = 0; i < 700; ++i) {
    loops += fmt::format("{:.4f} {:.4f} ", 4 + 0.12 * i + 1.5 * std::cos(0.22 * i),
                         9 + 2.5 * std::sin(0.22 * i));
  }
  EXPECT_LT(ink_moved(loops + "'/>", "auto"), 0.1);
  EXPECT_GT(ink_moved(loops + "'/>", "0.05%"), 0.3);
}

}  // namespace
}  // namespace courbe::test
