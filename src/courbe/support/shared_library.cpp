#include "courbe/support/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "courbe/support/error.hpp"

namespace courbe {
namespace {

void* require(void* found, const char* wanted) {
  if (found == nullptr) {
    const char* cause = dlerror();
    throw Error(fmt::format("this needs {}: {}", wanted, cause != nullptr ? cause : "not found"));
  }
  return found;
}

}  // namespace

SharedLibrary::SharedLibrary(const char* file, const char* wanted)
    : handle_(require(dlopen(file, RTLD_LAZY | RTLD_LOCAL), wanted)), wanted_(wanted) {}

SharedLibrary::Address SharedLibrary::find(const char* name) const {
  return {require(dlsym(handle_, name), wanted_)};
}

}  // namespace courbe
