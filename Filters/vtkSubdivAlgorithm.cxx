#include "vtkSubdivAlgorithm.h"

#include "Bridge/execute.h"
#include "Bridge/request.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>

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

int vtkSubdivAlgorithm::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs)
{
  using namespace subdiv::bridge;
  vtkInformation* information = outputs->GetInformationObject(0);
  vtkDataObject* output = vtkDataObject::GetData(information);
  const Ranks ranks(information);
  const auto work = [&](subdiv::Context& context) {
    Request request{{}, {}, output, information, ranks, context};
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
      request.local_inputs.push_back(vtkDataObject::GetData(inputs[port]));
      const Blocks local = blocks_of(request.local_inputs.back());
      request.inputs.push_back(this->RunsOnRoot() ? ranks.gather(local) : local);
    }
    if (const Distribution distribution = this->GetDistribution();
        distribution != Distribution::Never &&
        Crew::share(request, distribution == Distribution::Required, [&] { this->Execute(request); }))
      return;
    if (ranks.is_root() || !this->RunsOnRoot())
      this->Execute(request);
  };
  execute(this, output, work, this->RunsOnRoot() && !ranks.is_root());
  // A failure has been reported already. Returning 0 would have the pipeline add an error of its own.
  return 1;
}
