// Warnings and errors as data.

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "helpers/process.hpp"

namespace courbe::test {
namespace {

nlohmann::json entry_for(const std::string& text) {
  return nlohmann::json::parse(run_courbe({"simplify", "-", "--json"}, text).out)["files"][0];
}

TEST(Details, GiveAWarningItsCodeLineAndOutline) {
  const auto entry = entry_for("<svg>\n<path d='M0 0h1'/>\n<path id='b' d='M0 0L1 1x'/></svg>");
  const nlohmann::json expected{
      {"code", "left-alone"}, {"line", 3}, {"outline", "b"}, {"text", entry["warnings"][0]}};
  EXPECT_EQ(entry["warning_details"], nlohmann::json::array({expected}));
}

TEST(Details, TellBadInputFromALimitAndFromAMissingFile) {
  const auto damaged = entry_for("<svg>\n<g></svg>");
  EXPECT_EQ(damaged["error_details"]["code"], "bad-input");
  EXPECT_EQ(damaged["error_details"]["line"], 2);
  EXPECT_EQ(damaged["error_details"]["text"], damaged["error"]);
  std::string deep = "<svg>";
  for (int i = 0; i < 5000; ++i) {
    deep += "<g>";
  }
  EXPECT_EQ(entry_for(deep)["error_details"]["code"], "past-limit");
  const Scratch scratch;
  const Outcome missing = run_courbe({"measure", scratch / "absent.svg", "--json"});
  EXPECT_EQ(nlohmann::json::parse(missing.out)["files"][0]["error_details"]["code"], "file-system");
}

}  // namespace
}  // namespace courbe::test
