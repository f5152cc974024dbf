#include "courbe/support/shared_library.hpp"

#ifdef COURBE_LOAD_ON_DEMAND
#include <dlfcn.h>
#endif
#include <fmt/format.h>

#include <utility>

#include "courbe/support/error.hpp"

namespace courbe {
namespace {

std::string preferred_library_folder;

}  // namespace

void prefer_libraries_in(std::string folder) { preferred_library_folder = std::move(folder); }

#ifdef COURBE_LOAD_ON_DEMAND

namespace {

void* open_library(const char* file) {
  constexpr int mode = RTLD_LAZY | RTLD_LOCAL;
  void* own = preferred_library_folder.empty()
                  ? nullptr
                  : dlopen((preferred_library_folder + '/' + file).c_str(), mode);
  return own != nullptr ? own : dlopen(file, mode);
}

void* loaded(void* found, const char* wanted) {
  if (found == nullptr) {
    const char* cause = dlerror();
    throw Error(fmt::format("this needs {}: {}", wanted, cause != nullptr ? cause : "not found"));
  }
  return found;
}

}  // namespace

SharedLibrary::SharedLibrary(const char* file, const char* wanted)
    : handle_(loaded(open_library(file), wanted)), wanted_(wanted) {}

SharedLibrary::Address SharedLibrary::find_optional(const char* name) const {
  return {dlsym(handle_, name)};
}

SharedLibrary::Address SharedLibrary::find(const char* name) const {
  return {loaded(dlsym(handle_, name), wanted_)};
}

#endif

}  // namespace courbe
