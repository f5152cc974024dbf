#include "courbe/support/parallel.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>
#include <vector>

#include "courbe/support/error.hpp"

namespace courbe::test {
namespace {

using namespace std::chrono_literals;

// Slow calls make the caller hand over to the threads part of the way through.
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
