// Each pass by itself, on the files in the folder of its name: `changes.svg` must become
// `changes.out.svg` and keep its picture, and `stays.svg` must not change.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "courbe/support/files.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/passes/rounding/rounder.hpp"
#include "courbe/svg/passes/schedule.hpp"
#include "courbe/svg/read.hpp"
#include "helpers/picture.hpp"

namespace courbe::svg::passes {

void PrintTo(const Pass& pass, std::ostream* out) { *out << pass.name; }

}  // namespace courbe::svg::passes

namespace courbe::test {
namespace {

using svg::passes::Need;
using svg::passes::Pass;

class EachPass : public testing::TestWithParam<Pass> {
 protected:
  [[nodiscard]] static std::string text_of(const std::string& file) {
    return read_file(source_file("tests/svg/passes/" + std::string(GetParam().name) + "/" + file));
  }

  /// As `--minify` runs it if it does, and else as `--standalone` does.
  [[nodiscard]] static std::string after_pass(const std::string& text) {
    const Need need = GetParam().need;
    svg::Document document(text);
    svg::passes::Tree tree(document,
                           {.standalone = need != Need::nothing && need != Need::known_sheets &&
                                          need != Need::fixed_structure});
    tree.tolerance = 0.02;
    run_pass(tree, GetParam());
    return serialise(document);
  }

  [[nodiscard]] static std::string without_pass(const std::string& text) {
    return serialise(svg::Document(text));
  }
};

TEST_P(EachPass, GivesTheExpectedTextAndTheSamePicture) {
  const std::string source = text_of("changes.svg");
  const std::string result = after_pass(source);
  EXPECT_NE(result, without_pass(source));
  EXPECT_EQ(result + "\n", text_of("changes.out.svg"));
  const Picture before = draw(source, 200);
  EXPECT_GT(before.ink(), 100);
  EXPECT_EQ(before.differences(draw(result, 200), 32), 0);
}

TEST_P(EachPass, LeavesWhatItMustNotChange) {
  const std::string source = text_of("stays.svg");
  EXPECT_EQ(after_pass(source), without_pass(source));
}

TEST_P(EachPass, IsInTheManual) {
  EXPECT_PRED2(contains, read_file(source_file("docs/minify.md")),
               "| `" + std::string(GetParam().name) + "` |");
}

INSTANTIATE_TEST_SUITE_P(Svg, EachPass, testing::ValuesIn(svg::passes::all_passes()));

TEST(RoundingPasses, EachGivesTheExpectedTextAndLeavesWhatItMust) {
  for (const svg::passes::RoundingPass& pass : svg::passes::rounding_passes()) {
    const std::string name(pass.name);
    const auto text_of = [&](const char* file) {
      return read_file(source_file("tests/svg/passes/" + name + "/" + file));
    };
    const auto after_pass = [&](const std::string& text) {
      svg::Document document(text);
      svg::passes::Tree tree(document, {});
      Drawing drawing = svg::read_drawing(document);
      svg::passes::Rounder rounder(tree, drawing, 0.02);
      pass.run(rounder);
      return serialise(document) + "\n";
    };
    EXPECT_EQ(after_pass(text_of("changes.svg")), text_of("changes.out.svg")) << name;
    EXPECT_NE(text_of("changes.svg"), text_of("changes.out.svg")) << name;
    EXPECT_EQ(
        draw(text_of("changes.svg"), 200).differences(draw(text_of("changes.out.svg"), 200), 32), 0)
        << name;
    EXPECT_EQ(after_pass(text_of("stays.svg")), text_of("stays.svg")) << name;
    EXPECT_PRED2(contains, read_file(source_file("docs/minify.md")), "| `" + name + "` |");
  }
}

TEST(Passes, AreAllThatHaveAFolder) {
  std::set<std::string> names;
  for (const svg::passes::RoundingPass& pass : svg::passes::rounding_passes()) {
    names.emplace(pass.name);
  }
  for (const Pass& pass : svg::passes::all_passes()) {
    names.emplace(pass.name);
  }
  std::set<std::string> folders;
  for (const auto& entry : std::filesystem::directory_iterator(source_file("tests/svg/passes"))) {
    folders.insert(entry.path().filename());
  }
  EXPECT_EQ(folders, names);
}

}  // namespace
}  // namespace courbe::test
