#pragma once

#include <string>
#include <vector>

namespace subdiv {

/// Partial differential equations on a surface, in strong form, as the user typed them.
struct EquationSystem
{
  struct Unknown
  {
    std::string name;
    std::string initial_value; ///< or the first guess
  };
  struct Row
  {
    std::string where, unknown, value;
  };

  std::vector<Unknown> unknowns{{"a", "1 + 0.1*(random() - 0.5)"}, {"b", "0.9"}};
  /// One for each unknown, in their order. The default is Schnakenberg's model, with spots that suit the surface's
  /// size.
  std::vector<std::string> equations{"dt(a) = area/600*lap(a) + 10*(0.1 - a + a^2*b)",
                                     "dt(b) = area/30*lap(b) + 10*(0.9 - a^2*b)"};
  /// On boundary edges, at vertices, and on boundary edges.
  std::vector<Row> fixed_values = {}, fixed_points = {}, inflows = {};
  /// Of random().
  int seed = 0;
};

/// By then the default system has its spots.
constexpr double default_equations_end_time = 5;

constexpr int most_unknowns = 12;
constexpr int most_random_fields = 24;
/// The calls of dt, grad, div and lap in one equation, and the operations that one of them may expand to.
constexpr int most_operators = 64;
constexpr int most_operations = 20000;

/// Whether any of the equations calls dt(). Those that do not are steady.
bool mentions_rate(const std::vector<std::string>& equations);

} // namespace subdiv
