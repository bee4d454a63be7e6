#include "base/buffer.h"

#include <cstdint>
#include <cstdlib>

#include <sys/mman.h>

namespace subdiv {

// malloc's own pointer is stored just before the aligned memory. posix_memalign would be several times slower.
void* allocate_aligned(std::size_t bytes)
{
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const std::size_t alignment = bytes >= huge_page ? huge_page : lanes * sizeof(double);
  char* block = static_cast<char*>(std::malloc(bytes + alignment));
  if (block == nullptr)
    throw std::bad_alloc();
  char* memory = block + alignment - reinterpret_cast<std::uintptr_t>(block) % alignment;
  reinterpret_cast<char**>(memory)[-1] = block;
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page)
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

void free_aligned(void* memory)
{
  std::free(static_cast<char**>(memory)[-1]);
}

} // namespace subdiv
