// Compares the subdivision hierarchy with hypre's BoomerAMG, as preconditioners of the distributed solve:
//   mpiexec -n RANKS preconditioners MESH.obj LEVELS
// Both start from 0, on the same matrix of -div grad u + u, and stop at the same estimate of the error.

#include "Distributed/team_sharing.h"
#include "Distributed/team_solver.h"
#include "base/stopwatch.h"
#include "equations/weak_form.h"
#include "io/obj.h"
#include "mesh/repair.h"
#include "space/sparsity.h"

#include <iostream>

namespace {

using namespace subdiv;
using namespace subdiv::distributed;

void compare(const std::string& path, int levels, const std::shared_ptr<Team>& team)
{
  Context context;
  const Model model(repair(read_obj(path, context).mesh, true, context),
                    {"x + 2*y + 3*z", "1", "1", {}, {}, {}, {}, ""}, context);
  const Discretisation discretisation{levels};
  const Partition faces = partition(model.topology, model.mesh.points, model.domain, *team);
  if (faces.own.faces.empty())
    return;
  const TeamSharing sharing(model, discretisation, faces, team, context);
  const Space& space = *sharing.space();
  const Equations equations = assemble_equations(model, space, sparsity_of(space, context), discretisation, 0, context);
  HypreSystem system(equations.matrix, sharing.overlap(), context);

  Stopwatch watch;
  Vector solution = equations.load;
  const auto report = [&](const char* name, Convergence state) {
    const double seconds = team->max(watch.lap()), energy = team->sum(solution.dot(equations.load));
    if (team->leads())
      std::cout << name << ": " << sharing.overlap().dof_count() << " DOFs, " << state.iterations << " iterations, "
                << seconds << " s with its set-up, energy " << energy << "\n";
    solution = equations.load;
  };
  constexpr int most_iterations = 1000;
  VCycle cycle(equations.matrix, *space.splines(), sharing.overlap(), faces.rank_of_face, context);
  const auto precondition = [&](const Vector& load) -> const Vector& { return cycle.solve(load, false, context); };
  const double tolerance = LinearSolver::tolerance * std::sqrt(team->sum(precondition(solution).dot(solution)));
  report("Subdivision hierarchy", system.solve(solution, precondition, tolerance, most_iterations));
  report("BoomerAMG", system.solve_algebraically(solution, tolerance, most_iterations));
}

} // namespace

int main(int count, char** arguments)
{
  if (count != 3) {
    std::cerr << "usage: preconditioners MESH.obj LEVELS\n";
    return 2;
  }
  MPI_Init(&count, &arguments);
  int status = 0;
  const auto team = std::make_shared<Team>(MPI_COMM_WORLD);
  try {
    team->together([&] { compare(arguments[1], std::stoi(arguments[2]), team); });
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    status = 1;
  }
  MPI_Finalize();
  return status;
}
