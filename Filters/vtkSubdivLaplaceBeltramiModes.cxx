#include "vtkSubdivLaplaceBeltramiModes.h"

#include "Bridge/arrays.h"
#include "Bridge/output.h"
#include "Bridge/request.h"
#include "base/errors.h"
#include "equations/modes.h"
#include "space/space.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

namespace {

/// The modes, and the surface that shows them.
struct ModesResult
{
  subdiv::Modes Modes;
  vtkSmartPointer<vtkPolyData> Surface = {};
  int DisplayLevel = -1;
};

} // namespace

vtkStandardNewMacro(vtkSubdivLaplaceBeltramiModes);

vtkSubdivLaplaceBeltramiModes::vtkSubdivLaplaceBeltramiModes()
{
  this->Discretisation.gauss_points = 4;
  this->Discretisation.dirichlet_method = subdiv::DirichletMethod::exact;
}

void vtkSubdivLaplaceBeltramiModes::Execute(subdiv::bridge::Request& request)
{
  using namespace subdiv::bridge;
  subdiv::Context& context = request.context;
  auto& kept = this->Keep<ModesResult>(request, [&](const subdiv::ControlMesh& mesh) {
    return ModesResult{
        subdiv::find_modes(mesh, this->NumberOfModes, this->FixedBoundary, this->Discretisation, context)};
  });
  if (!kept.Surface || kept.DisplayLevel != this->DisplayLevel) {
    const auto surface = vtkSmartPointer<vtkPolyData>::New();
    write_surface(subdiv::display(kept.Modes, this->DisplayLevel, context), this->GetCage(), surface, context);
    kept.Surface = surface;
    kept.DisplayLevel = this->DisplayLevel;
    this->KeepNotes(request);
  }

  const subdiv::Vector& values = kept.Modes.pairs.values;
  const int shown = std::clamp(this->ShownMode, 0, subdiv::size_of(values) - 1);
  if (shown != this->ShownMode)
    context.note(subdiv::text("ShownMode holds mode ", shown, ", as there is no mode ", this->ShownMode, "."));
  vtkPolyData* output = request.poly_data();
  output->CopyStructure(kept.Surface);
  output->GetPointData()->ShallowCopy(kept.Surface->GetPointData());
  output->GetCellData()->ShallowCopy(kept.Surface->GetCellData());
  const vtkNew<vtkDoubleArray> mode;
  mode->DeepCopy(output->GetPointData()->GetArray(subdiv::text("Mode", shown).c_str()));
  mode->SetName("ShownMode");
  output->GetPointData()->AddArray(mode);
  output->GetPointData()->SetActiveScalars("ShownMode");

  add_field(output, "Eigenvalues", std::vector<double>(values.begin(), values.end()));
  add_field(output, "ShownEigenvalue", values[shown]);
  add_field(output, "DOFs", kept.Modes.space->dof_count());
  add_field(output, "Elements", kept.Modes.space->element_count());
  add_field(output, "Area", kept.Modes.area);
  add_field(output, "AssemblySeconds", kept.Modes.assembly_seconds);
  add_field(output, "SolveSeconds", kept.Modes.solve_seconds);
}
