// A result of `--minify` answers to a page's style sheet as its source does.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "courbe/api/rewrite.hpp"
#include "helpers/browser.hpp"

namespace courbe::test {
namespace {

struct InlineCase {
  std::string rules, content;
  std::string root_attributes;
};

std::string source_of(const InlineCase& one) {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" {}>{}</svg>)",
                     one.root_attributes, one.content);
}

std::string minified(const std::string& source, bool drop_ids = false) {
  return api::rewrite({"a.svg", source},
                      {.chain = {{api::simplify_step()}}, .minify = true, .drop_ids = drop_ids})
      .files.at(0)
      .bytes;
}

std::string square(std::string_view attributes) {
  return fmt::format(R"(<path d="M4 4h16v16H4z" {}/>)", attributes);
}

std::vector<InlineCase> inline_cases() {
  const std::string tan = square(R"(fill="tan")");
  const std::string red_stop = R"(<stop offset="0" stop-color="red"/>)";
  return {
      {"svg{display:block}", square(""), R"(style="display:none")"},
      {"svg{opacity:.2;fill:red}", square(""), R"(style="opacity:1;fill:#000")"},
      {"path{fill:teal}", square(R"(style="fill:none")")},
      {"path{visibility:visible}", square(R"(style="visibility:hidden")")},
      {"path{opacity:.2}", square(R"(style="opacity:1")")},
      {"path{stroke-width:6}", square(R"(style="stroke:red;stroke-width:1px")")},
      {"svg{fill:teal}", square(R"(fill="#000")")},
      {"svg{fill:currentColor}", square(R"(color="red")")},
      {"svg{stroke:teal}", square(R"(stroke="none")")},
      {"svg{stroke-width:6}", square(R"(stroke-width="2")"), R"(stroke="red" stroke-width="2")"},
      {"svg{stroke:teal}", square(R"(id="a" stroke-width="6" stroke-linejoin="round")")},
      {"path{stroke:teal}", square(R"(stroke="none" stroke-width="6")")},
      {"#a{width:20px}", R"(<rect id="a" x="2" y="9" width="3" height="6"/>)"},
      {".a{height:20px}", R"(<rect class="a" x="2" y="2" width="9" height="6"/>)"},
      {"[data-a]{width:20px}", R"(<rect data-a="" x="2" y="9" width="3" height="6"/>)"},
      {"#a{rx:2px}", R"(<ellipse id="a" cx="12" cy="12" rx="9" ry="9"/>)"},
      {"#a{rx:2px}", R"(<rect id="a" width="20" height="20" rx="9" ry="9"/>)"},
      {"#a{rx:9px}", R"(<rect id="a" width="20" height="20" rx="0" ry="0"/>)"},
      {"line.a{stroke:teal}",
       R"(<line class="a" x1="2" y1="2" x2="20" y2="20" stroke-width="4"/>)"},
      {"polygon#a{fill:red}", R"(<polygon id="a" points="2,2 9,2 20,2 20,20 2,20"/>)"},
      {"polyline.a{fill:red}", R"(<polyline class="a" points="2,2 9,2 20,2 20,20 2,2"/>)"},
      {".a{fill:url(#b)}",
       R"(<linearGradient id="b">)" + red_stop + "</linearGradient>" + square(R"(class="a")")},
      {".a{clip-path:url(#b)}",
       R"(<defs><clipPath id="b"><circle r="14"/></clipPath></defs>)" + square(R"(class="a")")},
      {"#a{fill:teal}", R"(<g id="a">)" + tan + tan + "</g>"},
      {"#a{fill:teal}", R"(<g id="a" fill="tan">)" + tan + "</g>"},
      {"#a{transform:scale(.5)}",
       R"x(<g transform="translate(9)">)x" + square(R"(id="a")") + "</g>"},
      {"#a{fill-rule:evenodd}",
       R"(<path id="a" d="M2 2h20v20H2zM6 6h9v9H6z" style="fill-rule:nonzero"/>)"}};
}

TEST(Inline, APagesRulesDoTheSameToTheResult) {
  constexpr std::size_t side = 48;
  const std::vector<InlineCase> cases = inline_cases();
  std::string page = R"(<!doctype html><body style="margin:0">)";
  for (const InlineCase& one : cases) {
    page += R"(<div style="display:flex">)";
    const std::string source = source_of(one);
    for (const std::string& drawing :
         {source, minified(source)}) {  // Each has its own ids and rules.
      page += fmt::format(
          R"(<div style="width:{0}px;height:{0}px"><template shadowrootmode="open"><style>{1}</style>{2}</template></div>)",
          side, one.rules, drawing);
    }
    page += "</div>";
  }
  const Picture sheet = screenshot_in_chromium(page, 500, side * cases.size());
  ASSERT_GT(sheet.ink(), 10'000);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    EXPECT_EQ(
        sheet.part(0, i * side, side, side).differences(sheet.part(side, i * side, side, side), 30),
        0)
        << cases[i].rules << '\n'
        << minified(source_of(cases[i]));
  }
}

TEST(Inline, ANamedPolygonIsSimplifiedAndStaysOne) {
  const std::string source =
      source_of({"", R"(<polygon id="a" points="2,2 9,2 20,2 20,20 2,20"/>)"});
  const std::string result = minified(source);
  EXPECT_PRED2(contains, result, R"(<polygon id="a")");
  EXPECT_FALSE(contains(result, "9"));
  EXPECT_EQ(minified(result), result);
  EXPECT_PRED2(contains, minified(source, true), "<path");
}

TEST(Inline, WhatAScriptMayLookUpStays) {
  const std::string content =
      R"(<defs id="a"/><g id="b"/><g class="c"/><filter id="d"/><symbol class="e"/>)" + square("");
  const std::string result = minified(source_of({"", content}));
  EXPECT_PRED2(contains, result, content.substr(0, content.find("<path")));
  EXPECT_PRED2(contains, minified(source_of({"", content}), true),
               R"(><g class="c"/><symbol class="e"/><path)");
}

}  // namespace
}  // namespace courbe::test
