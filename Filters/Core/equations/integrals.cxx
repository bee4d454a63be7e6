#include "equations/model.h"
#include "equations/solution.h"
#include "forms/integrate.h"

namespace subdiv {

Integrals integrate(const Solution& solution, Context& context)
{
  context.stage("Integrating", 0.7, 0.85);
  const Model& model = *solution.model;
  const Expression u = given();
  const Gradient gradient = grad(u);
  const Matrix functions = solution.coefficients;
  std::vector<Expression> integrands{1, u, model.diffusivity.value * dot(gradient, gradient)};
  // Few elements are so curved that their areas need a fifth point.
  const int points = model.exact || solution.has_fixed_quadrature || solution.elements < 4000 ? 5 : 4;
  Integration integration{{Quadrature::automatic, 7, points}, {model.diffusivity}, {&functions, solution.time}};
  if (model.exact) {
    const Expression &exact = model.exact->value, error = u - exact;
    const VectorExpression slope = surface_gradient(exact);
    const VectorExpression slope_error{gradient[0] - slope[0], gradient[1] - slope[1], gradient[2] - slope[2]};
    integrands.insert(integrands.end(),
                      {error * error, dot(slope_error, slope_error), exact * exact, dot(slope, slope)});
    integration.quadrature.depth = 12;
    integration.requirements.insert(
        integration.requirements.end(),
        {*model.exact, {dot(slope, slope), "The gradient of Exact solution"}, {error, "The error"}});
  }
  const auto [values, ranges] = integrate(*solution.space, integrands, integration, context);
  Vector sums = values.colwise().sum();
  model.subdomain->sum(sums.data(), size_of(sums));
  if (!sums.allFinite())
    throw SolverError("The solution's energy overflows. Scale the source and the boundary values down.");

  Integrals integrals{sums[0], sums[1], sums[2], {}};
  if (model.exact) {
    // An exact solution of 0 has no size to compare with.
    const auto relative = [](double error, double norm) { return std::sqrt(norm > 0 ? error / norm : error); };
    integrals.errors = {relative(sums[3], sums[5]), relative(sums[3] + sums[4], sums[5] + sums[6]),
                        model.subdomain->largest(std::max(-ranges.back().least, ranges.back().most))};
  }
  return integrals;
}

} // namespace subdiv
