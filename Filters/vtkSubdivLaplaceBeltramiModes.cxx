#include "vtkSubdivLaplaceBeltramiModes.h"

#include "Bridge/arrays.h"
#include "Bridge/request.h"
#include "base/errors.h"
#include "equations/solved_fields.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkSubdivLaplaceBeltramiModes);

vtkSubdivLaplaceBeltramiModes::vtkSubdivLaplaceBeltramiModes()
{
  this->Discretisation.dirichlet_method = subdiv::DirichletMethod::exact;
}

void vtkSubdivLaplaceBeltramiModes::Execute(subdiv::bridge::Request& request)
{
  using namespace subdiv::bridge;
  subdiv::Context& context = request.context;
  const auto& modes = this->Keep<subdiv::Modes>(request, [&](const subdiv::ControlMesh& mesh) {
    return subdiv::find_modes(mesh, this->NumberOfModes, this->FixedBoundary, this->Discretisation, context);
  });
  this->WriteResult(request, solved_field(modes), [&] { return display(modes, this->DisplayLevel, context); });

  const subdiv::Vector& values = modes.pairs.values;
  const int shown = std::clamp(this->ShownMode, 0, subdiv::size_of(values) - 1);
  if (shown != this->ShownMode)
    context.note(subdiv::text("ShownMode holds mode ", shown, ", as there is no mode ", this->ShownMode, "."));
  vtkPolyData* output = request.poly_data();
  const vtkNew<vtkDoubleArray> mode;
  mode->DeepCopy(output->GetPointData()->GetArray(subdiv::text("Mode", shown).c_str()));
  mode->SetName("ShownMode");
  output->GetPointData()->AddArray(mode);
  output->GetPointData()->SetActiveScalars("ShownMode");

  add_field(output, "Eigenvalues", std::vector<double>(values.begin(), values.end()));
  add_field(output, "ShownEigenvalue", values[shown]);
  add_field(output, "DOFs", modes.space->dof_count());
  add_field(output, "Elements", modes.space->element_count());
  add_field(output, "Area", modes.area);
  add_field(output, "AssemblySeconds", modes.assembly_seconds);
  add_field(output, "SolveSeconds", modes.solve_seconds);
}
