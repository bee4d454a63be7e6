#pragma once

#include "Bridge/ranks.h"
#include "base/context.h"

#include <string>
#include <vector>

class vtkDataObject;
class vtkExtractSelection;
class vtkSelection;

namespace subdiv::bridge {

bool is_of_cells_or_points(vtkSelection* selection);

/// Makes `output` a shallow copy of `input` with an integer array `name`, which is 1 on `selection` and 0 elsewhere.
/// Returns the number of ones. The selection must be of cells or of points.
vtkIdType mark_selection(vtkDataObject* input, vtkSelection* selection, vtkExtractSelection* extract,
                         const std::string& name, vtkDataObject* output);

/// The same for the cells, or else the points, that have these ids in their block. The ids of a block run on through
/// its pieces, in the order of the ranks, all of which must call this. The copies of a point are marked with it.
vtkIdType mark_ids(vtkDataObject* input, const std::vector<vtkIdType>& ids, bool of_cells, const std::string& name,
                   const Ranks& ranks, vtkDataObject* output, Context& context);

} // namespace subdiv::bridge
