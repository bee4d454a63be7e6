#include "forms/trace_constants.h"

#include "forms/assemble.h"

#include <Eigen/Cholesky>
#include <set>

namespace subdiv {
namespace {

/// By the power method. Both matrices are semi-definite, and `top` is 0 wherever `bottom` is.
double largest_ratio(const Matrix& top, Matrix bottom)
{
  bottom.diagonal().array() += 1e-10 * bottom.diagonal().array() + 1e-30 * bottom.trace();
  const Eigen::LLT<Matrix> factor(bottom);
  Vector mode = Vector::LinSpaced(top.rows(), 0, 1).unaryExpr([](double at) { return std::sin(1000 * at * at); });
  for (int step = 0; step < 10; ++step)
    mode = factor.solve(top * mode).normalized();
  const double ratio = mode.dot(top * mode) / mode.dot(bottom * mode);
  return factor.info() == Eigen::Success && std::isfinite(ratio) ? ratio : 0;
}

} // namespace

Vector trace_constants(const Space& space, const std::vector<Index>& edges)
{
  const Topology& topology = space.surface().hierarchy()[0].topology;
  std::set<Index> all(edges.begin(), edges.end());
  for (const Index edge : edges)
    for (Index side = topology.next(edge); space.cuts() && side != edge; side = topology.next(side))
      if (space.cuts()->edges()[side] && !topology.is_sharp(side))
        all.insert(side);

  Context context;
  const Integration integration{{Quadrature::automatic, 7, 4}};
  const auto slope = [](const Expression& function) { return dot(grad(function), conormal()); };
  const std::map<Index, Matrix> steepness =
      element_matrices(space, {Edges{{all.begin(), all.end()}}, slope(trial()) * slope(test()) / inverse_width()}, {},
                       integration, context);
  std::vector<Index> elements;
  elements.reserve(steepness.size());
  for (const auto& [element, matrix] : steepness)
    elements.push_back(element);
  std::map<Index, double> of_face;
  for (auto& [element, energy] :
       element_matrices(space, {faces, dot(grad(trial()), grad(test()))}, elements, integration, context)) {
    double& largest = of_face[space.control_face(element)];
    largest = std::max(largest, largest_ratio(steepness.at(element), std::move(energy)));
  }
  return Vector::NullaryExpr(size_of(edges), [&](Eigen::Index at) { return of_face[topology.face_of(edges[at])]; });
}

} // namespace subdiv
