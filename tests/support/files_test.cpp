// Writing files in the places where that is easy to get wrong.
#include "courbe/support/files.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <filesystem>
#include <thread>

#include "helpers/process.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;

const std::string drawing =
    "<svg viewBox='0 0 99 99'><path d='M 10.000 10 L 90.000 10 L 90 90 Z'/></svg>";

/// Runs a script in the scratch folder, with the command as `$0`.
Outcome shell(const Scratch& scratch, const std::string& script) {
  return run_program({"sh", "-ec", "cd \"$1\"; " + script, courbe_executable(), scratch / ""});
}

TEST(Writing, RefusesAnEmptyName) {
  const Scratch scratch;
  const std::string file = scratch.write("a.svg", drawing);
  EXPECT_EQ(shell(scratch, "$0 simplify . -o ''").status, 2);
  EXPECT_EQ(read_file(file), drawing);
}

TEST(Writing, PassesOverATemporaryFileThatWasLeftBehind) {
  const Scratch scratch;
  const std::string file = scratch.write("a.svg", drawing);
  EXPECT_EQ(shell(scratch, "touch .courbe-$$-0.tmp; exec $0 simplify -i a.svg").status, 0);
  EXPECT_LT(read_file(file).size(), drawing.size());
}

TEST(Writing, GoesToTheDescriptorThatANameStandsFor) {
  const Scratch scratch;
  scratch.write("a.svg", drawing);
  for (const std::string name : {"/dev/stdout", "/dev/fd/1"}) {
    shell(scratch, "{ echo a; $0 simplify a.svg -o " + name + "; echo b; } > log");
    const std::string log = read_file(scratch / "log");
    EXPECT_TRUE(log.starts_with("a\n<svg") && log.ends_with("</svg>b\n")) << log;
  }
}

TEST(Writing, MakesTheTargetOfADanglingLink) {
  const Scratch scratch;
  scratch.write("a.svg", drawing);
  EXPECT_EQ(shell(scratch, "ln -s target.svg link.svg; $0 simplify a.svg -o link.svg").status, 0);
  EXPECT_TRUE(fs::is_symlink(scratch / "link.svg"));
  EXPECT_PRED2(contains, read_file(scratch / "target.svg"), "<svg");
}

TEST(Writing, WaitsForAPipeThatDoesNotBlock) {
  int ends[2];
  ASSERT_EQ(pipe(ends), 0);
  fcntl(ends[1], F_SETFL, O_NONBLOCK);
  const std::string bytes(300'000, 'x');
  std::size_t received = 0;
  std::thread reader([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    received = read_file("/dev/fd/" + std::to_string(ends[0])).size();
  });
  EXPECT_NO_THROW(write_file("/dev/fd/" + std::to_string(ends[1]), bytes));
  close(ends[1]);
  reader.join();
  close(ends[0]);
  EXPECT_EQ(received, bytes.size());
}

TEST(Writing, KeepsAnAccessListAndExtendedAttributes) {
  const Scratch scratch;
  const std::string file = scratch.write("a.svg", drawing);
  if (shell(scratch, "chmod 600 a.svg; setfacl -m u:5001:rw a.svg").status != 0 ||
      setxattr(file.c_str(), "user.note", "kept", 4, 0) != 0) {
    GTEST_SKIP() << "this file system has no access lists or extended attributes";
  }
  const std::string before = shell(scratch, "getfacl -n a.svg").out;
  ASSERT_EQ(shell(scratch, "$0 simplify -i a.svg").status, 0);
  EXPECT_NE(read_file(file), drawing);
  EXPECT_EQ(shell(scratch, "getfacl -n a.svg").out, before);
  EXPECT_EQ(getxattr(file.c_str(), "user.note", nullptr, 0), 4);
}

TEST(Writing, KeepsTheGroupWhereItCannotKeepTheOwner) {
  if (geteuid() != 0) {
    GTEST_SKIP() << "only root can act as two users";
  }
  const Scratch scratch;
  scratch.write("a.svg", drawing);
  const Outcome outcome =
      shell(scratch,
            "cp $0 courbe; chmod 777 .; chown 5001:5000 a.svg; chmod 660 a.svg;"
            "setpriv --reuid 5002 --regid 5002 --groups 5000 ./courbe simplify -i a.svg;"
            "stat -c '%u %g %a' a.svg");
  EXPECT_EQ(outcome.out, "5002 5000 660\n") << outcome.err;
}

}  // namespace
}  // namespace courbe::test
