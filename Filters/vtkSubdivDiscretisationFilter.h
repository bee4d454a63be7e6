#pragma once

#include "vtkSubdivMeshFilter.h"

#include "equations/problem.h"

/// The base of filters that assemble on the limit surface. Its properties are those of subdiv::Discretisation.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivDiscretisationFilter : public vtkSubdivMeshFilter
{
public:
  vtkAbstractTypeMacro(vtkSubdivDiscretisationFilter, vtkSubdivMeshFilter);

  void SetLevels(int value) { this->SetProperty(this->Discretisation.levels, value); }
  void SetQuadratureDepth(int value) { this->SetProperty(this->Discretisation.quadrature_depth, value); }
  void SetGaussPoints(int value) { this->SetProperty(this->Discretisation.gauss_points, value); }
  void SetPenaltyFactor(double value) { this->SetProperty(this->Discretisation.penalty_factor, value); }
  void SetTolerance(double value) { this->SetProperty(this->Discretisation.tolerance, value); }
  void SetMaximumDOFs(int value) { this->SetProperty(this->Discretisation.maximum_dofs, value); }

  // Each of these takes the position of an enumerator, from 0.
  void SetDirichletMethod(int value)
  {
    this->SetProperty(this->Discretisation.dirichlet_method, subdiv::DirichletMethod(value));
  }
  void SetBoundaryBasis(int value)
  {
    this->SetProperty(this->Discretisation.boundary_basis, subdiv::BoundaryBasis(value));
  }
  void SetRefinement(int value) { this->SetProperty(this->Discretisation.refinement, subdiv::Refinement(value)); }
  void SetSolver(int value) { this->SetProperty(this->Discretisation.solver, subdiv::Solver(value)); }

protected:
  vtkSubdivDiscretisationFilter() = default;

  subdiv::Discretisation Discretisation;
};
