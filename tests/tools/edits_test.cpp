// The edits of `simplify`, and what it is told to keep.
#include <gtest/gtest.h>

#include <regex>

#include "courbe/support/files.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

using Flags = std::vector<std::string>;

std::string page(const std::string& content, const std::string& root = R"(viewBox="0 0 24 24")") {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" )" + root + ">" + content + "</svg>";
}

/// Rewrites a file in place, and expects that a second run would change nothing.
Outcome edited(const std::string& text, Flags flags, const std::string& name = "home.svg") {
  const Scratch scratch;
  const std::string file = scratch.write(name, text);
  flags.insert(flags.begin(), {"simplify", file, "--in-place"});
  Outcome outcome = run_courbe(flags);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  outcome.out = read_file(file);
  flags[2] = "--check";
  EXPECT_EQ(run_courbe(flags).status, 0) << outcome.out;
  return outcome;
}

class EditsInEachMode : public testing::TestWithParam<Flags> {
 protected:
  static Outcome with(const std::string& text, Flags flags) {
    flags.insert(flags.end(), GetParam().begin(), GetParam().end());
    return edited(text, flags);
  }
};

INSTANTIATE_TEST_SUITE_P(Modes, EditsInEachMode,
                         testing::Values(Flags{}, Flags{"--minify"}, Flags{"--standalone"},
                                         Flags{"--pretty"}, Flags{"--standalone", "--pretty"}));

TEST_P(EditsInEachMode, RemovesWhatIsNamedAndKeepsTheView) {
  const std::string source =
      page(R"(<title>A</title><rect data-a="1" width="9" height="5" rx="2"/>)"
           R"(<svg x="9" width="4" height="4"><circle r="9"/></svg>)",
           R"(width="0.25in" height="12" data-b="")");
  const std::string result = with(source, {"--remove-attribute", "data-*,svg/width,svg/height",
                                           "--remove-element", "title"})
                                 .out;
  EXPECT_FALSE(contains(result, "data-") || contains(result, "title") || contains(result, "25in"));
  EXPECT_PRED2(contains, result, R"(viewBox="0 0 24 12")");
  EXPECT_EQ(draw(result).differences(draw(source), 40), 0);
}

