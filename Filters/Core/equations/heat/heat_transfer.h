#pragma once

#include "equations/evolving.h"
#include "equations/heat/problem.h"
#include "space/solved_field.h"

namespace subdiv {

/// In W / (m^2 K^4).
constexpr double stefan_boltzmann = 5.670374419e-8;

/// The state of a wall at one time.
struct HeatSolution
{
  /// Its one part is Temperature.
  SolvedField temperature;
  /// Watts into the wall, one for each row. Fixed edges come before fixed faces.
  std::vector<double> heater_power, convection_power, radiation_power, fixed_power;
  /// Joules since time 0.
  double stored_energy = 0;
  double max_temperature = 0, area = 0;
  Effort effort;

  /// The sum of all powers: 0 if the wall is steady, and otherwise the rate of the stored energy.
  double net_power() const;
};

/// Conduction in a thin wall, with heaters, convection and radiation: steady, or in time and solved as far as it is
/// asked for.
class HeatTransfer
{
public:
  /// Keeps a reference to `mesh`. Throws InputError, LimitError or SolverError.
  HeatTransfer(const ControlMesh& mesh, const HeatProblem& problem, const Schedule& schedule,
               const Discretisation& discretisation, Context& context);
  ~HeatTransfer();

  /// The solution at `time`, or at the nearer end of the schedule. Throws as the constructor does, and stays usable.
  HeatSolution at(double time, Context& context);
  /// The limit surface with the point arrays Temperature and HeatFlux, in W/m^2. Level -1 picks a smooth, light one.
  Tessellation display(const HeatSolution& solution, int level, Context& context) const;

private:
  struct Run;
  std::unique_ptr<Run> run_;
};

} // namespace subdiv
