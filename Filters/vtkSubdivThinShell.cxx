#include "vtkSubdivThinShell.h"

#include "Bridge/arrays.h"
#include "Bridge/cage.h"
#include "Bridge/deform.h"
#include "Bridge/request.h"
#include "equations/shell/solution.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

vtkStandardNewMacro(vtkSubdivThinShell);

namespace {

void WriteShellFigures(const subdiv::ShellSolution& solution, double loadFactor, vtkPolyData* output)
{
  using namespace subdiv::bridge;
  using subdiv::ShellAnalysis;
  const auto list = [](const subdiv::Vector& values) { return std::vector<double>(values.begin(), values.end()); };
  if (solution.modes.values.size() > 0)
    add_field(output, solution.analysis == ShellAnalysis::vibration ? "Frequencies" : "LoadFactors",
              list(solution.modes.values));
  if (solution.analysis == ShellAnalysis::large_deflection) {
    std::vector<double> reached;
    reached.reserve(solution.states.size());
    for (const subdiv::ShellState& state : solution.states)
      reached.push_back(state.load_factor);
    add_field(output, "LoadFactors", reached);
    add_field(output, "ShownLoadFactor", solution.state_at(loadFactor).load_factor);
  }
  if (!solution.states.empty()) {
    add_field(output, "StrainEnergy", solution.state_at(loadFactor).strain_energy);
    output->GetFieldData()->AddArray(to_vtk({"Reactions", solution.state_at(loadFactor).reactions}));
  }
  if (solution.estimated_error)
    add_field(output, "EstimatedError", *solution.estimated_error);
  if (solution.mode_errors.size() > 0)
    add_field(output, "ModeErrors", list(solution.mode_errors));
  add_field(output, "RigidMotions", solution.rigid_motions);
  add_field(output, "DOFs", 3.0 * solution.space->dof_count());
  add_field(output, "Elements", solution.space->element_count());
  add_field(output, "Area", solution.area);
  add_field(output, "Mass", solution.mass);
}

/// Copies a mode to the arrays ShownMode and Displacement. Returns its number.
int ShowShellMode(int wanted, int count, vtkPointData* arrays, subdiv::Context& context)
{
  const int shown = std::clamp(wanted, 0, count - 1);
  if (shown != wanted)
    context.note(subdiv::text("ShownMode holds mode ", shown, ", as there is no mode ", wanted, "."));
  for (const char* name : {"ShownMode", "Displacement"}) {
    const vtkNew<vtkDoubleArray> copy;
    copy->DeepCopy(arrays->GetArray(subdiv::text("Mode", shown).c_str()));
    copy->SetName(name);
    arrays->AddArray(copy);
  }
  return shown;
}

} // namespace

bool vtkSubdivThinShell::Swings() const
{
  return this->AnimateMode && (this->Problem.analysis == subdiv::ShellAnalysis::vibration ||
                               this->Problem.analysis == subdiv::ShellAnalysis::buckling);
}

std::vector<double> vtkSubdivThinShell::GetFrameTimes() const
{
  constexpr int framesOfSwing = 24;
  return EqualSteps(1, this->Problem.analysis == subdiv::ShellAnalysis::large_deflection ? this->Problem.load_steps
                       : this->Swings()                                                  ? framesOfSwing
                                                                                         : 0);
}

void vtkSubdivThinShell::Execute(subdiv::bridge::Request& request)
{
  using namespace subdiv::bridge;
  subdiv::Context& context = request.context;
  if (!std::isfinite(this->DeformationScale))
    throw subdiv::InputError("DeformationScale is not a finite number. Use 0 for one that suits.");
  const auto& solution = this->Keep<subdiv::ShellSolution>(request, [&](const subdiv::ControlMesh& mesh) {
    const subdiv::Discretisation& chosen = this->Discretisation;
    return solve_shell(mesh, this->MakeProblem(),
                       {chosen.levels, chosen.refinement, chosen.quadrature_depth, chosen.penalty_factor,
                        this->AssumedStrain, this->EstimateError},
                       context);
  });
  const bool isLarge = solution.analysis == subdiv::ShellAnalysis::large_deflection;
  const double time = GetRequestedTime(request), loadFactor = isLarge ? time : 1;
  this->WriteResult(request, solved_field(solution, loadFactor),
                    [&] { return display(solution, loadFactor, this->DisplayLevel, context); });

  vtkPolyData* output = request.poly_data();
  vtkPointData* arrays = output->GetPointData();
  const int modes = subdiv::size_of(solution.modes.values);
  if (modes > 0)
    add_field(output, solution.analysis == subdiv::ShellAnalysis::vibration ? "ShownFrequency" : "ShownLoadFactor",
              solution.modes.values[ShowShellMode(this->ShownMode, modes, arrays, context)]);
  WriteShellFigures(solution, loadFactor, output);
  arrays->SetActiveVectors("Displacement");
  arrays->SetActiveScalars(modes > 0 ? "ShownMode" : "VonMises");

  if (!this->ShowDeformed && !this->Swings())
    return;
  const subdiv::Matrix moves = to_matrix(arrays->GetVectors());
  const double largest = moves.rowwise().norm().maxCoeff(), visible = 0.07 * this->GetCage().mesh.size();
  const bool isTrueToScale = isLarge || largest == 0 || (modes == 0 && largest > visible);
  const double scale = this->DeformationScale != 0 ? this->DeformationScale : isTrueToScale ? 1 : visible / largest;
  deform(output, scale * (this->Swings() ? std::cos(2 * subdiv::pi * time) : 1) * moves);
  add_field(output, "ShownScale", scale);
}
