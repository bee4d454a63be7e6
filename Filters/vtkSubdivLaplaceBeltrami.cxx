#include "vtkSubdivLaplaceBeltrami.h"

#include "Bridge/request.h"
#include "Bridge/solution.h"
#include "problems/laplace_beltrami.h"

#include <vtkObjectFactory.h>

/// A solve, and what it was made from.
struct vtkSubdivLaplaceBeltrami::Result
{
  std::pair<vtkMTimeType, vtkMTimeType> Stamps;
  subdiv::bridge::Cage Cage;
  subdiv::Solution Solution;
  subdiv::Integrals Integrals;
  std::vector<subdiv::Note> Notes;
};

vtkStandardNewMacro(vtkSubdivLaplaceBeltrami);

vtkSubdivLaplaceBeltrami::vtkSubdivLaplaceBeltrami() = default;
vtkSubdivLaplaceBeltrami::~vtkSubdivLaplaceBeltrami() = default;

void vtkSubdivLaplaceBeltrami::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_result_name(this->ResultName);

  const std::pair stamps(request.inputs[0].stamp, this->PropertyTime.GetMTime());
  if (this->Kept && this->Kept->Stamps == stamps) {
    for (const subdiv::Note& note : this->Kept->Notes)
      note.warning ? context.warn(note.text) : context.note(note.text);
  } else {
    this->Kept.reset();
    auto result = std::make_unique<Result>();
    result->Stamps = stamps;
    result->Cage = this->ReadSurface(request);
    result->Solution = subdiv::solve(result->Cage.mesh, this->MakeProblem(), this->Discretisation, context);
    result->Integrals = subdiv::integrate(result->Solution, context);
    result->Notes = context.notes();
    this->Kept = std::move(result);
  }

  write_solution(this->Kept->Solution, this->Kept->Integrals, {this->DisplayLevel, this->ResultName}, this->Kept->Cage,
                 request.poly_data(), context);
}
