// `diff` of SVG files: pairs that look different though their outlines agree, and pairs that look
// the same though their pixels differ.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <set>

#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

/// Two documents: `body` with its `@` replaced by `a`, and by `b`.
struct Edit {
  std::string body, a, b;
  std::string kind;  ///< of a change that must be reported; empty if the two must pass
  std::string root = "viewBox='0 0 100 100'";

  [[nodiscard]] std::string with(const std::string& value) const {
    std::string text =
        fmt::format("<svg xmlns='http://www.w3.org/2000/svg' {}>{}</svg>", root, body);
    return text.replace(text.find('@'), 1, value);
  }
};

Outcome diff_of(const Edit& edit, std::vector<std::string> flags = {"--json"}) {
  const Scratch scratch;
  flags.insert(flags.begin(), {"diff", scratch.write("a.svg", edit.with(edit.a)),
                               scratch.write("b.svg", edit.with(edit.b))});
  return run_courbe(flags);
}

void expect_verdicts(const std::vector<Edit>& edits) {
  for (const Edit& edit : edits) {
    for (const Edit& ordered : {edit, Edit{edit.body, edit.b, edit.a, edit.kind, edit.root}}) {
      SCOPED_TRACE(ordered.with(ordered.a) + '\n' + ordered.with(ordered.b));
      const Outcome outcome = diff_of(ordered);
      ASSERT_EQ(outcome.status, edit.kind.empty() ? 0 : 1) << outcome.out << outcome.err;
      std::set<std::string> kinds;
      for (const Json& change : Json(outcome.out)["changes"].items()) {
        kinds.insert(change["kind"].text());
      }
      EXPECT_TRUE(edit.kind.empty() || kinds.contains(edit.kind)) << outcome.out;
    }
  }
}

const std::string red_square = "<path fill='red' d='M10 10H60V60H10Z'/>";
const std::string blue_square = "<path fill='blue' d='M40 40H90V90H40Z'/>";
const std::string white_page = "<rect width='100' height='100' fill='#fff'/>";

TEST(DiffLooks, FailsWhatOutlinesDoNotShow) {
  const std::vector<Edit> edits{
      {"<path fill='@' d='M10 10H60V60H10Z'/>", "red", "lime", "paint"},
      {"<path fill='@' d='M10 10H60V60H10Z'/>", "#336699", "#33669d", "picture"},
      {"<g opacity='@'>" + red_square + blue_square + "</g>", "1", ".98", "picture"},
      {"@", red_square + blue_square, blue_square + red_square, "picture"},
      {"<path d='M10 10H90V90H10ZM30 30@Z'/>", "V70H70V30", "H70V70H30", "picture"},
      {"<path fill-rule='@' d='M10 10H90V90H10ZM30 30H70V70H30Z'/>", "nonzero", "evenodd",
       "picture"},
      {"<clipPath id='c'><circle cx='40' cy='40' r='@'/></clipPath><g clip-path='url(#c)'>" +
           red_square + "</g>",
       "30", "29.4", "picture"},
      {"<path d='M10 50H90' stroke='red' stroke-width='@'/>", "1", "1.2", "paint"},
      {"<path d='M10 50H90' stroke='red' stroke-width='2' stroke-linecap='@'/>", "butt", "round",
       "picture"},
      {"<path d='M10 50H90' stroke='red' stroke-width='.1' stroke-dasharray='@'/>", "2", "3",
       "picture"},
      {"<path d='M10 10H60V60H10Z' stroke='#000' fill='@'/>", "#fff", "none", "picture"},
      {"<linearGradient id='g'><stop/><stop offset='@' stop-color='red'/></linearGradient>"
       "<path fill='url(#g)' d='M10 10H60V60H10Z'/>",
       "1", ".9", "picture"},
      {red_square + "<text y='90'>Pay @</text>", "100", "900", "picture"},
      {red_square + "<text y='90' font-size='.3'>Pay @</text>", "800", "900", "text"},
      {red_square + "<text y='90' font-size='1' fill='@'>Pay</text>", "red", "blue", "picture"},
      {red_square + "<style>.t{font-family:@}</style><text y='90' class='t'>Pay</text>", "Nowhere",
       "Elsewhere", "text"}};
  expect_verdicts(edits);
  for (const Edit& edit : edits) {
    const Outcome outcome = diff_of(edit, {"--outlines-only"});
    EXPECT_EQ(outcome.status, 0) << edit.body;
    EXPECT_PRED2(contains, outcome.out, "only outlines were compared");
  }
}

