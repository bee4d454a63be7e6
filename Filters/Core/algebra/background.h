#pragma once

#include "base/context.h"
#include "base/threads.h"

#include <future>
#include <thread>

namespace subdiv {

/// Runs a library's factorisation of `size` rows, which cannot be interrupted, and keeps the host responsive meanwhile.
/// After a cancel, `work` runs on alone to its end, so it must own all that it uses.
inline void factorise_in_background(Index size, Context& context, std::function<void()> work)
{
  constexpr Index quick_size = 30000;
  if (size < quick_size)
    return work();
  std::packaged_task<void()> task(std::move(work));
  std::future<void> done = task.get_future();
  std::thread([task = std::move(task), threads = context.threads()]() mutable {
    limit_openmp(threads);
    task();
  }).detach();
  while (done.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready)
    context.poll();
  done.get();
}

} // namespace subdiv
