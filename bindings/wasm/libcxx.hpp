#pragma once

// Comes before each source file. It makes Emscripten's libc++ agree with libstdc++ in two ways that
// the library relies on, and replaces some of its templates with smaller or faster ones.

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

// `stable_sort` is a plain merge sort, for the same reason. It is declared before the header that
// calls it, and defined after those that it needs.
template <class Policy, class Iterator, class Less>
requires true void __stable_sort_impl(Iterator first, Iterator last, Less& less);
_LIBCPP_END_NAMESPACE_STD

#include <algorithm>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

_LIBCPP_BEGIN_NAMESPACE_STD
template <class Policy, class Iterator, class Less>
requires true void __stable_sort_impl(Iterator first, Iterator last, Less& less) {
  if (last - first < 2) {
    return;
  }
  Iterator right = first + (last - first) / 2;
  std::__stable_sort_impl<Policy>(first, right, less);
  std::__stable_sort_impl<Policy>(right, last, less);
  using Value = iter_value_t<Iterator>;
  if (less(*right, right[-1])) {
    vector<Value> earlier(make_move_iterator(first), make_move_iterator(right));
    for (Value& value : earlier) {
      while (right != last && less(*right, value)) {
        *first++ = std::move(*right++);
      }
      *first++ = std::move(value);
    }
  }
}

// A text is compared with a literal up to the first letter that differs. libc++ first measures the
// literal, and takes three more calls.
template <>
constexpr bool string_view::starts_with(const char* part) const noexcept {
  size_t i = 0;
  while (part[i] != 0 && i < size() && part[i] == data()[i]) {
    ++i;
  }
  return part[i] == 0;
}

constexpr bool operator==(string_view text, const char* literal) noexcept {
  size_t i = 0;
  while (literal[i] != 0 && i < text.size() && literal[i] == text[i]) {
    ++i;
  }
  return literal[i] == 0 && i == text.size();
}

// The engine makes a branch of a choice between two doubles, but not of one between two vectors.
// These give what libc++'s templates give, also for NaN.
using DoublePair [[gnu::vector_size(2 * sizeof(double))]] = double;

[[gnu::always_inline]] constexpr double min(double a, double b) {
  return is_constant_evaluated() ? (b < a ? b : a)
                                 : __builtin_wasm_pmin_f64x2(DoublePair{a, a}, DoublePair{b, b})[0];
}
[[gnu::always_inline]] constexpr double max(double a, double b) {
  return is_constant_evaluated() ? (a < b ? b : a)
                                 : __builtin_wasm_pmax_f64x2(DoublePair{a, a}, DoublePair{b, b})[0];
}
constexpr double clamp(double value, double low, double high) { return min(max(value, low), high); }

// `visit` chooses among a segment's four kinds by branches, where libc++'s own calls through a
// table.
template <class Visitor, class Variant>
requires(variant_size<remove_cvref_t<Variant>>::value == 4)
    [[gnu::always_inline]] constexpr decltype(auto) visit(Visitor&& visitor, Variant&& chosen) {
  switch (chosen.index()) {
    case 0: return visitor(*get_if<0>(&chosen));
    case 1: return visitor(*get_if<1>(&chosen));
    case 2: return visitor(*get_if<2>(&chosen));
    default: return visitor(*get_if<3>(&chosen));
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
