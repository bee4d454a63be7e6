#pragma once

#include "vtkSubdivProblemFilter.h"

/// Solves du/dt - div(k grad u) + c u = f on the limit surface of a control mesh, as time steps from 0 to EndTime.
/// The source is 0 by default, and there is no Dirichlet row. It steps only as far as the time that is asked for, and
/// a change of DisplayLevel or ResultName does not solve again.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivSurfaceHeatFlow : public vtkSubdivProblemFilter
{
public:
  static vtkSubdivSurfaceHeatFlow* New();
  vtkTypeMacro(vtkSubdivSurfaceHeatFlow, vtkSubdivProblemFilter);

  /// An expression, which may be the name of an array.
  void SetInitialValue(const char* text) { this->SetProperty(this->InitialValue, Text(text)); }
  /// The factor of du/dt.
  void SetCapacity(const char* text) { this->SetProperty(this->Capacity, Text(text)); }
  void SetEndTime(double time) { this->SetProperty(this->EndTime, time); }
  void SetSteps(int steps) { this->SetProperty(this->Steps, steps); }
  /// The name of the solution's point array; "u" by default.
  void SetResultName(const char* name) { this->SetDisplayProperty(this->ResultName, Text(name)); }

protected:
  vtkSubdivSurfaceHeatFlow();

  std::vector<double> GetFrameTimes() const override { return EqualSteps(this->EndTime, this->Steps); }
  void Execute(subdiv::bridge::Request& request) override;

private:
  std::string InitialValue = "x + y + z";
  std::string Capacity = "1";
  double EndTime = 1;
  int Steps = 50;
  std::string ResultName = "u";
};
