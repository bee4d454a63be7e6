#pragma once

#include <vtkSmartPointer.h>

#include <string>
#include <vector>

class vtkDataObject;
class vtkExtractSelection;
class vtkSelection;

namespace subdiv::bridge {

/// The cells, or else the points, with these ids.
vtkSmartPointer<vtkSelection> selection_of(const std::vector<vtkIdType>& ids, bool of_cells);

/// Makes `output` a shallow copy of `input` with an integer array `name`, which is 1 on `selection` and 0 elsewhere.
/// Returns the number of ones. Throws InputError unless the selection is of cells or of points.
vtkIdType mark_selection(vtkDataObject* input, vtkSelection* selection, vtkExtractSelection* extract,
                         const std::string& name, vtkDataObject* output);

} // namespace subdiv::bridge
