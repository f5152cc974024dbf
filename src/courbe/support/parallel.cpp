#include "courbe/support/parallel.hpp"

#ifdef COURBE_THREADS
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#endif

#include <atomic>
#include <chrono>
#include <optional>

#ifdef __SANITIZE_THREAD__
#include <exception>
#include <future>
#endif

namespace courbe {

#ifndef COURBE_THREADS
constexpr bool pool_is_started = true;

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  for (std::size_t index = 0; index < count; ++index) {
    work(index);
  }
}
#elif defined(__SANITIZE_THREAD__)
constexpr bool pool_is_started = true;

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
namespace {
std::atomic<bool> pool_is_started = false;
}  // namespace

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (count == 1) {
    work(0);  // One icon should not pay for starting the pool.
  } else if (count > 1) {
    pool_is_started = true;
    // No exception passes through oneTBB, which may be built on another C++ runtime.
    std::exception_ptr failure;
    std::atomic<bool> has_failed = false;
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
      try {
        if (!has_failed) {
          work(index);
        }
      } catch (...) {
        if (!has_failed.exchange(true)) {
          failure = std::current_exception();
        }
      }
    });
    if (failure) {
      std::rethrow_exception(failure);
    }
  }
}
#endif

void parallel_for_alike(std::size_t count, const std::function<void(std::size_t)>& work) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds long_enough_to_judge{1};
  constexpr std::chrono::milliseconds repays_the_start{8};
  Clock::time_point warm;  // The first call fills the caches, so its pace tells nothing.
  std::size_t done = 0;
  const auto rest_is_long = [&] {
    const Clock::duration spent = Clock::now() - warm;
    return spent > long_enough_to_judge && spent * (count - done) > repays_the_start * (done - 1);
  };
  while (done < count && !pool_is_started && (done < 2 || !rest_is_long())) {
    work(done);
    if (++done == 1) {
      warm = Clock::now();
    }
  }
  parallel_for(count - done, [&](std::size_t index) { work(done + index); });
}

void with_threads([[maybe_unused]] std::size_t threads, const std::function<void()>& work) {
#ifdef COURBE_THREADS
  std::optional<tbb::global_control> limit;
  if (threads > 0) {
    limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }
#endif
  work();
}

}  // namespace courbe
