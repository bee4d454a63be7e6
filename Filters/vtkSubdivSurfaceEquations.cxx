#include "vtkSubdivSurfaceEquations.h"

#include "Bridge/arrays.h"
#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "Bridge/rows.h"
#include "equations/surface_equations.h"
#include "space/result_display.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkSubdivSurfaceEquations);

vtkSubdivSurfaceEquations::vtkSubdivSurfaceEquations()
{
  const subdiv::EquationSystem defaults;
  for (const auto& [name, initial_value] : defaults.unknowns)
    this->Unknowns.insert(this->Unknowns.end(), {name, initial_value});
  this->Equations = defaults.equations;
  this->Schedule.end_time = subdiv::default_equations_end_time;
}

std::vector<double> vtkSubdivSurfaceEquations::GetFrameTimes() const
{
  return subdiv::mentions_rate(this->Equations) ? this->Superclass::GetFrameTimes() : std::vector<double>();
}

void vtkSubdivSurfaceEquations::Execute(subdiv::bridge::Request& request)
{
  using subdiv::bridge::rows_as;
  using System = subdiv::EquationSystem;
  subdiv::Context& context = request.context;
  auto& equations = this->Keep<subdiv::SurfaceEquations>(request, [&](const subdiv::ControlMesh& mesh) {
    const System system{rows_as<System::Unknown, 2>(this->Unknowns, "Unknowns", "a name and an initial value"),
                        this->Equations,
                        rows_as<System::Row, 3>(this->FixedValues, "Fixed Values", "where, the unknown and its value"),
                        rows_as<System::Row, 3>(this->FixedPoints, "Fixed Points", "where, the unknown and its value"),
                        rows_as<System::Row, 3>(this->Inflows, "Inflows", "where, the unknown and the flux"),
                        this->Seed};
    return subdiv::SurfaceEquations(mesh, system, this->Schedule, this->Discretisation, context);
  });
  const subdiv::EquationSolution solution = equations.at(GetRequestedTime(request), context);
  this->WriteResult(request, solution.unknowns,
                    [&] { return display(this->GetCage().mesh, solution.unknowns, this->DisplayLevel, context); });
  request.poly_data()->GetPointData()->SetActiveScalars(solution.unknowns.parts[0].name.c_str());
  subdiv::bridge::add_field(request.output, "Integrals", solution.integrals);
  this->WriteEffort(request, solution.effort, solution.area, solution.unknowns.time);
}
