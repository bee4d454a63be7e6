// An equation of fourth order on the unit sphere: lap(lap(u)) + u = 37 x y. Since lap(x y) = -6 x y, u is x y.
// The splines have second derivatives, so the equation needs no second unknown.

#include <subdiv/forms.h>
#include <subdiv/studies.h>

#include <iostream>

using namespace subdiv;

int main()
{
  Context context;
  const ControlMesh sphere = repair(benchmark_mesh(BenchmarkShape::sphere, context), true, context);
  const auto space = spline_space(sphere, {2}, context);
  const auto [x, y, z] = position();

  // The solution has the least of this energy, so its variation is the weak form.
  const Expression u = trial();
  const Form energy = over(faces, (lap(u) * lap(u) + u * u) / 2 - 37 * x * y * u);
  const Field solution = solve(space, variation(energy), {}, {}, context);

  const Expression difference = given() - x * y;
  const Integration fine{{5}, {}, {&solution.coefficients}};
  const Matrix squares = integrate(*space, {difference * difference, x * y * x * y}, fine, context).values;
  const double error = std::sqrt(squares.col(0).sum() / squares.col(1).sum());
  std::cout << "Relative error " << error << '\n';
  return error < 1e-3 ? 0 : 1;
}
