#pragma once

#include <cstddef>
#include <functional>

namespace courbe {

/// Calls `work(0)` to `work(count - 1)` on all threads, in no set order. Calls may nest.
/// If one throws, the rest may be skipped and the exception reaches the caller.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// The same for calls that each take a short and similar time. Starting the threads takes a few
/// milliseconds, so the caller works alone until its pace shows that they would repay that.
void parallel_for_alike(std::size_t count, const std::function<void(std::size_t)>& work);

/// Runs `work` with `parallel_for` held to `threads` threads; 0 means one for each core.
void with_threads(std::size_t threads, const std::function<void()>& work);

}  // namespace courbe
