#pragma once

#include "algebra/failures.h"
#include "base/types.h"

#include <mpi.h>

#include <functional>
#include <vector>

namespace subdiv::distributed {

using subdiv::NotDistributable;

/// MPI ranks that work together, and fail together.
///
/// Every exchange starts with a roll call, which a rank that has thrown answers with its failure. So a rank may throw
/// anywhere inside together(), and the others throw the same at their next exchange, instead of waiting for it.
class Communicator
{
public:
  static bool mpi_is_running();

  /// Works on a copy of `handle`, so that no message meets one of its owner's.
  explicit Communicator(MPI_Comm handle);
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;
  ~Communicator();

  int rank() const { return rank_; }
  int size() const { return size_; }
  /// Whether this is the first rank, and not one that was sent away.
  bool leads() const { return rank_ == 0 && !sent_away_; }
  /// For a library's own exchanges, which must follow a roll_call().
  MPI_Comm handle() const { return handle_; }

  /// Runs `work`, which holds all exchanges. If it throws on any rank, all throw what the lowest such rank did.
  void together(const std::function<void()>& work) const;
  void roll_call() const;
  /// Sends the ranks from `count` on away, each as a communicator of its own. Returns whether this rank stays.
  bool keep_first(int count);

  void reduce(double* values, Index count, MPI_Op operation) const;
  double sum(double value) const;
  double max(double value) const;
  /// The sum over the ranks that have the same memory as this one.
  double sum_on_machine(double value) const;
  /// The sum over the lower ranks.
  std::int64_t sum_before(std::int64_t value) const;

  /// Gives all ranks the first one's items.
  template <class Item>
  void broadcast(std::vector<Item>& items) const
  {
    items.resize(static_cast<std::size_t>(max(rank_ == 0 ? static_cast<double>(items.size()) : 0)));
    broadcast_bytes(items.data(), items.size() * sizeof(Item));
  }

  /// The items of all ranks, end to end.
  template <class Item>
  std::vector<Item> gather(const std::vector<Item>& items) const
  {
    const std::vector<int> counts = gather_counts(items.size());
    std::vector<Item> all(offsets_of(counts).back());
    gather_items(items.data(), all.data(), counts, sizeof(Item));
    return all;
  }

  /// Sends each rank its list, and returns the list from each.
  template <class Item>
  std::vector<std::vector<Item>> deliver(const std::vector<std::vector<Item>>& outgoing) const
  {
    std::vector<std::uint64_t> counts(size_);
    for (int rank = 0; rank < size_; ++rank)
      counts[rank] = outgoing[rank].size();
    swap_counts(counts);
    std::vector<std::vector<Item>> incoming(size_);
    std::vector<Swap> swaps;
    for (int rank = 0; rank < size_; ++rank)
      if (incoming[rank].resize(counts[rank]); counts[rank] + outgoing[rank].size() > 0)
        swaps.push_back({rank, outgoing[rank].data(), outgoing[rank].size() * sizeof(Item), incoming[rank].data(),
                         counts[rank] * sizeof(Item)});
    swap(swaps);
    return incoming;
  }

  /// What goes to another rank, and the room for what comes from it.
  struct Swap
  {
    int rank;
    const void* outgoing;
    std::size_t outgoing_bytes;
    void* incoming;
    std::size_t incoming_bytes;
  };
  void swap(const std::vector<Swap>& swaps) const;

private:
  static std::vector<int> offsets_of(const std::vector<int>& counts);

  void adopt(MPI_Comm handle);
  void release();
  void answer_roll_call(const std::exception_ptr& failure) const;
  void broadcast_bytes(void* bytes, std::size_t count) const;
  std::vector<int> gather_counts(std::size_t count) const;
  void gather_items(const void* own, void* all, const std::vector<int>& counts, int item_bytes) const;
  void swap_counts(std::vector<std::uint64_t>& counts) const;

  MPI_Comm handle_ = MPI_COMM_NULL, machine_ = MPI_COMM_NULL;
  int rank_ = 0, size_ = 1;
  bool sent_away_ = false;
  /// Whether all ranks know of the exception that is being thrown.
  mutable bool failed_ = false;
};

} // namespace subdiv::distributed
