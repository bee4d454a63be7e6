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
  for (const subdiv::Method& method : subdiv::all_methods)
    this->MethodNames->InsertNextValue(method.name);
}

void vtkSubdivConvergenceStudy::SetMethodStatus(const char* name, int used)
{
  auto methods = this->Methods;
  const auto has_name = [&](const auto& method) { return method.first == Text(name); };
  methods.erase(std::remove_if(methods.begin(), methods.end(), has_name), methods.end());
  methods.emplace_back(Text(name), used != 0);
  this->SetProperty(this->Methods, methods);
}

vtkStringArray* vtkSubdivConvergenceStudy::GetMethodStatuses()
{
  this->MethodStatuses->Reset();
  const auto add = [&](const std::string& name, bool used) {
    this->MethodStatuses->InsertNextValue(name);
    this->MethodStatuses->InsertNextValue(used ? "1" : "0");
  };
  for (const subdiv::Method& method : subdiv::all_methods)
    if (std::none_of(this->Methods.begin(), this->Methods.end(),
                     [&](const auto& given) { return given.first == method.name; }))
      add(method.name, false);
  for (const auto& [name, used] : this->Methods)
    add(name, used);
  return this->MethodStatuses;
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
  std::vector<subdiv::Method> methods;
  for (const auto& [name, used] : this->Methods)
    if (used)
      methods.push_back(subdiv::method_named(name));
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
