#include "base/context.h"

#include "base/errors.h"

#include <algorithm>
#include <atomic>
#include <mutex>

namespace subdiv {

void Context::for_ranges(Index count, Index grain, const std::function<void(Index, Index, int)>& body)
{
  const auto ranges = static_cast<Index>((std::int64_t{count} + grain - 1) / grain);
  const auto run_range = [&](Index range, int worker) {
    const Index begin = range * grain;
    body(begin, begin + std::min(grain, count - begin), worker);
  };
  const int workers = std::min(threads(), ranges);
  if (workers <= 1) {
    for (Index range = 0; range < ranges; ++range) {
      run_range(range, 0);
      poll();
    }
    return;
  }

  std::atomic<Index> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  std::atomic<Index> failed_range = ranges;
  while (next < failed_range) {
    // Only the calling thread may report progress, so the work runs in rounds with a report between them.
    const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds(200);
    run(workers, [&](int worker) {
      for (Index range = next++; range < failed_range; range = next++) {
        try {
          run_range(range, worker);
        } catch (...) {
          const std::lock_guard<std::mutex> lock(mutex);
          if (range < failed_range) {
            failed_range = range;
            failure = std::current_exception();
          }
        }
        if (Clock::now() > deadline)
          return;
      }
    });
    poll();
  }
  if (failure)
    std::rethrow_exception(failure);
}

void Context::together(Index size, const std::function<void()>& first, const std::function<void()>& second)
{
  for_ranges(2, size < 16384 ? 2 : 1, [&](Index begin, Index end, int) {
    for (Index job = begin; job < end; ++job)
      (job == 0 ? first : second)();
  });
}

void Context::stage(const std::string& name, double from, double to)
{
  stage_ = name;
  from_ = from;
  to_ = to;
  fraction_ = 0;
  report_now();
}

void Context::progress(double fraction)
{
  fraction_ = std::clamp(fraction, 0.0, 1.0);
  poll();
}

void Context::poll()
{
  if (Clock::now() - reported_ > std::chrono::milliseconds(50))
    report_now();
}

void Context::run(int workers, const std::function<void(int)>& work)
{
  for (int worker = 0; worker < workers; ++worker)
    work(worker);
}

void Context::add(const Note& note)
{
  if (std::none_of(notes_.begin(), notes_.end(), [&](const Note& known) { return known.text == note.text; }))
    notes_.push_back(note);
}

void Context::report_now()
{
  reported_ = Clock::now();
  if (!report(stage_, from_ + fraction_ * (to_ - from_)))
    throw Cancelled();
}

} // namespace subdiv