TEST_P(EditsInEachMode, WhatIsSetStaysAsItIsGiven) {
  const std::string result =
      with(page(R"(<circle r="9"/>)", R"(viewBox="0 0 24 24" class="old" style="fill:red")"),
           {"--remove-attribute", "class", "--set", "class=bi bi-{name}", "--set", "id=i-{name}",
            "--set", "fill=black", "--set", "version=1.1", "--set", "aria-label=<A & \"B's\">"})
          .out;
  for (const char* part : {R"(class="bi bi-home")", R"(id="i-home")", R"(fill="black")",
                           R"(version="1.1")", R"(aria-label="&lt;A &amp; &#34;B's&#34;>")"}) {
    EXPECT_PRED2(contains, result, part);
  }
  EXPECT_FALSE(contains(result, "red"));
}

TEST_P(EditsInEachMode, TheOneColourFollowsThePage) {
  for (const char* content :
       {R"(<circle r="9"/><path d="M12 12h9v9" fill="none" stroke="#000"/>)",
        R"(<style>.a{fill:red}</style><circle class="a" r="9"/>)"
        R"(<circle cx="20" r="2" style="color:blue;fill:#F00"/>)",
        R"(<mask id="m"><circle r="20" fill="#fff"/><circle r="4" fill="#000"/></mask>)"
        R"x(<circle r="12" fill="#000" mask="url(#m)"/>)x",
        R"(<defs><circle id="c" r="9"/></defs><use href="#c" fill="red"/>)"}) {
    const Outcome outcome = with(page(content), {"--current-color"});
    EXPECT_FALSE(contains(outcome.err, "warning")) << outcome.err;
    const auto in_colour = [&](const std::string& colour) {
      return draw(std::string(outcome.out).insert(4, " color='" + colour + "'"), 100);
    };
    EXPECT_EQ(in_colour("white").ink(), 0) << outcome.out;
    const Picture source = draw(page(content), 100);
    EXPECT_EQ(in_colour(contains(content, "red") ? "red" : "black").differences(source, 40), 0);
  }
}

TEST(Edits, OtherDrawingsKeepTheirColours) {
  for (const char* content : {R"(<circle r="9"/><circle r="4" fill="#fff"/>)",
                              R"(<circle r="9" fill="red"/><circle r="4" fill="currentColor"/>)",
                              R"(<style>a:hover{fill:red}</style><a><circle r="9"/></a>)",
                              R"(<circle r="9" fill="#0008"/>)",
                              R"(<mask id="m"><circle r="20" fill="#fff"/><circle r="4"/></mask>)"
                              R"x(<circle r="12" mask="url(#m)"/>)x"}) {
    const Outcome outcome = edited(page(content), {"--current-color"});
    EXPECT_EQ(outcome.out, page(content));
    EXPECT_PRED2(contains, outcome.err, "its colours are kept");
  }
}

TEST(Edits, OnlyTheEditedTagsAreWrittenAnew) {
  EXPECT_EQ(
      edited("<?xml version='1.0'?>\r\n<svg  viewBox='0 0 9 9'>\r\n\t<title>A</title>\r\n"
             "\t<circle  r='4' class='a' />\r\n</svg>\r\n",
             {"--remove-element", "title", "--remove-attribute", "class", "--set", "role=img"})
          .out,
      "<?xml version='1.0'?>\r\n<svg  viewBox='0 0 9 9' role=\"img\">\r\n"
      "\t<circle  r='4' />\r\n</svg>\r\n");
}

TEST(Edits, ReachWhatEntitiesHold) {
  const std::string source =
      R"(<!DOCTYPE svg [<!ENTITY e "<script>a()</script><circle r='4'/>">]>)" + page("&e;");
  EXPECT_EQ(edited(source, {"--remove-element", "script"}).out, page(R"(<circle r="4"/>)"));
}

TEST(Edits, AGlobLeavesTheNamespaces) {
  const std::string root = R"(xmlns:xlink="http://www.w3.org/1999/xlink")";
  const std::string source = page(R"(<use xlink:href="a.svg#b"/>)", root);
  EXPECT_EQ(edited(source, {"--remove-attribute", "svg/*,xmlns:*"}).out, source);
}

TEST(Edits, MinifyingWritesNothingThatASecondRunWouldRemove) {
  const std::string source = page(R"(<rect x="1" y="1" width="9" height="9"/>)");
  const Outcome outcome = edited(source, {"--standalone", "--remove-element", "path"});
  EXPECT_EQ(outcome.out, source);
  EXPECT_PRED2(contains, outcome.err, "not minified");
}

TEST(Edits, APrefixGoesBeforeIdsAndAllThatNamesThem) {
  const auto document = [](const std::string& prefix) {
    return page(std::regex_replace(
        R"x(<style>#@a{fill:url(#@g)}</style><title id="@t">#a</title>)x"
        R"x(<linearGradient id="@g"/><circle id="@a" r="4" aria-labelledby="@t" stroke="#def">)x"
        R"x(<set id="@click" begin="click" end="@click.begin+1s" attributeName="opacity"/>)x"
        R"x(</circle><g id="@def"/><g id="@b c"/><use href="#@b%20c"/><use href="b.svg#a"/>)x",
        std::regex("@"), prefix));
  };
  EXPECT_EQ(edited(document(""), {"--id-prefix", "{name}-"}).out, document("home-"));
  EXPECT_PRED2(contains,
               edited(document(""), {"--id-prefix", "{name}-", "--minify"}, "1 a.svg").out,
               "url(#_1_20a-g)");
  EXPECT_EQ(edited(page(R"(<g id="a"/><g id="p-a"/>)"), {"--id-prefix", "p-"}).out,
            page(R"(<g id="p-p-a"/><g id="p-a"/>)"));
  const std::string scripted = page(R"x(<g id="a" onclick="f('a')"/>)x");
  EXPECT_EQ(edited(scripted, {"--id-prefix", "p-"}).out, scripted);
}

TEST(Edits, PrettyLeavesTextAlone) {
  EXPECT_EQ(edited(page(R"(<g fill="red" id="a"><circle r="2" cx="1"/></g>)"
                        "<text><tspan>a</tspan><tspan>b</tspan></text>"),
                   {"--pretty"})
                .out,
            R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
  <g id="a" fill="red">
    <circle cx="1" r="2"/>
  </g>
  <text><tspan>a</tspan><tspan>b</tspan></text>
</svg>
)");
}

TEST_P(EditsInEachMode, KeptNodesAreOnlyRounded) {
  const std::string result =
      with(
          page(
              R"x(<path transform="scale(1.01)" d="M1 1 L5.000001 1 L9.1234567 1 C9 3 9 4 9 5 )x"
              R"(S8 9 7.0000004 9 h-1.11111111 h-1.11111111 L1 1 Z"/><path d="M20 20 L22 20 L22 22"/>)"),
          {"--keep", "nodes"})
          .out;
  EXPECT_PRED2(contains, result, R"("M1 1 5 1 9.123 1C9 3 9 4 9 5S8 9 7 9h-1.111-1.111L1 1Z")");
  EXPECT_PRED2(contains, result, R"("M20 20 22 20 22 22")");
}

TEST_P(EditsInEachMode, KeptShapesKeepTheirNames) {
  const std::string result =
      with(page(R"x(<rect width="4" height="4" transform="rotate(30)"/><ellipse rx="2" ry="2"/>)x"
                R"(<line x2="9" stroke="red"/><polygon points="10,10 15,10 20,10 20,20 10,20"/>)"),
           {"--keep", "shapes"})
          .out;
  for (const char* name : {"<rect ", "<ellipse ", "<line ", "<polygon "}) {
    EXPECT_PRED2(contains, result, name);
  }
}

TEST(Edits, PathsBesideAScriptAreSimplifiedOnlyOnTrust) {
  const std::string source = page(R"(<script>a()</script><path d="M 0 0 L 5 0 L 9 0 L 9 9"/>)");
  EXPECT_EQ(edited(source, {}).out, source);
  const std::string result = edited(source, {"--trust-scripts"}).out;
  EXPECT_PRED2(contains, result, "<script>a()</script>");
  EXPECT_PRED2(contains, result, "h9v9");
}

TEST(Edits, MalformedOnesAreRefused) {
  for (const Flags& flags : {Flags{"--set", "role"},
                             {"--set", "a b=c"},
                             {"--set", "a=\x01"},
                             {"--set", "a=\xff"},
                             {"--set", "x:y=1"},
                             {"--set", "id={name}"},
                             {"--remove-attribute", "a/b/c"},
                             {"--remove-element", "<g>"},
                             {"--keep", "all"},
                             {"--id-prefix", "{nam}"}}) {
    const Outcome outcome = run_courbe({"simplify", "-", flags[0], flags[1]}, page(""));
    EXPECT_EQ(outcome.status, 2) << flags[1];
    EXPECT_EQ(outcome.out, "");
  }
}

}  // namespace
}  // namespace courbe::test
