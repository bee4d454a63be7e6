#include "equations/heat_flow.h"

#include "base/errors.h"
#include "io/obj.h"

#include <gtest/gtest.h>

namespace subdiv {
namespace {

HeatFlow flow_on_a_square(const Problem& problem, int steps, Context& context)
{
  const ObjFile square = parse_obj("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n", "square", context);
  return {square.mesh, problem, "x", {1, steps}, {}, context};
}

TEST(HeatFlow, SetsUpItsSolverOnceUnlessACoefficientVaries)
{
  Context context;
  Problem problem;
  problem.source = "sin(t)";
  problem.dirichlet_boundaries = {{"1", "t"}};
  HeatFlow steady = flow_on_a_square(problem, 10, context);
  steady.at(1, context);
  steady.at(0.35, context);
  EXPECT_EQ(steady.solver_setups(), 1);

  problem.diffusivity = "1 + t";
  HeatFlow varying = flow_on_a_square(problem, 10, context);
  varying.at(1, context);
  EXPECT_GT(varying.solver_setups(), 10);
}

TEST(HeatFlow, KeepsABoundedNumberOfStates)
{
  Context context;
  HeatFlow flow = flow_on_a_square({}, 1000, context);
  for (const double time : {0.3, 1.0, 0.5005, 0.01, 0.99}) {
    EXPECT_DOUBLE_EQ(flow.at(time, context).time, time);
    EXPECT_LE(flow.kept_states(), 35);
  }
}

TEST(HeatFlow, GoesOnAfterACancel)
{
  struct Impatient : Context
  {
    bool report(const std::string& /*stage*/, double /*fraction*/) override { return ++reports < 7; }
    int reports = 0;
  } impatient;
  Context context;
  HeatFlow flow = flow_on_a_square({}, 100, context);
  EXPECT_THROW(flow.at(1, impatient), Cancelled);
  EXPECT_TRUE(flow.at(1, context).coefficients == flow_on_a_square({}, 100, context).at(1, context).coefficients);
}

} // namespace
} // namespace subdiv
