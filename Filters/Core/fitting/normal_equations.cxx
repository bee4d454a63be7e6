#include "fitting/normal_equations.h"

#include "algebra/cholesky.h"
#include "base/grouped.h"
#include "base/memory.h"
#include "forms/tabulated.h"

namespace subdiv {
namespace {

Span vertices_of(const Differences& differences, Index term)
{
  const SparseRows& rows = differences.rows;
  return {rows.columns.data() + rows.offsets[term], rows.offsets[term + 1] - rows.offsets[term]};
}

VectorExpression point_vector(int first)
{
  return {point_value(first), point_value(first + 1), point_value(first + 2)};
}

/// The displacement, plus the first three values of each point.
VectorExpression moved_gap()
{
  return VectorExpression{trial(0), trial(1), trial(2)} + point_vector(0);
}

} // namespace

double Pulls::energy() const
{
  double sum = 0;
  for (Index pull = 0; pull < size_of(feet); ++pull)
    sum += weights[pull] * feet[pull].distance * feet[pull].distance;
  return sum;
}

NormalEquations::NormalEquations(const LimitBasis& basis, const Differences& differences) : basis_(basis)
{
  require_memory(25000.0 * basis.vertex_count(), "Fitting " + counted(basis.vertex_count(), "control point"),
                 "Lower Levels, or use a coarser control mesh.");
  Lists cells;
  for (Index element = 0; element < basis.element_count(); ++element)
    cells.add(basis.nodes(element));
  for (Index term = 0; term < differences.rows.size(); ++term)
    cells.add(vertices_of(differences, term));
  Context serial;
  system_ = zero_system(3, basis.vertex_count(), cells, serial);
}

void NormalEquations::clear()
{
  for (Operator& block : system_.matrix.blocks)
    std::fill(block.interior.values.begin(), block.interior.values.end(), 0.0);
  for (Vector& load : system_.loads)
    load.setZero();
}

void NormalEquations::add(const Pulls& pulls, double friction, Context& context)
{
  const VectorExpression gap = moved_gap();
  const Expression weight = point_value(3), one = dot(point_vector(4), gap), other = dot(point_vector(7), gap);
  const Form energy = over(PointSet{}, 0.5 * weight * (dot(gap, gap) - (1 - friction) * (one * one + other * other)));

  std::vector<LimitBasis::Weights> room(context.threads());
  const auto evaluate = [&](Index pull, int worker, double* functions, double* values) {
    const Foot& foot = pulls.feet[pull];
    basis_.evaluate(foot.place, room[worker]);
    std::copy(room[worker].values.begin(), room[worker].values.end(), functions);
    Eigen::Matrix<double, 1, 10>::Map(values) << foot.position - pulls.goals.row(pull), pulls.weights[pull],
        foot.slides.row(0), foot.slides.row(1);
  };
  Lists on_element = grouped(size_of(pulls.feet), basis_.element_count(),
                             [&](Index pull, const auto& visit) { visit(pulls.feet[pull].place.element); });
  add_at_points(variation(energy),
                {std::move(on_element), [&](Index element) { return basis_.nodes(element); }, evaluate, 10}, system_,
                context);
}

void NormalEquations::add(const Differences& differences, double factor, const Points& start, Context& context)
{
  add_values(differences, factor, multiply(differences.rows, start, context), context);
}

void NormalEquations::add_values(const Differences& differences, double factor, const Points& values, Context& context)
{
  const Form energy = over(PointSet{}, 0.5 * factor * point_value(3) * dot(moved_gap(), moved_gap()));
  // Each difference is a cell of one point, where its weights stand for the functions.
  const SparseRows& rows = differences.rows;
  const auto evaluate = [&](Index term, int, double* functions, double* own) {
    std::copy(rows.weights.data() + rows.offsets[term], rows.weights.data() + rows.offsets[term + 1], functions);
    Eigen::RowVector4d::Map(own) << values.row(term), differences.weights[term];
  };
  Lists terms;
  for (Index term = 0; term < rows.size(); ++term)
    if (differences.weights[term] != 0 && vertices_of(differences, term).size() > 0)
      terms.add({term});
  const auto vertices = [&](Index cell) { return vertices_of(differences, terms.items[cell]); };
  add_at_points(variation(energy), {terms, vertices, evaluate, 4}, system_, context);
}

Points NormalEquations::solve(double anchor, Context& context) const
{
  const Index count = basis_.vertex_count();
  // The second term outweighs the rounding of a vertex that has no stiffness in some direction.
  const Vector added = anchor / count + 1e-13 * system_.matrix.diagonal().reshaped(count, 3).rowwise().sum().array();
  Vector step = system_.load();
  try {
    Cholesky(system_.matrix.rows(context, true, added.replicate(3, 1)), context).solve(step);
  } catch (const LimitError&) {
    throw LimitError("Fitting " + counted(count, "control point") +
                     " does not fit in memory. Lower Levels, or use a coarser control mesh.");
  }
  return step.reshaped(count, 3);
}

} // namespace subdiv
