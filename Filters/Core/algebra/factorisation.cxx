#include "algebra/cholesky.h"
#include "algebra/lu.h"
#include "base/threads.h"

#include <future>
#include <string_view>
#include <thread>

namespace subdiv {

bool Factorisation::repeats_pattern(const SparseRows& matrix)
{
  const auto hash_of = [](const Buffer<Index>& indices) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(indices.data()), sizeof(Index) * indices.size()});
  };
  const std::uint64_t hash = 31 * hash_of(matrix.offsets) + hash_of(matrix.columns);
  return std::exchange(pattern_hash_, hash) == hash;
}

void Factorisation::in_background(Index size, Context& context, std::function<void()> work)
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

std::unique_ptr<Factorisation> factors_of(SparseRows matrix, bool definite, Context& context)
{
  if (definite)
    return std::make_unique<Cholesky>(std::move(matrix), context);
  return std::make_unique<Lu>(std::move(matrix), context);
}

} // namespace subdiv
