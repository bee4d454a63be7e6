#pragma once

#include "SubdivIGADomainsModule.h"

#include <vtkSMDomain.h>

/// Admits the control meshes of which ParaView's own OBJ writer would lose a part: those with creases, corners,
/// groups, materials or texture seams.
class SUBDIVIGADOMAINS_EXPORT vtkSMSubdivCageDomain : public vtkSMDomain
{
public:
  static vtkSMSubdivCageDomain* New();
  vtkTypeMacro(vtkSMSubdivCageDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty* property) override;

protected:
  vtkSMSubdivCageDomain() = default;
};
