#pragma once

#include <array>
#include <cstddef>
#include <memory_resource>
#include <vector>

namespace courbe::detail {

/// Memory for one search. Most pieces are so small that asking the heap for their dozen lists would
/// take as long as a fit.
class Scratch {
 public:
  template <class T>
  using List = std::pmr::vector<T>;

  [[nodiscard]] std::pmr::memory_resource* memory() { return &memory_; }

 private:
  std::array<std::byte, 49152> first_block_;
  std::pmr::monotonic_buffer_resource memory_{first_block_.data(), first_block_.size()};
};

}  // namespace courbe::detail
