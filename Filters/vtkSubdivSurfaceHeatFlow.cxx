#include "vtkSubdivSurfaceHeatFlow.h"

#include "Bridge/arrays.h"
#include "Bridge/request.h"
#include "Bridge/solution.h"
#include "base/errors.h"
#include "equations/heat_flow.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace {
using TimeKeys = vtkStreamingDemandDrivenPipeline;
}

/// A flow, and what it was made from.
struct vtkSubdivSurfaceHeatFlow::Result
{
  std::pair<vtkMTimeType, vtkMTimeType> Stamps;
  subdiv::bridge::Cage Cage;
  std::optional<subdiv::HeatFlow> Flow;
  std::vector<subdiv::Note> Notes;
};

vtkStandardNewMacro(vtkSubdivSurfaceHeatFlow);

vtkSubdivSurfaceHeatFlow::vtkSubdivSurfaceHeatFlow()
{
  this->SetSourceTerm("0");
  this->ClearDirichletBoundaries();
  this->Discretisation.gauss_points = 4;
}

vtkSubdivSurfaceHeatFlow::~vtkSubdivSurfaceHeatFlow() = default;

int vtkSubdivSurfaceHeatFlow::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                                 vtkInformationVector* outputs)
{
  // A timeline that is out of range is reported by Execute.
  std::vector<double> times{0};
  if (const subdiv::Timeline timeline{this->EndTime, this->Steps}; timeline.is_valid())
    for (int step = 1; step <= timeline.steps; ++step)
      times.push_back(timeline.time(step));
  const double range[] = {0, times.back()};
  vtkInformation* information = outputs->GetInformationObject(0);
  information->Set(TimeKeys::TIME_STEPS(), times.data(), subdiv::size_of(times));
  information->Set(TimeKeys::TIME_RANGE(), range, 2);
  return 1;
}

int vtkSubdivSurfaceHeatFlow::RequestUpdateExtent(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                                  vtkInformationVector* /*outputs*/)
{
  // The flow has one surface and one initial value, so an input with times of its own stays at its first.
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (input && input->Has(TimeKeys::TIME_RANGE()))
    input->Set(TimeKeys::UPDATE_TIME_STEP(), input->Get(TimeKeys::TIME_RANGE())[0]);
  return 1;
}

void vtkSubdivSurfaceHeatFlow::Execute(subdiv::bridge::Request& request)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_result_name(this->ResultName);

  const std::pair stamps(request.inputs[0].stamp, this->PropertyTime.GetMTime());
  if (this->Kept && this->Kept->Stamps == stamps) {
    // Warnings were given once, and would come again with each frame.
    for (const subdiv::Note& note : this->Kept->Notes)
      context.note(note.text);
  } else {
    this->Kept.reset();
    auto result = std::make_unique<Result>();
    result->Stamps = stamps;
    result->Cage = this->ReadSurface(request);
    if (const double* range = this->GetInputInformation()->Get(TimeKeys::TIME_RANGE()); range && range[0] < range[1])
      context.note(subdiv::text("Took the input at its first time, ", range[0], "."));
    result->Flow.emplace(result->Cage.mesh, this->MakeProblem(), this->InitialValue,
                         subdiv::Timeline{this->EndTime, this->Steps}, this->Discretisation, context);
    result->Notes = context.notes();
    this->Kept = std::move(result);
  }

  subdiv::HeatFlow& flow = *this->Kept->Flow;
  const subdiv::Solution solution = flow.at(request.information->Get(TimeKeys::UPDATE_TIME_STEP()), context);
  write_solution(solution, flow.integrals(solution, context), {this->DisplayLevel, this->ResultName}, this->Kept->Cage,
                 request.poly_data(), context);
  subdiv::bridge::add_field(request.output, "Time", solution.time);
}
