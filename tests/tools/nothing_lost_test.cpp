// The command destroys no input, no edit and no diagram.
#include <gtest/gtest.h>

#include <filesystem>

#include "courbe/support/files.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;

std::string drawing(const std::string& content, const std::string& attributes = "") {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9")" + attributes + ">" +
         content + R"(<path d="M0 0 L4 0 L8 0 L8 8Z"/></svg>)";
}

TEST(NothingLost, ABatchIsRefusedIfAnOutputIsAnotherInput) {
  const Scratch scratch;
  const std::string outer = scratch.write("icons/z.svg", drawing("<title>outer</title>"));
  const std::string inner = scratch.write("icons/icons/z.svg", drawing("<title>inner</title>"));
  fs::create_directories(scratch / "soft");
  fs::create_symlink(inner, scratch / "soft/z.svg");
  fs::create_directories(scratch / "hard");
  fs::create_hard_link(inner, scratch / "hard/z.svg");
  fs::create_directory_symlink(scratch / "", scratch / "alias");
  for (const char* folder : {"", "soft", "hard", "alias"}) {
    const Outcome outcome = run_courbe({"simplify", scratch / "icons", "-o", scratch / folder});
    EXPECT_EQ(outcome.status, 2) << folder;
    EXPECT_PRED2(contains, outcome.err, "would be written over the input");
  }
  EXPECT_EQ(read_file(outer), drawing("<title>outer</title>"));
  EXPECT_EQ(read_file(inner), drawing("<title>inner</title>"));
  EXPECT_FALSE(fs::exists(scratch / "z.svg"));
  EXPECT_EQ(run_courbe({"simplify", scratch / "icons", "-o", scratch / "icons"}).status, 0);
}

TEST(NothingLost, TwoResultsDoNotShareAFileThroughALink) {
  const Scratch scratch;
  scratch.write("in/a.svg", drawing(""));
  scratch.write("in/b.svg", drawing(""));
  fs::create_symlink(scratch.write("out/a.svg", ""), scratch / "out/b.svg");
  EXPECT_PRED2(contains, run_courbe({"simplify", scratch / "in", "-o", scratch / "out"}).err,
               "would both be written");
}

TEST(NothingLost, NoOtherKindOfInputIsReplacedBySvg) {
  const Scratch scratch;
  const std::string points = scratch.write("in/points.csv", "0,0\n1,1\n2,0\n");
  EXPECT_EQ(run_courbe({"run", scratch / "in", "-o", scratch / "in"}).status, 2);
  EXPECT_EQ(read_file(points), "0,0\n1,1\n2,0\n");
}

/// Runs the command, and adds a line to `file` once the command has opened it. Until the line is
/// there, a lease on the file keeps the command waiting in its call of `open`.
Outcome run_while_saving(const std::string& file, std::vector<std::string> arguments) {
  const std::string editor = R"(
import fcntl, signal, subprocess, sys
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGIO])
with open(sys.argv[1], "a") as file:
    fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_WRLCK)
    command = subprocess.Popen(sys.argv[2:])
    signal.sigtimedwait([signal.SIGIO], 60)
    file.write("<!-- saved meanwhile -->")
sys.exit(command.wait()))";
  arguments.insert(arguments.begin(), {"python3", "-c", editor, file, courbe_executable()});
  return run_program(arguments);
}

TEST(NothingLost, AFileThatIsSavedDuringTheRunIsLeftAlone) {
  for (const bool in_place : {true, false}) {
    const Scratch scratch;
    const std::string saved = scratch.write("a.svg", drawing(""));
    const std::string other = scratch.write("b.svg", drawing(""));
    const Outcome outcome = run_while_saving(
        saved, {"simplify", saved, other, in_place ? "--in-place" : "--output=" + scratch / ""});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_PRED2(contains, outcome.err, "changed during the run");
    EXPECT_EQ(read_file(saved), drawing("") + "<!-- saved meanwhile -->");
    EXPECT_LT(read_file(other).size(), drawing("").size());
    EXPECT_EQ(std::distance(fs::directory_iterator(scratch / ""), {}), 2);
  }
}

