// What `--standalone` restructures and `--minify` rounds, and what they must not.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/api/diff.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/support/error.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"
#include "helpers/random_document.hpp"
#include "helpers/restructured.hpp"

namespace courbe::test {
namespace {

const std::string head = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)";

api::RewriteOptions standalone() { return {.chain = {{api::simplify_step()}}, .standalone = true}; }
api::RewriteOptions minify() { return {.chain = {{api::simplify_step()}}, .minify = true}; }

/// The result, which must look the same, lie within the tolerance by its own bound and by `diff`'s,
/// and stay as it is in a second run.
std::string checked_result(const std::string& source, const api::RewriteOptions& options) {
  const api::RewriteResult result = api::rewrite({"a.svg", source}, options);
  const std::string& text = result.files.at(0).bytes;
  EXPECT_LE(result.deviation, result.tolerance);
  // At 200 px the tolerance is a tenth of a pixel: 26 levels on one edge.
  EXPECT_LE(draw(source, 200).differences(draw(text, 200), 70), 3) << source << '\n' << text;
  EXPECT_TRUE(api::diff(api::load({"a.svg", source}), api::load({"b.svg", text})).passes())
      << source << '\n'
      << text;
  const api::RewriteResult second = api::rewrite({"b.svg", text}, options);
  EXPECT_EQ(second.files.at(0).bytes, text);
  EXPECT_FALSE(second.changed);
  return text;
}

std::string content_after(const std::string& content,
                          const api::RewriteOptions& options = standalone()) {
  const std::string text = checked_result(head + "\n" + content + "</svg>", options);
  const std::size_t start = text.find('>') + 1;
  return text.substr(start, text.size() - start - 6);
}

std::size_t count_of(std::string_view part, const std::string& text) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

std::size_t paths_after(const std::string& content) {
  return count_of("<path", content_after(content));
}

std::string square(int x, std::string_view attributes = "") {
  return fmt::format(R"(<path d="M{} 10h20v20h-20z" {}/>)", x, attributes);
}

constexpr std::string_view gradient =
    R"(<stop stop-color="red"/><stop offset="1" stop-color="#00f"/>)";

TEST(Standalone, KeepsThePictureOfRandomDocuments) {
  for (std::uint32_t seed = 1000; seed < 1030; ++seed) {
    SCOPED_TRACE(seed);
    const std::string source = random_document(seed);
    EXPECT_LT(checked_result(source, standalone()).size(), checked_result(source, minify()).size());
  }
}

TEST(Standalone, ShortensIdsUnderAPrefixAndLeavesADanglingNameFree) {
  const std::string content = fmt::format(
      R"x(<linearGradient id="paint0_linear">{}</linearGradient><circle id="dot" r="50" fill="url(#paint0_linear)" stroke="url(#a)"/>)x",
      gradient);
  const std::string result = content_after(content);
  EXPECT_PRED2(contains, result, R"x(<circle r="50" fill="url(#b)" stroke="url(#a)"/>)x");
  api::RewriteOptions options = standalone();
  options.id_prefix = "logo-";
  EXPECT_PRED2(contains, checked_result(head + result + "</svg>", options), R"(id="logo-a")");
  options.id_prefix = "1\"";
  EXPECT_THROW((void)api::rewrite({"a.svg", head + "</svg>"}, options), Error);
}

TEST(Standalone, InlinesRulesInTheOrderOfTheCascade) {
  EXPECT_EQ(
      content_after(
          R"(<style>#x{fill:tan}.a{fill:red;stroke:gold!important}.none{fill:red}@keyframes k{to{opacity:0}}</style>)"
          R"(<circle id="x" class="a b" data-name="dot" r="50" style="stroke:red"/>)"),
      R"(<circle r="50" fill="tan" stroke="gold"/>)");
  EXPECT_EQ(
      content_after(
          R"(<style>.a{fill:red}.a:hover{fill:tan}.b,.none{fill:gold}</style><circle class="a" r="50"/><circle class="b" r="9"/>)"),
      R"(<style>.a{fill:red}.a:hover{fill:tan}</style><circle r="50" class="a"/><circle r="9" fill="gold"/>)");
  EXPECT_PRED2(
      contains,
      content_after(
          R"(<style>@media(prefers-color-scheme:dark){circle{fill:#fff}}</style><circle r="50"/>)"),
      "@media");
}

TEST(Standalone, DropsWhatIsNeverDrawn) {
  const std::string dot = R"(<circle r="50"/>)";
  for (const char* hidden :
       {R"(display="none")", R"(fill="none")", R"(visibility="hidden")", R"(opacity="0")"}) {
    EXPECT_EQ(content_after(fmt::format("<g {}>{}</g>{}", hidden, square(60), dot)), dot);
  }
  // A shape with no paint still spans the box in which a clip is laid out.
  EXPECT_EQ(
      paths_after(
          R"x(<clipPath id="c" clipPathUnits="objectBoundingBox"><circle r=".8"/></clipPath><g clip-path="url(#c)">)x" +
          square(0) + square(60, R"(fill="none")") + "</g>"),
      2);
}

TEST(Standalone, DropsAClipOnlyIfItCutsNothing) {
  const auto clipped = [](std::string_view attributes) {
    return content_after(
        R"x(<clipPath id="c"><rect width="30" height="30"/></clipPath><g clip-path="url(#c)">)x" +
        square(10, attributes) + "</g>");
  };
  EXPECT_FALSE(contains(clipped(""), "clip"));
  EXPECT_PRED2(contains, clipped(R"(stroke="red" stroke-width="4")"), "clip-path");
}

TEST(Standalone, BakesATransformWhereTheStrokeAndPaintCanFollow) {
  EXPECT_EQ(
      content_after(
          R"x(<g transform="translate(10 20)"><g transform="scale(2)"><circle r="5" stroke="red"/><text x="3">a</text></g></g>)x"),
      R"x(<circle cx="10" cy="20" r="10" stroke="red" stroke-width="2"/><text x="3" transform="matrix(2 0 0 2 10 20)">a</text>)x");
  const std::string follows = content_after(
      fmt::format(
          R"(<linearGradient id="g" gradientUnits="userSpaceOnUse" x2="30">{}</linearGradient>)",
          gradient) +
      square(10, R"x(fill="url(#g)" transform="skewX(30)")x"));
  EXPECT_FALSE(contains(follows, "ransform")) << follows;
  for (const char* attributes :
       {R"x(stroke="red" stroke-width="4" transform="scale(1 3)")x",
        R"x(stroke="red" stroke-dasharray="3 2" transform="scale(1.5)")x"}) {
    EXPECT_PRED2(contains, content_after(square(10, attributes)), "transform");
  }
}

TEST(Standalone, ScalesLongPathsToWholeNumbers) {
  std::string data = "M50 50";
  for (int i = 0; i < 400; ++i) {
    data +=
        fmt::format("L{:.4f} {:.4f}", 50 + 45 * std::sin(i * 0.7), 50 + 45 * std::sin(i * 1.13));
  }
  const std::string path =
      R"(<path fill="none" stroke="red" stroke-linejoin="round" d=")" + data + R"("/>)";
  const std::string scaled = content_after(path);
  EXPECT_PRED2(contains, scaled, "scale(");
  EXPECT_LT(scaled.size(), 0.9 * content_after(path, minify()).size());
}

TEST(Standalone, SpellsAnIconInTheFewestBytes) {
  const std::string kept =
      R"(<path fill="red" d="M3 30h10v10H3zM23 30h10v10H23zM43 30h10v10H43z"><title>a</title></path>)";
  EXPECT_PRED2(contains, content_after(kept + R"(<path d="M 15 2 L 15 5 L 1 5 L 1 2 Z"/>)"),
               "V5H1V2z");
}

TEST(Standalone, MergesPathsOnlyWhereThePaintAllows) {
  EXPECT_EQ(paths_after(square(0) + square(30, R"(fill="red")") + square(60)), 2);
  EXPECT_EQ(paths_after(square(0) + square(15, R"(fill="red")") + square(30)), 3);
  for (const char* apart : {R"(fill-rule="evenodd")", R"(fill-opacity=".5")",
                            R"(fill="none" stroke="red" stroke-opacity=".5")"}) {
    EXPECT_EQ(paths_after(square(0, apart) + square(10, apart)), 2) << apart;
    EXPECT_EQ(paths_after(square(0, apart) + square(40, apart)), 1) << apart;
  }
  const char* stroke = R"(fill="none" stroke="red")";
  EXPECT_EQ(paths_after(square(0, stroke) + square(10, stroke)), 1);
  EXPECT_EQ(paths_after(square(5, R"(fill="tan")") + square(5, stroke)), 1);
  const char* boxed = R"x(fill="url(#g)")x";
  EXPECT_EQ(paths_after(fmt::format(R"(<linearGradient id="g">{}</linearGradient>)", gradient) +
                        square(0, boxed) + square(40, boxed)),
            2);
}

TEST(Standalone, SharesRepeatedPathsAndDefinitions) {
  std::string flowers;
  for (int i = 0; i < 4; ++i) {
    flowers += fmt::format(
        R"(<path d="M{}.37 40c2-5 6-5 8 0c5-2 9 2 5 7c4 4 0 9-5 6c-1 6-7 6-8 0c-5 3-9-2-5-6c-4-5 0-9 5-7z"/>)",
        9 + 23 * i);
  }
  const std::string source = head + flowers + "</svg>";
  const std::string shared = restructured(source);
  EXPECT_LE(draw(source, 200).differences(draw(shared, 200), 70), 3);
  EXPECT_LE(api::gzip(checked_result(source, standalone())).size(),
            api::gzip(checked_result(source, minify())).size());
  EXPECT_EQ(count_of("<path", shared), 1);
  EXPECT_EQ(count_of("<use", shared), 4);
  EXPECT_EQ(
      count_of(
          "<linearGradient",
          content_after(
              fmt::format(
                  R"(<linearGradient id="g">{0}</linearGradient><linearGradient id="h">{0}</linearGradient>)",
                  gradient) +
              square(0, R"x(fill="url(#g)")x") + square(40, R"x(fill="url(#h)")x"))),
      1);
}

TEST(Standalone, PicksTheShorterOfAPathAndABasicShape) {
  const std::string circle =
      R"(<path d="M40.25 30.25a10 10 0 0 1 20 0a10 10 0 0 1-20 0z" fill="red"/>)";
  EXPECT_EQ(content_after(circle, {.standalone = true}).substr(0, 7), "<circle");
  EXPECT_EQ(content_after(circle).substr(0, 5), "<path");  // Only a path can be signed.
  EXPECT_EQ(content_after(R"(<rect x="1" y="2" width="30" height="40"/>)").substr(0, 5), "<path");
}

TEST(Standalone, KeepsTheDefinitionsOfAFileThatDrawsNothing) {
  const std::string text =
      fmt::format(R"({}<linearGradient id="sunset">{}</linearGradient></svg>)", head, gradient);
  EXPECT_PRED2(contains, api::rewrite({"a.svg", text}, standalone()).files.at(0).bytes,
               R"(id="sunset")");
}

TEST(Standalone, KeepsWhatAReaderOrAnotherFileNeeds) {
  const std::string result = content_after(
      R"(<title id="long-name">Logo</title><desc>A  dot</desc><symbol id="icon-star" viewBox="0 0 9 9"><circle r="4"/></symbol>)"
      R"(<g role="img" aria-labelledby="long-name"><a href="https://example.org/#top"><circle r="50"/></a></g><text y="90"> a  b</text>)");
  for (const char* kept : {R"(<title id="a">Logo</title><desc>A  dot</desc>)",
                           R"(<symbol id="icon-star")", R"(aria-labelledby="a" role="img")",
                           R"(<a href="https://example.org/#top">)", "> a  b</text>"}) {
    EXPECT_PRED2(contains, result, kept);
  }
  const std::string sprite = R"(<symbol id="first"><circle r="4" fill="#000"/></symbol>)";
  EXPECT_EQ(content_after(sprite), sprite);
}

TEST(Rounding, SpendsThePageToleranceWhateverTheScale) {
  // Under a scale of 1000 the tolerance is 0.00005 units.
  EXPECT_EQ(
      content_after(
          R"x(<circle cx="50.0123456" cy="50" r="20.987654"/><text x="1.23456789" y="50.5000001">a</text>)x"
          R"x(<g id="a" transform="scale(1000)"><circle cx=".0123456789" r=".0211111111"/></g>)x",
          minify()),
      R"x(<circle cx="50.01" cy="50" r="20.99"/><text x="1.235" y="50.5">a</text>)x"
      R"x(<g id="a" transform="scale(1000)"><circle cx=".01235" r=".02111"/></g>)x");
  const std::string far = content_after(
      R"x(<g id="a" transform="matrix(.00123456789 0 0 .00123456789 -1200.123456 0)"><circle cx="1000000" cy="30000" r="9000"/></g>)x",
      minify());
  EXPECT_PRED2(contains, far, "translate(-1200.123)scale(.001234568)");
}

TEST(Rounding, TakesAGradientsTransformIntoItsNumbers) {
  const std::string result = content_after(
      fmt::format(
          R"x(<linearGradient id="g" gradientUnits="userSpaceOnUse" x1="362.4047" y1="275.4307" x2="363.4047" y2="275.4307" gradientTransform="matrix(20 0 0 -79 -7238.094 21770)">{}</linearGradient>)x",
          gradient) +
          square(10, R"x(fill="url(#g)")x"),
      minify());
  EXPECT_PRED2(contains, result, R"(x1="10" y1="10.975" x2="30" y2="10.975">)");
}

TEST(Rounding, IsLeftOutWhereNoFilterSimplifies) {
  const std::string content = R"(<circle cx="50.0123456" r="20"/>)";
  EXPECT_EQ(content_after(content, {.standalone = true}), content);
}

}  // namespace
}  // namespace courbe::test
