#include "courbe/support/memory.hpp"

#include <atomic>
#include <cstdlib>
#include <memory>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace courbe {

#ifdef __GLIBC__

namespace {

constexpr std::size_t large_page = std::size_t{2} << 20U;
constexpr std::size_t reserve = 12 * large_page;  ///< of addresses; only what is used is backed

std::atomic<bool> is_expected = false;

}  // namespace

void expect_many_allocations() {
  if (!is_expected) {
    // A reserve must come from the thread's own heap, and stay there when it is freed.
    mallopt(M_MMAP_THRESHOLD, reserve + large_page);
    mallopt(M_TRIM_THRESHOLD, 2 * reserve);
    is_expected = true;
  }
  detail::prepare_thread_heap();
}

void detail::prepare_thread_heap() {
  thread_local bool is_prepared = false;
  if (is_expected && !std::exchange(is_prepared, true)) {
    std::unique_ptr<void, void (*)(void*)> block(std::malloc(reserve), std::free);
    void* start = block.get();
    std::size_t size = reserve;
    if (start != nullptr && std::align(large_page, large_page, start, size) != nullptr) {
      madvise(start, size / large_page * large_page, MADV_HUGEPAGE);
      // The room before the first large page would be handed out first, so it is taken for good.
      const std::size_t head = reserve - size;
      block.reset();
      thread_local const std::unique_ptr<void, void (*)(void*)> skipped(std::malloc(head),
                                                                        std::free);
    }
  }
}

#else

void expect_many_allocations() {}
void detail::prepare_thread_heap() {}

#endif

}  // namespace courbe
