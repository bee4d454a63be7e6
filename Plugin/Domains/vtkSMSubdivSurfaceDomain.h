#pragma once

#include "SubdivIGADomainsModule.h"

#include <vtkSMDomain.h>

/// Rules out the inputs that the client can tell are no surface: structured volumes, and data without cells.
class SUBDIVIGADOMAINS_EXPORT vtkSMSubdivSurfaceDomain : public vtkSMDomain
{
public:
  static vtkSMSubdivSurfaceDomain* New();
  vtkTypeMacro(vtkSMSubdivSurfaceDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

protected:
  vtkSMSubdivSurfaceDomain();
};
