#pragma once

// Comes before each source file. It makes Emscripten's libc++ agree with libstdc++ in two ways that
// the library relies on, and makes its sorting smaller.

#include <version>

// The iterators of `array` and `string_view` are pointers. No compiled part of libc++ takes them.
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY
#undef _LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW

// `sort` is a heapsort: a tenth of the bytes of the usual one
// for each comparison that it is used with. Being constrained, this overload wins over libc++'s
// own.
#ifdef _LIBCPP_VERSION
_LIBCPP_BEGIN_NAMESPACE_STD
template <class Policy, class Iterator, class Less>
requires true void __sort_dispatch(Iterator first, Iterator last, Less& less) {
  auto size = last - first;
  // While `next` is above 0, the heap is being built. Then its top is taken off, time after time.
  for (auto next = size / 2; size > 1;) {
    const bool is_built = next == 0;
    auto hole = is_built ? --size : --next;
    auto value = static_cast<__remove_reference_t(decltype(*first)) &&>(first[hole]);
    const auto move_up = [&](auto from) {
      first[hole] = static_cast<decltype(value)&&>(first[from]);
      hole = from;
    };
    if (is_built) {
      move_up(0);
    }
    for (auto child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      child += child + 1 < size && less(first[child], first[child + 1]) ? 1 : 0;
      if (!less(value, first[child])) {
        break;
      }
      move_up(child);
    }
    first[hole] = static_cast<decltype(value)&&>(value);
  }
}
_LIBCPP_END_NAMESPACE_STD
#endif

// `from_chars` reads a `double`.
#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 200000
#define COURBE_SUPPLIES_FROM_CHARS
#include <charconv>

namespace std {
from_chars_result from_chars(const char* first, const char* last, double& value);
}
#endif
