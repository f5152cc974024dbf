#pragma once

namespace courbe {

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

 private:
  void* handle_;
  const char* wanted_;
};

}  // namespace courbe
