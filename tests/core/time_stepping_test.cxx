#include "algebra/stepping/trajectory.h"

#include <gmock/gmock.h>

#include <Eigen/LU>

#include <random>

namespace subdiv {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

/// Two fields of one unknown each, whose tangent is a difference quotient.
class TwoUnknowns : public ImplicitSystem
{
public:
  using Pair = Eigen::Vector2d;
  using Function = std::function<Pair(double t, const Pair& u, const Pair& rate)>;
  explicit TwoUnknowns(Function function) : function_(std::move(function)) {}

  Vector residual(const Instant& at, Context& /*context*/) override { return function_(at.time, at.state, at.rate); }
  void linearise(const Instant& at, double shift, Context& /*context*/) override
  {
    for (int column = 0; column < 2; ++column) {
      const Pair du = 1e-7 * (1 + std::abs(at.state[column])) * Pair::Unit(column),
                 dr = Pair::Unit(column) * (1 + at.rate.norm());
      tangent_.col(column) =
          (function_(at.time, at.state + du, at.rate) - function_(at.time, at.state - du, at.rate)) / (2 * du[column]) +
          shift * (function_(at.time, at.state, at.rate + dr) - function_(at.time, at.state, at.rate)) / dr[column];
    }
  }
  Vector solve(const Vector& load, Context& /*context*/) override { return tangent_.inverse() * load; }

private:
  Function function_;
  Eigen::Matrix2d tangent_;
};
using Pair = TwoUnknowns::Pair;

const TwoUnknowns::Function oscillator = [](double, const Pair& u, const Pair& rate) {
  return Pair(rate[0] - u[1], rate[1] + u[0]);
};

TEST(TimeStepping, ErrorFollowsTheToleranceInAnyUnits)
{
  Context context;
  for (const double unit : {1e-9, 1.0, 1e9})
    for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
      TwoUnknowns system(oscillator);
      Trajectory path(system, {{{"u"}, {"v"}}, 6, tolerance}, Pair(unit, 0), 10);
      EXPECT_NEAR(path.at(6, context).state[0] / unit, std::cos(6), 3 * tolerance);
      EXPECT_NEAR(path.at(1.234, context).rate[0] / unit, -std::sin(1.234), 3 * tolerance);
    }
}

TEST(TimeStepping, AlgebraicUnknownsAreSolvedForFromTheStart)
{
  Context context;
  TwoUnknowns system(
      [](double, const Pair& u, const Pair& rate) { return Pair(rate[0] + u[1], std::exp(u[1]) - std::exp(u[0])); });
  Trajectory path(system, {{{"u"}, {"w", false}}, 2, 1e-6}, Pair(3, 0), 4);
  EXPECT_NEAR(path.at(0, context).state[1], 3, 1e-9);
  EXPECT_NEAR(path.at(2, context).state[1], 3 * std::exp(-2), 1e-5);
}

TEST(TimeStepping, PulsesBetweenFramesAreAllTakenIn)
{
  Context context;
  TwoUnknowns system([](double t, const Pair&, const Pair& rate) {
    return Pair(rate[0] - (std::fmod(t, 10) > 7 && std::fmod(t, 10) < 7.01), rate[1] - std::max(t - 55, 0.0));
  });
  Stepping stepping{{{"u"}, {"v"}}, 100};
  for (int pulse = 0; pulse < 10; ++pulse)
    stepping.switches.insert(stepping.switches.end(), {10.0 * pulse + 7, 10.0 * pulse + 7.01});
  stepping.tally = [](const Instant& at, Context&) { return 2 * at.rate[0]; };
  Trajectory path(system, stepping, Pair(300, 0), 2);
  const Frame last = path.at(100, context);
  EXPECT_NEAR(last.state[0], 300.1, 1e-8);
  EXPECT_NEAR(last.tally, 0.2, 1e-7);
  EXPECT_NEAR(last.state[1], 45 * 45 / 2.0, 0.1);
}

TEST(TimeStepping, JumpingGivesWhatPlayingDoesInBoundedMemory)
{
  constexpr int steps = 200;
  constexpr double bytes = 12 * (32 + 2 * sizeof(Frame));
  Context context;
  TwoUnknowns played_system(oscillator), jumping_system(oscillator);
  const Stepping stepping{{{"u"}, {"v"}}, 10};
  Trajectory played(played_system, stepping, Pair(1, 0), steps, bytes),
      jumping(jumping_system, stepping, Pair(1, 0), steps, bytes);
  std::vector<Vector> states;
  for (int half = 0; half <= 2 * steps; ++half)
    states.push_back(played.at(5.0 * half / steps, context).state);
  EXPECT_NEAR(states.back()[0], std::cos(10), 1e-3);
  std::mt19937 random(1);
  for (int draw = 0; draw < 40; ++draw) {
    const auto half = random() % states.size();
    EXPECT_EQ(jumping.at(5.0 * half / steps, context).state, states[half]) << half;
    EXPECT_LE(jumping.kept_frames(), 12);
  }
}

TEST(TimeStepping, ABlowUpSaysWhenAndInWhichUnknown)
{
  Context context;
  TwoUnknowns system(
      [](double, const Pair& u, const Pair& rate) { return Pair(rate[0] + u[0], rate[1] - u[1] * u[1]); });
  Trajectory path(system, {{{"calm"}, {"wild"}}, 2, 1e-6}, Pair(1, 1), 8);
  EXPECT_THAT([&] { path.at(2, context); },
              ThrowsMessage<SteppingFailure>(
                  AllOf(testing::ContainsRegex("t = (0.9999|1,|1.0000)"), HasSubstr("wild blows up"))));
  EXPECT_NEAR(path.at(0.75, context).state[1], 4, 1e-4);
  EXPECT_NEAR(path.at(0.9, context).state[1], 10, 1e-3);
}

TEST(TimeStepping, GoesOnAfterBeingCancelled)
{
  Context context;
  int calls_left = 40;
  TwoUnknowns plain(oscillator), cancelling([&](double t, const Pair&u, const Pair&rate) {
    if (t > 1 && --calls_left == 0)
      throw Cancelled();
    return oscillator(t, u, rate);
  });
  const Stepping stepping{{{"u"}, {"v"}}, 10};
  Trajectory whole(plain, stepping, Pair(1, 0), 10), interrupted(cancelling, stepping, Pair(1, 0), 10);
  EXPECT_THROW(interrupted.at(10, context), Cancelled);
  EXPECT_EQ(interrupted.at(10, context).state, whole.at(10, context).state);
}

} // namespace
} // namespace subdiv
