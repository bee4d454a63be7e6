#pragma once

#include "equations/discretisation.h"
#include "equations/model.h"
#include "equations/solution.h"
#include "forms/constrained_solver.h"

namespace subdiv {

/// The weak form of a model, in the parts that its balance reports one by one.
struct DiffusionForm
{
  /// Over the faces, and across the cuts.
  Form body;
  /// One for each of Model::natural, and of Model::dirichlet.
  std::vector<Form> natural;
  std::vector<HeldValue> held;
  /// The functions that `body` takes as given.
  Matrix functions;
};

/// In laplace_beltrami.cxx. The form has `inertia` times u added, as a step in time needs.
DiffusionForm diffusion_form(const Model& model, const Space& space, const Discretisation& discretisation,
                             const Expression& inertia, Context& context);

/// Galerkin's equations at one time, on this process.
struct Equations
{
  struct Natural
  {
    Entries matrix;
    double load;
  };

  /// What the matrix, less its inertia, makes of the constant 1, without the rounding that diffusion would add.
  Vector leakage() const;

  Bindings bindings;
  /// Without the penalties, which are in `constraint`.
  BlockMatrix matrix;
  Vector load;
  Constraint constraint;
  /// Over all processes.
  double least_reaction = 0;
  double source = 0;
  std::vector<Natural> natural;
  /// The integral of each function, if some part has no Dirichlet row; and of c times each, if c is not 0.
  Vector areas, absorption;
};

/// Assembles a DiffusionForm for any time, and accounts for its solutions.
class DiffusionSystem
{
public:
  /// Keeps references to `model` and `space`.
  DiffusionSystem(const Model& model, const Space& space, DiffusionForm form, const Discretisation& discretisation,
                  Context& context);

  const std::shared_ptr<const RunPattern>& pattern() const { return pattern_; }

  /// Throws InputError if a coefficient is not finite, or the diffusivity is not positive.
  Equations assemble(Bindings bindings, bool with_matrix, Context& context);
  /// Takes the matrix of `equations`.
  std::unique_ptr<ConstrainedSolver> solver_for(Equations& equations, NullSpace null_space, bool definite,
                                                Solver choice, Context& context) const;
  /// A Solution with all but its coefficients, and what solving finds.
  Solution blank_solution(std::shared_ptr<const Model> model, std::shared_ptr<const Space> space) const;
  /// Sets the terms of the balance of `solution`, which `solver` found for `load`.
  void report_balance(const Equations& equations, const ConstrainedSolver& solver, const Vector& load,
                      Solution& solution, Context& context) const;

private:
  const Model& model_;
  const Space& space_;
  DiffusionForm form_;
  Discretisation discretisation_;
  std::shared_ptr<const RunPattern> pattern_;
  Assembler body_, nitsche_, penalty_;
  std::vector<Assembler> natural_;
};

} // namespace subdiv
