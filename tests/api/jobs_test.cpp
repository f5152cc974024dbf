// Whole jobs through the library, beside the command that does the same.
#include <gtest/gtest.h>

#include "courbe/api/check.hpp"
#include "courbe/api/curve.hpp"
#include "courbe/api/diff.hpp"
#include "courbe/api/fit.hpp"
#include "courbe/api/measure.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/files.hpp"
#include "helpers/json.hpp"
#include "helpers/picture.hpp"

namespace courbe::test {
namespace {

api::Input input(const std::string& name) { return {fixture(name), read_file(fixture(name))}; }

template <class Result>
std::string report(const Result& result) {
  return api::json_text({{"files", api::Json::Array{to_json(result)}}});
}

TEST(Api, RewritesAsTheCommandDoes) {
  const api::RewriteResult result =
      api::rewrite(input("dahlia.svg"), {.chain = {{api::simplify_step()}}, .minify = true});
  EXPECT_EQ(result.files.at(0).bytes,
            run_courbe({"simplify", fixture("dahlia.svg"), "--minify"}).out);
  EXPECT_EQ(report(result),
            run_courbe({"simplify", fixture("dahlia.svg"), "--minify", "--json"}).out);
}

TEST(Api, MeasuresAndChecksAsTheCommandDoes) {
  for (const std::string name : {"usage/panel.svg", "fonts/static.otf"}) {
    EXPECT_EQ(report(api::measure(input(name))),
              run_courbe({"measure", fixture(name), "--json"}).out);
    api::Source source = api::load(input(name));
    EXPECT_EQ(report(api::check(source)), run_courbe({"check", fixture(name), "--json"}).out);
  }
}

TEST(Api, AnswersWithClosedForms) {
  const auto path = [](const char* data) { return api::Input{"a", data, api::Format::path_data}; };
  EXPECT_DOUBLE_EQ(api::measure(path("M0 0H3V4Z")).total().measures.length, 12);
  EXPECT_NEAR(
      api::diff(api::load(path("M0 0H9")), api::load(path("M0 2H9"))).difference.deviation(), 2,
      0.1);
  const api::Answer arch = api::curve({"describe", {"M0 0C0 4 4 4 4 0"}});
  EXPECT_NEAR(Json(api::json_text(to_json(arch)))["length"].number(), 8, 1e-10);
  const api::FitResult circle =
      api::fit({"a", "5,0\n0,5\n-5,0\n3,-4\n"}, {.model = api::Model::circle});
  EXPECT_NEAR(Json(api::json_text(to_json(circle)))["radius"].number(), 5, 1e-9);
  EXPECT_GT(Picture(api::draw(path("M0 0H3V4Z"), {}).bytes).ink(), 1000);
}

TEST(Api, TellsAFormatByItsBytesAndThrowsOnBadOnes) {
  for (const auto& [name, format] : {std::pair("cases/compressed.svgz", api::Format::svg),
                                     {"fonts/variable.woff2", api::Format::font},
                                     {"points/arch.csv", api::Format::points}}) {
    EXPECT_EQ(api::format_of({"nameless", input(name).bytes}), format) << name;
  }
  EXPECT_THROW((void)api::load({"a.svg", "<svg><path"}), Error);
}

}  // namespace
}  // namespace courbe::test
