#include "equations/resonance.h"

#include "expression/node.h"
#include "forms/assemble.h"

#include <random>

namespace subdiv {

void check_resonance(const Model& model, const Space& space, std::shared_ptr<const RunPattern> pattern,
                     const Integration& integration, LinearSolver& solver, Context& context)
{
  const Form form = over(faces, apply(Operation::abs, model.reaction.value) * trial() * test());
  const RunMatrix mass = std::move(assemble(space, form, integration, context, std::move(pattern)).scalar().interior);
  std::minstd_rand random;
  Vector mode =
      Vector::NullaryExpr(space.dof_count(), [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
  Vector load;
  double gain = 0;
  bool singular = false;
  try {
    for (int step = 0; step < 4; ++step) {
      multiply(mass, mode, load, context);
      gain = std::sqrt(mode.dot(load));
      solver.solve(load / gain, mode, context);
    }
  } catch (const SingularMatrix&) {
    singular = true;
  }
  if (singular || !(gain < 1e7))
    throw SolverError("The system is singular: minus Reaction is an eigenvalue of the surface, so the solution is "
                      "not unique or does not exist. Change Reaction.");
  if (gain > 1e3)
    context.warn(text("The system is nearly singular: a relative change of ", 1 / gain,
                      " in Reaction would put it on an eigenvalue of the surface. Part of the solution is magnified ",
                      gain, " times, and so is its error."));
}

} // namespace subdiv
