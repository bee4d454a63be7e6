// Advection and diffusion on a flat plate: -div(grad u) + b . grad u = f, with u fixed on the boundary.
// The source is chosen so that u = sin(x) sin(2 y), and the error must fall at fourth order.

#include <subdiv/expression.h>
#include <subdiv/forms.h>
#include <subdiv/studies.h>

#include <iostream>

using namespace subdiv;

int main()
{
  Context context;
  const ControlMesh plate = repair(benchmark_mesh(BenchmarkShape::plate, context), true, context);
  const Expression exact = parse("sin(x) * sin(2*y)", "Exact solution", {});
  const VectorExpression b{3, -2, 0};
  const Expression f = 5 * exact + dot(b, surface_gradient(exact));

  const Expression u = trial(), v = test();
  const Form form = over(faces, dot(grad(u), grad(v)) + dot(b, grad(u)) * v - f * v);
  const FixedValue rim = fixed_value(boundary_edges(topology_of(plate)), exact);

  double error = 0, order = 0;
  for (int levels = 1; levels <= 4; ++levels) {
    const auto space = spline_space(plate, {levels}, context);
    const Field solution = solve(space, form, {rim}, {}, context);

    // given() stands for the solution. The error needs more points than assembly does.
    const Expression difference = given() - exact;
    const Integration fine{{5}, {}, {&solution.coefficients}};
    const double finer = std::sqrt(integrate(*space, {difference * difference}, fine, context).values.sum());
    order = levels > 1 ? std::log2(error / finer) : 0;
    error = finer;
    std::cout << "Levels " << levels << ": error " << error << ", order " << order << '\n';
  }
  return std::abs(order - 4) < 0.1 ? 0 : 1;
}
