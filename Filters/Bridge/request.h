#pragma once

#include "Bridge/process_group.h"
#include "Bridge/ranks.h"
#include "base/context.h"

#include <vtkPolyData.h>

namespace subdiv::bridge {

/// What a filter works with during one execution.
struct Request
{
  /// For each input port, its data as it arrived on this rank, or null.
  std::vector<vtkDataObject*> local_inputs;
  /// For each input port, its data sets: those of all ranks, if the filter runs on the root alone.
  std::vector<Blocks> inputs;
  /// Empty at the start.
  vtkDataObject* output;
  /// The output's pipeline information, which holds the time that is asked for.
  vtkInformation* information;
  const Ranks& ranks;
  Context& context;
  ProcessGroup group = {};

  vtkPolyData* poly_data() const { return vtkPolyData::SafeDownCast(output); }
};

} // namespace subdiv::bridge
