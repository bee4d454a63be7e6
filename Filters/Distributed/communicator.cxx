#include "Distributed/communicator.h"

#include <array>
#include <climits>
#include <cstdio>

namespace subdiv::distributed {
namespace {

/// An exception in a form that can travel, and be made when memory has run out.
struct Report
{
  enum class Kind
  {
    error,
    not_distributable,
    out_of_memory,
    internal
  };

  void read(const std::exception_ptr& failure)
  {
    try {
      std::rethrow_exception(failure);
    } catch (const NotDistributable& error) {
      set(Kind::not_distributable, error.what());
    } catch (const Error& error) {
      set(Kind::error, error.what());
    } catch (const std::bad_alloc&) {
      set(Kind::out_of_memory, "");
    } catch (const std::exception& error) {
      set(Kind::internal, error.what());
    } catch (...) {
      set(Kind::internal, "unknown exception");
    }
  }

  [[noreturn]] void raise() const
  {
    if (kind == Kind::error)
      throw Error(message.data());
    if (kind == Kind::not_distributable)
      throw NotDistributable(message.data());
    if (kind == Kind::out_of_memory)
      throw std::bad_alloc();
    throw std::runtime_error(message.data());
  }

  void set(Kind new_kind, const char* what)
  {
    kind = new_kind;
    std::snprintf(message.data(), message.size(), "%s", what);
  }

  Kind kind = Kind::internal;
  std::array<char, 8192> message{};
};

int mpi_count(std::size_t count)
{
  if (count > INT_MAX)
    throw LimitError("A message between ranks would pass MPI's limit of 2 GB. Use a coarser mesh or fewer levels.");
  return static_cast<int>(count);
}

} // namespace

bool Communicator::mpi_is_running()
{
  int started = 0, ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

Communicator::Communicator(MPI_Comm handle)
{
  MPI_Comm copy = MPI_COMM_NULL;
  MPI_Comm_dup(handle, &copy);
  adopt(copy);
}

Communicator::~Communicator()
{
  release();
}

void Communicator::adopt(MPI_Comm handle)
{
  handle_ = handle;
  MPI_Comm_rank(handle_, &rank_);
  MPI_Comm_size(handle_, &size_);
  MPI_Comm_split_type(handle_, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &machine_);
}

void Communicator::release()
{
  // A filter may keep its result until after MPI has ended.
  if (!mpi_is_running())
    return;
  MPI_Comm_free(&machine_);
  MPI_Comm_free(&handle_);
}

void Communicator::together(const std::function<void()>& work) const
{
  failed_ = false;
  try {
    work();
    roll_call();
  } catch (...) {
    if (!failed_)
      answer_roll_call(std::current_exception());
    throw;
  }
}

void Communicator::roll_call() const
{
  answer_roll_call(nullptr);
}

void Communicator::answer_roll_call(const std::exception_ptr& failure) const
{
  int first = failure ? rank_ : size_;
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, handle_);
  if (first == size_)
    return;
  failed_ = true;
  Report report;
  if (first == rank_)
    report.read(failure);
  MPI_Bcast(&report, sizeof(report), MPI_BYTE, first, handle_);
  report.raise();
}

bool Communicator::keep_first(int count)
{
  if (count >= size_)
    return true;
  MPI_Comm part = MPI_COMM_NULL;
  roll_call();
  sent_away_ = rank_ >= count;
  MPI_Comm_split(handle_, sent_away_ ? rank_ : 0, rank_, &part);
  release();
  adopt(part);
  return !sent_away_;
}

void Communicator::reduce(double* values, Index count, MPI_Op operation) const
{
  roll_call();
  MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, operation, handle_);
}

double Communicator::sum(double value) const
{
  reduce(&value, 1, MPI_SUM);
  return value;
}

double Communicator::max(double value) const
{
  reduce(&value, 1, MPI_MAX);
  return value;
}

double Communicator::sum_on_machine(double value) const
{
  roll_call();
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, machine_);
  return value;
}

std::int64_t Communicator::sum_before(std::int64_t value) const
{
  std::int64_t through = 0;
  roll_call();
  MPI_Scan(&value, &through, 1, MPI_INT64_T, MPI_SUM, handle_);
  return through - value;
}

void Communicator::swap(const std::vector<Swap>& swaps) const
{
  std::vector<MPI_Request> requests(2 * swaps.size());
  for (const Swap& swap : swaps)
    mpi_count(std::max(swap.incoming_bytes, swap.outgoing_bytes));
  roll_call();
  MPI_Request* request = requests.data();
  for (const Swap& swap : swaps) {
    MPI_Irecv(swap.incoming, mpi_count(swap.incoming_bytes), MPI_BYTE, swap.rank, 0, handle_, request++);
    MPI_Isend(swap.outgoing, mpi_count(swap.outgoing_bytes), MPI_BYTE, swap.rank, 0, handle_, request++);
  }
  MPI_Waitall(size_of(requests), requests.data(), MPI_STATUSES_IGNORE);
}

std::vector<int> Communicator::offsets_of(const std::vector<int>& counts)
{
  std::vector<int> offsets{0};
  for (const int count : counts)
    offsets.push_back(mpi_count(std::size_t{0} + offsets.back() + count));
  return offsets;
}

void Communicator::broadcast_bytes(void* bytes, std::size_t count) const
{
  const int checked = mpi_count(count);
  roll_call();
  MPI_Bcast(bytes, checked, MPI_BYTE, 0, handle_);
}

std::vector<int> Communicator::gather_counts(std::size_t count) const
{
  const int own = mpi_count(count);
  std::vector<int> counts(size_);
  roll_call();
  MPI_Allgather(&own, 1, MPI_INT, counts.data(), 1, MPI_INT, handle_);
  return counts;
}

void Communicator::gather_items(const void* own, void* all, const std::vector<int>& counts, int item_bytes) const
{
  const std::vector<int> offsets = offsets_of(counts);
  roll_call();
  MPI_Datatype item = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(item_bytes, MPI_BYTE, &item);
  MPI_Type_commit(&item);
  MPI_Allgatherv(own, counts[rank_], item, all, counts.data(), offsets.data(), item, handle_);
  MPI_Type_free(&item);
}

void Communicator::swap_counts(std::vector<std::uint64_t>& counts) const
{
  roll_call();
  MPI_Alltoall(MPI_IN_PLACE, 1, MPI_UINT64_T, counts.data(), 1, MPI_UINT64_T, handle_);
}

} // namespace subdiv::distributed
