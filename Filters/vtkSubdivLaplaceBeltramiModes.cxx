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

/// The modes, what they were made from, and the surface that shows them.
struct vtkSubdivLaplaceBeltramiModes::Result
{
  std::pair<vtkMTimeType, vtkMTimeType> Stamps;
  subdiv::bridge::Cage Cage;
  subdiv::Modes Modes;
  std::vector<subdiv::Note> Notes;
  vtkSmartPointer<vtkPolyData> Surface;
  int DisplayLevel = -1;
};

vtkStandardNewMacro(vtkSubdivLaplaceBeltramiModes);

vtkSubdivLaplaceBeltramiModes::vtkSubdivLaplaceBeltramiModes()
{
  this->Discretisation.gauss_points = 4;
  this->Discretisation.dirichlet_method = subdiv::DirichletMethod::exact;
}

vtkSubdivLaplaceBeltramiModes::~vtkSubdivLaplaceBeltramiModes() = default;

void vtkSubdivLaplaceBeltramiModes::Execute(subdiv::bridge::Request& request)
{
  using namespace subdiv::bridge;
  subdiv::Context& context = request.context;
  const std::pair stamps(request.inputs[0].stamp, this->PropertyTime.GetMTime());
  if (this->Kept && this->Kept->Stamps == stamps) {
    // Warnings were given once, and would come again with each mode that is shown.
    for (const subdiv::Note& note : this->Kept->Notes)
      context.note(note.text);
  } else {
    this->Kept.reset();
    auto result = std::make_unique<Result>();
    result->Stamps = stamps;
    result->Cage = this->ReadSurface(request);
    result->Modes =
        subdiv::find_modes(result->Cage.mesh, this->NumberOfModes, this->FixedBoundary, this->Discretisation, context);
    this->Kept = std::move(result);
  }

  Result& kept = *this->Kept;
  if (!kept.Surface || kept.DisplayLevel != this->DisplayLevel) {
    kept.Notes = context.notes();
    const auto surface = vtkSmartPointer<vtkPolyData>::New();
    write_surface(subdiv::display(kept.Modes, this->DisplayLevel, context), kept.Cage, surface, context);
    kept.Surface = surface;
    kept.DisplayLevel = this->DisplayLevel;
    kept.Notes = context.notes();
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
