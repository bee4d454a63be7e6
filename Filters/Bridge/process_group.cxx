#include "Bridge/process_group.h"

#include "Bridge/request.h"
#include "Bridge/versions.h"
#include "base/errors.h"

#if defined(SUBDIVIGA_DISTRIBUTED) && VTK_MODULE_ENABLE_VTK_ParallelMPI

#include "Bridge/fingerprint.h"
#include "Distributed/communicator.h"
#include "base/threads.h"

#include <vtkCharArray.h>
#include <vtkMPI.h>
#include <vtkMPICommunicator.h>
#include <vtkMultiProcessController.h>
#include <vtkNew.h>
#include <vtkSMPTools.h>

namespace subdiv::bridge {
namespace {

using distributed::Communicator;
using distributed::NotDistributable;

/// MPI_COMM_NULL if the ranks do not talk by MPI.
MPI_Comm communicator_of(const Ranks& ranks)
{
  if (ranks.count() == 1)
    return MPI_COMM_SELF;
  auto* communicator = vtkMPICommunicator::SafeDownCast(ranks.controller()->GetCommunicator());
  return communicator ? *communicator->GetMPIComm()->GetHandle() : MPI_COMM_NULL;
}

/// The root's blocks. It too takes them from the message, which reorders arrays, so that all ranks read the same.
Blocks broadcast_blocks(const Blocks& blocks, const Communicator& communicator)
{
  if (communicator.size() == 1)
    return blocks;
  std::vector<std::uint64_t> header{blocks.items.size(), fingerprint_of(blocks), blocks.split};
  communicator.broadcast(header);
  Blocks copy;
  copy.fingerprint = header[1];
  copy.split = header[2] != 0;
  for (std::size_t block = 0; block < header[0]; ++block) {
    const vtkNew<vtkCharArray> message;
    std::vector<char> bytes;
    if (communicator.rank() == 0 &&
        vtkCommunicator::MarshalDataObject(with_explicit_cells(blocks.items[block]), message))
      bytes.assign(message->Begin(), message->End());
    communicator.broadcast(bytes);
    message->SetArray(bytes.data(), static_cast<vtkIdType>(bytes.size()), 1);
    copy.items.emplace_back(vtkDataSet::SafeDownCast(vtkCommunicator::UnMarshalDataObject(message)));
    if (!copy.items.back())
      throw NotDistributable("the input could not be sent to the other ranks");
  }
  return copy;
}

/// The ranks of one machine divide its threads among them.
vtkSMPTools::Config threads_of(const Communicator& communicator)
{
  vtkSMPTools::Config config = current_threading();
  const auto neighbours = static_cast<int>(communicator.sum_on_machine(1));
  config.MaxNumberOfThreads = std::max(vtkSMPTools::GetEstimatedNumberOfThreads() / neighbours, 1);
  return config;
}

} // namespace

bool ProcessGroup::share(Request& request, bool required, const std::function<void()>& work)
{
  if (!required && request.ranks.count() == 1)
    return false;
  if (!Communicator::mpi_is_running() || communicator_of(request.ranks) == MPI_COMM_NULL) {
    if (required)
      throw InputError("Solver Distributed needs MPI, which this process has not started. Run pvserver or pvbatch "
                       "under mpiexec, without --no-mpi, or set Solver to Automatic.");
    return false;
  }

  const auto communicator = std::make_shared<Communicator>(communicator_of(request.ranks));
  const std::vector<Blocks> gathered = request.inputs;
  request.group.communicator_ = communicator;
  try {
    communicator->together([&] {
      for (Blocks& input : request.inputs)
        input = broadcast_blocks(input, *communicator);
      vtkSMPTools::LocalScope(threads_of(*communicator), [&] {
        const LibraryThreadLimit limit(request.context.threads());
        work();
      });
    });
    return true;
  } catch (const NotDistributable& reason) {
    if (*reason.what() != '\0')
      request.context.note(text("Worked on one rank: ", reason.what(), "."));
    request.group = {};
    request.inputs = gathered;
    request.output->Initialize();
    return false;
  }
}

bool ProcessGroup::leads() const
{
  return !communicator_ || communicator_->leads();
}

bool ProcessGroup::can_reuse(const ProcessGroup* maker) const
{
  const bool made_alone = maker && !maker->communicator_;
  if (!communicator_)
    return made_alone;
  // What the root has kept comes with its own note.
  if (communicator_->max(made_alone ? 1 : 0) > 0)
    throw NotDistributable("");
  return communicator_->max(maker ? 0 : 1) == 0;
}

void ProcessGroup::together(const std::function<void()>& work) const
{
  communicator_ ? communicator_->together(work) : work();
}

} // namespace subdiv::bridge

#else

namespace subdiv::bridge {

bool ProcessGroup::share(Request& request, bool required, const std::function<void()>& /*work*/)
{
  if (required)
    throw InputError("Solver Distributed is not part of this build of the plugin. Build it with MPI, hypre and METIS, "
                     "or set Solver to Automatic.");
  if (request.ranks.count() > 1)
    request.context.note("Worked on one rank: the plugin was built without its distributed component.");
  return false;
}

bool ProcessGroup::leads() const
{
  return true;
}

bool ProcessGroup::can_reuse(const ProcessGroup* maker) const
{
  return maker != nullptr;
}

void ProcessGroup::together(const std::function<void()>& work) const
{
  work();
}

} // namespace subdiv::bridge

#endif
