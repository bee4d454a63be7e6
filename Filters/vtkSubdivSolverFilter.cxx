#include "vtkSubdivSolverFilter.h"

#include "Bridge/cage.h"
#include "Bridge/fingerprint.h"
#include "Bridge/request.h"
#include "Bridge/result_writer.h"
#include "base/errors.h"
#include "fitting/cage_check.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace {
using TimeKeys = vtkStreamingDemandDrivenPipeline;

/// Filters that make a control mesh drop Normals, so only a limit surface has both arrays.
void WarnOfSampledSurface(const subdiv::bridge::Blocks& input, subdiv::Context& context)
{
  for (vtkDataSet* block : input.items)
    if (block->GetCellData()->HasArray("ControlFace") && block->GetPointData()->HasArray("Normals"))
      context.warn("The input is a limit surface, not a control mesh, so it is smoothed a second time: it shrinks and "
                   "loses its creases. Set Output to Cage on the solver that made it, or use the control mesh.");
}

} // namespace

/// A result, and what it was made from.
struct vtkSubdivSolverFilter::Cache
{
  /// The input's fingerprint, and the time of the properties.
  std::pair<std::uint64_t, vtkMTimeType> Key;
  subdiv::bridge::Cage Cage;
  subdiv::bridge::ProcessGroup Group;
  std::shared_ptr<void> Result = {};
  std::vector<subdiv::Note> Notes = {};
  subdiv::bridge::ResultWriter Writer = {};
};

vtkSubdivSolverFilter::vtkSubdivSolverFilter() = default;
vtkSubdivSolverFilter::~vtkSubdivSolverFilter() = default;

void* vtkSubdivSolverFilter::KeepAny(subdiv::bridge::Request& request,
                                     const std::function<std::shared_ptr<void>(const subdiv::ControlMesh&)>& solve)
{
  subdiv::Context& context = request.context;
  subdiv::bridge::check_sensors(this->Sensors);
  const std::pair key(fingerprint_of(request.inputs[0]), this->PropertyTime.GetMTime());
  if (request.group.can_reuse(this->Kept && this->Kept->Key == key ? &this->Kept->Group : nullptr)) {
    request.group = this->Kept->Group;
    for (const subdiv::Note& note : this->Kept->Notes)
      note.warning ? context.warn(note.text) : context.note(note.text);
  } else {
    this->Kept.reset();
    auto cache = std::make_unique<Cache>(Cache{key, this->ReadSurface(request), request.group});
    WarnOfSampledSurface(request.inputs[0], context);
    subdiv::check_cage(cache->Cage.mesh, context);
    cache->Result = solve(cache->Cage.mesh);
    this->Kept = std::move(cache);
    this->KeepNotes(request);
  }
  if (const double* range = this->GetInputInformation()->Get(TimeKeys::TIME_RANGE());
      this->HasFrames && range && range[0] < range[1])
    context.note(subdiv::text("Took the input at its first time, ", range[0], "."));
  return this->Kept->Result.get();
}

void vtkSubdivSolverFilter::KeepNotes(const subdiv::bridge::Request& request)
{
  this->Kept->Notes = request.context.notes();
}

void vtkSubdivSolverFilter::WriteResult(subdiv::bridge::Request& request, const subdiv::SolvedField& solved,
                                        const std::function<subdiv::Tessellation()>& display)
{
  this->Kept->Writer.write(solved, display, {this->DisplayLevel, this->OutputsCage, this->Sensors}, this->Kept->Cage,
                           request);
}

const subdiv::bridge::Cage& vtkSubdivSolverFilter::GetCage() const
{
  return this->Kept->Cage;
}

std::vector<double> vtkSubdivSolverFilter::EqualSteps(double end, int steps)
{
  // Execute reports what is out of range.
  if (!(end > 1e-100 && end < 1e100) || steps < 1 || steps > 1000000)
    return {};
  std::vector<double> times(steps + 1, end);
  for (int step = 0; step < steps; ++step)
    times[step] = end * step / steps;
  return times;
}

double vtkSubdivSolverFilter::GetRequestedTime(const subdiv::bridge::Request& request)
{
  return request.information->Get(TimeKeys::UPDATE_TIME_STEP());
}

int vtkSubdivSolverFilter::RequestInformation(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                              vtkInformationVector* outputs)
{
  const std::vector<double> times = this->GetFrameTimes();
  this->HasFrames = !times.empty();
  if (this->HasFrames) {
    const double range[] = {times.front(), times.back()};
    vtkInformation* information = outputs->GetInformationObject(0);
    information->Set(TimeKeys::TIME_STEPS(), times.data(), subdiv::size_of(times));
    information->Set(TimeKeys::TIME_RANGE(), range, 2);
  }
  return 1;
}

int vtkSubdivSolverFilter::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                               vtkInformationVector* outputs)
{
  // All frames have one surface and one initial value.
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (this->HasFrames && input && input->Has(TimeKeys::TIME_RANGE()))
    input->Set(TimeKeys::UPDATE_TIME_STEP(), input->Get(TimeKeys::TIME_RANGE())[0]);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkSubdivSolverFilter::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs)
{
  const int done = this->Superclass::RequestData(request, inputs, outputs);
  // The pipeline would stamp the frame with the input's time.
  if (vtkInformation* information = outputs->GetInformationObject(0); this->HasFrames)
    vtkDataObject::GetData(information)
        ->GetInformation()
        ->Set(vtkDataObject::DATA_TIME_STEP(), information->Get(TimeKeys::UPDATE_TIME_STEP()));
  return done;
}
