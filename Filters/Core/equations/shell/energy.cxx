#include "equations/shell/energy.h"

#include "equations/shell/element_shapes.h"
#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/symbol.h"

namespace subdiv::shell {
namespace {

/// The share of the stretching energy that keeps the true strain. It holds what the assumed strain does not see.
constexpr double true_strain_share = 0.005;

using Frame = std::array<VectorExpression, 2>;

Expression root(const Expression& value)
{
  return apply(Operation::sqrt, value);
}

VectorExpression unit(const VectorExpression& vector)
{
  return (1 / norm(vector)) * vector;
}

/// The derivative in a direction along the surface.
VectorExpression along(const VectorExpression& direction, const VectorExpression& vector)
{
  return dot(direction, dual(0)) * partial(vector, 0) + dot(direction, dual(1)) * partial(vector, 1);
}

/// The second derivative along the lines in the parameters that have these two directions.
VectorExpression along(const VectorExpression& first, const VectorExpression& second, const VectorExpression& vector)
{
  return dot(second, dual(0)) * along(first, partial(vector, 0)) +
         dot(second, dual(1)) * along(first, partial(vector, 1));
}

Frame deformed(const Frame& frame)
{
  return {frame[0] + along(frame[0], displacement()), frame[1] + along(frame[1], displacement())};
}

/// From entry(i, j).
template <class Entry>
Tensor tensor_of(const Entry& entry)
{
  const Expression first = entry(0, 0), second = entry(1, 1);
  return {0.5 * (first + second), 0.5 * (first - second), entry(0, 1)};
}

/// Green's strain, half the change of the metric, has these terms of first and of second order.
std::array<Tensor, 2> membrane_strain()
{
  const Frame e = element_frame(), slope{along(e[0], displacement()), along(e[1], displacement())};
  return {tensor_of([&](int i, int j) { return 0.5 * (dot(e[i], slope[j]) + dot(e[j], slope[i])); }),
          tensor_of([&](int i, int j) { return 0.5 * dot(slope[i], slope[j]); })};
}

/// The change of the second fundamental form, written so that no two large terms cancel.
Tensor bending_strain()
{
  const VectorExpression u = displacement();
  const Frame e = element_frame(), slope{along(e[0], u), along(e[1], u)};
  const VectorExpression n = unit(cross(e[0] + slope[0], e[1] + slope[1])), turn = n - normal();
  return tensor_of([&](int i, int j) {
    const VectorExpression bend = along(e[i], e[j], position());
    const VectorExpression hessian = along(e[i], e[j], u) - dot(bend, e[0]) * slope[0] - dot(bend, e[1]) * slope[1];
    return dot(n, hessian) - 0.5 * dot(bend, normal()) * dot(turn, turn);
  });
}

/// Hooke's law in plane stress: half the square of the result is the energy of the strain, per area.
Tensor scaled(const Tensor& strain, const Expression& stiffness, const Expression& poisson_ratio)
{
  const Expression area = root(2 * stiffness / (1 - poisson_ratio)), shear = root(2 * stiffness / (1 + poisson_ratio));
  return {area * strain[0], shear * strain[1], shear * strain[2]};
}

/// On an edge, the deformed normal and conormal.
Frame deformed_on_edge()
{
  const auto [across, tangent] = deformed({conormal(), cross(normal(), conormal())});
  const VectorExpression n = unit(cross(across, tangent));
  return {n, cross(unit(tangent), n)};
}

/// Of this side's spring and the other side's.
Expression in_series(const Expression& stiffness)
{
  return 2 / (1 / stiffness + 1 / other(stiffness));
}

} // namespace

Energy::Energy(Wall wall, Theory theory, bool assumed_strain)
    : wall_(std::move(wall)), theory_(theory), assumed_strain_(assumed_strain)
{
  const auto [first, second] = membrane_strain();
  membrane_ = membrane_of(theory == Theory::linear ? first : first + second);
  bending_ = bending_strain();
  for (Expression& entry : bending_)
    entry = in_theory(entry);
  bending_ = scaled(bending_, wall_.bending_stiffness(), wall_.poisson_ratio);
}

Expression Energy::density() const
{
  return 0.5 * membrane_.share * dot(membrane_.strain, membrane_.strain) + 0.5 * dot(bending_, bending_);
}

// A curved element cannot bend without some stretching, which makes a thin wall far too stiff. Most of that strain has
// neither a mean nor a mean gradient over the element, so the assumed strain is the linear one that has just those.
Membrane Energy::membrane_of(const Tensor& strain) const
{
  Membrane membrane{
      assumed_strain_ ? true_strain_share : 1, scaled(strain, wall_.stretching_stiffness(), wall_.poisson_ratio), {}};
  if (!assumed_strain_)
    return membrane;
  const Expression weight = std::sqrt(1 - membrane.share) * inverse_size();
  for (const Expression& component : membrane.strain)
    membrane.moments.push_back(weight * component);
  for (int axis = 0; axis < 2; ++axis) {
    const Tensor gradient = along(element_frame()[axis], membrane.strain);
    for (int component = 0; component < 3; ++component)
      membrane.moments.push_back(weight * spread(axis, component > 0) * gradient[component]);
  }
  return membrane;
}

Membrane Energy::second_order() const
{
  return membrane_of(membrane_strain()[1]);
}

Expression Membrane::work_of_moments() const
{
  Expression work;
  for (int index = 0; index < size_of(moments); ++index)
    work = work + moment_integral(index) * moments[index];
  return work;
}

Expression Energy::hinge(double factor) const
{
  // The sine of the angle's change.
  const auto [n, m] = deformed_on_edge();
  const Expression turn = in_theory(dot(other(n), m) * dot(other(normal()), normal()) -
                                    dot(other(n), n) * dot(other(normal()), conormal()));
  return 0.5 * factor * in_series(wall_.bending_stiffness() * inverse_size()) * (turn * turn);
}

Expression Energy::seam(double factor) const
{
  const VectorExpression gap = displacement() - other(displacement());
  const Expression stiffness =
      (wall_.stretching_stiffness() + wall_.bending_stiffness() * inverse_size() * inverse_size()) * inverse_size();
  return 0.5 * factor * in_series(stiffness) * dot(gap, gap);
}

Expression Energy::clamp(double factor, const VectorExpression& direction) const
{
  const Expression tilt = in_theory(dot(deformed_on_edge()[0] - normal(), direction));
  return 0.5 * factor * wall_.bending_stiffness() * inverse_size() * (tilt * tilt);
}

VectorExpression Energy::area_vector()
{
  const auto [first, second] = deformed(element_frame());
  return cross(first, second);
}

std::vector<Expression> Energy::resultants() const
{
  Tensor strain = membrane_.share * membrane_.strain;
  for (int index = 0; index < size_of(membrane_.moments); ++index) {
    const int axis = index / 3 - 1;
    const Expression shape = axis < 0 ? 1 : offset_from_centroid(axis) / spread(axis, index % 3 > 0);
    strain[index % 3] =
        strain[index % 3] + std::sqrt(1 - membrane_.share) * inverse_size() * moment_integral(index) * shape;
  }
  const Frame e = theory_ == Theory::linear ? element_frame() : deformed(element_frame());
  std::vector<Expression> entries;
  // A positive moment stretches the face that the normal points out of.
  for (const auto& [mean, difference, shear] : {scaled(strain, wall_.stretching_stiffness(), wall_.poisson_ratio),
                                                scaled(-1 * bending_, wall_.bending_stiffness(), wall_.poisson_ratio)})
    for (const auto& [i, j] : {std::pair{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}})
      entries.push_back(0.5 * ((mean + difference) * e[0][i] * e[0][j] + (mean - difference) * e[1][i] * e[1][j] +
                               shear * (e[0][i] * e[1][j] + e[1][i] * e[0][j])));
  return entries;
}

Expression Energy::in_theory(const Expression& strain) const
{
  return theory_ == Theory::linear ? first_order(strain) : strain;
}

VectorExpression displacement()
{
  return {trial(0), trial(1), trial(2)};
}

Expression first_order(const Expression& formula)
{
  const auto as = [](int index, Symbol::Kind kind) {
    Symbol symbol = Symbol::of(index);
    symbol.kind = kind;
    return symbol.variable();
  };
  const std::vector<Expression> slope = derivatives({formula}, [&](int index) {
    return Symbol::of(index).kind == Symbol::Kind::trial ? as(index, Symbol::Kind::test) : 0;
  });
  return substituted(slope, [&](int index) {
    const Symbol::Kind kind = Symbol::of(index).kind;
    return kind == Symbol::Kind::trial ? 0 : as(index, kind == Symbol::Kind::test ? Symbol::Kind::trial : kind);
  })[0];
}

std::vector<Expression> at_given(const std::vector<Expression>& formulas, int first)
{
  return substituted(formulas, [&](int index) {
    Symbol symbol = Symbol::of(index);
    if (symbol.kind == Symbol::Kind::trial)
      symbol = {Symbol::Kind::given, symbol.number + first, symbol.derivative, symbol.side};
    return symbol.variable();
  });
}

} // namespace subdiv::shell
