// Each pass by itself, on the files in the folder of its name: `changes.svg` must become
// `changes.out.svg` and keep its picture, and `stays.svg` must not change.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "courbe/support/files.hpp"
#include "courbe/svg/document/print.hpp"
#include "courbe/svg/passes/schedule.hpp"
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

TEST(Passes, AreAllThatHaveAFolder) {
  std::set<std::string> names;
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
