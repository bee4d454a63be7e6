#include "base/buffer.h"

#include <cstdlib>

#include <sys/mman.h>

namespace subdiv {

void* allocate_aligned(std::size_t bytes)
{
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const bool large = bytes >= huge_page;
  void* memory = nullptr;
  if (posix_memalign(&memory, large ? huge_page : lanes * sizeof(double), bytes) != 0)
    throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (large)
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void free_aligned(void* memory)
{
  std::free(memory);
}

} // namespace subdiv
