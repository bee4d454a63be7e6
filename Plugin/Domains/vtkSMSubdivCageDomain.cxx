#include "vtkSMSubdivCageDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMSubdivCageDomain);

int vtkSMSubdivCageDomain::IsInDomain(vtkSMProperty* property)
{
  vtkSMUncheckedPropertyHelper input(property);
  auto* source = input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  if (!source)
    return NOT_IN_DOMAIN;
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  const auto has = [&](const char* name, int association) {
    return data->GetArrayInformation(name, association) != nullptr;
  };
  const bool has_names = has("GroupNames", vtkDataObject::FIELD) || has("MaterialNames", vtkDataObject::FIELD);
  // A limit surface is better served by ParaView's writer, which keeps its normals.
  const bool is_cage = has("Sharpness", vtkDataObject::CELL) || has("TCoordsLayer", vtkDataObject::CELL) ||
                       (has_names && (has("Group", vtkDataObject::CELL) || has("Material", vtkDataObject::CELL)) &&
                        !has("ControlFace", vtkDataObject::CELL));
  return is_cage ? IN_DOMAIN : NOT_IN_DOMAIN;
}
