#include "base/threads.h"

#include <algorithm>
#include <thread>

#include <dlfcn.h>
#include <sched.h>

namespace subdiv {
namespace {

/// A setting of the BLAS or of OpenMP. Which of them there are is known only at run time.
class LibrarySetting
{
public:
  LibrarySetting(const char* getter, const char* setter)
      : get_(reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, getter))),
        set_(reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, setter)))
  {
  }

  int get() const { return get_ != nullptr ? get_() : 0; }
  void set(int value) const
  {
    if (set_ != nullptr && value != get())
      set_(value);
  }

private:
  int (*get_)();
  void (*set_)(int);
};

struct LibrarySettings
{
  LibrarySetting blas_threads{"openblas_get_num_threads", "openblas_set_num_threads"};
  LibrarySetting openmp_threads{"omp_get_max_threads", "omp_set_num_threads"};
  LibrarySetting openmp_dynamic{"omp_get_dynamic", "omp_set_dynamic"};
};

// Searching ParaView's hundreds of libraries for a name takes longer than a small filter's work.
const LibrarySettings& library_settings()
{
  static const LibrarySettings settings;
  return settings;
}

} // namespace

int usable_processors()
{
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

void limit_openmp(int threads)
{
  library_settings().openmp_threads.set(std::min(threads, library_settings().openmp_threads.get()));
  // CHOLMOD asks for four threads in its code. Only a dynamic team may be given fewer than it asks for.
  library_settings().openmp_dynamic.set(1);
}

LibraryThreadLimit::LibraryThreadLimit(int threads)
    : blas_threads_(library_settings().blas_threads.get()), openmp_threads_(library_settings().openmp_threads.get()),
      openmp_dynamic_(library_settings().openmp_dynamic.get())
{
  library_settings().blas_threads.set(std::min(threads, blas_threads_));
  limit_openmp(threads);
}

LibraryThreadLimit::~LibraryThreadLimit()
{
  library_settings().blas_threads.set(blas_threads_);
  library_settings().openmp_threads.set(openmp_threads_);
  library_settings().openmp_dynamic.set(openmp_dynamic_);
}

} // namespace subdiv
