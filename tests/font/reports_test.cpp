#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "font/family.hpp"
#include "helpers/browser.hpp"

namespace courbe::test {
namespace {

/// Runs a script in the page, and gives the items that it has put into `seen`.
std::string probed(const std::string& file, const std::string& script) {
  const std::string page = run_chromium(read_file(file) + "<script>const seen = [];" + script +
                                            "document.title = seen.join('|');</script>",
                                        {"--dump-dom"})
                               .out;
  const std::size_t start = page.find("<title>") + 7;
  return page.substr(start, page.find("</title>") - start);
}

TEST(DiffReport, RanksGlyphsAndBlendsThemAtTheSliders) {
  const Scratch before;
  const Scratch after;
  const std::string same = box(0, 0, 300, 300);
  const std::string speck = box(0, 0, 20, 20);
  const std::string old_family =
      write_family(before, {{"a", box(0, 0, 40, 500)}, {"b", same}, {"c", same}, {"d", speck}},
                   {{"a", box(0, 0, 140, 500)}, {"b", same}, {"c", same}, {"d", speck}});
  const std::string new_family = write_family(
      after, {{"a", box(0, 0, 40, 500)}, {"b", box(0, 0, 305, 300)}, {"c", same}, {"e", same}},
      {{"a", box(0, 0, 240, 500)}, {"b", same}, {"c", same}, {"e", same}},
      {{"a", box(0, 0, 200, 500)}});
  EXPECT_EQ(run_courbe({"diff", old_family, new_family, "--report", after / "r.html"}).status, 1);
  EXPECT_EQ(probed(after / "r.html", R"(
    const headings = () => [...document.querySelectorAll('h2')].map(h => h.textContent).join();
    seen.push(headings());
    field('added').click();
    field('removed').click();
    const widths = () => [...document.querySelector('article').querySelectorAll('.ink')].map(p => p.getBBox().width).join();
    seen.push(headings(), widths());
    const slider = document.querySelector('[type=range]');
    slider.value = 700;
    slider.dispatchEvent(new Event('input'));
    seen.push(widths());)"),
            "dremoved,eadded,achanged,bchanged|achanged,bchanged|90,200|115,220");
}

TEST(DiffReport, ShowsFoldersOfSvgAndKeepsTheirTextAsText) {
  const Scratch scratch;
  const auto svg = [](const std::string& inside) {
    return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>" + inside + "</svg>";
  };
  const std::string script = "<script>document.title = 'ran'</script>";
  scratch.write("a/<i>.svg", svg("<path d='M0 0H50V50Z'/>" + script));
  scratch.write("b/<i>.svg", svg("<path d='M0 0H70V50Z'/>" + script));
  scratch.write("a/paint.svg", svg("<path d='M0 0H9V9Z' fill='red'/>"));
  scratch.write("b/paint.svg", svg("<path d='M0 0H9V9Z' fill='blue'/>"));
  scratch.write("a/same.svg", svg("<path d='M0 0H9V9Z'/>"));
  scratch.write("b/same.svg", svg("<path d='M0 0H9V9Z'/>"));
  scratch.write("b/new.svg", svg("<path d='M0 0H9V9Z'/>"));
  EXPECT_EQ(
      run_courbe({"diff", scratch / "a", scratch / "b", "--report", scratch / "r.html"}).status, 1);
  EXPECT_EQ(probed(scratch / "r.html", R"(
    seen.push([...document.querySelectorAll('h2')].map(h => h.textContent).join(),
      document.querySelectorAll('i').length, document.images.length, document.scripts.length);)"),
            "new.svgadded,&lt;i&gt;.svgchanged,paint.svgchanged|0|5|3");
  EXPECT_EQ(
      run_courbe({"diff", scratch / "a", scratch / "b", "--report", scratch / "r.png"}).status, 2);
}

TEST(CheckReport, FiltersByMasterAndSavesTickedFindingsWithTheAcceptedOnes) {
  const Scratch scratch;
  const std::string level = box(0, 0, 400, 400);
  const std::string leaning = contour("0 0 line;400 1 line;400 400 line;0 400 line");
  const std::string family = write_family(scratch, {{"a", leaning}, {"b", level}, {"c", leaning}},
                                          {{"a", level}, {"b", leaning}, {"c", level}});
  const std::string known = scratch.write(
      "known.json",
      run_courbe({"check", family, "--glyph", "c", "--only", "near-axis", "--json"}).out);
  run_courbe({"check", family, "--only", "near-axis", "--baseline", known, "--report",
              scratch / "r.html"});
  const std::string saved = scratch.write("saved.json", probed(scratch / "r.html", R"(
    field('master').value = 'Bold.ufo (wght=900)';
    update();
    field('tick').click();
    seen.push(JSON.stringify(baseline()));)"));
  EXPECT_EQ(digest_of(findings_of({family, "--only", "near-axis", "--baseline", saved})),
            std::vector<std::string>{"a near-axis warning"});
}

TEST(CheckReport, TellsCornersFromSmoothNodes) {
  const Scratch scratch;
  run_courbe({"check", "--path", "M0 0H50H90V90Z", "--report", scratch / "r.html"});
  EXPECT_EQ(probed(scratch / "r.html", R"(
    for (const kind of ['.smooth', '.corners']) seen.push(document.querySelector(kind).getAttribute('d').split('M').length - 1);)"),
            "1|3");
}

}  // namespace
}  // namespace courbe::test
