#pragma once

#include "base/types.h"

#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <typeindex>
#include <vector>

namespace subdiv {

/// A repair or a choice that the user should know of.
struct Note
{
  std::string text;
  bool warning = false; ///< it changed the problem
};

/// What the core needs from its host: threads, progress, cancellation and a place for notes.
/// As it stands it runs on the calling thread and never cancels.
class Context
{
public:
  virtual ~Context() = default;

  virtual int threads() const { return 1; }

  /// Calls body(begin, end, worker) on ranges of `grain` items that cover [0, count), with worker < threads().
  /// The ranges do not depend on the number of threads. Rethrows what the earliest failing range threw.
  void for_ranges(Index count, Index grain, const std::function<void(Index, Index, int)>& body);

  /// Runs two jobs, at once if `size`, the number of items in each, makes a second thread worth starting.
  void together(Index size, const std::function<void()>& first, const std::function<void()>& second);

  /// Names the work that follows, and its share of the progress bar. Throws Cancelled.
  void stage(const std::string& name, double from, double to);
  /// Reports how much of the stage is done, from 0 to 1. Throws Cancelled. Only for the calling thread.
  void progress(double fraction);
  /// Keeps the host responsive where the fraction done is unknown. Throws Cancelled. Only for the calling thread.
  void poll();

  void note(const std::string& text) { add({text, false}); }
  void warn(const std::string& text) { add({text, true}); }
  const std::vector<Note>& notes() const { return notes_; }

  /// One object of a type, for all the work done in this context. Only for the calling thread.
  template <class Cache>
  std::shared_ptr<Cache> shared()
  {
    std::shared_ptr<void>& cache = caches_[typeid(Cache)];
    if (!cache)
      cache = std::make_shared<Cache>();
    return std::static_pointer_cast<Cache>(cache);
  }

protected:
  /// Calls work(0) to work(workers - 1), at once if it can, and returns when all have. `work` does not throw.
  virtual void run(int workers, const std::function<void(int)>& work);
  /// Shows progress; false cancels. Called on the calling thread, at most 20 times a second and at each stage.
  virtual bool report(const std::string& /*stage*/, double /*fraction*/) { return true; }

private:
  using Clock = std::chrono::steady_clock;

  void add(const Note& note);
  void report_now();

  std::vector<Note> notes_;
  std::map<std::type_index, std::shared_ptr<void>> caches_;
  std::string stage_;
  double from_ = 0, to_ = 1, fraction_ = 0;
  Clock::time_point reported_ = Clock::now();
};

} // namespace subdiv
