#include "vtkSubdivConvergenceStudy.h"

#include "Bridge/cage.h"
#include "Bridge/request.h"
#include "Bridge/table.h"
#include "fitting/cage_check.h"
#include "studies/convergence.h"

#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>

#include <algorithm>

vtkStandardNewMacro(vtkSubdivConvergenceStudy);

vtkSubdivConvergenceStudy::vtkSubdivConvergenceStudy()
{
  this->SetLevels(3);
  this->SetExactSolution("sin(pi*x)*cos(pi*y)*exp(z)");
}

void vtkSubdivConvergenceStudy::SetMethodStatus(const char* name, int used)
{
  std::vector<std::string> methods = this->Methods;
  methods.erase(std::remove(methods.begin(), methods.end(), Text(name)), methods.end());
  if (used)
    methods.push_back(Text(name));
  this->SetProperty(this->Methods, methods);
}

int vtkSubdivConvergenceStudy::FillOutputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkMultiBlockDataSet");
  return 1;
}

void vtkSubdivConvergenceStudy::Execute(subdiv::bridge::Request& request)
{
  using subdiv::StudyRow;
  using subdiv::bridge::add_column;
  std::vector<subdiv::Method> methods(this->Methods.size());
  std::transform(this->Methods.begin(), this->Methods.end(), methods.begin(), subdiv::method_named);
  const subdiv::ControlMesh mesh = this->ReadSurface(request).mesh;
  subdiv::check_cage(mesh, request.context);
  const auto studies =
      subdiv::study_convergence(mesh, this->MakeProblem(), this->Discretisation, methods, request.context);

  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(request.output);
  for (unsigned int block = 0; block < studies.size(); ++block) {
    const std::vector<StudyRow>& rows = studies[block];
    const vtkNew<vtkTable> table;
    add_column<vtkIdTypeArray>(table, "Level", rows, &StudyRow::level);
    add_column<vtkIdTypeArray>(table, "Elements", rows, &StudyRow::elements);
    add_column<vtkIdTypeArray>(table, "DOFs", rows, &StudyRow::dofs);
    add_column<vtkIdTypeArray>(table, "Nonzeros", rows, &StudyRow::nonzeros);
    add_column<vtkDoubleArray>(table, "L2Error", rows, &StudyRow::l2_error);
    add_column<vtkDoubleArray>(table, "H1Error", rows, &StudyRow::h1_error);
    add_column<vtkDoubleArray>(table, "L2Order", rows, &StudyRow::l2_order);
    add_column<vtkDoubleArray>(table, "H1Order", rows, &StudyRow::h1_order);
    add_column<vtkDoubleArray>(table, "Seconds", rows, &StudyRow::seconds);
    blocks->SetBlock(block, table);
    blocks->GetMetaData(block)->Set(vtkCompositeDataSet::NAME(), methods[block].name);
  }
}
