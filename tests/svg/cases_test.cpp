// Pictures before and after: the drawings of fixtures/cases, and what `minify` must not break.
#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "courbe/support/files.hpp"
#include "courbe/svg/minify.hpp"
#include "svg/picture.hpp"

namespace courbe::test {
namespace {

/// At 500 px the tolerance is a quarter of a pixel: 64 levels of 255 on one edge. The rest is for
/// pixels that two edges cross, and for the renderer's own flattening.
constexpr int visible_level = 110;
constexpr int stray_pixels = 3;

std::set<std::string> case_names() {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(fixture("cases"))) {
    names.insert(entry.path().filename());
  }
  return names;
}

void simplify_cases(const Scratch& scratch) {
  ASSERT_EQ(run_courbe({"simplify", fixture("cases"), "-o", scratch / "plain"}).status, 0);
  ASSERT_EQ(run_courbe({"simplify", fixture("cases"), "--minify", "-o", scratch / "min"}).status,
            0);
}

TEST(SvgCases, LookTheSameInLibrsvg) {
  const Scratch scratch;
  simplify_cases(scratch);
  ASSERT_EQ(case_names().size(), 36);
  for (const std::string& name : case_names()) {
    const Picture before = draw(read_file(fixture("cases/" + name)));
    EXPECT_GT(before.ink(), 100) << name;
    for (const std::string result : {"plain/", "min/"}) {
      const Picture after = draw(read_file(scratch / (result + name)));
      EXPECT_LE(before.differences(after, visible_level), stray_pixels) << result << name;
    }
  }
}

TEST(SvgCases, ShrinkWhenStrokedReusedOrScaled) {
  const Scratch scratch;
  simplify_cases(scratch);
  for (const std::string name :
       {"reused-at-large-scale.svg", "bounding-box-content-units.svg", "css-transform.svg",
        "dash-start-and-direction.svg", "units-and-nested-viewports.svg", "prefixed-namespace.svg",
        "missing-xmlns.svg", "dtd-entities.svg", "encoding-utf16.svg", "encoding-latin1.svg"}) {
    EXPECT_LT(read_file(scratch / ("plain/" + name)).size(),
              0.9 * read_file(fixture("cases/" + name)).size())
        << name;
  }
}

TEST(SvgCases, LookTheSameInChromium) {
  if (run_program({"sh", "-c", "command -v chromium"}).status != 0) {
    GTEST_SKIP() << "chromium is not installed";
  }
  const Scratch scratch;
  simplify_cases(scratch);
  const std::vector<std::string> names{"dash-length.svg",        "zero-length-caps.svg",
                                       "animated-path-data.svg", "text-path-and-motion-path.svg",
                                       "css-transform.svg",      "non-scaling-stroke.svg"};
  std::string page = "<!doctype html><body style='margin:0'>";
  for (const std::string& name : names) {
    scratch.write(name, read_file(fixture("cases/" + name)));
    for (const std::string folder : {"", "plain/", "min/"}) {
      page += "<img style='display:block' width=500 height=500 src='" + folder + name + "'>";
    }
  }
  const Outcome browser =
      run_program({"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--hide-scrollbars",
                   "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
                   "--user-data-dir=" + scratch / "profile", "--screenshot=" + scratch / "page.png",
                   "--window-size=500," + std::to_string(1500 * names.size() + 500),
                   "file://" + scratch.write("page.html", page)});
  ASSERT_EQ(browser.status, 0) << browser.err;
  const Picture all(read_file(scratch / "page.png"));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Picture before = all.rows(1500 * i, 500);
    EXPECT_GT(before.ink(), 1000) << names[i];
    for (const std::size_t offset : {500, 1000}) {
      EXPECT_LE(before.differences(all.rows(1500 * i + offset, 500), visible_level), stray_pixels)
          << names[i] << " at " << offset;
    }
  }
}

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
  EXPECT_EQ(svg::minify(R"x(<?xml version="1.0"?>
<!-- Created with an editor --><!-- Copyright, MIT licence -->
<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape"
     xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1" viewBox="0.0 0 10.50 10" role="img">
  <title> A  box </title><metadata>notes</metadata><i:grid/>
  <defs><linearGradient id="a"/><linearGradient id="b" xlink:href="#a"/></defs>
  <g i:label="Layer" transform="matrix(1,0,0,1,2.50,0)"><g>
    <rect id="box" aria-label="box" x="1.000" y="0" width="5px" height="5" fill="blue"
          style="fill:#FF0000;stroke:none;stroke-width:3;font-size:12px;opacity:1.0"/>
  </g></g><g opacity=".5"/>
</svg>)x")
                .text,
            R"x(<!-- Copyright, MIT licence --><svg xmlns="http://www.w3.org/2000/svg" )x"
            R"x(viewBox="0 0 10.5 10" role="img"><title> A  box </title><path id="box" )x"
            R"x(aria-label="box" fill="red" transform="translate(2.5)" d="M1 0H6V5H1z"/></svg>)x");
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
  expect_kept(R"(<style>[fill="#FF0000"]{opacity:.5}</style><circle r="5" fill="#FF0000"/>)");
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

TEST(Minify, LeavesAScriptedDocumentAloneAndSaysSo) {
  const std::string source = head + "<g onclick='go()'> <g/> </g></svg>";
  const svg::Minified result = svg::minify(source);
  EXPECT_EQ(result.text, source);
  EXPECT_EQ(result.warnings.size(), 1);
}

}  // namespace
}  // namespace courbe::test
