#include "vtkSubdivAlgorithm.h"

#include "Bridge/execute.h"
#include "Bridge/pieces.h"
#include "Bridge/request.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkPolyData* vtkSubdivAlgorithm::GetPolyDataOutput()
{
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(0));
}

int vtkSubdivAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkSubdivAlgorithm::FillOutputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

int vtkSubdivAlgorithm::RequestUpdateExtent(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs)
{
  using Keys = vtkStreamingDemandDrivenPipeline;
  if (subdiv::bridge::Ranks(outputs->GetInformationObject(0)).count() > 1)
    return 1;
  // A piece of a mesh has another limit surface than the mesh, and there are no ranks to gather the rest from.
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) {
      input->Set(Keys::UPDATE_PIECE_NUMBER(), 0);
      input->Set(Keys::UPDATE_NUMBER_OF_PIECES(), 1);
    }
  return 1;
}

int vtkSubdivAlgorithm::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs)
{
  using namespace subdiv::bridge;
  vtkInformation* information = outputs->GetInformationObject(0);
  vtkDataObject* output = vtkDataObject::GetData(information);
  const Ranks ranks(information);
  const auto work = [&](subdiv::Context& context) {
    if (ranks.count() == 1 && !ranks.is_root())
      return;
    Request request{{}, {}, output, information, ranks, context};
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
      request.local_inputs.push_back(vtkDataObject::GetData(inputs[port]));
      const Blocks local = blocks_of(request.local_inputs.back());
      request.inputs.push_back(this->RunsOnRoot() ? ranks.gather(local) : local);
      // The first input is a control mesh, whose repair joins its pieces.
      if (port > 0 && vtkPolyData::SafeDownCast(request.local_inputs.back()))
        request.inputs.back() = joined_pieces(request.inputs.back());
    }
    if (const Distribution distribution = this->GetDistribution();
        distribution != Distribution::Never &&
        ProcessGroup::share(request, distribution == Distribution::Required, [&] { this->Execute(request); }))
      return;
    if (ranks.is_root() || !this->RunsOnRoot())
      this->Execute(request);
  };
  const bool input_was_cancelled = this->GetAbortOutput();
  const bool cancelled = execute(this, output, work, input_was_cancelled || !ranks.is_root());
  // ABORTED has the next update run this filter again, which all ranks must do together. AbortOutput would set it
  // too, but would erase Failure.
  this->SetAbortOutput(false);
  // The pipeline runs a source on the first rank alone, so it must not wait for the others.
  const bool is_source = this->GetNumberOfInputPorts() == 0;
  information->Set(ABORTED(), is_source ? cancelled : ranks.any(cancelled || input_was_cancelled));
  // A failure has been reported already. Returning 0 would have the pipeline add an error of its own.
  return 1;
}
