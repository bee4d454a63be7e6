// Solves -div grad u = 1 on an OBJ file with the core alone, and prints the energy.

#include "base/errors.h"
#include "mesh/obj.h"
#include "mesh/repair.h"
#include "problems/laplace_beltrami.h"

#include <iostream>

int main(int count, char** arguments)
{
  try {
    subdiv::Context context; // One thread and no progress; derive from it for more.
    const subdiv::ObjFile file = subdiv::read_obj(count == 2 ? arguments[1] : "", context);
    const subdiv::ControlMesh mesh = subdiv::repair(file.mesh, true, context);
    subdiv::Problem problem;
    problem.source = "1";
    subdiv::Discretisation discretisation;
    discretisation.levels = 3;
    const subdiv::Solution solution = subdiv::solve(mesh, problem, discretisation, context);
    std::cout << subdiv::integrate(solution, context).energy << '\n';
  } catch (const subdiv::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
