#include "courbe/support/shared_library.hpp"

#include <gtest/gtest.h>

#include <tuple>

#include "courbe/support/error.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

std::string refusal(const char* file, const char* function) {
  try {
    std::ignore = SharedLibrary(file, "the maths library").find(function);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(SharedLibrary, FindsAFunctionOrSaysWhatToInstall) {
  double (*cube_root)(double) = SharedLibrary("libm.so.6", "the maths library").find("cbrt");
  EXPECT_DOUBLE_EQ(cube_root(8), 2);
  EXPECT_PRED2(contains, refusal("libabsent.so.1", "cbrt"), "needs the maths library: libabsent");
  EXPECT_PRED2(contains, refusal("libm.so.6", "no_such_root"), "no_such_root");
}

TEST(SharedLibrary, SparesTheCommandThoseThatLoadSlowly) {
  const std::string linked = run_program({"ldd", courbe_executable()}).out;
  EXPECT_PRED2(contains, linked, "libfreetype");
  for (const char* library : {"libcairo", "librsvg"}) {
    EXPECT_FALSE(contains(linked, library)) << library;
  }
}

}  // namespace
}  // namespace courbe::test
