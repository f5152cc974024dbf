#include "courbe/support/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <optional>

#include "courbe/support/memory.hpp"

namespace courbe {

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

void with_threads(std::size_t threads, const std::function<void()>& work) {
  std::optional<tbb::global_control> limit;
  if (threads > 0) {
    limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
  work();
}

}  // namespace courbe