TEST(DiffLooks, SeesThePaintOfSpecksAndHairlinesEvenIfTheyMove) {
  const std::string line = white_page + "<path fill='none' stroke-width='.01' @/>";
  expect_verdicts({
      {line, "stroke='red' d='M9 50 90 60'", "stroke='blue' d='M9 50 90 60'", "paint"},
      {line, "stroke='#000' d='M9 50 90 60'", "stroke='#444' d='M9 50.03 90 60'", "paint"},
      {line, "stroke='#000' d='M9 50 90 60'", "stroke='#000' opacity='.5' d='M9 50.03 90 60'",
       "paint"},
      {"<clipPath id='c'><path d='M0 0H@' stroke='#000' stroke-width='.05' clip-path='url(#c)'/>",
       "99V99H0Z'/></clipPath><path d='M9 50 90 60",
       "50V99H0Z'/></clipPath><path d='M9 50.03 90 60", "paint"},
      {"<path fill='none' stroke='#000' stroke-width='3' @/>",
       "d='M9 9H60V60' stroke-linejoin='round'", "d='M9 9H60.01V60' stroke-linejoin='bevel'",
       "picture"},
      {white_page + "<circle cx='9' cy='9' @/>", "r='.1'", "r='.11' fill='green'", "paint"},
      {"<path fill='red' @/>", "d='M9 9H60V60Z' stroke='#000' stroke-width='.03'",
       "d='M9 9H60.02V60Z'", "paint"},
  });
}

TEST(DiffLooks, PassesEdgesThatMovedWithinTheTolerance) {
  expect_verdicts({
      {"<path d='M10 10H60V60H10Z'/><path fill='red' d='M@ 10H90V60H60.04Z'/>", "60", "60.045"},
      {white_page + "<path stroke='#000' stroke-width='.02' d='M9 @h80'/>", "50.08", "50.12"},
      {"<path d='M10 50H90' stroke='red' stroke-width='@'/>", "1", "1.09"},
      {red_square + "<text x='@' y='90' font-size='1.2'>Small print</text>", "5", "5.04"},
      {"<path d='M10 10H60V60H10Z' @/>", "fill='red' opacity='.5'",
       "fill='#f00' fill-opacity='.5'"},
      {"<circle cx='30' cy='30' r='5' fill='@'/>" + red_square, "red", "blue"},
      {"@", red_square + "<circle cx='80' cy='80' r='5'/>",
       "<circle cx='80' cy='80' r='5'/>" + red_square},
  });
  const Edit clip{
      "<clipPath id='c'><circle cx='40' cy='40' r='@'/></clipPath>"
      "<g clip-path='url(#c)'>" +
          red_square + "</g>",
      "30", "29"};
  EXPECT_EQ(diff_of(clip, {"-t", "1"}).status, 0);
}

TEST(DiffLooks, FailsAnotherPage) {
  expect_verdicts({
      {red_square, "0 0 100 100", "500 500 100 100", "page", "viewBox='@'"},
      {red_square, "0 0 100 100", "0 0 100 101", "page", "viewBox='@'"},
      {red_square, "100mm", "100px", "page", "viewBox='0 0 100 100' width='@'"},
      {red_square, "width='24' height='24'", "", "page", "viewBox='0 0 100 100' @"},
      {red_square, "none", "xMidYMid", "page", "viewBox='0 0 100 100' preserveAspectRatio='@'"},
      {red_square, "1in", "96", "", "viewBox='0 0 100 100' width='@' height='96'"},
      {"<text x='900' y='900' fill='@'>Far</text>", "red", "blue", "picture", ""},
  });
}

