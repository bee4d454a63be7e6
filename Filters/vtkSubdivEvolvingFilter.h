#pragma once

#include "vtkSubdivSolverFilter.h"

#include "equations/evolving.h"

/// The base of solvers that are steady, or step in time under error control. Levels -1, their default, gives at least
/// 1500 elements.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivEvolvingFilter : public vtkSubdivSolverFilter
{
public:
  vtkAbstractTypeMacro(vtkSubdivEvolvingFilter, vtkSubdivSolverFilter);

  /// 0 asks for the steady state.
  void SetEndTime(double time) { this->SetProperty(this->Schedule.end_time, time); }
  /// The frames after time 0.
  void SetSteps(int steps) { this->SetProperty(this->Schedule.steps, steps); }
  void SetTimeTolerance(double tolerance) { this->SetProperty(this->Schedule.tolerance, tolerance); }

protected:
  vtkSubdivEvolvingFilter() { this->Discretisation = subdiv::evolving_discretisation(); }

  std::vector<double> GetFrameTimes() const override
  {
    return EqualSteps(this->Schedule.end_time, this->Schedule.steps);
  }
  /// Adds the field data DOFs, Area and NewtonIterations, and in time also Time and TimeSteps.
  void WriteEffort(subdiv::bridge::Request& request, const subdiv::Effort& effort, double area, double time) const;

  subdiv::Schedule Schedule;
};
