#pragma once

// Comes before each source file. It makes Emscripten's libc++ agree with libstdc++ in two ways that
// the library relies on.

#include <version>

// The iterators of `array` and `string_view` are pointers. No compiled part of libc++ takes them.
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW

// `from_chars` reads a `double`.
#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 200000
#define COURBE_SUPPLIES_FROM_CHARS
#include <charconv>

namespace std {
from_chars_result from_chars(const char* first, const char* last, double& value);
}
#endif