TEST(DiffLooks, ComparesThePartsOfASprite) {
  const std::string hidden = "style='display:none'";
  const std::string icon = "<symbol id='i' viewBox='0 0 24 24'><path @/></symbol>";
  expect_verdicts({
      {icon, "d='M2 2H20V20Z'", "d='M2 2H20V20Z' fill='red'", "paint", hidden},
      {icon, "d='M2 2H20V20Z'", "d='M2 2H20.1V20Z'", "outline", hidden},
      {icon, "d='M2 2H20V20Z'", "d='M2 2H20.01V20Z'", "", hidden},
      {icon + red_square, "d='M2 2H20V20Z'", "d='M2 2H12V20Z'", "outline"},
      {"<symbol id='@' viewBox='0 0 24 24'><path d='M2 2H20V20Z'/></symbol>", "i", "j", "missing"},
      {"<defs><path id='p' d='M2 2H20V20Z' fill='@'/></defs>", "red", "blue", "paint"},
      {"<linearGradient id='a b'><stop stop-color='@'/></linearGradient>", "red", "blue",
       "picture"},
      {red_square + "@", "<symbol id='unused'><path d='M2 2H20V20Z'/></symbol>", ""},
  });
}

TEST(DiffLooks, ComparesAsTextWhatItCannotPaint) {
  const std::string animated =
      "<circle r='9'><animate attributeName='cx' to='90' dur='@'/></circle>";
  expect_verdicts({
      {"<image href='@' width='50' height='50'/>", "a.png", "b.png", "picture"},
      {"<image href='a.png' x='@' width='50' height='50'/>", "0", "9", "picture"},
      {"<use href='icons.svg#@'/>", "home", "star", "picture"},
      {animated, "1s", "2s", "unpainted"},
      {red_square + "<style>path:hover{fill:@}</style>", "blue", "green", "unpainted"},
      {red_square + "<style>path:hover{fill:@}</style>", "blue", "#00f"},
      {"<foreignObject width='9' height='9'><p xmlns='http://www.w3.org/1999/xhtml' "
       "style='clip-path:url(#@'><path d='M0 0H5V5Z'/></clipPath>",
       "a)'/></foreignObject><clipPath id='a", "long)'/></foreignObject><clipPath id='long"},
      {red_square + "<script>go(@)</script>", "1", "2", "unpainted"},
      {"<foreignObject width='90' height='90'><p xmlns='http://www.w3.org/1999/xhtml'>@</p>"
       "</foreignObject>",
       "Yes", "No", "unpainted"},
      {red_square, "red", "blue", "unpainted", "viewBox='0 0 100 100' style='background:@'"},
  });
  const Outcome same = diff_of({animated, "1s", "1s' id='spin"}, {});
  EXPECT_EQ(same.status, 0);
  EXPECT_PRED2(contains, same.out, "compared as text, not painted: animations");
}

TEST(DiffLooks, SaysWhereInFilesAndInFolders) {
  const Edit edit{"@", red_square + blue_square, blue_square + red_square};
  const Json change = Json(diff_of(edit).out)["changes"][0];
  const std::vector<double> overlap{40, 40, 60, 60};
  for (std::size_t i = 0; i < overlap.size(); ++i) {
    EXPECT_NEAR(change["box"][i].number(), overlap[i], 0.11);
  }
  EXPECT_EQ(change["a"].text(), "#0000ff");
  EXPECT_EQ(change["b"].text(), "#ff0000");

  const Scratch scratch;
  scratch.write("a/order.svg", edit.with(edit.a));
  scratch.write("b/order.svg", edit.with(edit.b));
  const Outcome text = run_courbe({"diff", scratch / "a", scratch / "b"});
  EXPECT_EQ(text.status, 1);
  EXPECT_PRED2(contains, text.out, change["message"].text());
  const Json file =
      Json(run_courbe({"diff", scratch / "a", scratch / "b", "--json"}).out)["files"][0];
  EXPECT_FALSE(file["passes"].boolean());
  EXPECT_EQ(file["changes"][0].dump(), change.dump());
}

TEST(DiffLooks, NeverShowsADeviationAsEqualToTheToleranceThatItIsOver) {
  for (const char* y : {"1", "1.00002", "1.0003", "1.004"}) {
    const Outcome outcome =
        run_courbe({"diff", "--path", "M0 0H9", "--path", fmt::format("M0 {}H9", y), "-t", "1"});
    EXPECT_EQ(outcome.status, y == std::string("1") ? 0 : 1) << y;
    EXPECT_FALSE(contains(outcome.out, "at most 1, over")) << outcome.out;
  }
}

}  // namespace
}  // namespace courbe::test
