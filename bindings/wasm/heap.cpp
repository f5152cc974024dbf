// Keeps freed blocks for the next `new` of their size, which then needs no `malloc`. Most of the
// library's lists and strings live briefly, and each outline asks for much the same as the last.

#include <malloc.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdlib>
#include <new>

namespace {

// Sizes are rounded up to one of four in each doubling: 32, 40, 48, 56, 64, 80 and so on. A class
// is the number of such a size.
constexpr int bits_per_doubling = 2;
constexpr std::size_t least_size = 32, most_size = 1 << 16;
constexpr std::size_t most_blocks_kept = 255, most_bytes_kept = 1 << 17;  // of each class

/// The class of the largest size that is at most this one.
constexpr std::size_t class_below(std::size_t size) {
  const int shift = std::bit_width(size) - 1 - bits_per_doubling;
  return (static_cast<std::size_t>(shift) << bits_per_doubling) + (size >> shift);
}

constexpr std::size_t class_above(std::size_t size) {
  return class_below((size < least_size ? least_size : size) - 1) + 1;
}

constexpr std::size_t size_of_class(std::size_t index) {
  constexpr std::size_t per_doubling = 1 << bits_per_doubling;
  return (per_doubling + index % per_doubling) << (index / per_doubling - 1);
}

/// A list linked through the blocks would have to read them, and they are often out of the cache.
struct FreeBlocks {
  std::size_t count;
  std::array<void*, most_blocks_kept> blocks;
};

std::array<FreeBlocks, class_below(most_size) + 1> by_class;

void keep_or_free(void* block, std::size_t index) {
  if (index < by_class.size()) {
    FreeBlocks& kept = by_class[index];
    if (kept.count < most_blocks_kept && kept.count * size_of_class(index) < most_bytes_kept) {
      kept.blocks[kept.count++] = block;
      return;
    }
  }
  std::free(block);
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  if (size <= most_size) {
    const std::size_t index = class_above(size);
    if (FreeBlocks& kept = by_class[index]; kept.count > 0) {
      return kept.blocks[--kept.count];
    }
    size = size_of_class(index);
  }
  if (void* const block = std::malloc(size)) {
    return block;
  }
  throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* block, std::size_t size) noexcept {
  if (block != nullptr) {
    keep_or_free(block, class_above(size));
  }
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  if (block != nullptr) {
    keep_or_free(block, class_below(malloc_usable_size(block)));
  }
}
