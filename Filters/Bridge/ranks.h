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
  int rank() const;
  /// Whether the first piece is asked for. It holds the whole output, unless the ranks share the work.
  bool is_root() const { return is_root_; }
  /// Null if there is one rank.
  vtkMultiProcessController* controller() const { return controller_; }

  /// Whether `value` holds on some rank. Every rank must call it.
  bool any(bool value) const;
  /// The values of each rank. Every rank must call it.
  std::vector<std::vector<double>> all_gather(const std::vector<double>& values) const;
  /// All ranks' blocks on the root, and none elsewhere. Every rank must call it.
  Blocks gather(const Blocks& local) const;

private:
  vtkMultiProcessController* controller_ = nullptr;
  bool is_root_;
};

} // namespace subdiv::bridge
