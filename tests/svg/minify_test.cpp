// What `minify` drops, and what it must not.
#include "courbe/svg/minify.hpp"

#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

const std::string head = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">)";

/// The content of a minified document, whose picture must not have changed.
std::string minified(const std::string& content, svg::MinifyOptions options = {}) {
  const std::string source = head + content + "</svg>";
  const std::string text = svg::minify(source, options).text;
  EXPECT_EQ(draw(source, 50).differences(draw(text, 50), 2), 0) << content;
  EXPECT_TRUE(text.starts_with(head) && text.ends_with("</svg>")) << text;
  return text.substr(head.size(), text.size() - head.size() - 6);
}

void expect_kept(const std::string& content) { EXPECT_EQ(minified(content), content); }

TEST(Minify, CleansAnEditorsFile) {
  EXPECT_EQ(
      svg::minify(R"x(<?xml version="1.0"?>
<!-- Created with an editor --><!-- Copyright, MIT licence -->
<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
     xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1" viewBox="0.0 0 10.50 10" role="img">
  <title> A  box </title><metadata>notes</metadata><i:grid/>
  <defs><linearGradient id="a"/><linearGradient id="b" xlink:href="#a"/></defs>
  <g i:label="Layer" transform="matrix(1,0,0,1,2.50,0)"><g>
    <rect id="box" aria-label="box" x="1.000" y="0" width="5px" height="5" fill="blue"
          style="fill:#FF0000;stroke:none;stroke-width:3;font-size:12px;opacity:1.0"/>
  </g></g><g opacity=".5"/>
</svg>)x",
                  {.drop_ids = true})
          .text,
      R"x(<!-- Copyright, MIT licence --><svg xmlns="http://www.w3.org/2000/svg" )x"
      R"x(viewBox="0 0 10.5 10" role="img"><title> A  box </title><g transform="translate(2.5)">)x"
      R"x(<path aria-label="box" d="M1 0H6V5H1z" style="fill:red;stroke:none;stroke-width:3;opacity:1"/></g></svg>)x");
}

