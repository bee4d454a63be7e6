#pragma once

#include "vtkSubdivProblemFilter.h"

/// The limit surface, with the row of conditions that each face and boundary edge takes. It solves nothing.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivConditionMap : public vtkSubdivProblemFilter
{
public:
  static vtkSubdivConditionMap* New();
  vtkTypeMacro(vtkSubdivConditionMap, vtkSubdivProblemFilter);

protected:
  vtkSubdivConditionMap() = default;
  void Execute(subdiv::bridge::Request& request) override;
};
