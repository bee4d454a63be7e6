#pragma once

#include "base/context.h"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace subdiv {

/// A context with threads of its own. They start when first needed, and last as long as it does: a step of multigrid
/// is over before a new thread has begun.
class ThreadedContext : public Context
{
public:
  explicit ThreadedContext(int threads) : limit_(threads) {}
  ThreadedContext(const ThreadedContext&) = delete;
  ThreadedContext& operator=(const ThreadedContext&) = delete;
  ~ThreadedContext() override;

  int threads() const override { return limit_; }

protected:
  void run(int workers, const std::function<void(int)>& work) override;

private:
  void start_helpers(int count);
  void do_unclaimed_work();
  void wait_until(const std::function<bool()>& condition);
  void announce();

  int limit_;
  std::vector<std::thread> helpers_;
  std::atomic<const std::function<void(int)>*> work_ = nullptr;
  /// How many workers no thread has taken yet, and how many have not ended.
  std::atomic<int> unclaimed_ = 0, unfinished_ = 0;
  std::atomic<bool> closing_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
};

} // namespace subdiv
