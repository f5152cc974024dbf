// What some renderers need, and what is left alone because they differ on it.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/api/rewrite.hpp"
#include "courbe/support/files.hpp"
#include "helpers/picture.hpp"
#include "helpers/restructured.hpp"

namespace courbe::test {
namespace {

class EachMode : public testing::TestWithParam<bool> {
 protected:
  [[nodiscard]] static std::string rewritten(const std::string& source) {
    return api::rewrite(
               {"a.svg", source},
               {.chain = {{api::simplify_step()}}, .minify = true, .standalone = GetParam()})
        .files.at(0)
        .bytes;
  }
  [[nodiscard]] static std::string from_fixture(const std::string& name) {
    return rewritten(read_file(fixture("browser/" + name + ".svg")));
  }
  [[nodiscard]] static std::string from_content(const std::string& content) {
    return rewritten(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200">)" + content +
                     "</svg>");
  }
};

TEST_P(EachMode, KeepsWhatSvg11Requires) {
  for (const char* name : {"href-gradient", "href-new-use"}) {
    const std::string result = from_fixture(name);
    EXPECT_FALSE(contains(result, " href")) << result;
    EXPECT_EQ(contains(result, "xlink:href"), contains(result, "xmlns:xlink")) << result;
  }
  const std::string shared = restructured(read_file(fixture("browser/href-new-use.svg")));
  EXPECT_TRUE(contains(shared, "<use xlink:href") && contains(shared, "xmlns:xlink")) << shared;
  EXPECT_PRED2(contains, from_fixture("href-gradient"), R"(<stop offset="0")");
  EXPECT_PRED2(contains, from_fixture("clip-in-defs"), "<defs><clipPath");
}

TEST_P(EachMode, KeepsWhatQtNeeds) {
  // It does not take a gradient's units from its template, and it finds a font by its id.
  const std::string gradients = from_fixture("href-gradient");
  EXPECT_NE(gradients.find("userSpaceOnUse"), gradients.rfind("userSpaceOnUse")) << gradients;
  EXPECT_PRED2(
      contains,
      from_content(
          R"(<font id="cmr10"><font-face font-family="cmr10"/></font><text font-family="cmr10">a</text>)"),
      R"(<font id="cmr10")");
}

TEST_P(EachMode, KeepsAPrefixDeclaredForWhatLeavesItsPlace) {
  const std::string result = from_content(
      R"(<defs xmlns:l="http://www.w3.org/1999/xlink"><circle id="a" r="50"/>)"
      R"(<g id="b"><use l:href="#a"/><use l:href="#a" x="90"/></g></defs><use href="#b"/>)");
  EXPECT_GT(draw(result, 50).ink(), 300) << result;
}

TEST_P(EachMode, LeavesInCssWhatOnlyCssMeans) {
  EXPECT_PRED2(contains, from_fixture("pixelated"), "image-rendering:pixelated");
  EXPECT_PRED2(contains, from_content(R"(<text y="9" style="font-size:40">a</text>)"),
               R"(style="font-size:40")");
  for (const std::string declaration :
       {"font-size:40", "letter-spacing:4", "font:40 serif", "transform:rotate(9)", "x:9"}) {
    EXPECT_PRED2(
        contains,
        from_content("<style>.a{" + declaration + R"(}</style><text class="a" y="9">a</text>)"),
        ".a{" + declaration);
  }
  EXPECT_EQ(
      contains(
          from_content(
              R"(<style>.a{font-size:40px;letter-spacing:0;stroke-width:2}</style><text class="a" y="9">a</text>)"),
          "<style"),
      !GetParam());
}

TEST_P(EachMode, KeepsAPatternFromTakingItsTemplatesContent) {
  for (const char* child : {"<g/>", "<defs/>", "<metadata/>", "<linearGradient/>"}) {
    EXPECT_PRED2(
        contains,
        from_content(fmt::format(
            R"x(<pattern id="p" width="9" height="9"><circle r="5"/></pattern><pattern id="q" href="#p">{}</pattern><circle r="90" fill="url(#q)"/>)x",
            child)),
        std::string(child) + "</pattern>");
  }
}

TEST_P(EachMode, KeepsTheGroupsWithinWhichFirefoxBlends) {
  EXPECT_FALSE(contains(from_fixture("blend-scale"), "<g"));
  EXPECT_FALSE(contains(from_fixture("blend-shared-transform"), "<g"));
  EXPECT_PRED2(
      contains,
      from_content(
          R"x(<circle r="90" fill="tan"/><g transform="translate(9)"><circle r="50" fill="red" style="mix-blend-mode:multiply"/></g>)x"),
      "<g transform");
}

TEST_P(EachMode, LeavesANumberThatEndsInAPoint) {
  for (const auto& [content, kept] : std::vector<std::pair<std::string, std::string>>{
           {R"(<path d="M20. 20H180V180z"/>)", "M20. 20H180V180z"},
           {R"x(<path d="M2.e1 20H180V180z" transform="translate(9)"/>)x", "M2.e1 20H180V180z"},
           {R"(<polygon points="20,20 180,20 180,180."/>)", R"(180,180.")"},
           {R"(<rect x="20." width="90" height="90"/>)", R"(x="20.")"},
           {R"(<circle r="50" stroke="red" stroke-width="20."/>)", R"("20.")"},
           {R"x(<g transform="scale(.1 2.)"><path d="M20 20H180V180z"/></g>)x", "scale(.1 2.)"}}) {
    EXPECT_PRED2(contains, from_content(content), kept);
  }
}

TEST_P(EachMode, LeavesAShapeOnlyIfADashEndsAtACorner) {
  const auto is_rounded = [](std::string_view attributes) {
    return !contains(
        from_content(fmt::format(R"(<path d="M9 9h31.997v22.5H9z" fill="none" stroke="red" {}/>)",
                                 attributes)),
        "997");
  };
  EXPECT_FALSE(is_rounded(R"(stroke-width="8" stroke-dasharray="12 3 2")"));
  EXPECT_FALSE(is_rounded(R"(stroke-width="8" style="stroke-dasharray:10;stroke-dashoffset:-2")"));
  EXPECT_TRUE(is_rounded(R"(stroke-width="8" stroke-dasharray="10")"));
  EXPECT_TRUE(is_rounded(R"(stroke-width=".1" stroke-dasharray="12 3 2")"));
}

INSTANTIATE_TEST_SUITE_P(Svg, EachMode, testing::Bool(),
                         [](const auto& mode) { return mode.param ? "Standalone" : "Minified"; });

}  // namespace
}  // namespace courbe::test
