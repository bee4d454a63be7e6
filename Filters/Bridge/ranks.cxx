#include "Bridge/ranks.h"

#include <vtkAppendFilter.h>
#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

namespace subdiv::bridge {
namespace {

constexpr int block_tag = 48151;

} // namespace

vtkSmartPointer<vtkDataSet> with_explicit_cells(vtkDataSet* block)
{
  if (vtkPolyData::SafeDownCast(block) || vtkUnstructuredGrid::SafeDownCast(block))
    return block;
  const vtkNew<vtkAppendFilter> append;
  append->SetOutputPointsPrecision(vtkAlgorithm::DOUBLE_PRECISION);
  append->AddInputData(block);
  append->Update();
  return append->GetOutput();
}

Ranks::Ranks(vtkInformation* output)
{
  // A request for the whole data set may come from one rank alone, which must not wait for the others.
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  const int pieces = output->Get(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES());
  if (controller && pieces > 1 && pieces == controller->GetNumberOfProcesses())
    controller_ = controller;
  is_root_ = controller_ ? controller_->GetLocalProcessId() == 0
                         : output->Get(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER()) <= 0;
}

int Ranks::count() const
{
  return controller_ ? controller_->GetNumberOfProcesses() : 1;
}

int Ranks::rank() const
{
  return controller_ ? controller_->GetLocalProcessId() : 0;
}

std::vector<std::vector<double>> Ranks::all_gather(const std::vector<double>& values) const
{
  if (!controller_)
    return {values};
  const auto length = static_cast<vtkIdType>(values.size());
  std::vector<vtkIdType> lengths(count()), offsets(count() + 1);
  controller_->AllGather(&length, lengths.data(), 1);
  std::partial_sum(lengths.begin(), lengths.end(), offsets.begin() + 1);
  std::vector<double> all(offsets.back());
  controller_->AllGatherV(values.data(), all.data(), length, lengths.data(), offsets.data());
  std::vector<std::vector<double>> each(count());
  for (int rank = 0; rank < count(); ++rank)
    each[rank].assign(all.begin() + offsets[rank], all.begin() + offsets[rank + 1]);
  return each;
}

bool Ranks::any(bool value) const
{
  const int own = value ? 1 : 0;
  int most = own;
  if (controller_)
    controller_->AllReduce(&own, &most, 1, vtkCommunicator::MAX_OP);
  return most != 0;
}

Blocks Ranks::gather(const Blocks& local) const
{
  if (!controller_)
    return local;
  const auto own_count = static_cast<int>(local.items.size());
  std::vector<int> counts(count());
  controller_->Gather(&own_count, counts.data(), 1, 0);
  Blocks whole;
  if (!is_root()) {
    for (vtkDataSet* block : local.items)
      controller_->Send(with_explicit_cells(block), 0, block_tag);
    return whole;
  }
  whole.items = local.items;
  for (int rank = 1; rank < count(); ++rank) {
    whole.split |= counts[rank] > 0 && !whole.items.empty();
    for (int block = 0; block < counts[rank]; ++block) {
      const auto received = vtk::TakeSmartPointer(controller_->ReceiveDataObject(rank, block_tag));
      if (auto* data = vtkDataSet::SafeDownCast(received))
        whole.items.emplace_back(data);
    }
  }
  return whole;
}

} // namespace subdiv::bridge
