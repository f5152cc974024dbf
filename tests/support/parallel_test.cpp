#include "courbe/support/parallel.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>
#include <set>
#include <thread>
#include <vector>

#include "courbe/support/error.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

using namespace std::chrono_literals;

TEST(ParallelForAlike, CallsEachIndexOnceAtAnyPace) {
  for (const auto pause : {0us, 500us}) {
    for (const std::size_t count : {0, 1, 2, 3, 100}) {
      std::vector<std::atomic<int>> calls(count);
      parallel_for_alike(count, [&](std::size_t index) {
        std::this_thread::sleep_for(pause);
        ++calls.at(index);
      });
      EXPECT_EQ(std::count(calls.begin(), calls.end(), 1), count);
    }
  }
}

std::size_t threads_used(std::size_t limit) {
  std::mutex mutex;
  std::set<std::thread::id> threads;
  with_threads(limit, [&] {
    parallel_for_alike(200, [&](std::size_t) {
      std::this_thread::sleep_for(2ms);
      const std::scoped_lock lock(mutex);
      threads.insert(std::this_thread::get_id());
    });
  });
  return threads.size();
}

TEST(ParallelForAlike, HandsSlowWorkToTheThreadsThatItMayUse) {
  EXPECT_EQ(threads_used(1), 1);
  const bool has_second_core = std::stoi(run_program({"nproc"}).out) > 1;
  EXPECT_EQ(threads_used(2), COURBE_THREADS && has_second_core ? 2 : 1);
}

TEST(ParallelForAlike, PassesOnAnEarlyOrALateError) {
  for (const std::size_t failing : {0, 99}) {
    const auto work = [failing](std::size_t index) {
      std::this_thread::sleep_for(500us);
      if (index == failing) {
        throw Error("failed");
      }
    };
    EXPECT_THROW(parallel_for_alike(100, work), Error);
  }
}

}  // namespace
}  // namespace courbe::test
