#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace subdiv {

/// Memory aligned for any vector instruction, on huge pages if it is large: faulting in small pages one by one
/// takes longer than most passes over the data.
void* allocate_aligned(std::size_t bytes);
void free_aligned(void* memory);

template <class T>
struct BufferAllocator
{
  using value_type = T;

  BufferAllocator() = default;
  template <class U>
  BufferAllocator(const BufferAllocator<U>& /*other*/)
  {
  }

  // NOLINTNEXTLINE(bugprone-sizeof-expression): a buffer may hold pointers
  T* allocate(std::size_t count) { return static_cast<T*>(allocate_aligned(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) { free_aligned(memory); }

  template <class U>
  void construct(U* place)
  {
    ::new (place) U;
  }
  template <class U, class... Arguments>
  void construct(U* place, Arguments&&... arguments)
  {
    ::new (place) U(std::forward<Arguments>(arguments)...);
  }

  bool operator==(const BufferAllocator& /*other*/) const { return true; }
  bool operator!=(const BufferAllocator& /*other*/) const { return false; }
};

/// A vector for bulk numbers. resize() leaves the new ones unset.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

/// The doubles in the widest vector register. Rows that kernels work on are padded to a multiple of it.
constexpr int lanes = 8;

constexpr int padded(int count)
{
  return (count + lanes - 1) / lanes * lanes;
}

} // namespace subdiv
