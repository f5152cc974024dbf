#include "courbe/support/shared_library.hpp"

#ifdef COURBE_LOAD_ON_DEMAND

#include <dlfcn.h>
#include <fmt/format.h>

#include "courbe/support/error.hpp"

namespace courbe {
namespace {

void* loaded(void* found, const char* wanted) {
  if (found == nullptr) {
    const char* cause = dlerror();
    throw Error(fmt::format("this needs {}: {}", wanted, cause != nullptr ? cause : "not found"));
  }
  return found;
}

}  // namespace

SharedLibrary::SharedLibrary(const char* file, const char* wanted)
    : handle_(loaded(dlopen(file, RTLD_LAZY | RTLD_LOCAL), wanted)), wanted_(wanted) {}

SharedLibrary::Address SharedLibrary::find(const char* name) const {
  return {loaded(dlsym(handle_, name), wanted_)};
}

}  // namespace courbe

#endif
