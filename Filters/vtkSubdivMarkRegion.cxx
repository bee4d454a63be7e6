#include "vtkSubdivMarkRegion.h"

#include "Bridge/request.h"
#include "Bridge/selection.h"
#include "base/errors.h"

#include <vtkExtractSelection.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkSelection.h>

vtkStandardNewMacro(vtkSubdivMarkRegion);

vtkSubdivMarkRegion::vtkSubdivMarkRegion()
{
  this->SetNumberOfInputPorts(2);
}

void vtkSubdivMarkRegion::Execute(subdiv::bridge::Request& request)
{
  using namespace subdiv::bridge;
  // One of several ranks may well have no piece, or no selected cell.
  const Ranks& ranks = request.ranks;
  if (!ranks.any(!request.inputs[0].items.empty()))
    require_data(request.inputs[0]);
  if (this->Name.find_first_not_of(" \t") == std::string::npos)
    throw subdiv::InputError("Name is empty. Give the region a name, such as Region.");
  if (!this->Cells.empty() && !this->Points.empty())
    throw subdiv::InputError("Both Cells and Points are given. Empty one of them.");

  vtkIdType marked = 0;
  if (const bool of_cells = !this->Cells.empty(); of_cells || !this->Points.empty()) {
    marked = mark_ids(request.local_inputs[0], of_cells ? this->Cells : this->Points, of_cells, this->Name, ranks,
                      request.output, request.context);
  } else {
    auto* selection = vtkSelection::SafeDownCast(request.local_inputs[1]);
    if (!selection || !ranks.any(selection->GetNumberOfNodes() > 0))
      throw subdiv::InputError("There is no selection. Select faces or points of the input, then copy the active "
                               "selection into this filter.");
    vtkSmartPointer<vtkExtractSelection> extractor = vtkExtractSelection::SafeDownCast(this->Extractor);
    if (!extractor)
      extractor = vtkSmartPointer<vtkExtractSelection>::New();
    // A rank that has no part of the selection cannot fail on it, and must not wait for those that do.
    if (ranks.any(!is_of_cells_or_points(selection)))
      throw subdiv::InputError("The selection is of neither cells nor points. Select faces or points of the input.");
    marked = mark_selection(request.local_inputs[0], selection, extractor, this->Name, request.output);
  }
  if (!ranks.any(marked > 0))
    request.context.warn("The selection picks nothing of the input, so " + this->Name + " is 0 everywhere.");
}

int vtkSubdivMarkRegion::FillInputPortInformation(int port, vtkInformation* information)
{
  if (port == 0)
    return this->Superclass::FillInputPortInformation(port, information);
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkSelection");
  information->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkSubdivMarkRegion::FillOutputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

int vtkSubdivMarkRegion::RequestDataObject(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                           vtkInformationVector* outputs)
{
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  return input && SetOutputDataObject(input->GetDataObjectType(), outputs->GetInformationObject(0), true);
}
