#include "forms/jumps.h"

#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/integrate.h"
#include "forms/symbol.h"

#include <algorithm>

namespace subdiv {
namespace {

bool is_step(Operation operation)
{
  constexpr std::array steps{Operation::less, Operation::less_equal, Operation::sign,  Operation::floor,
                             Operation::ceil, Operation::round,      Operation::trunc, Operation::modulo};
  return std::count(steps.begin(), steps.end(), operation) > 0;
}

bool has_step(const Expression& formula)
{
  const NodeOrder order({formula});
  return std::any_of(order.nodes().begin(), order.nodes().end(),
                     [](const auto& node) { return is_step(node->operation); });
}

bool reads_faces(const Expression& formula, Eigen::Index point_columns)
{
  const std::vector<int> used = formula.variables();
  return std::any_of(used.begin(), used.end(), [&](int index) {
    const Symbol symbol = Symbol::of(index);
    return symbol.kind == Symbol::Kind::face_value ||
           (symbol.kind == Symbol::Kind::language && symbol.number >= variable::first_array + point_columns);
  });
}

/// The largest factor by which a formula jumps inside an element, roughly. There a smooth function's variance is at
/// most that of the position times its squared gradient. A jump adds to the first and not to the second.
double contrast_inside(const Space& space, const Expression& formula, const Bindings& bindings, Context& context)
{
  const Expression level = apply(Operation::log, formula);
  const Eigen::RowVector3d origin = space.surface().origin();
  const VectorExpression place = position() - VectorExpression{origin[0], origin[1], origin[2]};
  const Matrix integrals = integrate(space,
                                     {1, level, level * level, dot(grad(level), grad(level)), dot(place, place),
                                      place[0], place[1], place[2]},
                                     {{3, 1}, {}, bindings}, context)
                               .values;
  double worst = 0;
  for (const auto& sums : integrals.rowwise()) {
    const Eigen::RowVectorXd means = sums / sums[0];
    if (const double variance = means[2] - means[1] * means[1];
        variance > 1e-3 + 4 * means[3] * (means[4] - means.tail<3>().squaredNorm()))
      worst = std::max(worst, variance);
  }
  return std::exp(2 * std::sqrt(worst));
}

} // namespace

bool may_jump(const Expression& formula, const Surface& surface)
{
  return has_step(formula) || reads_faces(formula, surface.point_data(0).cols());
}

Expression from_inside(const Expression& formula, const Surface& surface)
{
  const double distance = 2e-6 * surface.points(0).cwiseAbs().colwise().maxCoeff().norm();
  // Only the place moves: what depends on the unknowns switches where they say.
  const auto shift_of = [&](const Expression::Node::Pointer& node) {
    return derivatives({Expression(node)}, [&](int index) {
      return index < 1 << 20 ? -distance * dot(conormal(), grad(Expression::variable(index))) : 0;
    })[0];
  };
  return rebuilt({formula}, [&](const Expression& old, const std::array<Expression, 3>& operands) {
    const Expression::Node& node = *old.node();
    const auto& [a, b, c] = operands;
    if (!node.operands[0])
      return old;
    if (node.operation == Operation::select)
      return select(a, b, c);
    if (!is_step(node.operation))
      return node.operands[1] ? apply(node.operation, a, b) : apply(node.operation, a);
    const Expression shift = shift_of(node.operands[0]);
    if (node.operation == Operation::modulo)
      return apply(node.operation, a + shift, b) - shift;
    return node.operands[1] ? apply(node.operation, a + shift, b + shift_of(node.operands[1]))
                            : apply(node.operation, a + shift);
  })[0];
}

Jumps jumps_of(const ControlMesh& mesh, const std::vector<Expression>& formulas, const Bindings& bindings,
               Context& context, const std::string& label)
{
  Eigen::Index point_columns = 0;
  for (const Array& array : mesh.point_arrays)
    point_columns += array.values.cols();
  if (std::none_of(formulas.begin(), formulas.end(),
                   [&](const Expression& formula) { return has_step(formula) || reads_faces(formula, point_columns); }))
    return {};

  const Space space(SplineBasis(std::make_shared<const Surface>(mesh, context), {}, 0, context), context);
  double contrast = 1;
  for (const Expression& formula : formulas)
    contrast = std::max(contrast, has_step(formula) ? contrast_inside(space, formula, bindings, context) : 1);
  if (contrast > 1)
    context.warn(text(label, " jumps by a factor of about ", std::round(10 * contrast) / 10,
                      " inside faces of the input. The solution can kink only along the input's edges, so it "
                      "converges slowly, and fluxes come out too high. Move the jump onto edges, as a cell array "
                      "does, or raise Levels until the result settles."));

  const Topology& topology = space.surface().hierarchy()[0].topology;
  InteriorEdges edges;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (!topology.is_sharp(edge) && edge < topology.across[edge])
      edges.corners.push_back({edge, topology.across[edge]});
  Expression jumps;
  for (const Expression& formula : formulas) {
    const Expression value = from_inside(formula, space.surface());
    jumps =
        apply(Operation::maximum, jumps,
              apply(Operation::less, 0.01 * apply(Operation::abs, mean(value)), apply(Operation::abs, jump(value))));
  }
  const Matrix lengths = integrate(space, {jumps, 1}, {{2, 0}, {}, bindings}, context, edges).values;

  std::vector<char> marks(topology.corner_count());
  Index count = 0;
  for (Index edge = 0; edge < lengths.rows(); ++edge)
    if (lengths(edge, 0) > 0.25 * lengths(edge, 1)) {
      marks[edges.corners[edge][0]] = marks[edges.corners[edge][1]] = 1;
      ++count;
    }
  // Each cut costs about as much as twenty faces, in the solver's dense rows.
  const bool too_many = count > 2000 + mesh.faces.size() / 10;
  if (too_many)
    context.warn(text(label, " jumps across ", count,
                      " edges, too many to let the solution kink at each, so fluxes come out "
                      "too high. If it stands for a smooth function, give it as a point array; if not, raise Levels "
                      "until the result settles."));
  return {count == 0 || too_many ? std::vector<char>() : marks, contrast > 1};
}

void check_steepness(const Space& space, const Expression& formula, const Bindings& bindings,
                     const Distribution& distribution, Context& context, const std::string& label)
{
  if (formula.constant())
    return;
  const Expression level = apply(Operation::log, formula);
  const Matrix integrals = integrate(space, {1, level, level * level}, {{2, 0}, {}, bindings}, context).values;
  double variance = 0;
  for (const auto& sums : integrals.rowwise())
    variance = std::max(variance, sums[2] / sums[0] - std::pow(sums[1] / sums[0], 2));
  // That of a linear function is a twelfth of its squared rise.
  if (const double rise = std::sqrt(12 * distribution.largest(variance)); rise > 4)
    context.warn(text(label, " changes by a factor of about ", std::round(std::exp(rise)),
                      " within an element, which the solution cannot follow, so fluxes come out too high. Raise "
                      "Levels by ",
                      std::ceil(std::log2(rise / 4)), " or more."));
}

} // namespace subdiv
