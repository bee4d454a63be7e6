#include "expression/interval_program.h"
#include "expression/switch_times.h"

#include <gmock/gmock.h>

#include <random>

namespace subdiv {
namespace {

std::vector<double> times_of(const std::string& formula, double end, const std::vector<Interval>& ranges = {})
{
  return switch_times({parse(formula, "Formula", {})}, {0, end}, ranges);
}

auto are_times(const std::vector<double>& times)
{
  return testing::Pointwise(testing::DoubleNear(1e-12), times);
}

TEST(Intervals, HoldEveryValueOfEveryFunction)
{
  std::vector<std::string> formulas{
      "x + y", "x - y", "x*y",   "x/y",   "x*x",   "x^2",    "x^3",    "x^-1",   "x^-2",   "x^0.3",
      "x^y",   "-x",    "x % y", "x % 2", "x < y", "x <= y", "x == y", "x != y", "x // y", "if(x > 0, y, -2*y)"};
  for (const std::string& name : function_names())
    for (const char* arguments : {"(x)", "(x, y)", "(x, y, 1)"})
      formulas.push_back(name + arguments);
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0, 1);
  const auto some_interval = [&] {
    const double low = share(random) < 0.3 ? std::round(6 * share(random) - 3) : 12 * share(random) - 6;
    return Interval{low, low + 8 * std::pow(share(random), 3)};
  };
  int checked = 0;
  for (const std::string& formula : formulas) {
    Expression expression;
    try {
      expression = parse(formula, "Formula", {});
    } catch (const ParseError&) {
      continue;
    }
    IntervalProgram program({expression}, {variable::x, variable::y});
    for (int draw = 0; draw < 200; ++draw) {
      const std::array box{some_interval(), some_interval()};
      program.run(box.data());
      for (int sample = 0; sample < 10; ++sample) {
        const auto inside = [&](Interval range) { return range.low + share(random) * (range.high - range.low); };
        const std::array point{inside(box[0]), inside(box[1])};
        if (const double value = program.run(point.data()), slack = 1e-12 * std::abs(value); std::isfinite(value)) {
          ASSERT_TRUE(program.result(0).low <= value + slack && value - slack <= program.result(0).high)
              << formula << " at " << point[0] << ", " << point[1];
          ++checked;
        }
      }
    }
  }
  EXPECT_GT(checked, 100000);
}

TEST(SwitchTimes, APulseTrainSwitchesTwiceInEachPeriod)
{
  EXPECT_THAT(times_of("t % 10 < 2", 30), are_times({2, 10, 12, 20, 22}));
  EXPECT_THAT(times_of("frac(t/10) <= 0.2", 30), are_times({2, 10, 12, 20, 22}));
  EXPECT_EQ(times_of("t % 0.1 < 0.02", 600).size(), 11999U);
  const double sixth = std::asin(0.5);
  EXPECT_THAT(times_of("sin(t) > 0.5", 7), are_times({sixth, 5 * sixth, 13 * sixth}));
}

TEST(SwitchTimes, NoPulseIsTooShort)
{
  EXPECT_THAT(times_of("t > 123.4 and t < 123.4 + 1e-9", 1e6), are_times({123.4, 123.4 + 1e-9}));
  EXPECT_THAT(times_of("max(0, 1 - abs(t - 5)/1e-6)", 600), are_times({5 - 1e-6, 5, 5 + 1e-6}));
  EXPECT_THAT(times_of("t < 1e-40", 1), testing::ElementsAre(testing::DoubleEq(1e-40)));
}

TEST(SwitchTimes, OnlyWhatChangesTheFormulaCounts)
{
  EXPECT_THAT(times_of("sin(t) + (x < 1) + (t > 0) + (t > 20)", 10, {{0, 2}}), testing::IsEmpty());
  EXPECT_THAT(times_of("if(t < 2.5, floor(t), 0)", 1e9), are_times({1, 2, 2.5}));
  EXPECT_THAT(times_of("y*(t < 3) + (y < t)", 10), are_times({3}));
  EXPECT_LE(times_of("t*t - 2*t + 1 < -1e-12", 10).size(), 2U);
}

TEST(SwitchTimes, AMovingFrontSwitchesAsItEntersAndLeaves)
{
  EXPECT_THAT(times_of("x < t - 3", 10, {{0, 2}}), are_times({3, 5}));
  EXPECT_THAT(times_of("abs(x*t)", 10, {{0, 2}}), testing::IsEmpty());
  EXPECT_THAT(times_of("t - 1e-6*x > 3 and t - 1e-6*x < 3.001", 600, {{0, 2}}),
              are_times({3, 3 + 2e-6, 3.001, 3.001 + 2e-6}));
}

TEST(SwitchTimes, TooManyAreRefused)
{
  EXPECT_THROW(times_of("floor(t)", 1e9), LimitError);
}

} // namespace
} // namespace subdiv