TEST(Minify, KeepsDefaultsThatUndoWhatIsInherited) {
  expect_kept(R"(<g fill="red"><circle r="2" fill="#000"/><circle r="1"/></g>)");
  expect_kept(R"(<defs><g id="a"><circle r="5" fill="#000" stroke-width="3"/></g></defs>)"
              R"(<use href="#a" fill="red" stroke="tan"/>)");
  expect_kept(R"(<style>g{fill:red}</style><g><circle r="5" fill="#000"/></g>)");
  expect_kept(R"(<g font-size="50%"><text y="5" font-size="50%">a</text></g>)");
  expect_kept(R"(<g font-size="2"><circle r="2em"/><circle r="1"/></g>)");
  expect_kept(R"x(<linearGradient id="a" x1=".5"><stop stop-color="red"/><stop offset="1"/>)x"
              R"x(</linearGradient><linearGradient id="b" href="#a" x1="0"/>)x"
              R"x(<circle r="9" fill="url(#b)"/>)x");
}

TEST(Minify, KeepsWhatTheCascadeDependsOn) {
  expect_kept(R"(<style>.a{fill:red}</style><circle class="a" r="5" style="fill:tan"/>)");
  expect_kept(R"(<circle r="5" fill="red" style="fill:nonsense"/>)");
  expect_kept(R"(<circle r="5" style="fill:red!important;fill:tan"/>)");
  EXPECT_EQ(
      minified(
          R"(<style>[fill="#FF0000"]{opacity:.5}</style><circle r="5.0" fill="#FF0000" stroke="#FF0000"/>)"),
      R"(<style>[fill="#FF0000"]{opacity:.5}</style><circle r="5" fill="#FF0000" stroke="red"/>)");
  expect_kept(R"(<style>g>circle{fill:red}</style><g><circle r="5"/></g>)");
  expect_kept(R"(<style>:nth-child(3){fill:red}</style><g/><circle r="5"/>)");
  expect_kept(R"(<style>rect{fill:red}</style><rect x="1" y="1" width="5" height="5"/>)");
}

TEST(Minify, KeepsGroupsThatDoSomething) {
  expect_kept(R"(<g opacity=".5"><circle r="5"/><circle r="3"/></g>)");
  expect_kept(R"(<switch><g/><circle r="5"/></switch>)");
  expect_kept(R"(<g><title>a</title><circle r="5"/></g>)");
  expect_kept(R"x(<g transform="scale(2)"><circle id="a" r="2"/></g><use href="#a" x="7"/>)x");
  expect_kept(R"x(<filter id="f" filterUnits="userSpaceOnUse"><feFlood/></filter>)x"
              R"x(<g filter="url(#f)"/><circle r="1"/>)x");
  expect_kept(R"x(<marker id="m"><circle r="2"/></marker><g marker-mid="url(#m)">)x"
              R"x(<rect x="1" y="1" width="5" height="5"/><circle r="1"/></g>)x");
}

TEST(Minify, DropsIdsOnlyWhenAskedAndUnused) {
  const std::string content =
      R"(<style>#c{fill:red}</style><symbol id="s"><circle r="1"/></symbol><title id="t">a</title>)"
      R"(<circle id="c" r="3" aria-labelledby="t"/><circle id="d" r="1"/>)";
  expect_kept(content);
  EXPECT_EQ(minified(content, {.drop_ids = true}),
            R"(<style>#c{fill:red}</style><title id="t">a</title>)"
            R"(<circle id="c" r="3" aria-labelledby="t"/><circle r="1"/>)");
  const std::string library = R"(<symbol id="s"><circle r="1"/></symbol><filter id="f"/>)";
  EXPECT_EQ(minified(library, {.drop_ids = true}), library);
}

TEST(Minify, RespellsWithoutChangingAValue) {
  EXPECT_EQ(minified(R"x(<ellipse rx="4.50" ry="4.5" fill="rgb(0, 17, 255)" )x"
                     R"x(transform="scale(1.00000001460,1.0000000146) rotate(0)"/>)x"),
            R"x(<circle r="4.5" fill="#01f" transform="scale(1.0000000146)"/>)x");
  EXPECT_EQ(minified("<style> /* a */ g  :not(a) , b { content : 'a  ;b' ; } </style><g/>"),
            "<style>g :not(a),b{content :'a  ;b'}</style><g/>");
  std::string colours;
  int place = 0;
  for (const std::string colour :
       {"#f0ffff", "#f5f5dc", "#ffe4c4", "#a52a2a", "#ff7f50", "#ffd700", "#808080", "#008000",
        "#4b0082", "#fffff0", "#f0e68c", "#faf0e6", "#800000", "#000080", "#808000", "#ffa500",
        "#da70d6", "#cd853f", "#ffc0cb", "#dda0dd", "#800080", "#ff0000", "#fa8072", "#a0522d",
        "#c0c0c0", "#fffafa", "#d2b48c", "#008080", "#ff6347", "#ee82ee", "#f5deb3"}) {
    colours += "<circle r='.5' cx='" + std::to_string(place % 8 + 1) + "' cy='" +
               std::to_string(place / 8 + 1) + "' fill='" + colour + "'/>";
    ++place;
  }
  EXPECT_FALSE(contains(minified(colours), "#"));
}

TEST(Minify, DropsTheSignsAndZerosThatAddNothing) {
  const auto circle = [](const std::string& x) { return R"(<circle r="3" cx=")" + x + R"("/>)"; };
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"+0.50", ".5"}, {"-00.050", "-.05"}, {"010", "10"},   {"10.0", "10"},
      {"-0.0%", "0%"}, {"1e-7", "1e-7"},    {"0.10e1", "1"}, {"2.5000000000000001", "2.5"}};
  for (const auto& [long_form, short_form] : spellings) {
    EXPECT_EQ(minified(circle(long_form)), circle(short_form));
  }
}

TEST(Minify, DropsAPropertyOnlyWhereItIsProvenIdle) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"link-in-text-font", "font-weight"},
      {"link-in-text-spaces", "xml:space"},
      {"gradient-identity-over-template", R"x(gradientTransform="scale(1)")x"},
      {"zero-radius-with-css-radius", R"(rx="0")"},
      {"font-unit-cap", "font-size"},
      {"escaped-bracket-in-url", "<linearGradient"},
      {"group-merge-em-stroke", R"(<g stroke-width=".5em")"},
      {"group-merge-animated-href", "<g "},
      {"switch-first-child-dropped", "<linearGradient"},
      {"root-border-colour", "red"},
      {"colour-for-outside-use", R"(color="red")"},
      {"css-hex-escape", R"(#\31  path)"},
      {"shift-jis-tilde", "~"},
      {"shift-jis-extension", "①"},
      {"hit-area", R"(stroke-width="40")"}};
  for (const auto& [name, kept] : cases) {
    EXPECT_PRED2(contains, svg::minify(read_file(fixture("browser/" + name + ".svg"))).text, kept);
  }
  for (const std::string unit : {"em", "ex", "ch", "ic", "lh", "cap"}) {
    expect_kept(R"(<circle r="1)" + unit + R"(" font-size="3"/>)");
  }
  EXPECT_EQ(minified(R"(<circle r="1" font-size="3" clip-rule="evenodd" overflow="visible"/>)"),
            R"(<circle r="1"/>)");
}

TEST(Minify, RespellsColoursEverywhere) {
  EXPECT_EQ(minified(R"x(<circle r="5" style="fill:rgb(12.156863%, 50%, 100%)"/>)x"),
            R"(<circle r="5" style="fill:#1f80ff"/>)");
  EXPECT_EQ(
      minified(
          R"x(<style>circle { fill: #FFFFFF; stroke: rgb(255, 0, 0); opacity: 0.5 } g { } @media print { }</style><circle r="5"/>)x"),
      R"(<style>circle{fill:#fff;stroke:red;opacity:.5}</style><circle r="5"/>)");
  expect_kept(R"x(<circle r="5" fill="rgb(10%,20,30)"/>)x");
  EXPECT_EQ(minified(R"(<circle r="5" fill="LightGoldenrodYellow"/>)"),
            R"(<circle r="5" fill="#fafad2"/>)");
}

TEST(Minify, DropsOnlyTheDefaultsThatNoPageIsTakenToSet) {
  const std::string defaults = R"( r="5" fill="#000" stroke="red" stroke-width="1")";
  EXPECT_EQ(minified("<circle" + defaults + R"( opacity="1" style="stroke-miterlimit:4"/>)"),
            "<circle" + defaults + "/>");
  expect_kept(R"(<circle class="a")" + defaults + R"( opacity="1" style="stroke-miterlimit:4"/>)");
}

TEST(Minify, MovesRepeatedPropertiesOnlyToAParentThatIsThere) {
  const std::string circles = R"(<circle r="5" fill="tan"/><circle r="3" fill="tan"/>)";
  EXPECT_EQ(minified(R"(<g opacity=".5">)" + circles + "</g>"),
            R"(<g opacity=".5" fill="tan"><circle r="5"/><circle r="3"/></g>)");
  expect_kept(circles);
  expect_kept(R"(<g class="a">)" + circles + "</g>");
  expect_kept(R"(<g id="a">)" + circles + "</g>");
  expect_kept(R"(<g opacity=".5">)" + circles + R"(<circle r="1"/></g>)");
  expect_kept(R"(<g opacity=".5"><circle id="b" r="5" fill="tan"/><circle r="3" fill="tan"/></g>)");
}

TEST(Minify, KeepsALicenceThatOnlyTheMetadataStates) {
  const auto with_metadata = [](const std::string& content) {
    return minified(R"(<metadata xmlns:cc="c:" xmlns:dc="d:" xmlns:rdf="r:">)" + content +
                    R"(</metadata><circle r="5"/>)");
  };
  EXPECT_EQ(
      with_metadata(
          R"(<cc:Work><dc:title>Dot</dc:title><dc:creator>A studio</dc:creator>)"
          R"(<cc:license rdf:resource="https://creativecommons.org/licenses/by/4.0/"/></cc:Work>)"),
      R"(<!--https://creativecommons.org/licenses/by/4.0/, A studio--><circle r="5"/>)");
  EXPECT_EQ(with_metadata("<dc:rights>MIT --> ends-</dc:rights>"),
            R"(<!--Licence: MIT -> ends- --><circle r="5"/>)");
  EXPECT_EQ(with_metadata("<dc:creator>A studio</dc:creator>"), R"(<circle r="5"/>)");
}

TEST(Minify, TakesAnOutsideSheetForFontsOnlyWhenTold) {
  const std::string content = R"(<style>@import url(fonts.css);</style><circle r="5.0"/>)";
  expect_kept(content);
  EXPECT_EQ(minified(content, {.assume_fonts_only = true}),
            R"(<style>@import url(fonts.css);</style><circle r="5"/>)");
}

TEST(Minify, LeavesAScriptedDocumentAloneAndSaysSo) {
  const std::string source = head + "<g onclick='go()'> <g/> </g></svg>";
  const svg::Minified result = svg::minify(source);
  EXPECT_EQ(result.text, source);
  EXPECT_EQ(result.warnings.size(), 1);
}

}  // namespace
}  // namespace courbe::test
