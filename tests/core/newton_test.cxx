#include "algebra/newton.h"

#include <gtest/gtest.h>

namespace subdiv {
namespace {

NonlinearSystem one_equation(const std::function<double(double)>& f, const std::function<double(double)>& slope)
{
  const auto tangent = std::make_shared<double>();
  return {1, [=](const Vector& u) { return Vector(Vector::Constant(1, f(u[0]))); },
          [=](const Vector& u) { *tangent = slope(u[0]); },
          [=](const Vector& load) { return Vector(load / *tangent); }};
}

TEST(Newton, LineSearchFindsTheRootWhereFullStepsDiverge)
{
  Vector state = Vector::Constant(1, 30);
  newton(one_equation([](double u) { return std::atan(u - 2); }, [](double u) { return 1 / (1 + (u - 2) * (u - 2)); }),
         state);
  EXPECT_NEAR(state[0], 2, 1e-10);

  state[0] = 50;
  newton(one_equation([](double u) { return std::log(u); }, [](double u) { return 1 / u; }), state);
  EXPECT_NEAR(state[0], 1, 1e-10);
}

TEST(Newton, FailsWhereThereIsNoRoot)
{
  Vector state = Vector::Constant(1, 3);
  EXPECT_THROW(newton(one_equation([](double u) { return u * u + 1; }, [](double u) { return 2 * u; }), state),
               NewtonFailure);
}

} // namespace
} // namespace subdiv
