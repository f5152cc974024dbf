// Keeps a few freed blocks of each small size for the next `new`, which then needs no `malloc`.
// Most of the library's lists and strings are short, and live briefly.

#include <malloc.h>

#include <array>
#include <cstddef>
#include <cstdlib>
#include <new>

namespace {

constexpr std::size_t size_step = 8;
constexpr std::size_t most_kept = 64;  // of each size

struct FreeBlock {
  FreeBlock* next;
};

struct FreeList {
  FreeBlock* first = nullptr;
  std::size_t count = 0;
};

/// The blocks of list `i` hold at least `i * size_step` bytes.
std::array<FreeList, 64> free_lists;

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  if (const std::size_t index = size / size_step + 1; index < free_lists.size()) {
    if (FreeList& list = free_lists[index]; list.count > 0) {
      FreeBlock* const block = list.first;
      list = {block->next, list.count - 1};
      return block;
    }
    size = index * size_step;
  }
  if (void* const block = std::malloc(size)) {
    return block;
  }
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  if (block == nullptr) {
    return;
  }
  const std::size_t index = malloc_usable_size(block) / size_step;
  if (index < free_lists.size() && free_lists[index].count < most_kept) {
    FreeList& list = free_lists[index];
    list = {new (block) FreeBlock{list.first}, list.count + 1};
  } else {
    std::free(block);
  }
}
