#pragma once

#include "Bridge/blocks.h"

class vtkInformation;
class vtkMultiProcessController;

namespace subdiv::bridge {

/// Structured data loses its orientation in transit, so it travels as explicit cells.
vtkSmartPointer<vtkDataSet> with_explicit_cells(vtkDataSet* block);

/// The MPI ranks that run one request together. Without MPI there is one.
class Ranks
{
public:
  /// `output` is the pipeline information of the output that is asked for.
  explicit Ranks(vtkInformation* output);

  int count() const;
  bool is_root() const;
  /// Null if there is one rank.
  vtkMultiProcessController* controller() const { return controller_; }

  /// All ranks' blocks on the root, and none elsewhere. Every rank must call it.
  Blocks gather(const Blocks& local) const;

private:
  vtkMultiProcessController* controller_ = nullptr;
};

} // namespace subdiv::bridge
