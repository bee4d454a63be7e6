#include "Bridge/solution.h"

#include "Bridge/arrays.h"
#include "base/errors.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace subdiv::bridge {

void check_result_name(const std::string& name)
{
  if (name.find_first_not_of(" \t") == std::string::npos)
    throw InputError("Result Name is empty. Give the solution a name, such as u.");
  for (const char* taken : {"Normals", "Gradient", "Exact", "Error", vtkDataSetAttributes::GhostArrayName()})
    if (name == taken)
      throw InputError(text("Result Name \"", name, "\" is taken by another array. Choose another, such as u."));
}

void write_figures(const Solution& solution, const Integrals& integrals, const std::string& name, vtkPolyData* output)
{
  output->GetPointData()->SetActiveScalars(name.c_str());
  output->GetPointData()->SetActiveVectors("Gradient");

  add_field(output, "DOFs", static_cast<double>(solution.dofs));
  add_field(output, "Elements", static_cast<double>(solution.elements));
  add_field(output, "Area", integrals.area);
  add_field(output, "Integral", integrals.integral);
  add_field(output, "Energy", integrals.energy);
  add_field(output, "Iterations", solution.iterations);
  add_field(output, "Residual", solution.residual);
  add_field(output, "AssemblySeconds", solution.assembly_seconds);
  add_field(output, "SolveSeconds", solution.solve_seconds);
  add_field(output, "Flux", solution.flux);
  add_field(output, "Source", solution.source);
  add_field(output, "Absorbed", solution.absorbed);
  add_field(output, "Inflow", solution.inflow);
  if (solution.estimated_error)
    add_field(output, "EstimatedError", *solution.estimated_error);
  if (integrals.errors) {
    add_field(output, "L2Error", integrals.errors->l2);
    add_field(output, "H1Error", integrals.errors->h1);
    add_field(output, "MaxError", integrals.errors->max);
  }
}

} // namespace subdiv::bridge
