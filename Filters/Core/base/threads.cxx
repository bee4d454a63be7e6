#include "base/threads.h"

#include <algorithm>
#include <thread>

#include <dlfcn.h>
#include <sched.h>

namespace subdiv {
namespace {

// Which BLAS there is, and whether it or CHOLMOD has OpenMP, is known only at run time.
int library_setting(const char* getter)
{
  const auto get = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, getter));
  return get != nullptr ? get() : 0;
}

void change_library_setting(const char* setter, int value)
{
  if (const auto set = reinterpret_cast<void (*)(int)>(dlsym(RTLD_DEFAULT, setter)))
    set(value);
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
  change_library_setting("omp_set_num_threads", std::min(threads, library_setting("omp_get_max_threads")));
  // CHOLMOD asks for four threads in its code. Only a dynamic team may be given fewer than it asks for.
  change_library_setting("omp_set_dynamic", 1);
}

LibraryThreadLimit::LibraryThreadLimit(int threads)
    : blas_threads_(library_setting("openblas_get_num_threads")),
      openmp_threads_(library_setting("omp_get_max_threads")), openmp_dynamic_(library_setting("omp_get_dynamic"))
{
  if (threads < blas_threads_)
    change_library_setting("openblas_set_num_threads", threads);
  limit_openmp(threads);
}

LibraryThreadLimit::~LibraryThreadLimit()
{
  if (library_setting("openblas_get_num_threads") != blas_threads_)
    change_library_setting("openblas_set_num_threads", blas_threads_);
  change_library_setting("omp_set_num_threads", openmp_threads_);
  change_library_setting("omp_set_dynamic", openmp_dynamic_);
}

} // namespace subdiv
