#include "equations/coefficients.h"

namespace subdiv {

Coefficients::Coefficients(const ControlMesh& mesh, const Problem& problem) : curvature_method(problem.curvature_method)
{
  if (!without_spaces(problem.exact_solution).empty()) {
    exact = parse_coefficient(mesh, problem.exact_solution, "Exact solution");
    for (const int index : exact->value.variables())
      if (index > variable::z && index != variable::t)
        throw InputError("Exact solution may use only x, y, z and t, as its derivatives are needed. Remove normals and "
                         "arrays from it.");
    manufactured = problem.manufacture;
  }
  source = parse_coefficient(mesh, manufactured ? "0" : problem.source, "Source term");
  diffusivity = parse_coefficient(mesh, problem.diffusivity, "Diffusivity", Requirement::Sign::positive);
  reaction = parse_coefficient(mesh, problem.reaction, "Reaction");
}

} // namespace subdiv