TEST(NothingLost, NorIsAFontSourceWrittenOfWhichAFileWasSaved) {
  const Scratch scratch;
  const std::string glyph =
      R"(<glyph name="a" format="2"><outline><contour><point x="0" y="0" type="line"/>)"
      R"(<point x="9" y="0" type="line"/><point x="9" y="9" type="line"/></contour></outline></glyph>)";
  scratch.write("a.ufo/metainfo.plist",
                "<plist><dict><key>formatVersion</key><integer>2</integer></dict></plist>");
  scratch.write("a.ufo/glyphs/contents.plist",
                "<plist><dict><key>a</key><string>a.glif</string></dict></plist>");
  const std::string file = scratch.write("a.ufo/glyphs/a.glif", glyph);
  const std::string saved = scratch.write(
      "a.designspace",
      R"(<designspace format="4.0"><axes><axis tag="wght" name="w" minimum="0" default="0" maximum="1"/></axes>)"
      R"(<sources><source filename="a.ufo"><location><dimension name="w" xvalue="0"/></location></source></sources></designspace>)");
  const Outcome outcome = run_while_saving(saved, {"run", saved, "-f", "reverse", "--in-place"});
  EXPECT_PRED2(contains, outcome.err, "a.designspace was changed during the run");
  EXPECT_EQ(read_file(file), glyph);
}

TEST(NothingLost, ADiagramsSourceGoesOnlyFromAStandaloneCopy) {
  const std::string scene =
      "<!-- payload-type:application/vnd.excalidraw+json --><!-- payload-version:2 -->"
      "<!-- payload-start -->SOURCE<!-- payload-end -->";
  for (const std::string& source :
       {drawing("", R"( content="&lt;mxfile>SOURCE&lt;/mxfile>")"), drawing(scene),
        drawing("<metadata>" + scene + "</metadata>"), drawing("<!--SRC=[SOURCE]-->")}) {
    const Scratch scratch;
    const std::string file = scratch / "a.svg";
    const std::string copy = scratch / "b.svg";
    fs::create_symlink(file, scratch / "link.svg");
    for (const char* command : {"simplify", "run"}) {
      const auto keeps = [&](std::vector<std::string> words, const std::string& result) {
        scratch.write("a.svg", source);
        words.insert(words.begin(), {command, file});
        EXPECT_EQ(run_courbe(words).status, 0);
        EXPECT_TRUE(!contains(source, scene) ||
                    contains(read_file(result), scene) == contains(read_file(result), "SOURCE"));
        return contains(read_file(result), "SOURCE");
      };
      EXPECT_TRUE(keeps({"--minify", "--drop-ids", "-o", copy}, copy)) << source;
      EXPECT_TRUE(keeps({"--standalone", "--in-place"}, file)) << source;
      EXPECT_EQ(run_courbe({command, file, "--standalone", "--check"}).status, 0) << source;
      EXPECT_TRUE(keeps({"--standalone", "-o", scratch / "link.svg"}, file)) << source;
      EXPECT_FALSE(keeps({"--standalone", "-o", copy}, copy)) << source;
    }
  }
}

TEST(Width, IsRefusedUnlessAPictureIsWritten) {
  const Scratch scratch;
  const std::string file = scratch.write("a.svg", drawing(""));
  for (const std::string& output :
       {std::string("-q"), std::string("--in-place"), "--output=" + scratch / "b.svgz"}) {
    const Outcome outcome = run_courbe({"simplify", file, "--width", "40", output});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_PRED2(contains, outcome.err, "--width");
  }
  EXPECT_EQ(run_courbe({"simplify", file, "--width", "40", "-o", scratch / "b.png"}).status, 0);
}

}  // namespace
}  // namespace courbe::test
