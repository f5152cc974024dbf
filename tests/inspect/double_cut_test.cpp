#include <gtest/gtest.h>

#include <numbers>

#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::vector<Json> double_cuts(const std::string& elements,
                              const std::string& size = "width='100mm' height='100mm'") {
  const std::string svg = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100' " + size +
                          "><g fill='none' stroke='red' stroke-width='.1'>" + elements +
                          "</g></svg>";
  return Json(run_courbe({"check", "-", "--json", "--only", "double-cut"}, svg)
                  .out)["files"][0]["findings"]
      .items();
}

TEST(DoubleCut, FindsWhatWeldingRemoves) {
  const std::string file = fixture("usage/shared-stretches.svg");
  const std::vector<Json> found =
      Json(run_courbe({"check", file, "--json"}).out)["files"][0]["findings"].items();
  ASSERT_EQ(found.size(), 2);
  EXPECT_LT(distance(found[0]["point"].point(), {40, 30}), 1e-9);
  EXPECT_LT(distance(found[1]["point"].point(), {40, 55}), 1e-9);
  EXPECT_EQ(run_courbe({"check", file, "--fail-on", "warning"}).status, 1);
  EXPECT_EQ(
      run_courbe({"check", file, "-f", "weld:shared", "--only", "double-cut", "--fail-on", "info"})
          .status,
      0);
}

TEST(DoubleCut, MeasuresEachKindOfSharedStretch) {
  const std::vector<std::pair<std::string, double>> cases{
      {"<path d='M10 10H60H40'/>", 20},
      {"<path d='M10 10H90'/><path d='M30 10.001H50'/>", 20},
      {"<path d='M30 10H50'/><line x1='90' y1='10' x2='10' y2='10'/>", 20},
      {"<rect id='a' width='30' height='20'/><use href='#a' x='30'/>", 20},
      {"<rect id='a' width='30' height='20'/><use href='#a' x='1e-5'/>", 100},
      {"<rect width='30' height='20' fill='#eee'/><rect width='30' height='20' fill='#eee' "
       "transform='translate(30 5)'/>",
       15},
      {"<circle cx='50' cy='50' r='20'/><path d='M30 50A20 20 0 0 1 70 50'/>",
       20 * std::numbers::pi}};
  for (const auto& [elements, length] : cases) {
    const std::vector<Json> found = double_cuts(elements);
    ASSERT_EQ(found.size(), 1) << elements;
    EXPECT_EQ(found[0]["level"].text(), "warning") << elements;
    EXPECT_NEAR(found[0]["value"].number(), length, 1e-3) << elements;
  }
}

TEST(DoubleCut, PassesWhatIsCutOnceOrIsNoCut) {
  for (const char* elements :
       {"<path d='M10 10H50'/><path d='M50 10H90'/>", "<path d='M10 10H90M50 0V90'/>",
        "<circle cx='50' cy='50' r='20'/><path d='M10 30H90'/>",
        "<path d='M10 10H90'/><path d='M10 10.1H90'/>",
        "<rect width='30' height='20'/><rect width='30' height='20'/>"}) {
    EXPECT_EQ(double_cuts(elements).size(), 0) << elements;
  }
  EXPECT_EQ(
      double_cuts("<path d='M10 10H90'/><path d='M30 10H50' stroke='blue'/>").at(0)["level"].text(),
      "info");
  EXPECT_EQ(
      double_cuts("<path d='M10 10H90M30 10H50' stroke-width='8'/>", "").at(0)["level"].text(),
      "info");
}

}  // namespace
}  // namespace courbe::test
