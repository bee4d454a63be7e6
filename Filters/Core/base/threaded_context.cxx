#include "base/threaded_context.h"

#include <system_error>

namespace subdiv {

ThreadedContext::~ThreadedContext()
{
  closing_ = true;
  announce();
  for (std::thread& helper : helpers_)
    helper.join();
}

void ThreadedContext::run(int workers, const std::function<void(int)>& work)
{
  // A loop within a loop runs on the thread that asks.
  if (const std::function<void(int)>* none = nullptr; !work_.compare_exchange_strong(none, &work))
    return Context::run(workers, work);
  start_helpers(workers - 1);
  unfinished_ = workers - 1;
  unclaimed_ = workers - 1;
  announce();
  work(0);
  do_unclaimed_work();
  wait_until([this] { return unfinished_ == 0; });
  work_ = nullptr;
}

void ThreadedContext::start_helpers(int count)
{
  const auto help = [this] {
    while (!closing_) {
      do_unclaimed_work();
      wait_until([this] { return unclaimed_ > 0 || closing_; });
    }
  };
  try {
    while (size_of(helpers_) < count)
      helpers_.emplace_back(help);
  } catch (const std::system_error&) {
    // The system has no more threads to give. Those that there are do all the work.
    return;
  }
}

void ThreadedContext::do_unclaimed_work()
{
  for (int worker = unclaimed_; worker > 0; worker = unclaimed_)
    if (unclaimed_.compare_exchange_strong(worker, worker - 1)) {
      (*work_)(worker);
      if (--unfinished_ == 0)
        announce();
    }
}

// Waking a sleeping processor takes longer than most gaps between two loops, so a thread stays awake for a moment.
void ThreadedContext::wait_until(const std::function<bool()>& condition)
{
  const auto bedtime = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  for (; std::chrono::steady_clock::now() < bedtime; std::this_thread::yield())
    if (condition())
      return;
  std::unique_lock<std::mutex> lock(mutex_);
  changed_.wait(lock, condition);
}

void ThreadedContext::announce()
{
  const std::lock_guard<std::mutex> lock(mutex_);
  changed_.notify_all();
}

} // namespace subdiv
