#include "algebra/runge_kutta.h"

#include <numeric>
#include <vector>

namespace subdiv {

void runge_kutta_step(const Vector& state, bool first, const SolveStage& solve_stage)
{
  // Below the diagonal. Three stages of second order have those properties only with a diagonal between 0.1804 and
  // 0.1835. The first step is backward Euler, five and a half times.
  constexpr double d = stage_share;
  static const std::vector<std::vector<double>> usual{{}, {4.0 / 11}, {31.0 / 88, 41.0 / 88}},
      smoothing{{}, {d}, {d, d}, {d, d, d}, {d, d, d, d}, {d, d, d, d, d / 2}};
  const auto& tableau = first ? smoothing : usual;
  const Vector start = state; // NOLINT(performance-unnecessary-copy-initialization): the stages change the state
  std::vector<Vector> slopes;
  for (const std::vector<double>& row : tableau) {
    Vector base = start;
    for (std::size_t stage = 0; stage < row.size(); ++stage)
      base += row[stage] * slopes[stage];
    solve_stage(&row == &tableau.back() ? 1 : std::accumulate(row.begin(), row.end(), d), base);
    slopes.emplace_back((state - base) / d);
  }
}

} // namespace subdiv
