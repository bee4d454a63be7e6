#pragma once

#include "vtkSubdivShellFilter.h"

/// Shows the supports and loads of a shell on its limit surface, without solving.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivShellConditionMap : public vtkSubdivShellFilter
{
public:
  static vtkSubdivShellConditionMap* New();
  vtkTypeMacro(vtkSubdivShellConditionMap, vtkSubdivShellFilter);

protected:
  vtkSubdivShellConditionMap() = default;

  void Execute(subdiv::bridge::Request& request) override;
};
