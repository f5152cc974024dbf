// Pictures before and after, of every drawing among the fixtures.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "courbe/support/files.hpp"
#include "helpers/browser.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;

struct Treatment {
  const char* name;
  std::vector<std::string> words;
  int level;  ///< of 255: by how much a pixel may change
};

// At 500 px the tolerance is a quarter of a pixel: 64 levels on one edge. The rest is for pixels
// that two edges cross, and for the renderer's own flattening. Minifying alone moves nothing.
const std::vector<Treatment> treatments{
    {"Simplified", {"simplify"}, 110},
    {"SimplifiedAndMinified", {"simplify", "--minify"}, 110},
    {"SimplifiedAndRestructured", {"simplify", "--standalone"}, 110},
    {"Minified", {"run", "--minify"}, 8}};
constexpr int stray_pixels = 3;

void PrintTo(const Treatment& treatment, std::ostream* out) { *out << treatment.name; }

std::vector<std::string> drawings_in(const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& entry : fs::recursive_directory_iterator(fixture(folder))) {
    if (entry.path().extension().string().starts_with(".svg")) {
      names.push_back(fs::relative(entry.path(), fixture("")));
    }
  }
  std::ranges::sort(names);
  return names;
}

class Fixtures : public testing::TestWithParam<Treatment> {
 protected:
  void SetUp() override {
    std::vector<std::string> words = GetParam().words;
    words.insert(words.end(), {fixture(""), "-o", scratch_ / "out"});
    ASSERT_EQ(run_courbe(words).status, 0);
  }

  [[nodiscard]] std::string result(const std::string& name) const {
    return scratch_ / ("out/" + name);
  }

  /// Browsers unzip only what a server has sent as zipped.
  [[nodiscard]] std::string unzipped(const std::string& file, const std::string& copy) const {
    return file.ends_with("z")
               ? scratch_.write(copy, run_program({"gzip", "-d"}, read_file(file)).out)
               : file;
  }

  void expect_same_pictures(decltype(draw_in_chromium)& draw_all, std::size_t side) const {
    // As images, browsers refuse these for their namespaces or encodings.
    const std::set<std::string> refused{"browser/shift-jis-extension.svg",
                                        "browser/undeclared-xlink.svg", "cases/encoding-latin1.svg",
                                        "cases/missing-xmlns.svg"};
    const std::set<std::string> blank{"browser/colour-for-outside-use.svg", "browser/hit-area.svg",
                                      "browser/switch-first-child-dropped.svg", "usage/sprite.svg"};
    const std::vector<std::string> names = drawings_in("");
    ASSERT_GE(names.size(), 70);
    std::vector<std::string> files;
    for (const std::string& name : names) {
      files.push_back(unzipped(fixture(name), "before.svg"));
      files.push_back(unzipped(result(name), "after.svg"));
    }
    const std::vector<Picture> pictures = draw_all(files, side);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (refused.contains(names[i]) && pictures[2 * i].ink() == 0) {
        continue;
      }
      EXPECT_TRUE(std::ranges::min(pictures[2 * i].rgb) < 255 || blank.contains(names[i]))
          << names[i];
      EXPECT_LE(pictures[2 * i].differences(pictures[2 * i + 1], GetParam().level), stray_pixels)
          << names[i];
    }
  }

 private:
  Scratch scratch_;
};

TEST_P(Fixtures, LookTheSameInLibrsvg) {
  ASSERT_GE(drawings_in("cases").size(), 36);
  for (const std::string& name : drawings_in("cases")) {
    const Picture before = draw(read_file(fixture(name)));
    EXPECT_GT(before.ink(), 100) << name;
    EXPECT_LE(before.differences(draw(read_file(result(name))), GetParam().level), stray_pixels)
        << name;
  }
}

TEST_P(Fixtures, LookTheSameInChromium) { expect_same_pictures(draw_in_chromium, 500); }

TEST_P(Fixtures, LookTheSameInFirefox) { expect_same_pictures(draw_in_firefox, 250); }

TEST_P(Fixtures, DoNotChangeInASecondRun) {
  std::vector<std::string> words = GetParam().words;
  words.insert(words.end(), {result(""), "--check"});
  const Outcome second = run_courbe(words);
  EXPECT_EQ(second.out, "");
  EXPECT_EQ(second.status, 0) << second.err;
}

INSTANTIATE_TEST_SUITE_P(Svg, Fixtures, testing::ValuesIn(treatments));

TEST(SvgCases, LeaveASecondRunIdleWhereOnlyOneOfTwoEqualOutlinesShrinksAtFirst) {
  const std::string data =
      "M70.91771 45 c2 -5 6 -5 8 0 c5 -2 9 2 5 7 c4 4 0 9 -5 6 c-1 6 -7 6 -8 0 "
      "c-5 3 -9 -2 -5 -6 c-4 -5 0 -9 5 -7z";
  const std::string source = "<svg viewBox='0 0 100 100'><symbol><path d='" + data +
                             "'/><path stroke='orange' d='" + data + "'/></symbol></svg>";
  const std::string once = run_courbe({"simplify", "-"}, source).out;
  EXPECT_LT(once.size(), source.size());
  EXPECT_EQ(run_courbe({"simplify", "-"}, once).out, once);
}

TEST(SvgCases, ShrinkWhenStrokedReusedOrScaled) {
  for (const std::string name :
       {"reused-at-large-scale.svg", "bounding-box-content-units.svg", "css-transform.svg",
        "dash-start-and-direction.svg", "units-and-nested-viewports.svg", "prefixed-namespace.svg",
        "missing-xmlns.svg", "dtd-entities.svg", "encoding-utf16.svg", "encoding-latin1.svg"}) {
    const std::string source = read_file(fixture("cases/" + name));
    EXPECT_LT(run_courbe({"simplify", "-"}, source).out.size(), 0.9 * source.size()) << name;
  }
}

}  // namespace
}  // namespace courbe::test
