// Compares the subdivision hierarchy with hypre's BoomerAMG, as preconditioners of the distributed solve:
//   mpiexec -n RANKS preconditioners MESH.obj LEVELS
// Both start from 0, on the same matrix of -div grad u + u, and stop at the same estimate of the error.

#include "Distributed/hypre_system.h"
#include "Distributed/rank_subdomain.h"
#include "algebra/linear_solver.h"
#include "base/stopwatch.h"
#include "equations/diffusion_system.h"
#include "io/obj.h"
#include "mesh/repair.h"

#include <iostream>

namespace {

using namespace subdiv;
using namespace subdiv::distributed;

void compare(const std::string& path, int levels, const std::shared_ptr<Communicator>& communicator)
{
  Context context;
  const Model model(repair(read_obj(path, context).mesh, true, context),
                    {"x + 2*y + 3*z", "1", "1", {}, {}, {}, {}, ""}, context);
  const Discretisation discretisation{levels};
  const Partition faces = partition(model.topology, model.mesh.points, model.domain, *communicator);
  if (faces.own.faces.empty())
    return;
  const RankSubdomain subdomain(model, discretisation, faces, communicator, context);
  const Space& space = *subdomain.space();
  const Equations equations =
      DiffusionSystem(model, space, diffusion_form(model, space, discretisation, 0, context), discretisation, context)
          .assemble({}, true, context);
  const Operator& matrix = equations.matrix.blocks[0];
  HypreSystem system(matrix.interior, matrix.boundary, subdomain.halo(), context);

  Stopwatch watch;
  Vector solution = equations.load;
  const auto report = [&](const char* name, Convergence state) {
    const double seconds = communicator->max(watch.lap()), energy = communicator->sum(solution.dot(equations.load));
    if (communicator->leads())
      std::cout << name << ": " << subdomain.halo().dof_count() << " DOFs, " << state.iterations << " iterations, "
                << seconds << " s with its set-up, energy " << energy << "\n";
    solution = equations.load;
  };
  constexpr int most_iterations = 1000;
  const Multigrid cycle(matrix.interior, matrix.boundary, subdomain.levels(space), true, context);
  const LinearMap precondition = [&](const Vector& load, Vector& result) {
    result.resize(load.size());
    cycle.solve(load, result, false, context);
  };
  Vector guess;
  precondition(solution, guess);
  const double tolerance = SolverOptions().tolerance * std::sqrt(communicator->sum(guess.dot(solution)));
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
  const auto communicator = std::make_shared<Communicator>(MPI_COMM_WORLD);
  try {
    communicator->together([&] { compare(arguments[1], std::stoi(arguments[2]), communicator); });
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    status = 1;
  }
  MPI_Finalize();
  return status;
}
