#include "equations/shell/equilibrium.h"

#include "equations/shell/element_shapes.h"

namespace subdiv::shell {
namespace {

/// The work that the stress of the strain `cause` does on the strain of `effect`, apart from the moments. The first is
/// that of the given() functions from column `first` on.
Expression work_between(const Membrane& cause, int first, const Membrane& effect)
{
  const std::vector<Expression> strain = at_given({cause.strain.begin(), cause.strain.end()}, first);
  return effect.share * dot({strain[0], strain[1], strain[2]}, effect.strain);
}

/// The functions are the displacement and the last step, and parameter(0) is the load factor.
Form balance_of(const Body& body, const Energy& energy)
{
  Expression density = energy.density() + energy.membrane().work_of_moments();
  Form follower;
  if (energy.theory() == Theory::nonlinear) {
    const Membrane second_order = energy.second_order();
    density = density - work_between(second_order, 3, second_order);
    follower = over(faces, -parameter(0) * body.structure().pressure *
                               dot(Energy::area_vector() - normal(), {test(0), test(1), test(2)}));
  }
  return tangent(variation(over(faces, density) + body.edge_energy(energy.theory())) + follower +
                 squares_over_elements(energy.membrane().moments));
}

} // namespace

Equilibrium::Equilibrium(const Body& body, Theory theory, Context& context)
    : Equilibrium(body, body.energy(theory), body.load(context))
{
}

Equilibrium::Equilibrium(const Body& body, const Energy& energy, Vector load)
    : body_(body), load_(std::move(load)), moments_(at_given(energy.membrane().moments)),
      second_order_moments_(at_given(energy.second_order().moments)), density_(at_given({energy.density()})),
      assembler_(body.assembler(balance_of(body, energy)))
{
}

Vector Equilibrium::residual(const Vector& displacement, double load_factor, Context& context)
{
  Matrix functions = Matrix::Zero(body_.space()->dof_count(), 6);
  functions.leftCols(3) = by_dof(displacement);
  const Matrix values = with_moments(body_.shapes(), body_.integrals(moments_, displacement, context));
  Vector forces = assembler_.loads({&functions, 0, {load_factor}, nullptr, &values}, context).load();
  body_.springs().add_product(displacement, -1, forces);
  return forces + load_factor * load_;
}

BlockMatrix Equilibrium::tangent(const Vector& displacement, const Vector& last_step, double load_factor,
                                 Context& context)
{
  Matrix functions(body_.space()->dof_count(), 6);
  functions << by_dof(displacement), by_dof(last_step);
  const Matrix values = with_moments(body_.shapes(), body_.integrals(moments_, displacement, context) -
                                                         body_.integrals(second_order_moments_, last_step, context));
  BlockMatrix matrix = assembler_.system({&functions, 0, {load_factor}, nullptr, &values}, context).matrix;
  matrix.add(body_.springs());
  return matrix;
}

ShellState Equilibrium::state(const Vector& displacement, double load_factor, Context& context) const
{
  const double energy = body_.integrals(density_, displacement, context).sum() +
                        body_.integrals(moments_, displacement, context).squaredNorm() / 2;
  return {load_factor, displacement, energy, body_.reactions(displacement)};
}

BlockMatrix geometric_stiffness(const Body& body, const Vector& displacement, Context& context)
{
  const Energy energy = body.energy(Theory::linear);
  const Membrane second_order = energy.second_order();
  VectorExpression area_change = Energy::area_vector();
  for (Expression& component : area_change)
    component = first_order(component);
  const Expression work = work_between(energy.membrane(), 0, second_order) + second_order.work_of_moments() -
                          0.5 * body.structure().pressure * dot(area_change, shell::displacement());
  const Matrix functions = by_dof(displacement);
  const Matrix values = with_moments(
      body.shapes(), body.integrals(Integrator(at_given(energy.membrane().moments)), displacement, context));
  return body.assembler(variation(over(faces, work))).system({&functions, 0, {}, nullptr, &values}, context).matrix;
}

} // namespace subdiv::shell
