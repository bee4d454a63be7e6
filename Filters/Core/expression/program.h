#pragma once

#include "expression/expression.h"

#include <array>

namespace subdiv {

/// Expressions compiled together, so that what they share is computed once, for batches of points.
/// One Program serves one thread at a time; copies are independent.
class Program
{
public:
  /// Arrays are read and written in whole multiples of this many values.
  static constexpr int padding = 8;

  explicit Program(const std::vector<Expression>& results);

  /// results[r][i] = expression r at the values variables[v][i], for i < count.
  /// Variables that no expression uses may be null. Results that are not finite are passed on, never thrown.
  void evaluate(const double* const* variables, int count, double* const* results);

private:
  struct Code;
  struct alignas(padding * sizeof(double)) CacheLine
  {
    std::array<double, padding> values;
  };

  std::shared_ptr<const Code> code_;
  std::vector<CacheLine> registers_;
};

} // namespace subdiv
