// courbe.toml, and the reports and hooks of a repository.
#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/support/files.hpp"
#include "helpers/json.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

using Call = std::vector<std::string>;

const std::string titled_icon =
    "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 24 24\">\n<title>A</title>\n"
    "<desc>B</desc>\n<path d=\"M 1 1 L 5 1 L 9 1 L 9 9 Z\"/>\n</svg>\n";
/// The contour on its third line crosses itself.
const std::string crossed_icon =
    "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 24 24\">\n\n"
    "<path id=\"a&#10;::b%\" d=\"M1 1L20 20V1L1 12Z\"/>\n</svg>\n";

class Repository : public testing::Test {
 protected:
  Repository() {
    for (const char* name : {"icons/a.svg", "icons/solid/b.svg", "vendor/c.svg"}) {
      scratch.write(name, titled_icon);
    }
  }

  /// Runs a program in a folder of the repository.
  [[nodiscard]] Outcome in(const std::string& folder, Call words) const {
    words.insert(words.begin(), {"env", "-C", scratch / folder});
    return run_program(words);
  }
  [[nodiscard]] Outcome courbe(Call words, const std::string& folder = ".") const {
    words.insert(words.begin(), courbe_executable());
    return in(folder, words);
  }

  Scratch scratch;
};

TEST_F(Repository, SectionsAndThenFlagsWin) {
  scratch.write("courbe.toml", R"(
minify = true
remove-element = ["title"]
set = { role = "img", fill = "red" }

[files."icons/solid"]
remove-element = "desc"
set.fill = "blue"

[files."b.*"]
set = ["fill=green"]
)");
  const std::string start = R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" )";
  EXPECT_PRED2(contains, courbe({"simplify", "icons/a.svg"}).out,
               start + R"(role="img" fill="red"><desc>B</desc><path)");
  EXPECT_PRED2(contains, courbe({"simplify", "b.svg"}, "icons/solid").out,
               start + R"(role="img" fill="green"><title>A</title><path)");
  EXPECT_PRED2(contains,
               courbe({"run", "icons/a.svg", "--set", "fill=tan", "--minify=false",
                       "--remove-element", "desc"})
                   .out,
               start + "role=\"img\" fill=\"tan\">\n<title>A</title>\n<path");
  EXPECT_EQ(courbe({"run", "icons/a.svg", "--no-config"}).out, titled_icon);
  scratch.write("other.toml", "\xEF\xBB\xBFset = 'role=none'\r\ntolerance = 0.5\r\n");
  EXPECT_PRED2(contains, courbe({"simplify", "icons/a.svg", "--config", "other.toml"}).out,
               start + "role=\"none\">\n<title>");
}

TEST_F(Repository, AMistakeIsToldWithItsLineAndNothingIsWritten) {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"\nminfy = true", "line 2: unknown key 'minfy'; did you mean 'minify'?"},
           {"[files.'x']\n\neffort = 'most'", "line 3: "},
           {"[check]\nonly = ['kinc']", "line 2: only: "},
           {"[check]\nminify = true", "line 2: unknown key 'minify'"},
           {"minify = 'true'", "line 1: minify takes true or false"},
           {"tolerance = [1, 2]", "line 1: tolerance takes one value"},
           {"\n\ntolerance = 1%", "line 3: "},
           {"['icons/*']\nminify = true", "line 1: unknown key 'icons/*'"},
           {"in-place = true", "line 1: only the command line"}}) {
    scratch.write("courbe.toml", text);
    const Outcome outcome = courbe({"simplify", ".", "--in-place"}, "icons");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_PRED2(contains, outcome.err, "../courbe.toml: " + message);
    EXPECT_EQ(read_file(scratch / "icons/a.svg"), titled_icon);
  }
}

TEST_F(Repository, ExcludedFilesAreNotOverwritten) {
  scratch.write("courbe.toml", "exclude = ['vendor/']");
  EXPECT_EQ(courbe({"simplify", ".", "--in-place"}).status, 0);
  EXPECT_EQ(courbe({"simplify", "c.svg", "--in-place"}, "vendor").status, 0);
  EXPECT_EQ(read_file(scratch / "vendor/c.svg"), titled_icon);
  EXPECT_NE(read_file(scratch / "icons/a.svg"), titled_icon);
  EXPECT_PRED2(contains, courbe({"simplify", "vendor/c.svg"}).out, "<svg");
}

