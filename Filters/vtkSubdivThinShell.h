#pragma once

#include "vtkSubdivShellFilter.h"

/// A Kirchhoff-Love shell on the limit surface of a control mesh: statics, vibration, buckling or large deflection.
/// It keeps the result, so a change of the time, of ShownMode or of how it is shown does not solve again.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivThinShell : public vtkSubdivShellFilter
{
public:
  static vtkSubdivThinShell* New();
  vtkTypeMacro(vtkSubdivThinShell, vtkSubdivShellFilter);

  /// The position of an enumerator of subdiv::ShellAnalysis, from 0.
  void SetAnalysis(int value) { this->SetProperty(this->Problem.analysis, subdiv::ShellAnalysis(value)); }
  void SetNumberOfModes(int count) { this->SetProperty(this->Problem.mode_count, count); }
  void SetLoadSteps(int count) { this->SetProperty(this->Problem.load_steps, count); }
  void SetAssumedStrain(bool value) { this->SetProperty(this->AssumedStrain, value); }
  void SetEstimateError(bool value) { this->SetProperty(this->EstimateError, value); }

  /// The mode that the point arrays ShownMode and Displacement repeat.
  void SetShownMode(int mode) { this->SetDisplayProperty(this->ShownMode, mode); }
  /// Whether the output's points move by the displacement times the scale. A scale of 0 is chosen to suit.
  void SetShowDeformed(bool value) { this->SetDisplayProperty(this->ShowDeformed, value); }
  void SetDeformationScale(double scale) { this->SetDisplayProperty(this->DeformationScale, scale); }
  /// Whether the shown mode deforms the output, and swings once as the time goes from 0 to 1.
  void SetAnimateMode(bool value) { this->SetDisplayProperty(this->AnimateMode, value); }

protected:
  vtkSubdivThinShell() { this->Discretisation.quadrature_depth = subdiv::ShellOptions().quadrature_depth; }

  void Execute(subdiv::bridge::Request& request) override;
  std::vector<double> GetFrameTimes() const override;

private:
  bool Swings() const;

  bool AssumedStrain = true;
  bool EstimateError = true;
  int ShownMode = 0;
  bool ShowDeformed = false;
  double DeformationScale = 0;
  bool AnimateMode = false;
};
