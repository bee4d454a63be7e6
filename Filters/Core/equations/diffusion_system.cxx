#include "equations/diffusion_system.h"

#include "forms/fluxes.h"
#include "space/sparsity.h"

#include <algorithm>

namespace subdiv {
namespace {

/// Two further test functions give Equations::areas and Equations::absorption in the same sweep.
Form with_weights(const Form& body, const Model& model)
{
  const std::optional<double> c = model.reaction.value.constant();
  Expression weights = c ? 0 : model.reaction.value * test(2);
  if (model.has_free_part() || c.value_or(0) != 0)
    weights = weights + test(1);
  return body + over(faces, -weights);
}

Form sum_of(const std::vector<HeldValue>& held, Form HeldValue::*terms)
{
  Form sum;
  for (const HeldValue& row : held)
    sum = std::move(sum) + row.*terms;
  return sum;
}

} // namespace

Vector Equations::leakage() const
{
  Vector sums = absorption.size() > 0 ? absorption : Vector::Zero(load.size());
  for (const Natural& row : natural)
    for (const Entries::Entry& entry : row.matrix)
      sums[entry.row] += entry.value;
  return sums;
}

DiffusionSystem::DiffusionSystem(const Model& model, const Space& space, DiffusionForm form,
                                 const Discretisation& discretisation, Context& context)
    : model_(model), space_(space), form_(std::move(form)), discretisation_(discretisation),
      pattern_(sparsity_of(space, context)),
      body_(space, with_weights(form_.body, model), quadrature_of(discretisation),
            {model.diffusivity, model.reaction, model.source}, 1, pattern_),
      nitsche_(space, sum_of(form_.held, &HeldValue::nitsche), quadrature_of(discretisation)),
      penalty_(space, sum_of(form_.held, &HeldValue::penalty), quadrature_of(discretisation))
{
  for (const Form& row : form_.natural)
    natural_.emplace_back(space, row, quadrature_of(discretisation));
}

Equations DiffusionSystem::assemble(Bindings bindings, bool with_matrix, Context& context)
{
  bindings.functions = &form_.functions;
  Assembled body = with_matrix ? body_.system(bindings, context) : body_.loads(bindings, context);
  Equations equations;
  equations.matrix = std::move(body.matrix);
  equations.load = std::move(body.loads[0]);
  equations.source = equations.load.sum();
  equations.least_reaction = -model_.subdomain->largest(-body.ranges[1].least);
  if (const std::optional<double> c = model_.reaction.value.constant(); c != 0)
    equations.absorption = c ? *c * body.loads[1] : std::move(body.loads[2]);
  if (model_.has_free_part())
    equations.areas = std::move(body.loads[1]);

  const auto add = [&](Assembled terms) {
    if (with_matrix)
      equations.matrix.blocks[0].boundary.add(terms.scalar().boundary);
    equations.load += terms.loads[0];
    return Equations::Natural{std::move(terms.scalar().boundary), terms.loads[0].sum()};
  };
  for (Assembler& row : natural_)
    equations.natural.push_back(add(row.system(bindings, context)));
  if (!model_.domain.empty())
    add(nitsche_.system(bindings, context));
  if (model_.has_held_part())
    equations.constraint = constraint_of(penalty_.system(bindings, context));
  equations.bindings = std::move(bindings);
  return equations;
}

std::unique_ptr<ConstrainedSolver> DiffusionSystem::solver_for(Equations& equations, NullSpace null_space,
                                                               bool definite, Solver choice, Context& context) const
{
  if (!definite && model_.subdomain->ranks() > 1)
    throw NotDistributable("a negative Reaction needs the direct solver");
  SolverOptions options{definite ? MatrixKind::definite : MatrixKind::symmetric, choice,
                        model_.subdomain->levels(space_), std::move(null_space)};
  return std::make_unique<ConstrainedSolver>(std::move(equations.matrix), equations.constraint,
                                             penalty_of(discretisation_).exact, std::move(options), context);
}

Solution DiffusionSystem::blank_solution(std::shared_ptr<const Model> model, std::shared_ptr<const Space> space) const
{
  Solution solution;
  solution.model = std::move(model);
  solution.space = std::move(space);
  solution.levels = discretisation_.levels;
  solution.has_fixed_quadrature = !quadrature_of(discretisation_).is_automatic();
  solution.dofs = space_.dof_count();
  solution.elements = space_.element_count();
  solution.nonzeros = pattern_->nonzeros();
  return solution;
}

void DiffusionSystem::report_balance(const Equations& equations, const ConstrainedSolver& solver, const Vector& load,
                                     Solution& solution, Context& context) const
{
  const Vector& u = solution.coefficients;
  solution.source = model_.subdomain->total(equations.source);
  solution.absorbed = model_.subdomain->total(equations.absorption.size() > 0 ? equations.absorption.dot(u) : 0);
  solution.inflow.clear();
  for (const auto& [matrix, row_load] : equations.natural) {
    double& inflow = solution.inflow.emplace_back(row_load);
    for (const Entries::Entry& entry : matrix)
      inflow -= entry.value * u[entry.column];
    inflow = model_.subdomain->total(inflow);
  }
  std::rotate(solution.inflow.begin(), solution.inflow.begin() + model_.first_neumann, solution.inflow.end());

  solution.flux.assign(form_.held.size(), 0);
  if (!model_.has_held_part())
    return;
  const Matrix functions = u;
  Integration integration{quadrature_of(discretisation_), {}, equations.bindings};
  integration.bindings.functions = &functions;
  solution.flux =
      fluxes_of(space_, form_.held, solver.forces(load, u, context), integration, *model_.subdomain, context);
}

} // namespace subdiv
