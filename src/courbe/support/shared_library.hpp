#pragma once

#include <string>

namespace courbe {

/// Has `SharedLibrary` look in `folder` before it asks the system. This is for a package that
/// brings its own libraries, to call once before any work.
void prefer_libraries_in(std::string folder);

/// A shared library, which stays loaded. Throws `Error` if it or one of its functions is missing.
/// It is defined only in a build with `COURBE_LOAD_ON_DEMAND`.
class SharedLibrary {
 public:
  /// `wanted` tells the user what to install.
  SharedLibrary(const char* file, const char* wanted);

  /// Turns into a pointer to whichever function type it is assigned to.
  struct Address {
    void* value;

    template <class Function>
    operator Function*() const {
      return reinterpret_cast<Function*>(value);
    }
  };
  [[nodiscard]] Address find(const char* name) const;
  /// Null if this version of the library lacks it.
  [[nodiscard]] Address find_optional(const char* name) const;

 private:
  void* handle_;
  const char* wanted_;
};

}  // namespace courbe
