// A write that is killed at any call that changes the disk leaves a source that is old or new.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <csignal>
#include <filesystem>

#include "courbe/support/files.hpp"
#include "courbe/support/journal.hpp"
#include "font/family.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

std::string write_round_family(const Scratch& scratch) {
  return write_family(scratch, {{"o", oval(300, 300, 200, 250)}},
                      {{"o", oval(300, 300, 280, 260)}});
}

/// Returns whether the run came as far as that call, and was killed there.
bool is_killed_at(const std::string& call, int count, const Words& arguments) {
  Words words{"strace",
              "-fo",
              "/dev/null",
              "-e",
              fmt::format("inject={}:signal=KILL:when={}", call, count),
              courbe_executable(),
              "--jobs",
              "1"};
  words.insert(words.end(), arguments.begin(), arguments.end());
  const Outcome outcome = run_program(words);
  EXPECT_TRUE(outcome.status == 0 || outcome.status == 128 + SIGKILL) << outcome.err;
  return outcome.status != 0;
}

bool has_leftovers(const std::string& folder) {
  const fs::recursive_directory_iterator entries(folder);
  return std::any_of(fs::begin(entries), fs::end(entries), [](const fs::directory_entry& entry) {
    return entry.path().filename().string().starts_with(temporary_prefix);
  });
}

TEST(InterruptedWrite, LeavesAllOldOrAllNewOnceTheSourceIsOpened) {
  for (const bool in_place : {true, false}) {
    const auto prepare = [&](const Scratch& scratch) {
      const std::string family = write_round_family(scratch);
      fs::copy(scratch / "in", scratch / "out", fs::copy_options::recursive);
      return Words{"run",       family, "-f",
                   "quadratic", "-q",   in_place ? "-i" : "-o" + scratch / "out"};
    };
    const Scratch model;
    const Words whole = prepare(model);
    const Snapshot before = snapshot(model / "");
    ASSERT_EQ(run_courbe(whole).status, 0);
    const Snapshot after = snapshot(model / "");
    for (const char* call : {"write", "renameat2", "?unlink,unlinkat"}) {
      int count = 1;
      for (;; ++count) {
        SCOPED_TRACE(fmt::format("{} {} in place: {}", call, count, in_place));
        const Scratch scratch;
        if (!is_killed_at(call, count, prepare(scratch))) {
          break;
        }
        const std::string opened = in_place ? "in/Family.designspace" : "out/Family.designspace";
        EXPECT_EQ(run_courbe({"measure", scratch / opened}).status, 0);
        const Snapshot now = snapshot(scratch / "");
        EXPECT_TRUE(now == before || now == after)
            << testing::PrintToString(differences(now, before));
        EXPECT_FALSE(has_leftovers(scratch / ""));
      }
      EXPECT_GT(count, 3) << call;
    }
  }
}

TEST(InterruptedWrite, IsUndoneWhereNamesCannotBeExchangedAtOnce) {
  for (const char* fault : {"signal=KILL", "error=EIO"}) {
    for (int count = 1; count <= 6; ++count) {
      const Scratch scratch;
      const std::string family = write_round_family(scratch);
      const Snapshot before = snapshot(scratch / "");
      EXPECT_NE(
          run_program({"strace", "-fo", "/dev/null", "-e", "inject=renameat2:error=EINVAL", "-e",
                       fmt::format("inject=?rename,renameat:{}:when={}", fault, count),
                       courbe_executable(), "--jobs", "1", "run", family, "-f", "quadratic", "-i"})
              .status,
          0);
      EXPECT_EQ(run_courbe({"measure", family}).status, 0);
      EXPECT_EQ(differences(before, snapshot(scratch / "")), Words{}) << fault << count;
    }
  }
}

TEST(InterruptedWrite, IsUndoneFromAnyMasterOrGlyphAndInACopy) {
  for (const char* opened : {"Light.ufo", "Bold.ufo/", "Bold.ufo/glyphs/o.glif", ""}) {
    const Scratch scratch;
    const std::string family = write_round_family(scratch);
    const Snapshot before = snapshot(scratch / "in");
    ASSERT_TRUE(is_killed_at("renameat2", 3, {"run", family, "-f", "quadratic", "-i"}));
    fs::copy(scratch / "in", scratch / "copy", fs::copy_options::recursive);
    EXPECT_PRED2(contains, run_courbe({"check", scratch / "copy/" + opened}).err,
                 "has been undone");
    EXPECT_EQ(differences(snapshot(scratch / "copy"), before), Words{}) << opened;
    EXPECT_TRUE(has_leftovers(scratch / "in"));
  }
}

TEST(InterruptedWrite, LosesNoLaterEdit) {
  for (const std::string master : {"Light", "Bold"}) {
    const Scratch scratch;
    const std::string family = write_round_family(scratch);
    Snapshot expected = snapshot(scratch / "in");
    ASSERT_TRUE(is_killed_at("renameat2", 3, {"run", family, "-f", "quadratic", "-i"}));
    const std::string file = master + ".ufo/glyphs/o.glif";
    scratch.write("in/" + file, expected[file] = glif("o", oval(300, 300, 222, 222)));
    const Snapshot edited = snapshot(scratch / "in");
    const Outcome outcome = run_courbe({"measure", family});
    const bool was_replaced = master == "Light";
    EXPECT_EQ(outcome.status, was_replaced ? 2 : 0);
    EXPECT_PRED2(contains, outcome.err,
                 was_replaced ? "has been changed since" : "has been undone");
    EXPECT_EQ(differences(snapshot(scratch / "in"), was_replaced ? edited : expected), Words{});
  }
}

TEST(InterruptedWrite, IsNotTakenForOneThatStillRuns) {
  const Scratch scratch;
  const std::string family = write_round_family(scratch);
  const std::vector<fs::path> targets{scratch / "in/Bold.ufo"};
  const Journal running(targets);
  write_file(running.temporary(0), "new");
  EXPECT_PRED2(contains, run_courbe({"measure", family}).err, "another run is still at work");
  EXPECT_EQ(run_courbe({"measure", scratch / "in/Light.ufo"}).status, 0);
  EXPECT_TRUE(fs::exists(running.temporary(0)));
}

}  // namespace
}  // namespace courbe::test
