#include "vtkSubdivHeatTransfer.h"

#include "Bridge/arrays.h"
#include "Bridge/request.h"
#include "Bridge/rows.h"
#include "subdiv/heat_transfer.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkSubdivHeatTransfer);

vtkSubdivHeatTransfer::vtkSubdivHeatTransfer()
{
  const subdiv::HeatProblem defaults;
  const auto& [where, conductivity, capacity, thickness] = defaults.materials[0];
  this->Materials = {where, conductivity, capacity, thickness};
  this->InitialTemperature = defaults.initial_temperature;
}

void vtkSubdivHeatTransfer::Execute(subdiv::bridge::Request& request)
{
  using subdiv::bridge::add_field;
  using subdiv::bridge::rows_as;
  using Problem = subdiv::HeatProblem;
  subdiv::Context& context = request.context;
  auto& wall = this->Keep<subdiv::HeatTransfer>(request, [&](const subdiv::ControlMesh& mesh) {
    const Problem problem{
        rows_as<Problem::Material, 4>(this->Materials, "Materials", "where, conductivity, heat capacity and thickness"),
        rows_as<subdiv::Condition, 2>(this->Heaters, "Heaters", "where and watts"),
        rows_as<Problem::Exchange, 3>(this->Convection, "Convection", "where, h and the ambient temperature"),
        rows_as<Problem::Exchange, 3>(this->Radiation, "Radiation", "where, emissivity and the ambient temperature"),
        rows_as<subdiv::Condition, 2>(this->FixedEdges, "Fixed Edges", "where and the temperature"),
        rows_as<subdiv::Condition, 2>(this->FixedFaces, "Fixed Faces", "where and the temperature"),
        this->InitialTemperature};
    return subdiv::HeatTransfer(mesh, problem, this->Schedule, this->Discretisation, context);
  });
  const subdiv::HeatSolution solution = wall.at(GetRequestedTime(request), context);
  this->WriteResult(request, solution.temperature, [&] { return wall.display(solution, this->DisplayLevel, context); });
  request.poly_data()->GetPointData()->SetActiveScalars("Temperature");
  request.poly_data()->GetPointData()->SetActiveVectors("HeatFlux");

  add_field(request.output, "MaxTemperature", solution.max_temperature);
  add_field(request.output, "HeaterPower", solution.heater_power);
  add_field(request.output, "ConvectionPower", solution.convection_power);
  add_field(request.output, "RadiationPower", solution.radiation_power);
  add_field(request.output, "FixedPower", solution.fixed_power);
  add_field(request.output, "NetPower", solution.net_power());
  add_field(request.output, "StoredEnergy", solution.stored_energy);
  this->WriteEffort(request, solution.effort, solution.area, solution.temperature.time);
}
