#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <utility>

namespace courbe {

/// A list of at most `Capacity` values that never allocates: the result type of kernels.
template <class T, std::size_t Capacity>
class Few {
 public:
  constexpr void push_back(const T& value) {
    assert(size_ < Capacity);
    values_[size_++] = value;
  }
  /// Takes no branch. Requires room for the value either way.
  constexpr void push_back_if(bool condition, const T& value) {
    assert(size_ < Capacity);
    values_[size_] = value;
    size_ += static_cast<std::size_t>(condition);
  }
  /// Keeps a rising list rising.
  constexpr void insert_sorted(const T& value) {
    push_back(value);
    for (std::size_t i = size_ - 1; i > 0 && value < values_[i - 1]; --i) {
      std::swap(values_[i], values_[i - 1]);
    }
  }
  constexpr void pop_back() { --size_; }
  constexpr void clear() { size_ = 0; }

  [[nodiscard]] constexpr std::size_t size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr bool full() const { return size_ == Capacity; }
  [[nodiscard]] constexpr const T& operator[](std::size_t i) const { return values_[i]; }
  [[nodiscard]] constexpr T& operator[](std::size_t i) { return values_[i]; }
  [[nodiscard]] constexpr const T& front() const { return values_[0]; }
  [[nodiscard]] constexpr const T& back() const { return values_[size_ - 1]; }
  [[nodiscard]] constexpr const T* begin() const { return values_.data(); }
  [[nodiscard]] constexpr const T* end() const { return values_.data() + size_; }
  [[nodiscard]] constexpr T* begin() { return values_.data(); }
  [[nodiscard]] constexpr T* end() { return values_.data() + size_; }

 private:
  std::array<T, Capacity> values_{};
  std::size_t size_ = 0;
};

}  // namespace courbe
