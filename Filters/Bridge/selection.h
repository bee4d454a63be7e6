#pragma once

#include <vtkType.h>

#include <string>

class vtkDataObject;
class vtkExtractSelection;
class vtkSelection;

namespace subdiv::bridge {

/// Makes `output` a shallow copy of `input` with an integer array `name`, which is 1 on `selection` and 0 elsewhere.
/// Returns the number of ones. Throws InputError unless the selection is of cells or of points.
vtkIdType mark_selection(vtkDataObject* input, vtkSelection* selection, vtkExtractSelection* extract,
                         const std::string& name, vtkDataObject* output);

} // namespace subdiv::bridge
