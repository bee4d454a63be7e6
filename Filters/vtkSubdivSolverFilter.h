#pragma once

#include "vtkSubdivDiscretisationFilter.h"

#include <functional>
#include <memory>

namespace subdiv {
struct ControlMesh;
struct SolvedField;
struct Tessellation;
} // namespace subdiv

/// The base of filters that solve on the limit surface. It keeps their result until the input's data or a property of
/// the problem changes, and offers their frames to the pipeline as time steps.
class SUBDIVIGAFILTERS_EXPORT vtkSubdivSolverFilter : public vtkSubdivDiscretisationFilter
{
public:
  vtkAbstractTypeMacro(vtkSubdivSolverFilter, vtkSubdivDiscretisationFilter);

  /// The subdivisions of the input that the output shows. The default, -1, picks a smooth, light one.
  void SetDisplayLevel(int level) { this->SetDisplayProperty(this->DisplayLevel, level); }
  /// 0, the default, outputs the limit surface. 1 outputs the control mesh at Levels, with control values.
  void SetOutputMesh(int kind) { this->SetDisplayProperty(this->OutputsCage, kind == 1); }
  /// A flat list of x, y, z. The field data SensorValues has the result at the nearest points of the surface.
  void AddToSensors(double coordinate)
  {
    this->Sensors.push_back(coordinate);
    this->Modified();
  }
  void ClearSensors() { this->SetDisplayProperty(this->Sensors, {}); }

protected:
  vtkSubdivSolverFilter();
  ~vtkSubdivSolverFilter() override;

  /// What `solve` makes of the input's surface. It is called only if the kept result is out of date on some rank.
  /// Otherwise its notes and warnings are given again. The mesh lives as long as the result.
  template <class Result>
  Result& Keep(subdiv::bridge::Request& request, const std::function<Result(const subdiv::ControlMesh&)>& solve)
  {
    return *static_cast<Result*>(this->KeepAny(
        request, [&](const subdiv::ControlMesh& mesh) { return std::shared_ptr<Result>(new Result(solve(mesh))); }));
  }
  /// Keeps the notes and warnings so far with the result, after more work on it, such as steps in time.
  void KeepNotes(const subdiv::bridge::Request& request);
  /// Writes the kept result as the output: its cage, or the surface that `display` makes, and what the sensors read.
  /// Add other arrays and field data afterwards. `display` is called again only after a new solve, or a change of the
  /// time, the names of the parts, DisplayLevel, OutputMesh or Sensors.
  void WriteResult(subdiv::bridge::Request& request, const subdiv::SolvedField& solved,
                   const std::function<subdiv::Tessellation()>& display);
  /// The input that the kept result was made from.
  const subdiv::bridge::Cage& GetCage() const;

  /// The times of the frames, ascending. A filter that has some takes its input at the input's first time.
  /// One that has none follows the input's times.
  virtual std::vector<double> GetFrameTimes() const { return {}; }
  /// The ends of equal steps from 0, with 0 itself. Nothing if `end` is 0, or if either is out of range.
  static std::vector<double> EqualSteps(double end, int steps);
  /// The time that is asked for, or 0. It may lie between the frames, or outside them.
  static double GetRequestedTime(const subdiv::bridge::Request& request);

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override;

  int DisplayLevel = -1;

private:
  struct Cache;

  void* KeepAny(subdiv::bridge::Request& request,
                const std::function<std::shared_ptr<void>(const subdiv::ControlMesh&)>& solve);

  std::unique_ptr<Cache> Kept;
  bool HasFrames = false;
  bool OutputsCage = false;
  std::vector<double> Sensors;
};
