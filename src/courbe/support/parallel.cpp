#include "courbe/support/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <future>
#include <optional>

#include "courbe/support/memory.hpp"

namespace courbe {

#ifdef __SANITIZE_THREAD__
// ThreadSanitizer cannot see the locks inside oneTBB, so it is given plain threads.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  const auto every_other = [&](std::size_t first) {
    for (std::size_t index = first; index < count; index += 2) {
      work(index);
    }
  };
  auto odd = std::async(count > 1 ? std::launch::async : std::launch::deferred, every_other, 1);
  every_other(0);
  odd.get();
}
#else
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count == 1) {
    work(0);  // One icon should not pay for starting the pool.
  } else if (count > 1) {
    tbb::parallel_for(std::size_t{0}, count, [&work](std::size_t index) {
      detail::prepare_thread_heap();
      work(index);
    });
  }
}
#endif

void with_threads(std::size_t threads, const std::function<void()>& work) {
  std::optional<tbb::global_control> limit;
  if (threads > 0) {
    limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  work();
}

}  // namespace courbe
