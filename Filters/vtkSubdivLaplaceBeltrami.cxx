#include "vtkSubdivLaplaceBeltrami.h"

#include "Bridge/request.h"
#include "Bridge/solution.h"

#include <vtkObjectFactory.h>

/// A solve, and what it was made from.
struct vtkSubdivLaplaceBeltrami::Result
{
  std::pair<vtkMTimeType, vtkMTimeType> Stamps;
  subdiv::bridge::Cage Cage;
  subdiv::bridge::Crew Crew;
  /// Nothing on a rank for which there was no face.
  std::optional<subdiv::Solution> Solution;
  subdiv::Integrals Integrals;
  std::vector<subdiv::Note> Notes;
};

vtkStandardNewMacro(vtkSubdivLaplaceBeltrami);

vtkSubdivLaplaceBeltrami::vtkSubdivLaplaceBeltrami() = default;
vtkSubdivLaplaceBeltrami::~vtkSubdivLaplaceBeltrami() = default;

vtkSubdivAlgorithm::Distribution vtkSubdivLaplaceBeltrami::GetDistribution() const
{
  if (this->Discretisation.solver == subdiv::Solver::distributed)
    return Distribution::Required;
  return this->Discretisation.solver == subdiv::Solver::automatic ? Distribution::IfPossible : Distribution::Never;
}

void vtkSubdivLaplaceBeltrami::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_result_name(this->ResultName);

  const std::pair stamps(request.inputs[0].stamp, this->PropertyTime.GetMTime());
  if (request.crew.can_reuse(this->Kept && this->Kept->Stamps == stamps ? &this->Kept->Crew : nullptr)) {
    for (const subdiv::Note& note : this->Kept->Notes)
      note.warning ? context.warn(note.text) : context.note(note.text);
  } else {
    this->Kept.reset();
    auto result = std::make_unique<Result>();
    result->Stamps = stamps;
    result->Cage = this->ReadSurface(request);
    result->Crew = request.crew;
    result->Solution = request.crew.solve(result->Cage.mesh, this->MakeProblem(), this->Discretisation, context);
    if (result->Solution)
      result->Integrals = subdiv::integrate(*result->Solution, context);
    result->Notes = context.notes();
    this->Kept = std::move(result);
  }

  const Result& kept = *this->Kept;
  kept.Crew.together([&] {
    if (kept.Solution)
      write_solution(*kept.Solution, kept.Integrals, {this->DisplayLevel, this->ResultName}, kept.Cage,
                     request.poly_data(), context);
  });
}
