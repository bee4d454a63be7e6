#include "vtkSMSubdivSurfaceDomain.h"

#include "vtkSMSubdivScripting.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMSubdivSurfaceDomain);

vtkSMSubdivSurfaceDomain::vtkSMSubdivSurfaceDomain()
{
  // Each filter's proxy has this domain, so it is made before a script can set any property.
  vtkSMSubdivScripting::AcceptNumbersAsExpressions();
}

int vtkSMSubdivSurfaceDomain::IsInDomain(vtkSMProperty* property)
{
  vtkSMUncheckedPropertyHelper input(property);
  auto* source = input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  if (!source)
    return NOT_IN_DOMAIN;
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  const int* extent = data->GetExtent();
  // The extent of several blocks is their union, which says nothing of each.
  const bool is_volume = data->IsDataStructured() && !data->IsCompositeDataSet() && extent[0] < extent[1] &&
                         extent[2] < extent[3] && extent[4] < extent[5];
  return is_volume || data->GetNumberOfCells() == 0 ? NOT_IN_DOMAIN : IN_DOMAIN;
}
