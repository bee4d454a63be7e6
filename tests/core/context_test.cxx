#include "base/errors.h"
#include "base/threaded_context.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace subdiv {
namespace {

TEST(ThreadedContext, VisitsEachItemOnceAndLendsEachWorkerToOneThread)
{
  std::mt19937 random(1);
  for (const int threads : {1, 2, 5}) {
    ThreadedContext context(threads);
    std::vector<std::atomic<int>> users(threads);
    std::atomic<int> clashes = 0;
    for (int loop = 0; loop < 2000; ++loop) {
      std::vector<int> visits(random() % 200);
      context.for_ranges(size_of(visits), static_cast<Index>(1 + random() % 40),
                         [&](Index begin, Index end, int worker) {
                           clashes += users.at(worker)++;
                           for (Index item = begin; item < end; ++item)
                             ++visits[item];
                           --users[worker];
                         });
      ASSERT_EQ(std::count(visits.begin(), visits.end(), 1), size_of(visits));
    }
    EXPECT_EQ(clashes, 0);
  }
}

TEST(ThreadedContext, WakesItsThreadsAfterAPause)
{
  ThreadedContext context(2);
  for (int loop = 0; loop < 3; ++loop) {
    // Neither range ends before the other has begun.
    std::atomic<int> begun = 0;
    context.for_ranges(2, 1, [&](Index, Index, int) {
      for (++begun; begun < 2;)
        std::this_thread::yield();
    });
    EXPECT_EQ(begun, 2);
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

TEST(ThreadedContext, RethrowsTheEarliestFailureAndGoesOn)
{
  ThreadedContext context(3);
  for (int loop = 0; loop < 100; ++loop) {
    std::string message;
    try {
      context.for_ranges(50, 1, [](Index item, Index, int) {
        if (item >= 17)
          throw InputError(std::to_string(item));
      });
    } catch (const InputError& error) {
      message = error.what();
    }
    ASSERT_EQ(message, "17");
  }
}

} // namespace
} // namespace subdiv