TEST_F(Repository, CheckHasSectionsOfItsOwn) {
  scratch.write("icons/a.svg", crossed_icon);
  scratch.write("vendor/c.svg", crossed_icon);
  scratch.write("courbe.toml", R"(
[check]
fail-on = "info"
only = ["self-intersection"]
[files.vendor.check]
only = ["kink"]
)");
  EXPECT_EQ(courbe({"check", "icons"}).status, 1);
  EXPECT_EQ(courbe({"check", "vendor"}).status, 0);
  EXPECT_EQ(courbe({"check", "icons", "--fail-on", "never"}).status, 0);
  scratch.write("known.json", courbe({"check", "icons", "--json"}).out);
  scratch.write("courbe.toml",
                "[check]\nfail-on = 'info'\nonly = 'self-intersection'\nbaseline = 'known.json'");
  EXPECT_EQ(courbe({"check", "a.svg"}, "icons").status, 0);
}

TEST_F(Repository, AnnotationsNameTheFileAndTheLine) {
  scratch.write("art/a, b.svg", crossed_icon);
  scratch.write("art/broken.svg", "<svg>\n<g></svg>");
  const auto report = [&](const std::string& format) {
    return courbe({"check", "./art", "--only", "self-intersection", "--all", "--format", format})
        .out;
  };
  const std::string commands = report("github");
  EXPECT_EQ(std::ranges::count(commands, '\n'), 2);
  EXPECT_PRED2(contains, commands,
               " file=art/a%2C b.svg,line=3,title=courbe self-intersection::a%0A::b%25, contour 0");
  EXPECT_PRED2(contains, commands, "\n::error file=art/broken.svg,line=2,");

  const Json log(report("sarif"));
  EXPECT_EQ(log["version"].text(), "2.1.0");
  const Json run = log["runs"][0];
  EXPECT_EQ(run["tool"]["driver"]["name"].text(), "courbe");
  ASSERT_EQ(run["results"].size(), 2);
  EXPECT_EQ(run["results"][0]["ruleId"].text(), run["tool"]["driver"]["rules"][1]["id"].text());
  EXPECT_PRED2(contains, run["results"][0]["message"]["text"].text(), "a\n::b%");
  const Json place = run["results"][0]["locations"][0]["physicalLocation"];
  EXPECT_EQ(place["artifactLocation"]["uri"].text(), "art/a%2C%20b.svg");
  EXPECT_EQ(place["region"]["startLine"].number(), 3);
}

TEST_F(Repository, FilesThatWouldChangeAreAnnotated) {
  const Outcome outcome = courbe({"simplify", "vendor", "--check", "--format", "github"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.out.starts_with("::error file=vendor/c.svg,line=1,")) << outcome.out;
  ASSERT_EQ(courbe({"simplify", "vendor", "--in-place"}).status, 0);
  const Json log(courbe({"simplify", "vendor", "--check", "--format", "sarif"}).out);
  EXPECT_EQ(log["runs"][0]["results"].size(), 0);
}

// The hooks are those that the project offers, but they run the built command.
TEST_F(Repository, PreCommitRunsTheHooks) {
  const std::string script = R"(set -e
export PATH="$(dirname "$1"):$PATH" PRE_COMMIT_HOME="$PWD/.git/cache"
git init -q
pre-commit validate-manifest "$2"
{ printf 'repos:\n- repo: local\n  hooks:\n'; sed 's/language: python/language: system/; s/^/  /' "$2"; } \
  > .pre-commit-config.yaml
git add .
if pre-commit run --all-files; then exit 3; fi
git add .
pre-commit run --all-files)";
  scratch.write("courbe.toml", "remove-element = 'title'\nexclude = 'vendor'");
  const Outcome outcome = in(
      ".", {"sh", "-c", script, "sh", courbe_executable(), source_file(".pre-commit-hooks.yaml")});
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_FALSE(contains(read_file(scratch / "icons/solid/b.svg"), "title"));
  EXPECT_EQ(read_file(scratch / "vendor/c.svg"), titled_icon);
}

}  // namespace
}  // namespace courbe::test
